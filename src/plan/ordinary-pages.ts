import { outputFileOf } from "../data/urls.ts";
import { contentAt } from "../files/folders.ts";
import type { CatalogPage } from "../sources/catalog.ts";
import { ELEVENTY_FILE } from "../sources/eleventy-files.ts";
import type { NavOutcome, PlanningContext } from "./nav-pages.ts";
import { refuseUnsafeUrl } from "./page-list.ts";
import { movedInto, oldUrlsOf, type Volume } from "./plan.ts";

/** Whether no page, file or redirect wants a URL, in this edition or in another. */
function isFree({ list, catalog, files }: PlanningContext, url: string, volume: Volume): boolean {
  const index = `${contentAt(files.folders, url)}index.`;
  return !(
    list.occupantOf(url) ??
    (list.isHidden(url) ||
      catalog.staticFiles.some((file) => file.url === `/${outputFileOf(url)}`) ||
      catalog.forEleventy.some((file) => file.startsWith(index) && ELEVENTY_FILE.test(file)) ||
      catalog.redirects?.some(({ from }) => from === url) ||
      list.pages.some((page) => (page.data.alias ?? page.data.redirect_from) && oldUrlsOf(page, volume).includes(url)))
  );
}

/** Adds a page that stands at its own place, or at its permalink, to one volume. Add those with a preferred URL last. */
export function addOrdinaryPage(
  context: PlanningContext,
  { file: source, url: ownUrl, preferredUrl, data: defaults, frontMatter, label }: CatalogPage,
  volume: Volume,
  index: number,
  nav?: NavOutcome,
): Promise<void> {
  const { describer, list, report } = context;
  const inVolume = (one: string): string => movedInto(volume, one);
  const [usual, preferred] = [inVolume(ownUrl), preferredUrl && inVolume(preferredUrl)];
  // A nav item that names its usual URL keeps it there.
  const url = preferred && !nav?.shutOut.has(usual) && isFree(context, preferred, volume) ? preferred : usual;
  return describer.describe(
    { source, url, volume, label: nav?.labels.get(url) ?? label, defaults, frontMatter, inVolume },
    (described) => {
      const { page, urlPlace = { file: source, line: 1 } } = described;
      if (refuseUnsafeUrl(page.url, urlPlace, report)) return;
      if (url !== usual && page.url !== usual && (page.formerUrl || !described.urlPlace)) page.formerUrl = usual;
      const shutOutFor = volume.restrictedTo ?? nav?.shutOut.get(url) ?? nav?.shutOut.get(page.url);
      list.add({ ...page, volume: index, listed: false }, volume, urlPlace, shutOutFor);
    },
  );
}
