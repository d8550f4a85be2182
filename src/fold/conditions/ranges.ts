// The shortest condition that holds in some releases. `scope` is those that come to it, from the oldest up.

import type { ReleaseBound } from "../../data/release-order.ts";
import { releaseAttribute } from "../../markup/asciidoc/attributes.ts";

/** A range that reaches either end of the scope stays open there. */
export function boundsOf(releases: readonly string[], scope: readonly string[]): ReleaseBound[] {
  const [first = "", last = ""] = [releases[0], releases.at(-1)];
  const span = scope.slice(scope.indexOf(first), scope.indexOf(last) + 1);
  const range: ReleaseBound[] = [
    { operator: "gte", releases: first === scope[0] ? [] : [first] },
    { operator: "lte", releases: last === scope.at(-1) ? [] : [last] },
    { operator: "neq", releases: span.filter((release) => !releases.includes(release)) },
  ];
  const named = range.flatMap((bound) => bound.releases).length;
  const isList =
    last !== scope.at(-1) && (releases.length < named || (releases.length === named && span.length > releases.length));
  return isList ? [{ operator: "eq", releases: [...releases] }] : range.filter((bound) => bound.releases.length > 0);
}

export function liquidRange(bounds: readonly ReleaseBound[]): string {
  return bounds.map(({ operator, releases }) => `${operator}:${releases.join(",")}`).join(" ");
}

/** AsciiDoc joins attributes with either "and" or "or", never both. */
export function asciidocRange(releases: readonly string[], scope: readonly string[]): string {
  const bounds = boundsOf(releases, scope);
  if (bounds.every(({ operator }) => operator === "gte" || operator === "lte"))
    return bounds.map(({ operator, releases: [release = ""] }) => releaseAttribute(operator, release)).join("+");
  const lacks = (release: string): boolean => !releases.includes(release);
  const [from, to] = [scope.findIndex(lacks), scope.findLastIndex(lacks)];
  return [
    ...scope.slice(Math.max(0, from - 1), from).map((release) => releaseAttribute("lte", release)),
    ...scope.slice(from, to).flatMap((release) => (lacks(release) ? [] : releaseAttribute("eq", release))),
    ...scope.slice(to + 1, to + 2).map((release) => releaseAttribute("gte", release)),
  ].join(",");
}
