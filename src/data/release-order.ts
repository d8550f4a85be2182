import { compareText } from "../diagnostics/group.ts";

export const RELEASE_OPERATORS = ["eq", "neq", "gte", "gt", "lte", "lt"] as const;
export type ReleaseOperator = (typeof RELEASE_OPERATORS)[number];
export interface ReleaseBound {
  operator: ReleaseOperator;
  /** One release, or several for `eq` and `neq`. */
  releases: string[];
}

interface ReleaseParts {
  numbers: number[];
  suffix: string;
}

const parsed = new Map<string, ReleaseParts>();

function partsOf(release: string): ReleaseParts {
  let parts = parsed.get(release);
  if (!parts) {
    const [, digits, suffix = release] = /^v?(\d+(?:\.(?:\d+|[x*](?![a-z])))*)(.*)$/i.exec(release) ?? [];
    // A name such as `next` or `main` comes after every number.
    const numbers = digits ? digits.split(".").map((part) => Number(part) || 0) : [Number.MAX_SAFE_INTEGER];
    parts = { numbers, suffix: suffix.replace(/\d+/g, (number) => number.padStart(12, "0")) };
    parsed.set(release, parts);
  }
  return parts;
}

export function isNumbered(release: string): boolean {
  return /^v?\d/i.test(release);
}

/** 3.10.x is after 3.9.x; 3.2, 3.2.x and 3.2.0 are equal; 3.2-beta is before 3.2. */
export function compareReleases(a: string, b: string): number {
  const [left, right] = [partsOf(a), partsOf(b)];
  for (let at = 0; at < Math.max(left.numbers.length, right.numbers.length); at++) {
    const difference = (left.numbers[at] ?? 0) - (right.numbers[at] ?? 0);
    if (difference !== 0) return difference;
  }
  return Number(!left.suffix) - Number(!right.suffix) || compareText(left.suffix, right.suffix);
}

export function isReleaseOperator(name: string): name is ReleaseOperator {
  return (RELEASE_OPERATORS as readonly string[]).includes(name);
}

export function withinBounds(release: string, bounds: readonly ReleaseBound[]): boolean {
  return bounds.every(({ operator, releases }) => {
    const orders = releases.map((bound) => compareReleases(release, bound));
    const [order = 0] = orders;
    const equal = orders.includes(0);
    return { eq: equal, neq: !equal, gte: order >= 0, gt: order > 0, lte: order <= 0, lt: order < 0 }[operator];
  });
}

/** Whether `minimum_version` and `maximum_version` admit a release. They admit every unversioned page. */
export function withinVersionRange(
  release: string | undefined,
  { minimum_version: minimum, maximum_version: maximum }: { minimum_version?: unknown; maximum_version?: unknown },
): boolean {
  if (release === undefined) return true;
  if (minimum != null && compareReleases(release, String(minimum)) < 0) return false;
  return maximum == null || compareReleases(release, String(maximum)) <= 0;
}

/** `3.10.x` gives `3.10`. */
export function shortRelease(release: string): string {
  return /^v?(\d+(?:\.\d+)?)/i.exec(release)?.[1] ?? release;
}
