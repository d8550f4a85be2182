import { blockers } from "../diagnostics/diagnostic.ts";
import { compareText } from "../diagnostics/group.ts";
import { lineageOf, type Page, type Plan } from "../plan/plan.ts";
import { Renderer } from "../render/renderer.ts";
import { freshnessIn } from "./freshness.ts";
import { mayRestrict } from "./left-out.ts";
import { pageKeysOf } from "./page-keys.ts";
import { conversionsNameOf, type RenderedSource, type SourceJob } from "./render-source.ts";
import type { Run } from "./run.ts";
import type { SiteCode } from "./site-code.ts";
import { renderOnThreads } from "./threads.ts";

const MANIFEST = "pages";

/** What a source gave, under its own key. */
type Stored = [key: string, rendered: RenderedSource];

function sourceJobs({ project, part }: Run, plan: Plan): SourceJob[] {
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

function progressOver({ progress }: Run, sources: readonly SourceJob[]): (done: number) => void {
  const total = sources.reduce((sum, { pages }) => sum + pages.length, 0);
  return (done) => progress("Rendering pages", done, total);
}

/** The sources that need none of the site's code, as they were kept or are rendered now, and whether any changed. */
async function renderWithoutCode(run: Run): Promise<{ done: RenderedSource[]; changed: boolean }> {
  const { project, stage, cache } = run;
  const { needCode = [], ...shared } = project.withoutCode ?? { site: project.site, plan: project.plan };
  const keys = pageKeysOf(run);
  const stored = cache.read<Stored[]>(MANIFEST, keys.shared) ?? [];
  const isFresh = freshnessIn(project);
  const isAsItWas = ([key, one]: Stored): boolean =>
    key === keys.own.get(one.source) &&
    isFresh(one) &&
    (one.needsCode || one.outputs.every((output) => stage.isIntact(output)));
  const fresh = stored.filter(isAsItWas).map(([, one]) => one);
  const settled = new Set([...needCode, ...fresh.map(({ source }) => source)]);
  const sources = sourceJobs(run, shared.plan).filter(({ source }) => !settled.has(source));
  const rendered = sources.length > 0 ? await renderOnThreads(run, shared, sources, progressOver(run, sources)) : [];
  const done = [...fresh, ...rendered].filter(({ needsCode }) => !needsCode);
  return { done, changed: rendered.length > 0 || fresh.length < stored.length || stored.length === 0 };
}

async function renderWithCode(run: Run, code: SiteCode, others: RenderedSource[]): Promise<RenderedSource[]> {
  const { project, stage, cache } = run;
  await run.spare?.terminate();
  const done = new Set(others.map(({ source }) => source));
  const sources = sourceJobs(run, project.plan).filter(({ source }) => !done.has(source));
  const renderer = await Renderer.create(project, project.report);
  const rendered = await code.renderPages({
    context: { renderer, stage, cache, conversionKey: pageKeysOf(run).conversion },
    sources,
    done: project.withoutCode && done,
    onPages: progressOver(run, sources),
    failed: () =>
      blockers([...project.diagnostics, ...others.flatMap(({ diagnostics }) => diagnostics)], project.site).length > 0,
  });
  return rendered.map((source) => ({ ...source, needsCode: true }));
}

function remember(run: Run, rendered: readonly RenderedSource[]): void {
  const { project, cache } = run;
  const { shared, own } = pageKeysOf(run);
  const modulesFailed = project.diagnostics.some(
    ({ code, severity }) => code === "bad-settings" && severity === "error",
  );
  // A record whose files never reach the output is harmless: they will not be found intact.
  const stored = rendered.flatMap((one): Stored[] => {
    const key = one.reusable && !modulesFailed && own.get(one.source);
    return key ? [[key, one]] : [];
  });
  cache.write(MANIFEST, shared, stored);
  cache.keepOnly("converted", modulesFailed ? [] : project.plan.pages.map(lineageOf).map(conversionsNameOf));
}

/** Renders the sources that changed or that use the site's code, and keeps the pages of the others. */
export async function renderPages(run: Run): Promise<RenderedSource[]> {
  const { project, stage } = run;
  const { code, withoutCode, report } = project;
  const { done, changed } = code && !withoutCode ? { done: [], changed: true } : await renderWithoutCode(run);
  const throughCode = code ? await renderWithCode(run, code, done) : [];
  const all = [...done, ...throughCode].sort((a, b) => compareText(a.source, b.source));
  for (const { outputs, diagnostics } of all) {
    stage.keep(outputs);
    for (const diagnostic of diagnostics) report(diagnostic);
  }
  if (changed || throughCode.length > 0) remember(run, all);
  return all;
}
