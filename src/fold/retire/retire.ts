import { compareReleases } from "../../data/release-order.ts";
import { loadData } from "../../data/site-data.ts";
import { error, type Report, UsageError, warning } from "../../diagnostics/diagnostic.ts";
import { FileReader } from "../../files/file-reader.ts";
import { type Volume, volumeOf } from "../../plan/plan.ts";
import type { Renderer } from "../../render/renderer.ts";
import { releasesOf, reported, unknownProduct } from "../../scaffold/product.ts";
import { differenceOf, type Prover, type Reading } from "../proof.ts";
import { type Edits, newErrors, type StagedSite, stageSite } from "../staged-site.ts";
import { retireNav } from "./heirs.ts";
import { redirectAway } from "./redirects.ts";
import { isRetired, type Retiring, shownPages } from "./retiring.ts";
import { SettledSources } from "./settled-sources.ts";
import { unusedFiles } from "./unused-files.ts";
import { removeVersionsEntry } from "./versions-entry.ts";

export interface Retirement {
  edits: Edits;
  /** Each address that is new as a redirect, with its target. */
  redirects: Record<string, string>;
  /** How many pages of other releases are proved to be the same. */
  proved: number;
}

/** `written` is such as `widget/1.0`. */
function findRelease(before: Renderer, written: string, report: Report): Retiring {
  const [, product, name] = /^\/?(.+)\/([^/]+)\/?$/.exec(written) ?? [];
  if (!product || !name) throw new UsageError(`Name the product and the release, such as widget/1.0, not ${written}.`);
  const all = releasesOf(before);
  if (!all.some((one) => one.product === product)) throw unknownProduct(product, all);
  const own = all
    .flatMap((one) => (one.product === product && one.release ? { ...one, release: one.release } : []))
    .reverse();
  const release = own.find((one) => compareReleases(one.release, name) === 0);
  const known = own.map((one) => one.release).join(", ");
  if (!release) throw new UsageError(`${product} has no release ${name}. It has: ${known || "none"}.`);
  if (own.length === 1)
    throw new UsageError(`${name} is the only release of ${product}, so its pages could redirect nowhere.`);
  return { before, release, staying: own.filter((one) => one !== release), report };
}

/** All that a nav file gives a release, apart from its pages. */
function frameOf({ productTitle, guide, audiences, restrictedTo, attributes, pdf, sidebar }: Volume): string {
  // Which release is the latest may change. A page that shows it is compared like any other.
  const own = Object.entries(attributes).filter(([name]) => !/^page-component-.*latest/.test(name));
  const frame = [productTitle, guide, audiences, restrictedTo, own.sort(), pdf, sidebar];
  return JSON.stringify(frame, (key, value) => (key === "place" ? undefined : value));
}

function proveFrames(retiring: Retiring, after: Renderer): void {
  for (const volume of retiring.before.plan.volumes) {
    const now = after.plan.volumes.find(({ base }) => base === volume.base);
    if (!volume.navFile || volume.alias || isRetired(retiring, volume) || (now && frameOf(now) === frameOf(volume)))
      continue;
    const message = `The sidebar or the attributes of ${volume.base} would change`;
    const hint = "Nothing was written. Give this file its own items and attributes, and run the command again.";
    retiring.report(error("not-proven", message, { file: volume.navFile, line: 1 }, hint));
  }
}

/** A page outside all releases may well list them. No other may change. */
async function reportChanges(
  { before, report }: Retiring,
  changed: Reading[],
  after: Renderer,
  isAllowed = false,
): Promise<void> {
  for (const reading of changed) {
    const { url, source } = reading.page;
    const difference = await differenceOf(reading, before, after);
    const place = { file: source, line: 1 };
    if (isAllowed || !volumeOf(before.plan, reading.page).release) {
      const message = `This page shows the list of releases, or links to the retired one: ${difference}`;
      report({ ...warning("not-retired", message, place, "Check it after the next build."), pages: [url] });
    } else {
      const message = `A page of another release would change: ${difference}`;
      const hint =
        "Nothing was written. Make that passage independent of the retired release, and run the command again.";
      report({ ...error("not-proven", message, place, hint), pages: [url] });
    }
  }
}

/** Plans a release's removal, and builds every other page as it would then be, until all are the same. */
export async function planRetirement(
  site: StagedSite,
  written: string,
  report: Report,
  prover: Prover,
): Promise<Retirement> {
  const { renderer: before } = site;
  const retiring = findRelease(before, written, report);
  const read = await prover.read(before, shownPages(before.plan), "Reading the site");
  const readings = [...read.values()];
  const staying = readings.filter(({ page }) => !isRetired(retiring, volumeOf(before.plan, page)));
  const sources = new SettledSources(retiring, readings);
  const ofNavs: Edits = new Map([...retireNav(retiring), ...removeVersionsEntry(retiring)]);
  const removals = unusedFiles(retiring, readings, new Map([...sources.edits, ...ofNavs])).map(
    (file) => [file, null] as const,
  );
  const gather = (): Edits => new Map([...sources.edits, ...ofNavs, ...removals]);

  let after = await stageSite(before, gather());
  let changed = await prover.changed(staying, after.renderer);
  while (true) {
    const blamed = changed.flatMap(({ files }) => [...files]);
    if (!sources.retreat(blamed)) break;
    after = await stageSite(before, gather());
    const due = staying.filter(({ files }) => blamed.some((file) => files.has(file)));
    changed = await prover.changed(due, after.renderer);
  }
  await reportChanges(retiring, changed, after.renderer);
  proveFrames(retiring, after.renderer);
  for (const file of sources.untouched) {
    const message = "This file keeps its conditions, since a page did not stay the same without them";
    report(warning("not-retired", message, { file, line: 1 }, "`stemma lint` lists those that are dead."));
  }

  const { edits: ofRedirects, redirects } = redirectAway(retiring, after.renderer.index);
  const edits = new Map([...gather(), ...ofRedirects]);
  // So far the pages have seen the list of releases as it was.
  const data = loadData(new FileReader(after.renderer.files, reported));
  const final = await stageSite({ ...before, site: { ...before.site, ...data } }, edits);
  const listing = staying.filter(
    (reading) => reading.files.has(before.site.dataFiles.versions ?? "") && !changed.includes(reading),
  );
  await reportChanges(retiring, await prover.changed(listing, final.renderer), final.renderer, true);
  newErrors(site, final).forEach(report);
  return { edits, redirects, proved: staying.length };
}
