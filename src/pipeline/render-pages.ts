import type { Worker } from "node:worker_threads";
import { compareText } from "../diagnostics/group.ts";
import { digest } from "../files/digest.ts";
import { siteModuleFiles } from "../markup/asciidoc/site-modules.ts";
import { Renderer } from "../render/renderer.ts";
import type { Cache } from "./cache.ts";
import { mayRestrict } from "./left-out.ts";
import type { Project } from "./project.ts";
import { conversionsNameOf, type RenderContext, type RenderedSource, type SourceJob } from "./render-source.ts";
import type { Stage } from "./stage.ts";
import { renderOnThreads } from "./threads.ts";

export interface RenderJob {
  context: RenderContext;
  sources: SourceJob[];
  onPages: (done: number) => void;
}

/** A build under way: what each stage after planning works with. */
export interface Run {
  project: Project;
  /** The indexes of the volumes that it writes. */
  part: Set<number>;
  stage: Stage;
  cache: Cache;
  /** It is for `serve`, where speed matters more than a manual that is up to date. */
  preview: boolean;
  /** A thread that is loaded and waiting for pages. */
  spare?: Worker;
  progress: (step: string, done?: number, total?: number) => void;
}

const MANIFEST = "pages";

function sourceJobs({ project, part }: Run): SourceJob[] {
  const { plan } = project;
  const jobs = new Map<string, SourceJob>();
  const jobOf = (source: string): SourceJob =>
    jobs.get(source) ?? (jobs.set(source, { source, pages: [], unwritten: [] }).get(source) as SourceJob);
  // Whether a static file may be published depends on every page, also on those of other parts.
  const looksAtAll = part.size < plan.volumes.length && plan.staticFiles.length > 0 && mayRestrict(project);
  for (const page of plan.pages) {
    if (part.has(page.volume)) jobOf(page.source).pages.push(page);
    else if (looksAtAll) jobOf(page.source).unwritten.push(page);
  }
  for (const page of plan.hidden) if (page.reason === "audience") jobOf(page.source).unwritten.push(page);
  return [...jobs.values()];
}

export function conversionKeyOf({ site, files }: Project): string {
  const modules = siteModuleFiles(site, files);
  // A site's own code may read its data, and it does not say which.
  const inputs = modules.length > 0 ? [...modules, ...Object.values(site.dataFiles), "package-lock.json"] : [];
  return digest(JSON.stringify([site.settings.asciidoc ?? {}, inputs.map((file) => [file, files.fingerprint(file)])]));
}

/** Everything that any page may depend on, apart from the files that it records. */
export function siteKeyOf({ project: { site, plan, files }, part }: Run, conversionKey: string): string {
  const { root: _root, data: _data, date: _date, mounts: _mounts, ...rest } = site;
  const names = [site.folders.includes, site.folders.layouts].map((folder) => files.list(folder));
  return digest(conversionKey, JSON.stringify([rest, names, [...part], plan]));
}

/** Renders the sources that changed, and keeps the pages of those that did not. */
export async function renderPages(run: Run): Promise<RenderedSource[]> {
  const { project, stage, cache, progress } = run;
  const { files, code, report } = project;
  const conversionKey = conversionKeyOf(project);
  const siteKey = siteKeyOf(run, conversionKey);
  // A site's own filters and transforms may depend on anything, so only conversions are reused under them.
  const earlier = new Map(
    (code ? [] : (cache.read<RenderedSource[]>(MANIFEST, siteKey) ?? [])).map((one) => [one.source, one]),
  );
  const isFresh = ({ reads, outputs }: RenderedSource): boolean =>
    reads.every(([file, fingerprint]) => files.fingerprint(file) === fingerprint) &&
    outputs.every((output) => stage.isIntact(output));

  const jobs = sourceJobs(run);
  const kept = jobs.flatMap(({ source }) => earlier.get(source) ?? []).filter(isFresh);
  const fresh = new Set(kept.map(({ source }) => source));
  const sources = jobs.filter(({ source }) => !fresh.has(source));
  const total = sources.reduce((sum, { pages }) => sum + pages.length, 0);
  const onPages = (done: number): void => progress("Rendering pages", done, total);
  let rendered: RenderedSource[] = [];
  if (sources.length > 0 || code) {
    const context = { renderer: await Renderer.create(project, report), stage, cache, conversionKey };
    rendered = await (code
      ? code.renderPages(project, { context, sources, onPages })
      : renderOnThreads(context, sources, onPages, run.spare));
  }

  const all = [...kept, ...rendered].sort((a, b) => compareText(a.source, b.source));
  for (const { outputs, diagnostics } of all) {
    stage.keep(outputs);
    for (const diagnostic of diagnostics) report(diagnostic);
  }
  if (rendered.length > 0 || kept.length < earlier.size || jobs.length === 0) {
    // A record whose files never reach the output is harmless: they will not be found intact.
    const modulesFailed = project.diagnostics.some(
      (diagnostic) => diagnostic.code === "bad-settings" && diagnostic.severity === "error",
    );
    cache.write(MANIFEST, siteKey, code || modulesFailed ? [] : all.filter(({ reusable }) => reusable));
    cache.keepOnly("converted", modulesFailed ? [] : project.plan.pages.map(({ source }) => conversionsNameOf(source)));
  }
  return all;
}
