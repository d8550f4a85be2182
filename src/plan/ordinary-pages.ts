import type { CatalogPage } from "../sources/catalog.ts";
import type { NavOutcome, PlanningContext } from "./nav-pages.ts";
import { refuseUnsafeUrl } from "./page-list.ts";
import type { Volume } from "./plan.ts";
import { movedInto } from "./plan.ts";

/** Adds a page that stands at its own place, or at its permalink, to one volume. */
export function addOrdinaryPage(
  { describer, list, report }: PlanningContext,
  { file: source, url: ownUrl, data: defaults, frontMatter, label }: CatalogPage,
  volume: Volume,
  index: number,
  nav?: NavOutcome,
): Promise<void> {
  const url = movedInto(volume, ownUrl);
  const inVolume = (one: string): string => movedInto(volume, one);
  return describer.describe(
    { source, url, volume, label: nav?.labels.get(url) ?? label, defaults, frontMatter, inVolume },
    (described) => {
      const { page, urlPlace = { file: source, line: 1 } } = described;
      if (refuseUnsafeUrl(page.url, urlPlace, report)) return;
      const shutOutFor = volume.restrictedTo ?? nav?.shutOut.get(url) ?? nav?.shutOut.get(page.url);
      list.add({ ...page, volume: index, listed: false }, volume, urlPlace, shutOutFor);
    },
  );
}
