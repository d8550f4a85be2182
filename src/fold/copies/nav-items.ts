import path from "node:path/posix";
import type { Data } from "../../data/yaml.ts";
import type { Folders } from "../../files/folders.ts";
import { stemOf } from "../../markup/markup.ts";
import { titleFromName } from "../../plan/volumes.ts";
import { yamlText } from "../../scaffold/yaml-text.ts";
import type { WrittenItem } from "../../sources/nav/schemas.ts";

export interface NavPage {
  /** Within the release. */
  url: string;
  title: string;
  data: Data;
  src?: string;
}

/** Other tools' names for a page's place among its siblings. */
const ORDER_KEYS = ["nav_order", "weight", "sidebar_position"];

export function navFileOf({ nav }: Folders, product: string, release?: string): string {
  return `${nav}${product.replaceAll("/", "-")}${release ? `_${release}` : ""}.yml`;
}

export const navText = (nav: Data): Buffer => Buffer.from(`${yamlText(nav)}\n`);

/** An item's `src`, unless its URL alone leads to that source. `isTaken` tells whether any source has a name. */
export function srcOf(url: string, source: string, isTaken: (stem: string) => boolean): string | undefined {
  const [stem, name] = [stemOf(source), url.replace(/^\/|\/$|\.html$/g, "")];
  return stem === name || (stem === path.join(name, "index") && !isTaken(name)) ? undefined : stem;
}

function byPlace(a: NavPage, b: NavPage): number {
  const rank = ({ url, data }: NavPage): number =>
    url === "/"
      ? -Infinity
      : (ORDER_KEYS.map((key) => Number(data[key] ?? Number.NaN)).find(Number.isFinite) ?? Number.MAX_VALUE);
  return rank(a) - rank(b) || a.url.localeCompare(b.url, "en", { numeric: true });
}

/** A sidebar that follows the folders. Pages that `start` lists keep their place there. */
export function navItemsOf(pages: readonly NavPage[], start: WrittenItem[] = []): WrittenItem[] {
  const top: WrittenItem = { items: start };
  const byUrl = new Map<string, WrittenItem>([["/", top]]);
  const parentOf = (url: string): string => url.replace(/[^/]+\/?$/, "");
  const note = (item: WrittenItem, parent: WrittenItem): void => {
    if (item.url && item.url !== "/") byUrl.set(item.url, item);
    if (item.url && !byUrl.has(parentOf(item.url))) byUrl.set(parentOf(item.url), parent);
    for (const child of item.items ?? []) note(child, item);
  };
  for (const item of start) note(item, top);
  const listed = new Set([...byUrl.values(), ...start].map(({ url }) => url));

  const unlisted = new Map(pages.filter(({ url }) => !listed.has(url)).map((page) => [page.url, page]));
  const entries = new Map(unlisted);
  for (const { url } of entries.values()) {
    const folder = parentOf(url);
    if (!byUrl.has(folder) && !entries.has(folder))
      entries.set(folder, { url: folder, title: titleFromName(path.basename(folder)), data: {} });
  }
  const items = [...entries.values()].sort(byPlace).map(({ url, title: text, src }) => {
    const item: WrittenItem = unlisted.has(url) ? { text, url, src } : { text };
    if (url !== "/") byUrl.set(url, item);
    return { url, item };
  });
  for (const { url, item } of items) {
    const parent = byUrl.get(parentOf(url)) ?? top;
    parent.items = [...(parent.items ?? []), item];
  }
  return top.items ?? [];
}
