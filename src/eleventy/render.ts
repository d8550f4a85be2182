import { blocksOutput } from "../diagnostics/diagnostic.ts";
import type { Project } from "../pipeline/project.ts";
import type { RenderJob } from "../pipeline/render-source.ts";
import { type RenderedSource, SourceRendering } from "../pipeline/render-source.ts";
import type { Page } from "../plan/plan.ts";
import type { Body } from "../render/body.ts";
import { layOut } from "../render/layouts.ts";
import type { PageSteps } from "./templates.ts";

/** Renders a build's pages as Eleventy asks for them. */
export class EleventyRendering implements PageSteps {
  readonly pages: Page[];
  readonly #project: Project;
  readonly #job: RenderJob;
  readonly #sources: Map<string, SourceRendering>;
  readonly #bodies = new Map<Page, Body>();
  #done = 0;
  #ranAway = false;

  constructor(project: Project, job: RenderJob) {
    [this.#project, this.#job] = [project, job];
    this.pages = job.sources.flatMap(({ pages }) => pages);
    this.#sources = new Map(job.sources.map((source) => [source.source, new SourceRendering(job.context, source)]));
  }

  /** Whether the plan, or the content of some page, has an error that keeps the site from being written. */
  get failed(): boolean {
    return [this.#project, ...this.#bodies.values()].some(({ diagnostics }) => diagnostics.some(blocksOutput));
  }

  async content(page: Page): Promise<string> {
    const source = this.#ranAway ? undefined : this.#sources.get(page.source);
    const body = await source?.attempt(page, () => source.body(page));
    if (!body) return "";
    this.#bodies.set(page, body);
    this.#ranAway = body.diagnostics.some(({ code }) => code === "too-large");
    this.#job.onPages(++this.#done);
    return body.html;
  }

  async layOut(page: Page): Promise<string> {
    const body = this.#bodies.get(page);
    return body ? layOut(this.#job.context.renderer, body) : "";
  }

  /** Sums up, once Eleventy is done. */
  async finish(): Promise<RenderedSource[]> {
    for (const [page, body] of this.#bodies) {
      const source = this.#sources.get(page.source);
      await source?.attempt(page, () => source.complete(body));
    }
    const results: RenderedSource[] = [];
    for (const source of this.#sources.values()) results.push(await source.finish());
    return results;
  }
}
