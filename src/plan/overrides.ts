import { isReleaseOperator, RELEASE_OPERATORS, type ReleaseBound, withinBounds } from "../data/release-order.ts";
import { type Data, isData, type Parsed } from "../data/yaml.ts";
import { error, type Report } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";

/** A YAML key is always text, so `false:` and `3:` get their meaning back here. */
function valueOfKey(key: string): unknown {
  if (key === "true" || key === "false") return key === "true";
  return String(Number(key)) === key ? Number(key) : key;
}

/** Applies `overrides: {key: {value: {gte: 2.4.x}}}` for one release. */
export function applyOverrides(
  { value: data, placeOf }: Parsed<Data>,
  release: string | undefined,
  report: Report,
): Data {
  if (!isData(data.overrides) || release === undefined) return data;
  const changed = { ...data };
  for (const [key, choices] of Object.entries(data.overrides)) {
    for (const [value, written] of isData(choices) ? Object.entries(choices) : [["", undefined] as const]) {
      const unknown = isData(written) ? Object.keys(written).find((operator) => !isReleaseOperator(operator)) : "";
      if (unknown !== undefined) {
        const hint =
          (unknown && didYouMean(unknown, RELEASE_OPERATORS, 1)) || `Write it like ${key}: {value: {gte: 2.4.x}}.`;
        const message = unknown ? `overrides has no operator ${unknown}` : `The override of ${key} names no releases`;
        report(error("bad-yaml", message, placeOf(["overrides", key, value, unknown]), hint));
        continue;
      }
      const bounds = Object.entries(written as Data).map(([operator, releases]) => ({
        operator,
        releases: String(releases).split(/\s*,\s*/),
      }));
      if (withinBounds(release, bounds as ReleaseBound[])) changed[key] = valueOfKey(value);
    }
  }
  return changed;
}
