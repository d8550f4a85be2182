import { folderUrl, isExternal, urlFromWritten } from "../data/urls.ts";
import { error } from "../diagnostics/diagnostic.ts";
import { markupOf } from "../markup/markup.ts";
import type { PlacedFile } from "../sources/catalog.ts";
import type { NavOutcome, PlanningContext } from "./nav-pages.ts";
import { refuseUnsafeUrl } from "./page-list.ts";
import type { Volume } from "./plan.ts";

/** Adds a page that stands at its own place, or at its permalink, to one volume. */
export async function addOrdinaryPage(
  context: PlanningContext,
  { file: source, url: ownUrl }: PlacedFile,
  volume: Volume,
  index: number,
  nav?: NavOutcome,
): Promise<void> {
  const { describer, list, report } = context;
  const home = volume.product ? folderUrl(volume.product, volume.release ?? "") : "/";
  const inVolume = (url: string): string => (url.startsWith(home) ? volume.base + url.slice(home.length) : url);
  let url = inVolume(ownUrl);
  const described = await describer.describe(source, url, volume, nav?.labels.get(url));
  if (!described || described.data.permalink === false) return;
  const { data, title, untitled, placeOf, expand } = described;
  const place = data.permalink == null ? { file: source, line: 1 } : placeOf("permalink");
  const shutOutFor = nav?.allShutOut ?? nav?.shutOut.get(url);
  if (data.permalink != null) {
    const permalink = typeof data.permalink === "object" ? undefined : await expand(String(data.permalink));
    if (permalink === undefined || isExternal(permalink.trim().replace(/^\/+/, ""))) {
      report(error("bad-yaml", "permalink must be a path within the site", place, "Write it like /guides/install/."));
      return;
    }
    url = inVolume(urlFromWritten(permalink));
  }
  if (refuseUnsafeUrl(url, place, report)) return;
  const own = data.permalink == null || !/\{[{%]/.test(String(data.permalink)) ? data : { ...data, permalink: url };
  const page = { url, source, markup: markupOf(source), volume: index, title, untitled, data: own, listed: false };
  list.add(page, volume, place, shutOutFor ?? nav?.shutOut.get(url));
}
