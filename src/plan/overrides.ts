import { isReleaseOperator, RELEASE_OPERATORS, type ReleaseBound, withinBounds } from "../data/release-order.ts";
import { type Data, isData, type Parsed } from "../data/yaml.ts";
import { type Diagnostic, error, type Report } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";

/** A value that a front matter key has in some releases. */
export interface Override {
  key: string;
  value: unknown;
  bounds: ReleaseBound[];
}

/** A YAML key is always text, so `false:` and `3:` get their meaning back here. */
export function valueOfKey(key: string): unknown {
  if (key === "true" || key === "false") return key === "true";
  return String(Number(key)) === key ? Number(key) : key;
}

/** Each value of one key, with its step in the YAML and its range. */
function choicesOf(choices: unknown): [step: string | number, value: unknown, range: unknown][] {
  if (isData(choices)) return Object.entries(choices).map(([value, range]) => [value, valueOfKey(value), range]);
  if (!Array.isArray(choices)) return [["", "", undefined]];
  return choices.map((choice, at) => {
    const { value, ...range } = isData(choice) ? choice : { value: undefined };
    return [at, value, value === undefined ? undefined : range];
  });
}

/** Reads `overrides: {key: {value: {gte: 2.4.x}}}`, and for any value `overrides: {key: [{value: [a], gte: 2.4.x}]}`. */
export function overridesIn({ value: data, placeOf }: Parsed<Data>, report: Report): Override[] {
  return Object.entries(isData(data.overrides) ? data.overrides : {}).flatMap(([key, choices]) =>
    choicesOf(choices).flatMap(([step, value, written]) => {
      const unknown = isData(written) ? Object.keys(written).find((operator) => !isReleaseOperator(operator)) : "";
      if (unknown !== undefined) {
        const hint =
          (unknown && didYouMean(unknown, RELEASE_OPERATORS, 1)) || `Write it like ${key}: {value: {gte: 2.4.x}}.`;
        const message = unknown ? `overrides has no operator ${unknown}` : `The override of ${key} names no releases`;
        report(error("bad-yaml", message, placeOf(["overrides", key, step, unknown]), hint));
        return [];
      }
      const bounds = Object.entries(written as Data).map(([operator, releases]) => ({
        operator,
        releases: String(releases).split(/\s*,\s*/),
      }));
      return { key, value, bounds: bounds as ReleaseBound[] };
    }),
  );
}

/** A source's overrides are asked for once in each release. Faulty ones are read each time, so that they are reported. */
const sound = new WeakMap<Data, Override[]>();

/** A page's front matter in one release. */
export function applyOverrides(parsed: Parsed<Data>, release: string | undefined, report: Report): Data {
  if (!isData(parsed.value.overrides) || release === undefined) return parsed.value;
  const problems: Diagnostic[] = [];
  const all = sound.get(parsed.value.overrides) ?? overridesIn(parsed, (problem) => problems.push(problem));
  if (problems.length === 0) sound.set(parsed.value.overrides, all);
  for (const problem of problems) report(problem);
  const holding = all.filter(({ bounds }) => withinBounds(release, bounds));
  return { ...parsed.value, ...Object.fromEntries(holding.map(({ key, value }) => [key, value])) };
}
