import { decodeHTML } from "entities";
import type { Diagnostic, Report } from "../diagnostics/diagnostic.ts";
import { PlanIndex } from "../plan/plan-index.ts";
import type { Conversions } from "../render/conversions.ts";
import { type PlannedSite, Renderer } from "../render/renderer.ts";
import { editUrlOf } from "../render/theme/edit-url.ts";
import { Baseline } from "./baseline.ts";
import { brokenTargets } from "./broken.ts";
import { BuiltSite, readDeploy } from "./built-site.ts";
import { type Cause, findCauses, narrow } from "./causes.ts";
import { collectLinks, type Link, linksTo, type PageLinks } from "./collect.ts";
import { Explainer } from "./explain.ts";
import type { GoodAnswers } from "./external/check-external.ts";
import { NAMES_HOST } from "./flaws.ts";
import { ignoredTargets } from "./ignore.ts";
import { malformedLink } from "./malformed.ts";
import { KnownScans } from "./memory/scans.ts";
import { type KeyOfPage, KnownSpots } from "./memory/spots.ts";
import type { Store } from "./memory/store.ts";
import { PendingLinks, pendingLink } from "./pending.ts";
import type { ScannedPage } from "./scan.ts";
import { Tracer } from "./trace/tracer.ts";

export interface LinkJob {
  project: PlannedSite & { report: Report };
  output: string;
  /** What a build of only some parts wrote. */
  written?: ReadonlySet<string>;
  /** The pages that were read before they were published. */
  scanned?: Map<string, ScannedPage>;
  /** Asks other hosts too, and keeps their good answers in this record. */
  external?: GoodAnswers;
  writeBaseline?: boolean;
  /** What a source was converted to before, so that tracing need not convert it again. */
  conversionsOf: (source: string) => Conversions;
  /** Lets the check use what an earlier one of the same output found. */
  memory?: { store: Store; keyOf: KeyOfPage };
  progress: (step: string, done?: number, total?: number) => void;
}

export interface LinkCounts {
  /** The HTML files that were read. */
  pages: number;
  /** The broken links that the baseline holds, which are not reported. */
  baselined: number;
}

/** The pages' broken and malformed links, and those to other hosts if they are to be asked. */
async function doubtfulLinks(
  { project, external, memory }: LinkJob,
  built: BuiltSite,
  index: PlanIndex,
): Promise<PageLinks[]> {
  const { site, files, plan, report } = project;
  const { pages, targets } = collectLinks(built, index, external !== undefined);
  const ignored = ignoredTargets(targets, site, files, report);
  const internal = targets.filter((target) => target.kind === "internal").filter((target) => !ignored.has(target));
  const broken = await brokenTargets(built, internal, memory?.store);
  // No writer typed these, and that of a new page leads nowhere until the page is merged.
  const editLinks = new Set(external && plan.pages.flatMap((page) => decodeHTML(editUrlOf(site, page) ?? "") || []));
  return linksTo(pages, ({ href, target }) =>
    target.kind === "internal" ? broken.has(target) : !ignored.has(target) && !editLinks.has(href),
  );
}

async function traceToSource(job: LinkJob, built: BuiltSite, pages: PageLinks[], known?: KnownSpots): Promise<Cause[]> {
  // Whatever is wrong with rendering has been reported by the build.
  const renderer = await Renderer.create(job.project, () => {});
  const tracer = new Tracer(renderer, built, job.conversionsOf, known);
  return findCauses(pages, tracer, renderer.index, (done, total) => job.progress("Tracing links", done, total));
}

/** Checks the links of a built site, and reports each broken one at the line that wrote it. */
export async function checkBuiltSite(job: LinkJob): Promise<LinkCounts> {
  const { project, external, writeBaseline, memory, progress } = job;
  const { site, files, plan, report } = project;
  const index = new PlanIndex(plan);
  const built = new BuiltSite(await readDeploy(job.output, project), index, job.written);
  const known = memory && new KnownScans(memory.store);
  built.scan((done, total) => progress("Checking links", done, total), known, job.scanned);
  const doubtful = await doubtfulLinks(job, built, index);
  const spots = memory && new KnownSpots(memory.store, files, memory.keyOf);
  const traced = doubtful.length > 0 ? await traceToSource(job, built, doubtful, spots) : [];
  spots?.save();

  const pending = new PendingLinks(files);
  for (const cause of traced) if (pending.has(cause)) report(pendingLink(cause));
  const unmarked = traced.filter((cause) => !pending.has(cause));
  // Where other hosts are asked, a malformed web address is as broken as one that answers 404.
  const isMalformed = ({ href, target }: Link): boolean =>
    target.kind === "external" && target.malformed === true && !(external && NAMES_HOST.test(href));
  for (const cause of narrow(unmarked, isMalformed)) report(malformedLink(cause));
  const due = narrow(unmarked, (use) => !isMalformed(use));
  const within = narrow(due, ({ target }) => target.kind === "internal");
  const hosts = external && (await import("./external/check-external.ts"));
  const elsewhere =
    external &&
    (await hosts?.askHosts(due, site, external, (done, total) => progress("Asking other hosts", done, total)));

  const baseline = new Baseline(files, index);
  baseline.read(writeBaseline ? () => {} : report);
  // What may pass by itself has no place in a record that is kept.
  const broken = [...within, ...(elsewhere?.broken ?? [])];
  if (writeBaseline) baseline.write(broken, external !== undefined, report);
  const fresh = baseline.newAmong(broken);

  let explainer: Explainer | undefined;
  const explain = (cause: Cause): Diagnostic => {
    if (elsewhere && cause.uses[0]?.target.kind === "external") return elsewhere.explain(cause);
    explainer ??= new Explainer(built, index, site);
    return explainer.explain(cause);
  };
  const { links, anchors } = site.settings.linkcheck ?? {};
  for (const cause of [...fresh, ...(elsewhere?.unsure ?? [])]) {
    const diagnostic = explain(cause);
    const asked =
      cause.uses[0]?.target.kind === "external" ? undefined : diagnostic.code === "broken-anchor" ? anchors : links;
    if (asked !== "off") report(asked === "warning" ? { ...diagnostic, severity: asked } : diagnostic);
  }
  return { pages: built.pages.size, baselined: broken.length - fresh.length };
}
