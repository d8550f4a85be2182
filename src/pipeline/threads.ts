import { availableParallelism } from "node:os";
import type { Report } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import { SASS_EXTENSION } from "../markup/markup.ts";
import type { CommitDates } from "../render/last-updated.ts";
import { Renderer } from "../render/renderer.ts";
import { StandIns } from "../render/stand-ins.ts";
import { startWorker } from "./early-thread.ts";
import { orderByLanguage } from "./job-order.ts";
import { pageKeysOf } from "./page-keys.ts";
import { type RenderContext, type RenderedSource, renderSource, type SourceJob } from "./render-source.ts";
import type { Run } from "./run.ts";
import type { SharedSite } from "./site-code.ts";
import type { StageFolders } from "./stage.ts";

export interface WorkerInput extends SharedSite {
  dates?: CommitDates;
  jobs: SourceJob[];
  counters: Int32Array;
  folders: StageFolders;
  cacheFolder?: string;
  conversionKey: string;
}

const [JOBS_TAKEN, FROM_START, FROM_END, PAGES_DONE] = [0, 1, 2, 3];
/** A thread takes about as long to start as this many Markdown pages take to render. */
const PAGES_PER_THREAD = 250;
const ASCIIDOC_SOURCE_AS_PAGES = 8;
const STYLESHEET_AS_PAGES = 100;
const MOST_THREADS = 4;

/** How long a job takes, in Markdown pages. */
function workOf({ source, pages }: SourceJob): number {
  if (SASS_EXTENSION.test(source)) return STYLESHEET_AS_PAGES;
  return pages.length + (pages[0]?.markup === "asciidoc" ? ASCIIDOC_SOURCE_AS_PAGES : 0);
}

function nextJob(jobs: SourceJob[], counters: Int32Array, fromEnd: boolean): SourceJob | undefined {
  if (Atomics.add(counters, JOBS_TAKEN, 1) >= jobs.length) return undefined;
  return fromEnd ? jobs.at(-1 - Atomics.add(counters, FROM_END, 1)) : jobs[Atomics.add(counters, FROM_START, 1)];
}

export function rendererOf(
  { site, plan, dates, names }: WorkerInput,
  files: SiteFiles,
  report: Report,
): Promise<Renderer> {
  if (!names) return Renderer.create({ site, plan, dates, files }, report);
  const standIns = new StandIns(names);
  const { data, findLayout } = standIns;
  const withStandIns = { ...site, data: { ...data, ...site.data } };
  return Renderer.create({ site: withStandIns, plan, dates, files, standIns, findLayout }, report);
}

/** Takes jobs until none is left. The main thread starts at one end of the queue, and the others at the other. */
export async function takeJobs(
  context: RenderContext,
  jobs: SourceJob[],
  counters: Int32Array,
  from: "start" | "end",
  onPages?: (done: number) => void,
): Promise<RenderedSource[]> {
  const results: RenderedSource[] = [];
  const next = (): SourceJob | undefined => nextJob(jobs, counters, from === "end");
  for (let job = next(); job; job = next()) {
    const result = await renderSource(context, job);
    results.push(result);
    const done = Atomics.add(counters, PAGES_DONE, job.pages.length) + job.pages.length;
    onPages?.(done);
    // Input past a limit is refused at once: an include that runs away may be on every page.
    if (result.diagnostics.some(({ code }) => code === "too-large")) Atomics.store(counters, JOBS_TAKEN, jobs.length);
  }
  return results;
}

/** Renders on this thread, and on as many more as the machine has and the work is worth. */
export async function renderOnThreads(
  run: Run,
  shared: SharedSite,
  jobs: SourceJob[],
  onPages: (done: number) => void,
): Promise<RenderedSource[]> {
  const { project, stage, cache, spare } = run;
  const conversionKey = pageKeysOf(run).conversion;
  const work = jobs.reduce((sum, job) => sum + workOf(job), 0);
  const worth = Math.max(spare ? 2 : 1, Math.ceil(work / PAGES_PER_THREAD));
  const threads = Math.min(availableParallelism(), MOST_THREADS, jobs.length, worth);
  const counters = new Int32Array(new SharedArrayBuffer(16));
  const ordered = threads > 1 ? orderByLanguage(jobs, project.files) : jobs;
  const input: WorkerInput = {
    ...shared,
    dates: project.dates,
    jobs: ordered,
    counters,
    folders: stage.folders,
    cacheFolder: cache.folder,
    conversionKey,
  };
  const context = { renderer: await rendererOf(input, project.files, project.report), stage, cache, conversionKey };
  const workers = Array.from({ length: Math.max(0, threads - 1) }, (_, at) => (at === 0 && spare) || startWorker());
  for (const worker of workers) worker.postMessage(input);
  const shares = workers.map(
    (worker) =>
      new Promise<RenderedSource[]>((resolve, reject) => worker.once("message", resolve).once("error", reject)),
  );
  try {
    return (await Promise.all([takeJobs(context, ordered, counters, "start", onPages), ...shares])).flat();
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
