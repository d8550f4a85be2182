// The sidebar of pages that no nav file lists, from their folders and from `parent`, `nav_order` and `nav_exclude`.

import path from "node:path/posix";
import { addTo } from "../data/add-to.ts";
import type { Site } from "../data/site.ts";
import { compareText } from "../diagnostics/group.ts";
import { foldersAbove } from "../files/paths.ts";
import { splitLanguage } from "../markup/markup.ts";
import type { Page, SidebarItem } from "./plan.ts";
import { switchOf } from "./source-text.ts";
import { titleFromName } from "./volumes.ts";

/** A page, a folder, or a folder with its own page. */
interface Node {
  /** Of its file or folder. */
  name: string;
  page?: Page;
  children: Node[];
}

/** As in `01-install.md`. */
const NUMBERED = /^(\d{1,3})[-_. ]+(?=\D)/;
const DEEPEST = 64;

function labelOf({ name, page }: Node): string {
  return page?.title ?? titleFromName(name.replace(NUMBERED, ""));
}

function byNavOrder(a: Node, b: Node): number {
  const rank = ({ name, page }: Node): number => {
    const order = page?.data.nav_order ?? NUMBERED.exec(name)?.[1];
    if (order == null) return /^\/(index\.html)?$/.test(page?.url ?? "") ? -Infinity : Infinity;
    return Number.isNaN(Number(order)) ? Number.MAX_VALUE : Number(order);
  };
  const words = (node: Node): string => `${node.page?.data.nav_order ?? ""}\0${labelOf(node)}`.toLowerCase();
  const byRank = rank(a) === rank(b) ? 0 : rank(a) - rank(b);
  return byRank || compareText(words(a), words(b)) || compareText(a.page?.url ?? "", b.page?.url ?? "");
}

/** Puts each page that names a `parent` under it, and gives the others. */
function nestByParent(nodes: Required<Node>[]): Required<Node>[] {
  const byTitle = new Map<string, Required<Node>[]>();
  for (const node of nodes) addTo(byTitle, node.page.title, node);
  return nodes.filter((node) => {
    const { parent, grand_parent: grandParent } = node.page.data;
    const namesakes = parent == null ? [] : (byTitle.get(String(parent).trim()) ?? []).filter((one) => one !== node);
    const meant =
      namesakes.find(({ page }) => String(page.data.parent) === String(grandParent)) ??
      namesakes.find(({ page }) => node.page.url.startsWith(page.url)) ??
      namesakes[0];
    meant?.children.push(node);
    return !meant;
  });
}

function isIndex({ url }: Page, stem: string): boolean {
  return /\/index$/i.test(stem) || (/\/README$/i.test(stem) && !/\/README\/$/i.test(url));
}

/** Puts each page into its folder. A folder with no index in which pages name a `parent` is arranged by hand, and is no group. */
function nestByFolder(nodes: Required<Node>[], pages: Page[], stemOf: (page: Page) => string): Node[] {
  const stems = pages.map(stemOf).filter(Boolean);
  const holdAll = foldersAbove(stems[0] ?? "").filter((folder) => stems.every((stem) => stem.startsWith(`${folder}/`)));
  const withIndex = new Set(pages.flatMap((page) => (isIndex(page, stemOf(page)) ? path.dirname(stemOf(page)) : [])));
  const byHand = pages
    .flatMap((page) => (page.data.parent == null ? [] : foldersAbove(stemOf(page))))
    .filter((folder) => !withIndex.has(folder));
  const noGroups = new Set([...holdAll, ...byHand]);
  const top: Node[] = [];
  const groups = new Map<string, Node>();
  const contentsOf = (folders: string[]): Node[] => {
    const folder = folders.at(-1);
    if (folder === undefined) return top;
    if (!groups.has(folder)) {
      const group = { name: path.basename(folder), children: [] };
      groups.set(folder, group);
      contentsOf(folders.slice(0, -1)).push(group);
    }
    return groups.get(folder)?.children ?? top;
  };
  const holders = (stem: string): string[] => foldersAbove(stem).filter((folder) => !noGroups.has(folder));
  for (const { page } of nodes) contentsOf(holders(stemOf(page)));
  for (const node of nodes) {
    const stem = stemOf(node.page);
    const group = groups.get(isIndex(node.page, stem) ? path.dirname(stem) : stem);
    if (group && !group.page) {
      group.page = node.page;
      group.children.push(...node.children);
    } else contentsOf(holders(stem)).push(node);
  }
  return top;
}

function itemsOf(nodes: Node[], isFolder: (node: Node) => boolean, depth: number): SidebarItem[] {
  return (depth < DEEPEST ? nodes : []).toSorted(byNavOrder).flatMap((node) => {
    const page = switchOf(node.page?.data.nav_exclude) ? undefined : node.page;
    const items = page || isFolder(node) ? itemsOf(node.children, isFolder, depth + 1) : [];
    if (page) page.listed = true;
    return page || items.length > 0 ? { label: labelOf(node), url: page?.url, items } : [];
  });
}

export function impliedSidebar(all: Page[], { folders, languages }: Site): SidebarItem[] {
  const pages = all.filter((page) => !page.builtIn && page.markup !== "text" && page.url !== "/404.html");
  const stemOf = ({ source, template }: Page): string =>
    template || !source.startsWith(folders.content)
      ? ""
      : splitLanguage(source, languages)[0].slice(folders.content.length);
  const nodes = pages.map((page) => ({ name: path.basename(stemOf(page)), page, children: [] })).sort(byNavOrder);
  const ofPages = new Set<Node>(nodes);
  return itemsOf(nestByFolder(nestByParent(nodes), pages, stemOf), (node) => !ofPages.has(node), 0);
}
