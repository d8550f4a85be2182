import { type Report, warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { type Data, type DataPath, isData, type Parsed } from "../yaml.ts";
import { applyActions, hasActions } from "./actions.ts";

const ABOUT_THE_FILE = /^([$_]|version$|generated)/i;
const IDENTIFIERS = ["id", "name", "key"];

/** A map of maps is a collection of entries, as the settings of a product are. It may have a `$schema` or a `version`. */
function holdsEntries(map: Data): boolean {
  const values = Object.entries(map).filter(([key, value]) => isData(value) || !ABOUT_THE_FILE.test(key));
  return values.length > 0 && values.every(([, value]) => isData(value));
}

/** Merges a writer's overlay over generated data. An entry that matches nothing is reported and left out. */
export function applyOverlay(base: unknown, overlay: Parsed, report: Report): unknown {
  if (hasActions(overlay.value, base)) return applyActions(base, overlay, report);

  function unmatched(name: string, known: string[], path: DataPath): void {
    const hint = didYouMean(name, known) ?? "The product has probably dropped it. Remove it from the overlay.";
    report(warning("unmatched-overlay", `${name} matches nothing in the data`, overlay.placeOf(path), hint));
  }

  function mergeItems(items: Data[], changes: [change: Data, path: DataPath][]): Data[] {
    const merged = [...items];
    const indexes = new Map(IDENTIFIERS.map((id) => [id, new Map(items.map((item, at) => [String(item[id]), at]))]));
    for (const [change, path] of changes) {
      const ids = IDENTIFIERS.filter((id) => change[id] != null);
      const id = ids.find((name) => items[0] && name in items[0]) ?? ids[0] ?? "name";
      const at = change[id] == null ? undefined : indexes.get(id)?.get(String(change[id]));
      if (at === undefined) unmatched(String(change[id] ?? "This item"), [...(indexes.get(id)?.keys() ?? [])], path);
      else merged[at] = merge(merged[at], { ...change, [id]: items[at]?.[id] }, path) as Data;
    }
    return merged;
  }

  function merge(under: unknown, over: unknown, path: DataPath): unknown {
    if (Array.isArray(under) && under.every(isData)) {
      // The product may have dropped every item, and then only the overlay shows how they were named.
      const items = under.length > 0 ? under : [over].flat().filter(isData);
      const id = IDENTIFIERS.find((name) => items.some((item) => name in item));
      if (id && Array.isArray(over) && over.every(isData)) {
        return mergeItems(
          under,
          over.map((change, at) => [change, [...path, at]]),
        );
      }
      if (id && isData(over) && holdsEntries(over)) {
        return mergeItems(
          under,
          Object.entries(over).map(([name, to]) => [{ ...(to as Data), [id]: name }, [...path, name]]),
        );
      }
    }
    if (!isData(under) || !isData(over)) return over;
    const merged = new Map(Object.entries(under));
    for (const [key, value] of Object.entries(over)) {
      if (value === null) merged.delete(key);
      else if (merged.has(key)) merged.set(key, merge(merged.get(key), value, [...path, key]));
      else if (isData(value) && holdsEntries(under)) unmatched(key, Object.keys(under), [...path, key]);
      else merged.set(key, value);
    }
    return Object.fromEntries(merged);
  }

  return overlay.value === null ? base : merge(base, overlay.value, []);
}
