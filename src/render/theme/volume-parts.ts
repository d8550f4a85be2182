import { decodeHTML } from "entities";
import { labelIn } from "../../data/languages.ts";
import { themeSettingsOf } from "../../data/settings/theme.ts";
import type { Site } from "../../data/site.ts";
import { isExternal, splitUrl, urlFromWritten } from "../../data/urls.ts";
import { present } from "../../data/validate.ts";
import { escapeHtml } from "../../markup/html/escape.ts";
import { rootOf, type Volume } from "../../plan/plan.ts";
import type { PlanIndex } from "../../plan/plan-index.ts";
import { manualUrlOf } from "../alternates.ts";
import { type Banner, bannerOf } from "./banner.ts";
import { nameOfVolume } from "./head.ts";
import { hrefOf, hrefOfWritten, type Link, linkList } from "./links.ts";
import { type Position, readingOrder } from "./reading-order.ts";
import { searchScopeOf } from "./search-scope.ts";
import type { Shelves } from "./shelves.ts";
import { Sidebar } from "./sidebar.ts";
import { SidebarExcerpts, wholeSidebarUrlOf } from "./sidebar-excerpt.ts";
import { fillWord, type Words } from "./words.ts";

/** What all the pages of a volume have in common. */
export interface VolumeParts {
  sidebarAt: (url: string) => string;
  wholeSidebarUrl?: string;
  positions: Map<string, Position>;
  /** The first of the breadcrumbs. */
  home: Link;
  products?: { links: Link[]; list?: string };
  banner?: Banner;
  /** What its home page says to a reader whose page it lacks. */
  missingPage?: string;
  searchScope?: string;
  manualUrl?: string;
}

function headerLinks(site: Site, index: PlanIndex, shelves: Shelves, from: Volume): Link[] {
  const products = [...shelves.productsBeside(from)].flatMap(([name, { entrance }]) => {
    const [{ home, productTitle = name }] = entrance;
    return home ? [{ title: escapeHtml(productTitle), url: hrefOf(site, home), current: name === from.product }] : [];
  });
  const more = present(themeSettingsOf(site.settings).links).flatMap(({ url: written, text = written }) => {
    if (!written || text === undefined) return [];
    const [own, rest] = splitUrl(site.origin ? written.replace(site.origin + site.baseUrl, "") : written);
    const url = isExternal(own) || !own ? "" : urlFromWritten(own);
    if (!index.pageAt(url) && index.hiddenAt(url)?.reason === "audience") return [];
    const translated = from.original !== undefined && !rest && index.counterparts.at(url, from.language);
    const href = translated ? hrefOf(site, translated.url) : hrefOfWritten(site, written);
    return [{ title: escapeHtml(labelIn(site, from.language, text)), url: href }];
  });
  return [...products, ...more].filter(({ url }) => url);
}

function sidebarOf(
  site: Site,
  index: PlanIndex,
  words: Words,
  volume: Volume,
): Pick<VolumeParts, "sidebarAt" | "wholeSidebarUrl"> {
  const whole = wholeSidebarUrlOf(volume);
  if (!whole) {
    const sidebar = new Sidebar(site, index, volume.sidebar);
    return { sidebarAt: (url) => sidebar.htmlAt(url) };
  }
  const excerpts = new SidebarExcerpts(volume.sidebar, decodeHTML(words.more_pages ?? ""));
  return {
    sidebarAt: (url) => new Sidebar(site, index, excerpts.around(url)).htmlAt(url),
    wholeSidebarUrl: hrefOf(site, whole),
  };
}

export function partsOfVolume(
  site: Site,
  index: PlanIndex,
  shelves: Shelves,
  words: Words,
  volume: Volume,
): VolumeParts {
  const links = headerLinks(site, index, shelves, volume);
  const manual = manualUrlOf(volume);
  const name = nameOfVolume(volume);
  return {
    ...sidebarOf(site, index, words, volume),
    positions: readingOrder(site, index, volume),
    home: volume.product
      ? { title: escapeHtml(name), url: hrefOf(site, volume.home ?? volume.base) }
      : { title: words.home ?? "", url: hrefOf(site, rootOf(volume)) },
    products: links.length > 0 ? { links, list: linkList(links) } : undefined,
    banner: bannerOf(volume, shelves, words),
    missingPage: volume.release || volume.guide ? fillWord(words.missing_page, { name }) : undefined,
    searchScope: site.search ? escapeHtml(searchScopeOf(site, shelves, volume)) : undefined,
    manualUrl: manual && hrefOf(site, manual),
  };
}
