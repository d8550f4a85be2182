import type { Report } from "../diagnostics/diagnostic.ts";
import { PlanIndex } from "../nav/plan-index.ts";
import type { Conversions } from "../render/conversions.ts";
import { type PlannedSite, Renderer } from "../render/renderer.ts";
import { Baseline } from "./baseline.ts";
import { BuiltSite } from "./built-site.ts";
import { type Cause, findCauses } from "./causes.ts";
import { collectLinks, linksTo, type PageLinks } from "./collect.ts";
import { Explainer } from "./explain.ts";
import type { GoodAnswers } from "./external/check-external.ts";
import { ignoredTargets } from "./ignore.ts";
import { brokenPaths } from "./linkinator.ts";
import { PendingLinks, pendingLink } from "./pending.ts";
import { formatTarget, type Target } from "./target.ts";
import { Tracer } from "./trace/tracer.ts";

export interface LinkJob {
  project: PlannedSite & { report: Report };
  output: string;
  /** What a build of only some parts wrote. */
  written?: ReadonlySet<string>;
  /** Asks other hosts too, and keeps their good answers in this record. */
  external?: GoodAnswers;
  writeBaseline?: boolean;
  /** What a source was converted to before, so that tracing need not convert it again. */
  conversionsOf: (source: string) => Conversions;
  progress: (step: string, done?: number, total?: number) => void;
}

export interface LinkCounts {
  /** The HTML files that were read. */
  pages: number;
  /** The broken links that the baseline holds, which are not reported. */
  baselined: number;
}

/** The targets within the site that have no file, or no such id. */
async function brokenWithin(built: BuiltSite, targets: readonly Target[]): Promise<Set<Target>> {
  const internal = targets.filter((target) => target.kind === "internal");
  const isPage = (path: string): boolean => {
    const answer = built.answer(path);
    return answer !== undefined && "file" in answer && built.pages.has(answer.file);
  };
  const paths = new Set(internal.filter(({ outsideBase }) => !outsideBase).map(({ path }) => path));
  const missing = await brokenPaths(
    built,
    [...paths].filter((path) => !isPage(path)),
  );
  return new Set(
    internal.filter(
      (target) => target.outsideBase || missing.has(target.path) || built.lacksAnchor(built.follow(target)),
    ),
  );
}

async function traceToSource(job: LinkJob, built: BuiltSite, pages: PageLinks[]): Promise<Cause[]> {
  if (pages.length === 0) return [];
  // Whatever is wrong with rendering has been reported by the build.
  const renderer = await Renderer.create(job.project, () => {});
  const tracer = new Tracer(renderer, built, job.conversionsOf);
  const causes = await findCauses(pages, tracer, renderer.index, (done, total) =>
    job.progress("Tracing links", done, total),
  );
  // A variable may give a link into the site on one page, and to another host on the next.
  return causes
    .flatMap(({ spot, uses }) =>
      ["internal", "external"].map((kind) => ({ spot, uses: uses.filter(({ target }) => target.kind === kind) })),
    )
    .filter(({ uses }) => uses.length > 0);
}

function isExternal({ uses }: Cause): boolean {
  return uses[0]?.target.kind === "external";
}

/** Checks the links of a built site, and reports each broken one at the line that wrote it. */
export async function checkBuiltSite(job: LinkJob): Promise<LinkCounts> {
  const { site, files, plan, report } = job.project;
  const index = new PlanIndex(plan);
  const built = new BuiltSite(job.output, site, index, job.written);
  built.scan((done, total) => job.progress("Checking links", done, total));
  const { pages, targets } = collectLinks(built, index, job.external !== undefined);
  const ignored = ignoredTargets(targets, site, files, report);
  const broken = await brokenWithin(
    built,
    targets.filter((target) => !ignored.has(target)),
  );
  const doubtful = linksTo(pages, ({ target }) =>
    target.kind === "external" ? !ignored.has(target) : broken.has(target),
  );

  const traced = await traceToSource(job, built, doubtful);
  const pending = new PendingLinks(files);
  for (const cause of traced) if (pending.has(cause)) report(pendingLink(cause));
  const due = traced.filter((cause) => !pending.has(cause));

  const explainer = due.some((cause) => !isExternal(cause)) ? new Explainer(built, index, site) : undefined;
  const external = job.external && (await import("./external/check-external.ts"));
  const urls = new Set(due.filter(isExternal).flatMap(({ uses }) => uses.map(({ target }) => formatTarget(target))));
  const onAnswer = (done: number, total: number): void => job.progress("Asking other hosts", done, total);
  const troubles = (await external?.askHosts([...urls], site, job.external ?? {}, onAnswer)) ?? new Map();
  const causes = due
    .map(({ spot, uses }) => ({
      spot,
      uses: uses.filter(({ target }) => target.kind === "internal" || troubles.has(target.url)),
    }))
    .filter(({ uses }) => uses.length > 0);

  const baseline = new Baseline(files, index);
  baseline.read(job.writeBaseline ? () => {} : report);
  // What may pass by itself has no place in a record that is kept.
  const isCertain = ({ uses }: Cause): boolean =>
    uses.some(({ target }) => target.kind === "internal" || troubles.get(target.url)?.kind === "broken");
  if (job.writeBaseline) baseline.write(causes.filter(isCertain), external !== undefined);
  const fresh = baseline.newAmong(causes);
  for (const cause of fresh) {
    const diagnostic = isExternal(cause) ? external?.explainExternal(cause, troubles) : explainer?.explain(cause);
    if (diagnostic) report(diagnostic);
  }
  return { pages: built.pages.size, baselined: causes.length - fresh.length };
}
