import { labelIn } from "../data/languages.ts";
import type { Site } from "../data/site.ts";
import { type Page, type SidebarItem, type Volume, volumeOf } from "../plan/plan.ts";
import type { PlanIndex } from "../plan/plan-index.ts";
import { isWrittenPage } from "../render/alternates.ts";

/** A page, or a group of the sidebar that has no page. */
export interface Chapter {
  label: string;
  page?: Page;
  chapters: Chapter[];
}

/** Such as `Widget 2.0: Admin guide`. */
export function titleOfVolume(site: Site, { productTitle, release, guide, language }: Volume): string {
  const name = [productTitle ?? labelIn(site, language, site.settings.title ?? "Documentation"), release]
    .filter(Boolean)
    .join(" ");
  return guide ? `${name}: ${guide.title}` : name;
}

/** The sidebar as a book: each of the volume's pages once, after its home page, and no link that leads elsewhere. */
export function chaptersOf(index: PlanIndex, volume: Volume): Chapter[] {
  const seen = new Set<Page>();
  const take = (url: string | undefined): Page | undefined => {
    const page = url === undefined ? undefined : index.pageAt(url.replace(/#.*/s, ""));
    if (!page || !isWrittenPage(page) || seen.has(page)) return undefined;
    const owner = volumeOf(index.plan, page);
    // A page at an absolute URL belongs to every release that lists it.
    const isShared = owner.product === volume.product && !page.url.startsWith(owner.base);
    if (owner !== volume && !isShared) return undefined;
    seen.add(page);
    return page;
  };
  const under = (items: readonly SidebarItem[]): Chapter[] =>
    items.flatMap(({ label, url, items: inner }) => {
      // An item that points into a page does not decide where the page stands, unless no other does.
      const page = url?.includes("#") && listed.has(url.replace(/#.*/s, "")) ? undefined : take(url);
      const chapters = under(inner);
      return page || chapters.length > 0 ? [{ label, page, chapters }] : [];
    });
  const urlsOf = (items: readonly SidebarItem[]): string[] =>
    items.flatMap(({ url = "", items: inner }) => [url, ...urlsOf(inner)]);
  const listed = new Set(urlsOf(volume.sidebar));
  const chapters = under(volume.sidebar);
  const home = take(volume.base);
  return home ? [{ label: home.title, page: home, chapters: [] }, ...chapters] : chapters;
}

export function pagesOfChapters(chapters: readonly Chapter[]): Page[] {
  return chapters.flatMap(({ page, chapters: inner }) => [...(page ? [page] : []), ...pagesOfChapters(inner)]);
}

/** All of a volume's pages: in nav order, and then those that the sidebar does not list. */
export function pagesInReadingOrder(index: PlanIndex, volume: Volume): Page[] {
  const own = index.pagesIn(volume).filter(isWrittenPage);
  return [...new Set([...pagesOfChapters(chaptersOf(index, volume)), ...own])];
}
