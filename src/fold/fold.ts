import { isDeepStrictEqual } from "node:util";
import { error, type Report } from "../diagnostics/diagnostic.ts";
import { volumeOf } from "../plan/plan.ts";
import type { Renderer } from "../render/renderer.ts";
import type { Copies, CopyFile, PlaceOf } from "./copies/copy.ts";
import { differenceOf, type Prover, pagesOf, type Reading } from "./proof.ts";
import { Sources } from "./sources.ts";
import { type Edits, newErrors, type StagedSite, stageSite } from "./staged-site.ts";
import { SourceWriter } from "./write-sources.ts";

export interface UnfoldedPage {
  url: string;
  /** Its file in the copy. */
  copy: string;
  source: string;
  reason: string;
}

export interface Folding {
  edits: Edits;
  placeOf: PlaceOf;
  /** The files of the site that take in the copies. */
  amended: Set<string>;
  unfolded: UnfoldedPage[];
}

export interface FoldJob {
  copies: Copies;
  /** The site as it is. */
  before: StagedSite;
  report: Report;
  prover: Prover;
}

/** The pages that the site has already, if the copies may join their sources. */
async function readSite({ copies, before: { renderer }, prover }: FoldJob): Promise<Reading[]> {
  const products = new Set(copies.files.map(({ product }) => product));
  const isExtended = renderer.plan.volumes.some(({ product = "" }) => products.has(product));
  const pages = isExtended ? pagesOf(renderer.plan) : [];
  return [...(await prover.read(renderer, pages, "Reading the site")).values()];
}

async function reportFailure(reading: Reading, file: string, [was, now]: [Renderer, Renderer], report: Report) {
  const message = `This page would not stay the same: ${await differenceOf(reading, was, now)}`;
  const hint = "Nothing was written. Change that passage, or leave the file out, and run the command again.";
  report({ ...error("not-proven", message, { file, line: 1 }, hint), pages: [reading.page.url] });
}

/** The site's own pages that the edits must not change. A page outside all releases may well list them. */
function mustStay({ copies, before }: FoldJob, kept: Reading[], edits: Edits): Reading[] {
  const isEdited = (file: string): boolean => edits.has(file) && !copies.amends?.includes(file);
  return kept.filter(({ page, files }) => volumeOf(before.renderer.plan, page).release || [...files].some(isEdited));
}

function unfoldedPages(copies: Copies, { reasons }: Sources, placeOf: PlaceOf): UnfoldedPage[] {
  return [...reasons].map(([copy, reason]) => ({
    url: copies.readingOf(copy)?.page.url ?? "",
    copy: copy.shownAs,
    source: placeOf(copy, "link"),
    reason,
  }));
}

/** Makes the sources, builds every page from them, and compares it with its copy, until all are the same. */
export async function foldCopies(job: FoldJob): Promise<Folding> {
  const { copies, before, report, prover } = job;
  const kept = await readSite(job);
  const sources = new Sources(copies, before.renderer, kept);
  const writer = new SourceWriter(copies, before.renderer, sources, kept);
  const copyOf = new Map<Reading, CopyFile>();
  for (const file of copies.files) {
    const reading = copies.readingOf(file);
    if (reading) copyOf.set(reading, file);
  }

  let lastEdits: Edits | undefined;
  let failed: Reading[] = [];
  while (true) {
    const { edits, placeOf } = writer.write();
    if (sources.partLossy()) continue;
    const staged = await stageSite({ ...before.renderer, site: copies.site }, edits);

    // After the first round, a page is proved again only if it failed or if one of its files is written otherwise.
    const filesOf = (reading: Reading): string[] => {
      const copy = copyOf.get(reading);
      return copy ? sources.readBy(copy).map((file) => placeOf(file, "link")) : [...reading.files];
    };
    const isNew = (file: string): boolean => !lastEdits || !isDeepStrictEqual(edits.get(file), lastEdits.get(file));
    const due = [...copyOf.keys(), ...mustStay(job, kept, edits)].filter(
      (reading) => failed.includes(reading) || filesOf(reading).some(isNew),
    );
    failed = await prover.changed(due, staged.renderer);
    lastEdits = edits;

    const failedCopies = failed.flatMap((reading) => copyOf.get(reading) ?? []);
    const spoiled = failed.flatMap((reading) => (copyOf.has(reading) ? [] : [...reading.files]));
    if (sources.retreat(failedCopies, new Set(spoiled))) continue;

    for (const reading of failed) {
      const copy = copyOf.get(reading);
      const sites: [Renderer, Renderer] = [copy ? copies.renderer : before.renderer, staged.renderer];
      await reportFailure(reading, copy?.shownAs ?? reading.page.source, sites, report);
    }
    newErrors(before, staged).forEach(report);
    copies.proveSite?.(staged.renderer);
    const amended = new Set([...sources.all.flatMap(({ existing }) => existing ?? []), ...(copies.amends ?? [])]);
    return { edits, placeOf, unfolded: unfoldedPages(copies, sources, placeOf), amended };
  }
}
