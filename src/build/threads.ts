import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import path from "node:path";
import { Worker } from "node:worker_threads";
import type { Plan } from "../nav/plan.ts";
import { SiteFiles } from "../site/files.ts";
import type { Site } from "../site/load-site.ts";
import { type RenderContext, type RenderedSource, renderSource, type SourceJob } from "./render-source.ts";
import type { StageFolders } from "./stage.ts";

export interface WorkerInput {
  site: Site;
  plan: Plan;
  jobs: SourceJob[];
  counters: Int32Array;
  folders: StageFolders;
  cacheFolder?: string;
  conversionKey: string;
}

const [NEXT_JOB, PAGES_DONE] = [0, 1];
/** A thread takes about as long to start as this many Markdown pages take to render. */
const PAGES_PER_THREAD = 250;
const ASCIIDOC_SOURCE_AS_PAGES = 8;
const FILES_WORTH_A_THREAD = 60;
const MOST_THREADS = 4;

function startWorker(): Worker {
  return new Worker(new URL("./worker.js", import.meta.url));
}

/** For a first build of a large site, starts a thread now, so that it loads its code while this one plans. */
export function startSpareWorker(site: string, cached: boolean): Worker | undefined {
  const content = path.join(site, "content");
  if (availableParallelism() < 2 || !existsSync(content) || (cached && existsSync(path.join(site, ".cache"))))
    return undefined;
  return new SiteFiles(site).list("content").length > FILES_WORTH_A_THREAD ? startWorker() : undefined;
}

/** Takes jobs from a counter that all threads share, until none is left. */
export async function takeJobs(
  context: RenderContext,
  jobs: SourceJob[],
  counters: Int32Array,
  onPages?: (done: number) => void,
): Promise<RenderedSource[]> {
  const results: RenderedSource[] = [];
  for (let job = jobs[Atomics.add(counters, NEXT_JOB, 1)]; job; job = jobs[Atomics.add(counters, NEXT_JOB, 1)]) {
    const result = await renderSource(context, job);
    results.push(result);
    const done = Atomics.add(counters, PAGES_DONE, job.pages.length) + job.pages.length;
    onPages?.(done);
    // Input past a limit is refused at once: an include that runs away may be on every page.
    if (result.diagnostics.some(({ code }) => code === "too-large")) Atomics.store(counters, NEXT_JOB, jobs.length);
  }
  return results;
}

/** Renders on this thread, and on as many more as the machine has and the work is worth. */
export async function renderOnThreads(
  context: RenderContext,
  jobs: SourceJob[],
  onPages: (done: number) => void,
  spare?: Worker,
): Promise<RenderedSource[]> {
  const { renderer, stage, cache, conversionKey } = context;
  const work = jobs.reduce(
    (sum, { pages }) => sum + pages.length + (pages[0]?.markup === "asciidoc" ? ASCIIDOC_SOURCE_AS_PAGES : 0),
    0,
  );
  const threads = Math.min(availableParallelism(), MOST_THREADS, jobs.length, Math.ceil(work / PAGES_PER_THREAD));
  const counters = new Int32Array(new SharedArrayBuffer(8));
  const input: WorkerInput = {
    site: renderer.site,
    plan: renderer.plan,
    jobs,
    counters,
    folders: stage.folders,
    cacheFolder: cache.folder,
    conversionKey,
  };
  const workers = Array.from({ length: Math.max(0, threads - 1) }, (_, at) => (at === 0 && spare) || startWorker());
  for (const worker of workers) worker.postMessage(input);
  const shares = workers.map(
    (worker) =>
      new Promise<RenderedSource[]>((resolve, reject) => worker.once("message", resolve).once("error", reject)),
  );
  try {
    return (await Promise.all([takeJobs(context, jobs, counters, onPages), ...shares])).flat();
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
