import { decodeHTML } from "entities";
import type { Volume } from "../../nav/plan.ts";
import type { PlanIndex } from "../../nav/plan-index.ts";
import { escapeHtml } from "../../site/escape.ts";
import type { Site } from "../../site/load-site.ts";
import { themeSettingsOf } from "../../site/settings/theme.ts";
import { present } from "../../site/validate.ts";
import { manualUrlOf } from "../alternates.ts";
import { type Banner, bannerOf } from "./banner.ts";
import type { Catalog } from "./catalog.ts";
import { nameOfVolume } from "./head.ts";
import { hrefOf, hrefOfWritten, type Link, linkList } from "./links.ts";
import { type Position, readingOrder } from "./reading-order.ts";
import { searchScopeOf } from "./search-scope.ts";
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

function headerLinks(site: Site, catalog: Catalog, from: Volume): Link[] {
  const products = [...catalog.products].flatMap(([name, { entrance }]) => {
    const [{ home, productTitle = name }] = entrance;
    return home ? [{ title: escapeHtml(productTitle), url: hrefOf(site, home), current: name === from.product }] : [];
  });
  const more = present(themeSettingsOf(site.settings).links).flatMap(({ text, url }) =>
    url ? [{ title: escapeHtml(text ?? url), url: hrefOfWritten(site, url) }] : [],
  );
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
  catalog: Catalog,
  words: Words,
  volume: Volume,
): VolumeParts {
  const links = headerLinks(site, catalog, volume);
  const manual = manualUrlOf(volume);
  const name = nameOfVolume(volume);
  return {
    ...sidebarOf(site, index, words, volume),
    positions: readingOrder(site, index, volume),
    home: volume.product
      ? { title: escapeHtml(name), url: hrefOf(site, volume.home ?? volume.base) }
      : { title: words.home ?? "", url: hrefOf(site, "/") },
    products: links.length > 0 ? { links, list: linkList(links) } : undefined,
    banner: bannerOf(volume, catalog, words),
    missingPage: volume.release || volume.guide ? fillWord(words.missing_page, { name }) : undefined,
    searchScope: site.search ? escapeHtml(searchScopeOf(site, catalog, volume)) : undefined,
    manualUrl: manual && hrefOf(site, manual),
  };
}
