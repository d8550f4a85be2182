import type { SiteOptions } from "../src/data/site.ts";
import { blockers, type Diagnostic, formatPlace, UsageError } from "../src/diagnostics/diagnostic.ts";
import { groupDiagnostics } from "../src/diagnostics/group.ts";
import type { ReleaseDiff } from "../src/diff/release-diff.ts";
import { withSiteCode } from "../src/eleventy/site-code.ts";
import type { Explanation } from "../src/explain/explanation.ts";
import { openProject } from "../src/pipeline/project.ts";
import { Renderer } from "../src/render/renderer.ts";

export type { DiffPage, DiffPart, DiffPassage } from "../src/diff/release-diff.ts";
export { reviewPage as diffAsHtml } from "../src/diff/review-page.ts";
export type { ExplainedCondition, ExplainedPage } from "../src/explain/explanation.ts";

type OnProgress = (step: string, done?: number, total?: number) => void;

export interface ExplainOptions extends SiteOptions {
  /** A page's URL, or a file of the site. */
  target: string;
  onProgress?: OnProgress;
}

export interface ExplainResult extends Explanation {
  /** Only the errors that may make the answer incomplete. Warnings and broken links are for `build` and `lint`. */
  diagnostics: Diagnostic[];
}

export interface DiffOptions extends SiteOptions {
  product: string;
  /** A release, or `latest`. */
  from: string;
  to: string;
  onProgress?: OnProgress;
}

export interface DiffResult extends ReleaseDiff {
  /** Only the errors that may make the answer incomplete. */
  diagnostics: Diagnostic[];
}

interface Job {
  renderer: Renderer;
  report: (diagnostic: Diagnostic) => void;
  onProgress: (done: number, total: number) => void;
}

/** Runs a job on a site. When it finds no such page or release, an error in the site may be why. */
async function onSite<T>(
  options: SiteOptions & { onProgress?: OnProgress },
  step: string,
  run: (job: Job) => Promise<T>,
): Promise<T & { diagnostics: Diagnostic[] }> {
  const project = await openProject(await withSiteCode(options));
  const errors = (): Diagnostic[] => groupDiagnostics(blockers(project.diagnostics, project.site));
  const { report } = project;
  const renderer = await Renderer.create(project, report);
  try {
    const result = await run({
      renderer,
      report,
      onProgress: (done, total) => options.onProgress?.(step, done, total),
    });
    return { ...result, diagnostics: errors() };
  } catch (thrown) {
    const [first] = errors();
    if (!(thrown instanceof UsageError && first)) throw thrown;
    throw new UsageError(`${thrown.message} The cause may be the error at ${formatPlace(first)}: ${first.message}`);
  }
}

/** Says what the page at a URL is made of, or which pages an edit to a file changes. Throws `UsageError` for neither. */
export async function explain(options: ExplainOptions): Promise<ExplainResult> {
  const { explainSubject } = await import("../src/explain/explain.ts");
  return onSite(options, "Reading pages", (job) => explainSubject(job, options.target));
}

/** Compares two releases of a product as a reader sees them. Throws `UsageError` for an unknown product or release. */
export async function diff(options: DiffOptions): Promise<DiffResult> {
  const { compareReleasesOf } = await import("../src/diff/compare-releases.ts");
  return onSite(options, "Comparing pages", (job) => compareReleasesOf(job, options.product, options.from, options.to));
}
