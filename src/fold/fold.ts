import { type Diagnostic, error, type Report } from "../diagnostics/diagnostic.ts";
import { volumeOf } from "../plan/plan.ts";
import type { Copies, CopyFile, PlaceOf } from "./copy.ts";
import { changedReadings, type OnProgress, pagesOf, type Reading, readPages } from "./proof.ts";
import { type Source, Sources } from "./sources.ts";
import { type Edits, newErrors, type SiteSetup, type StagedSite, stageSite } from "./staged-site.ts";
import { GRAINS } from "./weave/weave.ts";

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
  /** The sources of the site that take in the copies. */
  rewritten: Set<string | undefined>;
  unfolded: UnfoldedPage[];
}

export interface FoldJob {
  copies: Copies;
  /** The site as it is, and its settings as they will be. */
  before: StagedSite;
  setup: SiteSetup;
  report: Report;
  onProgress?: OnProgress;
}

const NOT_THE_SAME = "it did not come back the same from a shared source";

/** Takes some copies out of a source. What is left starts again from the finest grain. */
function release(sources: Sources, source: Source, leaving: (copy: CopyFile) => boolean): Source["versions"] {
  const gone = source.versions.filter(({ copy }) => copy && leaving(copy));
  source.versions = source.versions.filter((version) => !gone.includes(version));
  source.grain = source.existing ? undefined : "fine";
  if (!source.versions.some(({ copy }) => copy)) sources.all.splice(sources.all.indexOf(source), 1);
  return gone;
}

/** Makes a source whose pages did not all come back one step safer. `failed` lacks the pages that the site has. */
function retreat(sources: Sources, source: Source, failed: Set<CopyFile>, reasons: Map<CopyFile, string>): void {
  const next = source.fixed ? undefined : GRAINS[source.grain ? GRAINS.indexOf(source.grain) + 1 : 0];
  if (next && source.versions.length > 1) source.grain = next;
  else if (source.existing) {
    const versions = release(sources, source, () => true);
    sources.all.push({ versions, grain: "fine" });
    for (const { copy } of versions) if (copy?.url) reasons.set(copy, source.fixed ?? NOT_THE_SAME);
  } else {
    for (const { copy } of release(sources, source, (one) => failed.has(one))) {
      sources.unfolded.add(copy as CopyFile);
      reasons.set(copy as CopyFile, NOT_THE_SAME);
    }
  }
}

function unproven({ page }: Reading, file: string): Diagnostic {
  const hint = "Nothing was written. Look for a path in it that leads out of its copy, or that a variable makes.";
  return error("not-proven", `${page.url} would not stay the same`, { file, line: 1 }, hint);
}

/** Makes the sources, builds every page from them, and compares it with its copy, until all are the same. */
export async function foldCopies({ copies, before, setup, report, onProgress }: FoldJob): Promise<Folding> {
  const { renderer } = before;
  const products = new Set(copies.files.map(({ product }) => product));
  const isExtended = renderer.plan.volumes.some(({ product = "" }) => products.has(product));
  const options = { step: "Proving pages", onProgress };
  const kept = [
    ...(
      await readPages(renderer, isExtended ? pagesOf(renderer.plan) : [], { ...options, step: "Reading the site" })
    ).values(),
  ];
  const sources = new Sources(copies, renderer, kept);
  const copyOf = new Map(
    copies.files.flatMap((file) =>
      copies.readingOf(file) ? [[copies.readingOf(file) as Reading, file] as const] : [],
    ),
  );
  const reasons = new Map<CopyFile, string>();
  const ofReleases = kept.filter(({ page }) => volumeOf(renderer.plan, page).release);

  for (let last: Edits | undefined, failed: Reading[] = []; ; ) {
    const { edits, placeOf } = sources.write();
    const staged = await stageSite(setup, edits);
    const isNew = (file: string): boolean =>
      !last || !(edits.get(file) ?? Buffer.alloc(0)).equals(last.get(file) ?? Buffer.alloc(0));
    const sourcesOf = (reading: Reading): string[] => {
      const copy = copyOf.get(reading);
      return copy ? sources.readBy(copy).map((file) => placeOf(file, "link")) : [...reading.files];
    };
    const isRewritten = (reading: Reading): boolean => [...reading.files].some((file) => edits.has(file));
    const due = [...copyOf.keys(), ...new Set([...ofReleases, ...kept.filter(isRewritten)])];
    failed = await changedReadings(
      due.filter((reading) => failed.includes(reading) || sourcesOf(reading).some(isNew)),
      staged.renderer,
      options,
    );
    last = edits;

    const failedCopies = new Set(failed.flatMap((reading) => copyOf.get(reading) ?? []));
    const spoiled = new Set(failed.flatMap((reading) => (copyOf.has(reading) ? [] : [...reading.files])));
    const readByFailed = new Set([...failedCopies].flatMap((copy) => sources.readBy(copy)));
    const isBlamed = ({ existing = "", grain, versions }: Source): boolean =>
      (grain && spoiled.has(existing)) ||
      versions.some(({ copy }) => copy && (failedCopies.has(copy) || (existing && !grain && readByFailed.has(copy))));
    const blamed = sources.all.filter(isBlamed);
    for (const source of blamed) retreat(sources, source, failedCopies, reasons);
    if (blamed.length > 0) continue;

    for (const reading of failed) report(unproven(reading, copyOf.get(reading)?.shownAs ?? reading.page.source));
    newErrors(before, staged).forEach(report);
    const unfolded = [...reasons].map(([copy, reason]) => ({
      url: copies.readingOf(copy)?.page.url ?? "",
      copy: copy.shownAs,
      source: placeOf(copy, "link"),
      reason,
    }));
    return { edits, placeOf, unfolded, rewritten: new Set(sources.all.map(({ existing }) => existing)) };
  }
}
