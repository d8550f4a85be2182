// Sidebars and redirects are planned for the default language, and the others get copies.

import { labelIn } from "../../data/languages.ts";
import type { Site } from "../../data/site.ts";
import { outputFileOf, splitUrl } from "../../data/urls.ts";
import { impliedSidebar } from "../implied-sidebar.ts";
import type { PageList } from "../page-list.ts";
import { type Page, type Redirect, rootOf, type SidebarItem, type Volume } from "../plan.ts";
import type { Counterparts } from "./counterparts.ts";

/** An item gets its label from `stemma.labels`, else from the title of its page's translation. */
export function translateSidebar(
  site: Site,
  counterparts: Counterparts,
  { language }: Volume,
  original: Volume,
  pages: Page[],
): SidebarItem[] {
  const translate = (item: SidebarItem): SidebarItem => {
    const [path, rest] = splitUrl(item.url ?? "");
    const page = counterparts.at(path, language);
    const isTranslated = page && !page.fallback;
    const label = labelIn(site, language, item.label);
    if (page) page.listed = counterparts.at(path, original.language)?.listed ?? true;
    return {
      ...item,
      label: label === item.label && isTranslated && !rest ? page.title : label,
      // A translation has headings of its own, so an original's fragment may not be there.
      url: page ? page.url + (isTranslated ? "" : rest) : item.url,
      items: item.items.map(translate),
    };
  };
  const alone = original.navFile ? [] : pages.filter((page) => !counterparts.of(page, original.language));
  return [...original.sidebar.map(translate), ...impliedSidebar(alone, site)];
}

/** An old URL of a page leads, in each further language, to the page in that language. */
export function translateRedirects(
  redirects: readonly Redirect[],
  volumes: readonly Volume[],
  counterparts: Counterparts,
  list: PageList,
): Redirect[] {
  const roots = volumes.filter(({ original }) => original === 0);
  const taken = new Set(redirects.map(({ from }) => outputFileOf(from).toLowerCase()));
  const ofDefault = redirects.filter(({ from }) => !roots.some(({ base }) => from.startsWith(base)));
  return roots.flatMap((volume) =>
    ofDefault.flatMap(({ source: _, ...redirect }) => {
      const from = rootOf(volume) + redirect.from.slice(1);
      if (list.occupantOf(from) || taken.has(outputFileOf(from).toLowerCase())) return [];
      const page = counterparts.at(redirect.to, volume.language);
      return { ...redirect, from, to: page?.url ?? redirect.to, suffix: page && !page.fallback ? "" : redirect.suffix };
    }),
  );
}
