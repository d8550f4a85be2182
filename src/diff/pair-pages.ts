import { compareReleases } from "../data/release-order.ts";
import { UsageError } from "../diagnostics/diagnostic.ts";
import { compareText } from "../diagnostics/group.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { contentAt } from "../files/folders.ts";
import { stemOf } from "../markup/markup.ts";
import { type Page, type Plan, pathInVolume, type Volume, volumeOf, walkSidebar } from "../plan/plan.ts";
import type { PlannedSite } from "../render/renderer.ts";

export interface ReleasePage {
  page: Page;
  /** Relative to the release. */
  url: string;
  /** Equal for two releases' pages of one guide and source, also when each release has its own copy of the file. */
  origin: string;
}

export interface Pairing {
  added: ReleasePage[];
  removed: ReleasePage[];
  kept: [before: ReleasePage, after: ReleasePage][];
}

/** The volume at a release's own URL. `3.4` finds `3.4.x`. */
export function findRelease({ volumes }: Plan, product: string, typed: string): Volume {
  const versioned = volumes.filter(
    ({ release, alias, guide, original }) => release && !alias && !guide && original === undefined,
  );
  const releases = versioned.filter((volume) => volume.product === product.replace(/^\/|\/$/g, ""));
  if (releases.length === 0) {
    const products = [...new Set(versioned.flatMap((volume) => volume.product ?? []))];
    const known =
      products.length > 0 ? `The products with releases are: ${products.join(", ")}.` : "This site has no releases.";
    throw new UsageError(`There are no releases of ${product}. ${didYouMean(product, products) ?? known}`);
  }
  const found =
    releases.find(({ release }) => release === typed) ??
    releases.find(({ release = "", latest }) => (typed === "latest" ? latest : compareReleases(release, typed) === 0));
  if (found) return found;
  const names = releases.map(({ release }) => release).reverse();
  throw new UsageError(`${product} has no release ${typed}. It has ${names.join(", ")}.`);
}

/** A release's pages, those of its guides included. */
function pagesOf({ plan, site: { folders } }: PlannedSite, home: Volume): ReleasePage[] {
  const isOwn = ({ product, release, alias, language }: Volume): boolean =>
    product === home.product && release === home.release && language === home.language && !alias;
  // A page at an absolute URL is planned for one release, and belongs to each whose sidebar has it.
  const linked = new Set(
    plan.volumes.filter(isOwn).flatMap(({ sidebar }) => [...walkSidebar(sidebar)].map(([{ url }]) => url)),
  );
  const isShared = (page: Page, { product, base }: Volume): boolean =>
    product === home.product && !page.url.startsWith(base) && linked.has(page.url);
  return plan.pages
    .filter(
      (page) =>
        !page.builtIn && !page.byEleventy && (isOwn(volumeOf(plan, page)) || isShared(page, volumeOf(plan, page))),
    )
    .map((page) => {
      const source = [contentAt(folders, home.base), home.sourceFolder ?? ""].reduce(
        (stem, folder) => stem.replace(folder, ""),
        stemOf(page.source),
      );
      return { page, url: pathInVolume(page.url, home), origin: `${volumeOf(plan, page).guide?.name}:${source}` };
    })
    .sort((a, b) => compareText(a.url, b.url));
}

/** Pairs each page with itself in the other release: by its URL, else by its source. */
export function pairPages(planned: PlannedSite, from: Volume, to: Volume): Pairing {
  const [before, after] = [new Set(pagesOf(planned, from)), new Set(pagesOf(planned, to))];
  const kept: Pairing["kept"] = [];
  for (const key of ["url", "origin"] as const) {
    const waiting = new Map([...before].reverse().map((one) => [one[key], one]));
    for (const one of after) {
      const earlier = waiting.get(one[key]);
      if (earlier && before.delete(earlier) && after.delete(one)) kept.push([earlier, one]);
    }
  }
  return { added: [...after], removed: [...before], kept: kept.sort(([, a], [, b]) => compareText(a.url, b.url)) };
}
