import { folderUrl } from "../data/urls.ts";
import type { Data, DataPath } from "../data/yaml.ts";
import { UsageError } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import type { NavFile } from "../sources/nav/nav-files.ts";
import { labelOf, type NavItem } from "../sources/nav/nav-item.ts";
import type { YamlEditor } from "./yaml-editor.ts";

/** Each item with those that hold it, from the top down, and itself last. */
function trailsOf(items: NavItem[], parents: NavItem[] = []): NavItem[][] {
  return items.flatMap((item) => [[...parents, item], ...trailsOf(item.items, [...parents, item])]);
}

/** The URL within the release of a trail's last item, or the empty text. */
function urlOf(trail: NavItem[]): string {
  const keys = trail.at(-1)?.keys;
  return keys?.url === undefined || keys.absolute_url ? "" : folderUrl(keys.url);
}

export function hasEntry({ items, unlisted }: NavFile, url: string): boolean {
  return trailsOf([...items, ...unlisted]).some((trail) => urlOf(trail) === url);
}

/** The way to the item with this label, or labels such as `Guides/Install`. */
export function groupNamed({ items, file }: NavFile, name: string): NavItem[] {
  const trails = trailsOf(items).sort((a, b) => a.length - b.length);
  const found = trails.find((trail) =>
    `/${trail.map(labelOf).join("/")}`.toLowerCase().endsWith(`/${name.trim().toLowerCase()}`),
  );
  if (found) return found;
  const labels = trails.flat().flatMap((item) => labelOf(item) ?? []);
  throw new UsageError(`${file} has no item labelled ${name}. ${didYouMean(name, labels) ?? ""}`.trim());
}

/** The way to the group that holds the pages nearest to `url`. It is empty for the top level. */
export function groupNear({ items }: NavFile, url: string): NavItem[] {
  const parentOf = (child: string): string => child.replace(/[^/]*\/$/, "");
  const trails = trailsOf(items).filter(urlOf);
  for (let folder = parentOf(url); folder.length > 1; folder = parentOf(folder)) {
    const inside = trails.filter((trail) => urlOf(trail).startsWith(folder));
    const siblings = inside.filter((trail) => parentOf(urlOf(trail)) === folder);
    const [near] = (siblings.length > 0 ? siblings : inside).sort((a, b) => a.length - b.length);
    if (!near) continue;
    const isParent = urlOf(near) === folder && (near.length === 1 || near.at(-1)?.items.length);
    return isParent ? near : near.slice(0, -1);
  }
  return [];
}

/** Adds an entry to the end of a group. An inherited group gets it through a patch, so no other release changes. */
export function addNavEntry(editor: YamlEditor, nav: NavFile, group: NavItem[], label: string, keys: Data): void {
  const sibling = (group.at(-1) ?? nav).items.findLast((item) => item.keys.url !== undefined);
  const entry = { [sibling?.keys.title === undefined ? "text" : "title"]: label, ...keys };
  let path: DataPath = editor.lengthOf([]) === undefined ? ["items"] : [];
  const inherited = editor.has(["inherit"]) ? nav.items.length - (editor.lengthOf(path) ?? 0) : 0;
  if (group[0] && nav.items.indexOf(group[0]) < inherited) {
    editor.insert(["inherit", "patches"], { action: "insert", path: group.map(labelOf), ...entry });
    return;
  }
  group.forEach((item, depth) => {
    const index = (group[depth - 1] ?? nav).items.indexOf(item);
    path = [...path, depth === 0 ? index - inherited : index, "items"];
  });
  editor.insert(path, entry);
}
