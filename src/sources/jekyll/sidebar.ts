import { groupBy } from "../../data/group-by.ts";
import type { Entry } from "../../data/library.ts";
import { isData } from "../../data/yaml.ts";
import { compareText } from "../../diagnostics/group.ts";
import { LIMITS } from "../../files/limits.ts";
import type { SidebarItem } from "../catalog.ts";
import type { Reading } from "./documents.ts";

/** Numbers come before words, and a `nav_order` before a title. */
function byNavOrder(ignoresCase: boolean): (a: Entry, b: Entry) => number {
  const keyOf = ({ data, url }: Entry): [rank: number, number: number, text: string] => {
    const value = data.nav_order ?? data.title ?? url;
    const isNumber = typeof value === "number" || /^-?\d+(\.\d+)?$/.test(String(value));
    const text = ignoresCase ? String(value).toLowerCase() : String(value);
    return [(data.nav_order == null ? 2 : 0) + Number(!isNumber), isNumber ? Number(value) : 0, text];
  };
  return (a, b) => {
    const [first, second] = [keyOf(a), keyOf(b)];
    return first[0] - second[0] || first[1] - second[1] || compareText(first[2], second[2]);
  };
}

/** The tree that `parent`, `grand_parent` and `ancestor` make of some pages. It also gives each its `children`. */
function treeOf(pages: Entry[], all: Entry[]): SidebarItem[] {
  const byParent = groupBy(pages, ({ data }) => String(data.parent ?? ""));
  const itemsOf = (level: Entry[], above: string[]): SidebarItem[] =>
    level.flatMap((entry) => {
      const { title, nav_exclude: excluded, child_nav_order: order } = entry.data;
      const isChild = ({ data }: Entry): boolean =>
        (data.grand_parent == null || String(data.grand_parent) === above.at(-1)) &&
        (data.ancestor == null || above.includes(String(data.ancestor)));
      const isLoop = above.length > LIMITS.navDepth || above.filter((name) => name === String(title)).length > 1;
      const children = isLoop ? [] : (byParent.get(String(title)) ?? []).filter((one) => one !== entry && isChild(one));
      if (order === "desc" || order === "reversed") children.reverse();
      if (children.length > 0) entry.children = children.map((child) => all.indexOf(child));
      const items = itemsOf(children, [...above, String(title)]);
      return excluded ? [] : { label: "", url: entry.url, items };
    });
  return itemsOf(byParent.get("") ?? [], []);
}

/** The home page first, and each page under the nearest one whose URL leads to it. */
function treeByUrl(pages: Entry[]): SidebarItem[] {
  const folderOf = (url = ""): string => url.replace(/\/?(\.html)?$/, "/");
  const items = new Map(pages.map(({ url }) => [url, { label: "", url, items: [] } as SidebarItem]));
  const byFolder = new Map([...items].map(([url, item]) => [folderOf(url), item]));
  const parentOf = (folder: string): SidebarItem | undefined => {
    const above = folder.replace(/[^/]*\/$/, "");
    return above.length > 1 ? (byFolder.get(above) ?? parentOf(above)) : undefined;
  };
  const top: SidebarItem[] = [];
  for (const [url, item] of items) {
    if (url === "/") top.unshift(item);
    else (parentOf(folderOf(url))?.items ?? top).push(item);
  }
  return top;
}

/** The sidebar that Just the Docs makes of front matter. Under any other theme, it has every collection too. */
export function sidebarOf({ config, plugins }: Reading, entries: Entry[]): SidebarItem[] {
  const isJustTheDocs = /just-the-docs/.test(plugins.theme?.name ?? "");
  const isListed = ({ url, markup, data, paginator }: Entry): boolean =>
    Boolean(url && markup !== "text" && !data.redirect_to && (data.title != null || !isJustTheDocs)) &&
    (url !== "/404.html" || isJustTheDocs) &&
    Number(paginator?.page ?? 1) === 1;
  const order = byNavOrder(config.values.nav_sort === "case_insensitive");
  const lists = groupBy(entries.filter(isListed), ({ list = "" }) => list);
  const pagesOf = (list: string): Entry[] => {
    const pages = lists.get(list) ?? [];
    const isOrdered = isJustTheDocs || list === "pages" || pages.some(({ data }) => data.nav_order != null);
    return isOrdered ? pages.sort(order) : pages;
  };
  const named = config.at("just_the_docs", "collections");
  const usual = isJustTheDocs ? [] : [...config.collections.keys()].filter((label) => label !== "posts");
  const groups = (isData(named) ? Object.keys(named) : usual).flatMap((label) => {
    const option = (key: string): unknown => config.at("just_the_docs", "collections", label, key);
    const items = treeOf(pagesOf(label), entries);
    const name = option("name") ?? label.charAt(0).toUpperCase() + label.slice(1);
    return option("nav_exclude") || items.length === 0 ? [] : { label: String(name), items };
  });
  const external = [config.values.nav_external_links ?? []].flat().filter(isData);
  const links = external.map(({ title, url }) => ({ label: String(title ?? url), url: String(url), items: [] }));
  const pages = pagesOf("pages");
  const isArranged = isJustTheDocs || pages.some(({ data }) => data.parent != null || data.nav_order != null);
  const tree = isArranged ? treeOf(pages, entries) : treeByUrl(pages.filter(({ data }) => !data.nav_exclude));
  return [...tree, ...links, ...groups];
}
