import pLimit from "p-limit";
import { splitFrontMatter } from "../data/front-matter.ts";
import { groupBy } from "../data/group-by.ts";
import { outputFileOf } from "../data/urls.ts";
import type { Data } from "../data/yaml.ts";
import { blockers } from "../diagnostics/diagnostic.ts";
import { THEME_FOLDERS } from "../files/folders.ts";
import {
  type RenderedSource,
  type RenderJob,
  SourceRendering,
  storedConversionsOf,
} from "../pipeline/render-source.ts";
import { lineageOf, type Page } from "../plan/plan.ts";
import { type Body, renderBody } from "../render/body.ts";
import { layOut } from "../render/layouts.ts";
import { addsBaseUrl, withoutBaseUrls } from "./base-url.ts";
import type { PageSteps } from "./entries.ts";
import { hasImagePlugin, Images } from "./images.ts";
import type { Entry, Writer } from "./internals.ts";
import { templateLanguageOf } from "./template-language.ts";

/** Renders a build's pages as Eleventy asks for them. The renderer serves one page at a time. */
export class EleventyRendering implements PageSteps {
  readonly images: Images;
  /** Whether some page has an error that keeps the site from being written. */
  failed = false;
  readonly #job: RenderJob;
  readonly #writer: Writer;
  readonly #inTurn = pLimit(1);
  readonly #wanted: Set<Page>;
  readonly #sources: Map<string, SourceRendering>;
  readonly #bodies = new Map<Page, Body>();
  readonly #laidOut = new Map<Page, string>();
  readonly #stripsBaseUrl: boolean;
  /** The pages that are written already. Their content is made only if something asks for it. */
  readonly #passedOver = new Map<Entry, Page>();
  #ranAway = false;

  constructor(writer: Writer, job: RenderJob) {
    [this.#writer, this.#job] = [writer, job];
    this.#wanted = new Set(job.sources.flatMap(({ pages }) => pages));
    this.#sources = new Map(job.sources.map((source) => [source.source, new SourceRendering(job.context, source)]));
    this.#stripsBaseUrl = addsBaseUrl(writer.userConfig, job.context.renderer.site);
    this.images = new Images(writer.userConfig, job.context.renderer);
  }

  /** Gives the entries whose content Eleventy is not to ask for. */
  async passOver(pages: ReadonlyMap<Entry, Page>): Promise<Set<Entry>> {
    for (const [entry, page] of pages) if (this.#job.done?.has(lineageOf(page))) this.#passedOver.set(entry, page);
    const entries = new Set(this.#passedOver.keys());
    // Nothing here could give Eleventy's own templates a second try.
    if (this.#writer.templateMap.map.some(({ _pages }) => _pages.some((entry) => !pages.has(entry))))
      await this.#supplyContent();
    return entries;
  }

  content(page: Page, entry: Entry): Promise<string> {
    return this.#inTurn(async () => {
      // A feed or a list in this part of the site may show a page of another.
      if (this.#ranAway || !(this.#wanted.has(page) || entry.data.tags)) return "";
      const render = async (): Promise<Body | undefined> =>
        this.#bodyOf(page, await this.#expandInEleventy(page, entry));
      const body = this.#bodies.get(page) ?? (await this.#withAllContent(render));
      if (body && this.#wanted.has(page)) this.#job.onPages(this.#bodies.set(page, body).size);
      return this.#forEleventy(body?.html ?? "");
    });
  }

  /** Every page is laid out before Eleventy writes any, so that an error leaves the output as it was. */
  async layOutAll(): Promise<void> {
    for (const [page, body] of this.#bodies) {
      this.#bodies.delete(page);
      const html = await this.#withAllContent(() => this.#complete(body));
      if (html === undefined) continue;
      if (this.#job.done) this.#sourceOf(page).write(outputFileOf(page.url), html);
      else this.#laidOut.set(page, html);
    }
  }

  laidOut(page: Page): string | undefined {
    return this.#laidOut.get(page);
  }

  /** For a page that Eleventy rendered, and that names a layout of Stemma's. */
  layOutContent(page: Page, content: string): Promise<string> {
    return this.#inTurn(async () => {
      const body = await this.#bodyOf(page, content);
      return (body && (await this.#complete(body))) ?? "";
    });
  }

  /** Sums up, once Eleventy has rendered all. */
  async finish(): Promise<RenderedSource[]> {
    const results: RenderedSource[] = [];
    for (const source of this.#sources.values()) results.push(await this.#withAllContent(() => source.finish()));
    return results;
  }

  /** Eleventy throws where content is missing, in a different form for each template language. */
  async #withAllContent<T>(step: () => Promise<T>): Promise<T> {
    try {
      return await step();
    } catch (thrown) {
      if (this.#passedOver.size === 0) throw thrown;
      await this.#supplyContent();
      return step();
    }
  }

  async #supplyContent(): Promise<void> {
    const { context } = this.#job;
    for (const [source, pages] of groupBy([...this.#passedOver], ([, page]) => lineageOf(page))) {
      const conversions = storedConversionsOf(context, source);
      for (const [entry, page] of pages)
        entry.templateContent = (await renderBody(context.renderer, page, { conversions })).html;
    }
    this.#passedOver.clear();
  }

  #sourceOf(page: Page): SourceRendering {
    const source = lineageOf(page);
    const rendering =
      this.#sources.get(source) ?? new SourceRendering(this.#job.context, { source, pages: [], unwritten: [] });
    this.#sources.set(source, rendering);
    return rendering;
  }

  async #bodyOf(page: Page, expanded?: string): Promise<Body | undefined> {
    const source = this.#sourceOf(page);
    const body = await source.attempt(page, () => source.body(page, expanded));
    this.failed ||= !body;
    this.#ranAway ||= body?.diagnostics.some(({ code }) => code === "too-large") ?? false;
    for (const { media } of body?.links ?? []) if (media) this.images.media.set(media.url, media.file);
    return body;
  }

  async #complete(body: Body): Promise<string | undefined> {
    const { page, reader, diagnostics } = body;
    const source = this.#sourceOf(page);
    const html = await source.attempt(page, async () => {
      const leavesImages = hasImagePlugin(this.#writer.userConfig);
      const whole = await layOut(this.#job.context.renderer, body, { throughEleventy: true, leavesImages });
      await source.complete(body);
      return this.#forEleventy(whole);
    });
    this.failed ||= html === undefined || blockers(diagnostics, this.#job.context.renderer.site).length > 0;
    const themed = [...reader.asked].some((file) => file.startsWith(THEME_FOLDERS.layouts));
    this.images.pages.set(page.url, { themed });
    return html;
  }

  /** The page's text after its template language, where `templateEngineOverride` or the configuration names another than Liquid. */
  async #expandInEleventy(page: Page, { template, data }: Entry): Promise<string | undefined> {
    const language = templateLanguageOf(page, data, this.#writer);
    if (language === "liquid") return undefined;
    const { files } = this.#job.context.renderer;
    const { body } = splitFrontMatter(files.read(page.source));
    if (!language) return body;
    const own = await template.clone();
    const variables: Data = { ...data, templateEngineOverride: language };
    return own.renderDirect(body, variables, false);
  }

  #forEleventy(html: string): Promise<string> | string {
    const { site, index } = this.#job.context.renderer;
    return this.#stripsBaseUrl ? withoutBaseUrls(html, site, index) : html;
  }
}
