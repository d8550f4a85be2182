import type { Data, Parsed } from "../../data/yaml.ts";
import { error, type Report } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { labelOf, type NavItem, toItem } from "./nav-item.ts";
import type { Patch } from "./schemas.ts";

/** Applies `inherit.patches` to a copy of the inherited items, in order. */
export function applyPatches(
  items: NavItem[],
  patches: Patch[],
  parsed: Parsed,
  writtenFor: NavItem["writtenFor"],
  report: Report,
): void {
  const written = [(parsed.value as { inherit: Data }).inherit.patches].flat() as Data[];

  patches.forEach(({ path: labels, action, index = -1, entries, ...keys }, at) => {
    const path = ["inherit", "patches", at];
    const find = (among: NavItem[], label: string, key: string): NavItem | undefined => {
      const found = among.find((item) => labelOf(item) === label.trim());
      if (found) return found;
      const known = among.flatMap((item) => labelOf(item) ?? []);
      const hint = didYouMean(label, known) ?? `The items there are: ${known.slice(0, 12).join(", ") || "none"}.`;
      const message = `The patch names ${label}, and no item has that label`;
      report(error("bad-nav", message, parsed.placeOf([...path, key]), hint));
      return undefined;
    };
    let [siblings, children] = [items, items];
    let target: NavItem | undefined;
    for (const label of labels) {
      target = find(children, label ?? "", "path");
      if (!target) return;
      [siblings, children] = [children, target.items];
    }
    const change = toItem(keys, path, parsed, writtenFor);
    if (action === "insert") children.splice(index < 0 ? Math.max(0, children.length + 1 + index) : index, 0, change);
    else if (action === "delete" && entries) {
      for (const entry of entries.flatMap((label) => find(children, label, "entries") ?? [])) {
        if (children.includes(entry)) children.splice(children.indexOf(entry), 1);
      }
    } else if (!target)
      report(error("bad-nav", `This ${action} patch names no item`, change.place, "Give it a path of labels."));
    else if (action === "delete") siblings.splice(siblings.indexOf(target), 1);
    else {
      const removed = Object.keys(written[at] ?? {}).filter((key) => written[at]?.[key] === null);
      // `text` and `title` are one label, so setting either replaces the other.
      if (keys.text !== undefined || keys.title !== undefined) removed.push("text", "title");
      for (const key of removed) delete target.keys[key];
      Object.assign(target.keys, change.keys);
      if (keys.items || removed.includes("items")) target.items = change.items;
      if (keys.url !== undefined) Object.assign(target, { urlPlace: change.urlPlace, writtenFor });
      if (keys.url !== undefined || keys.src !== undefined) target.place = change.place;
      if (keys.src !== undefined && target.inheritedFolder) target.inheritedFolder.first = false;
    }
  });
}
