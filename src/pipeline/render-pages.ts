import { randomUUID } from "node:crypto";
import { blockers } from "../diagnostics/diagnostic.ts";
import { compareText } from "../diagnostics/group.ts";
import { digest } from "../files/digest.ts";
import { siteModuleDigests } from "../markup/asciidoc/site-modules.ts";
import { lineageOf, type Page } from "../plan/plan.ts";
import { ImageSizes } from "../render/images.ts";
import { commitDateOf } from "../render/last-updated.ts";
import { Renderer } from "../render/renderer.ts";
import { mayRestrict } from "./left-out.ts";
import type { Project } from "./project.ts";
import { conversionsNameOf, type RenderedSource, type SourceJob } from "./render-source.ts";
import type { Run } from "./run.ts";
import { renderOnThreads } from "./threads.ts";

const MANIFEST = "pages";

function sourceJobs({ project, part }: Run): SourceJob[] {
  const { plan } = project;
  const jobs = new Map<string, SourceJob>();
  const jobOf = (page: Page): SourceJob => {
    const source = lineageOf(page);
    return jobs.get(source) ?? (jobs.set(source, { source, pages: [], unwritten: [] }).get(source) as SourceJob);
  };
  // Whether a static file may be published depends on every page, also on those of other parts.
  const looksAtAll = part.size < plan.volumes.length && plan.staticFiles.length > 0 && mayRestrict(project);
  for (const page of plan.pages.filter(({ byEleventy }) => !byEleventy)) {
    if (part.has(page.volume)) jobOf(page).pages.push(page);
    else if (looksAtAll) jobOf(page).unwritten.push(page);
  }
  for (const page of plan.hidden) if (page.reason === "audience" && !page.byEleventy) jobOf(page).unwritten.push(page);
  return [...jobs.values()];
}

export function conversionKeyOf({ site, files, markdown }: Project): string {
  // What a site's own Markdown plugins depend on cannot be known.
  if (markdown) return randomUUID();
  const modules = siteModuleDigests(site, files);
  // A site's own code may read its data, and it does not say which.
  const inputs =
    modules.length > 0 ? [...modules.map(([file]) => file), ...Object.values(site.dataFiles), "package-lock.json"] : [];
  return digest(
    JSON.stringify([
      site.dialect,
      site.settings.asciidoc ?? {},
      modules,
      inputs.map((file) => [file, files.fingerprint(file)]),
    ]),
  );
}

/** Everything that any page may depend on, apart from the files that it records. */
export function siteKeyOf({ project: { site, plan, files, code }, part }: Run, conversionKey: string): string {
  // A site's own code may depend on anything, so nothing is kept under this key.
  if (code) return "";
  const { root: _root, data: _data, date: _date, mounts: _mounts, ...rest } = site;
  const names = [site.folders.includes, site.folders.layouts].map((folder) => files.list(folder));
  return digest(conversionKey, JSON.stringify([rest, names, [...part], plan]));
}

/** Renders the sources that changed, and keeps the pages of those that did not. */
export async function renderPages(run: Run): Promise<RenderedSource[]> {
  const { project, stage, cache, progress } = run;
  const { files, code, dates, report } = project;
  const conversionKey = conversionKeyOf(project);
  const siteKey = siteKeyOf(run, conversionKey);
  // A site's own filters and transforms may depend on anything, so only conversions are reused under them.
  const earlier = new Map(
    (code ? [] : (cache.read<RenderedSource[]>(MANIFEST, siteKey) ?? [])).map((one) => [one.source, one]),
  );
  const sizes = new ImageSizes(files);
  const isFresh = ({ reads, images, outputs }: RenderedSource): boolean =>
    reads.every(
      ([file, was, committed]) => files.fingerprint(file) === was && commitDateOf(dates, file) === committed,
    ) &&
    images.every(([file, size]) => String(sizes.of(file)) === size) &&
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
      ? code.renderPages({
          context,
          sources,
          onPages,
          failed: () => blockers(project.diagnostics, project.site).length > 0,
        })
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
    cache.keepOnly("converted", modulesFailed ? [] : project.plan.pages.map(lineageOf).map(conversionsNameOf));
  }
  return all;
}
