import type { Site } from "../../data/site.ts";
import { escapeHtml } from "../../markup/html/escape.ts";
import { type Page, type SidebarItem, type Volume, volumeOf, walkSidebar } from "../../plan/plan.ts";
import type { PlanIndex } from "../../plan/plan-index.ts";
import { hrefOf, type Link } from "./links.ts";

/** Where a page stands in its sidebar. */
export interface Position {
  link: Link;
  /** The items that hold it, outermost first. */
  groups: SidebarItem[];
  previous?: Link;
  next?: Link;
}

/** The position of each page that a volume's sidebar lists, by URL. Links that lead elsewhere are passed over. */
export function readingOrder(site: Site, index: PlanIndex, volume: Volume): Map<string, Position> {
  const isOwn = (page: Page): boolean => {
    const owner = volumeOf(index.plan, page);
    // Releases share a page that their nav files publish outside all of them.
    return owner === volume || (owner.product === volume.product && !page.url.startsWith(owner.base));
  };
  const positions = new Map<string, Position>();
  let last: Position | undefined;
  for (const [{ label, url }, groups] of walkSidebar(volume.sidebar)) {
    const page = url ? index.pageAt(url) : undefined;
    if (!page || !isOwn(page) || positions.has(page.url)) continue;
    const link = { title: escapeHtml(label), url: hrefOf(site, page.url) };
    if (last) last.next = link;
    last = { link, groups, previous: last?.link };
    positions.set(page.url, last);
  }
  return positions;
}
