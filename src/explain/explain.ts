import type { Report } from "../diagnostics/diagnostic.ts";
import { compareText } from "../diagnostics/group.ts";
import { planningInputs } from "../plan/planning-inputs.ts";
import type { Renderer } from "../render/renderer.ts";
import type { ExplainedPage, Explanation } from "./explanation.ts";
import { recordPlainConditions } from "./liquid-conditions.ts";
import { PageTracer } from "./page-tracer.ts";
import { findSubject } from "./subject.ts";

export interface ExplainJob {
  renderer: Renderer;
  report: Report;
  onProgress?: (done: number, total: number) => void;
}

async function pagesUsing(file: string, tracer: PageTracer, job: ExplainJob): Promise<ExplainedPage[]> {
  const pages = job.renderer.plan.pages.filter(({ builtIn, source }) => !builtIn || source === file);
  const found: ExplainedPage[] = [];
  let runaway: string | undefined;
  for (const [done, page] of pages.sort((a, b) => compareText(a.source, b.source)).entries()) {
    job.onProgress?.(done, pages.length);
    // Its other releases would only run away too.
    if (page.source === runaway || !(await tracer.mayUse(page, file))) continue;
    const { explained, diagnostics } = await tracer.trace(page, false);
    if (diagnostics.some(({ code }) => code === "too-large")) runaway = page.source;
    if (explained.uses.includes(file)) found.push(explained);
    if (explained.uses.includes(file) || page.source === runaway) diagnostics.forEach(job.report);
  }
  return found.sort((a, b) => compareText(a.url, b.url));
}

/** Says what the page at a URL is made of, or which pages a file goes into. */
export async function explainSubject(job: ExplainJob, typed: string): Promise<Explanation> {
  const { renderer, report } = job;
  const subject = findSubject(renderer, typed);
  const tracer = new PageTracer(renderer, await planningInputs(renderer));
  const { kind, name, note } = subject;
  const about = { subject: name, kind, note, folders: renderer.site.folders };
  if (subject.kind === "file") return { ...about, pages: await pagesUsing(name, tracer, job) };
  if (!subject.page) return { ...about, pages: [] };
  recordPlainConditions(renderer.liquid.engine);
  const { explained, diagnostics } = await tracer.trace(subject.page, true);
  diagnostics.forEach(report);
  return { ...about, pages: [explained] };
}
