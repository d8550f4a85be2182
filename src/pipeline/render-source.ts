import { AGENT } from "../data/audiences.ts";
import { outputFileOf } from "../data/urls.ts";
import { type Diagnostic, error, InputError } from "../diagnostics/diagnostic.ts";
import { groupDiagnostics } from "../diagnostics/group.ts";
import { digest } from "../files/digest.ts";
import type { HiddenPage, Page } from "../plan/plan.ts";
import { type Body, renderBody } from "../render/body.ts";
import { Conversions, type Converted } from "../render/conversions.ts";
import { commitDateOf } from "../render/last-updated.ts";
import { layOut } from "../render/layouts.ts";
import type { Renderer } from "../render/renderer.ts";
import type { Cache } from "./cache.ts";
import { staticFilesUsedBy, urlsLeftOut } from "./left-out.ts";
import type { OutputFile, Stage } from "./stage.ts";
import { renderTwin } from "./twin.ts";

/** One source and its pages: the unit of work, of caching and of sharing between threads. */
export interface SourceJob {
  /** Its file, or the lineage of its copies. */
  source: string;
  /** To be written. */
  pages: Page[];
  /** Rendered only to learn which static files they use: restricted pages, and under `--only` those of other parts. */
  unwritten: (Page | HiddenPage)[];
}

/** What rendering one source gave. It is plain data. */
export interface RenderedSource {
  source: string;
  /** Each file that its pages asked for, with its fingerprint then and the date of its last commit. */
  reads: [file: string, fingerprint: string, committed: number][];
  /** Each image that its pages show, and its size then. */
  images: [file: string, size: string][];
  /** Each page whose title is the text of a link in its pages, and that title then. */
  titles: [url: string, title: string][];
  diagnostics: Diagnostic[];
  outputs: OutputFile[];
  hasDiagram: boolean;
  hasFormula: boolean;
  /** Files beside the sources that its pages use, and where they are published. */
  media: [file: string, url: string][];
  staticFilesUsed: string[];
  /** What the content that this edition leaves out of its pages refers to. */
  urlsLeftOut: string[];
  /** A later build may take this result as it is. Not so if it names anything restricted, or read the time. */
  reusable: boolean;
  /** Its pages use the site's Eleventy code, so Eleventy renders them in each build. */
  needsCode: boolean;
}

export interface RenderContext {
  renderer: Renderer;
  stage: Stage;
  cache: Cache;
  /** What conversions depend on, apart from their own text. */
  conversionKey: string;
}

export interface RenderJob {
  context: RenderContext;
  sources: SourceJob[];
  /** The sources whose pages are written already. It is absent where the site's code has to see every whole page. */
  done?: ReadonlySet<string>;
  onPages: (done: number) => void;
  /** Whether an error so far keeps the site from being written. */
  failed: () => boolean;
}

export function conversionsNameOf(source: string): string {
  return `converted/${digest(source)}`;
}

export function storedConversionsOf({ cache, conversionKey }: RenderContext, source: string): Conversions {
  return new Conversions(cache.read<[string, Converted][]>(conversionsNameOf(source), conversionKey));
}

/** Renders the pages of one source, one after another, and sums up what they needed. */
export class SourceRendering {
  readonly #context: RenderContext;
  readonly #job: SourceJob;
  readonly #conversions: Conversions;
  readonly #reads = new Set<string>();
  readonly #diagnostics: Diagnostic[] = [];
  readonly #outputs: OutputFile[] = [];
  /** What is written only if none of its pages needs the site's code. */
  readonly #heldBack: [file: string, content: string][] = [];
  readonly #media = new Map<string, string>();
  readonly #images = new Set<string>();
  readonly #titles = new Map<string, string>();
  readonly #used = new Set<string>();
  readonly #leftOut = new Set<string>();
  /** What left-out passages convert to. It is never stored. */
  readonly #unpublished = new Conversions();
  readonly #usesAtStart?: number;
  #textNeedsCode = false;
  #linksToRestricted = false;
  #reusable = true;
  #hasDiagram = false;
  #hasFormula = false;

  constructor(context: RenderContext, job: SourceJob) {
    [this.#context, this.#job] = [context, job];
    this.#conversions = storedConversionsOf(context, job.source);
    this.#usesAtStart = context.renderer.standIns?.uses;
  }

  /** It is rendered without the site's code, and has turned out to need it. */
  get needsCode(): boolean {
    return this.#textNeedsCode || this.#neededCodeSince(this.#usesAtStart, this.#diagnostics);
  }

  /** Not only its layout does, so what its text converts to is of no use either. */
  get textNeedsCode(): boolean {
    return this.#textNeedsCode;
  }

  #neededCodeSince(uses: number | undefined, diagnostics: Diagnostic[]): boolean {
    const { standIns } = this.#context.renderer;
    // A tag of the site's own may have inner tags, which without it look like a mistake.
    const isMistake = ({ code, severity }: Diagnostic): boolean => code === "bad-liquid" && severity === "error";
    return standIns !== undefined && (standIns.uses !== uses || diagnostics.some(isMistake));
  }

  /** With Eleventy at work, its passthrough copies may be any files. */
  get #copiesFiles(): boolean {
    const { plan, findLayout } = this.#context.renderer;
    return plan.staticFiles.length > 0 || findLayout !== undefined;
  }

  /** A page ran past a limit, and its other releases would only do the same. */
  get ranAway(): boolean {
    return this.#diagnostics.some(({ code }) => code === "too-large");
  }

  /** Runs a step for a page. What is thrown for bad input becomes a diagnostic, which unlike an error can cross threads. */
  async attempt<T>(page: Page, step: () => Promise<T>): Promise<T | undefined> {
    try {
      return await step();
    } catch (thrown) {
      if (!(thrown instanceof InputError || thrown instanceof RangeError)) throw thrown;
      const place = { file: page.source, line: 1 };
      const tooDeep = error(
        "too-large",
        "This page is too large, or nests too deeply",
        place,
        "Look for tags or blocks that are never closed.",
      );
      const diagnostic = thrown instanceof InputError ? thrown.diagnostic : tooDeep;
      this.#diagnostics.push({ ...diagnostic, ...(diagnostic.file ? {} : place), pages: [page.url] });
      this.#reusable = false;
      return undefined;
    }
  }

  async body(page: Page, expanded?: string): Promise<Body> {
    const { renderer } = this.#context;
    const uses = renderer.standIns?.uses;
    const body = await renderBody(renderer, page, { conversions: this.#conversions, expanded });
    this.#textNeedsCode ||= this.#neededCodeSince(uses, body.diagnostics);
    return body;
  }

  /** Writes a page's twin and takes in what the page needed. Call it once the layout is done. */
  async complete(body: Body): Promise<void> {
    const twin = await renderTwin(this.#context.renderer, body, this.#conversions);
    if (twin) this.write(twin.file, twin.markdown);
    await this.#record(body);
    if (twin && twin.body !== body) await this.#record(twin.body);
  }

  async #record(body: Body): Promise<void> {
    for (const file of body.reader.asked) this.#reads.add(file);
    this.#diagnostics.push(...groupDiagnostics(body.diagnostics));
    this.#hasDiagram ||= body.hasDiagram;
    this.#hasFormula ||= /<math/.test(body.html);
    for (const file of body.images) this.#images.add(file);
    for (const { media, hidden, page, shownTitle } of body.links) {
      if (page && shownTitle !== undefined) this.#titles.set(page.url, shownTitle);
      if (media) this.#media.set(media.file, media.url);
      this.#linksToRestricted ||= hidden?.reason === "audience";
    }
    if (body.liquid.dated || body.converted.asciidoc?.dated) this.#reusable = false;
    await this.#noteStaticFiles(body);
  }

  write(file: string, content: string): void {
    const { renderer, stage } = this.#context;
    if (renderer.standIns) this.#heldBack.push([file, content]);
    else this.#outputs.push(stage.write(file, content));
  }

  async finish(): Promise<RenderedSource> {
    const { renderer, stage, cache, conversionKey } = this.#context;
    const { source, pages, unwritten } = this.#job;
    for (const page of this.#copiesFiles ? unwritten : []) {
      if ("reason" in page) await this.#noteLeftOut(page, page.restrictedTo);
      else await this.#noteStaticFiles(await renderBody(renderer, page, { conversions: this.#unpublished }));
    }
    const { needsCode } = this;
    for (const [file, content] of needsCode ? [] : this.#heldBack) this.#outputs.push(stage.write(file, content));
    for (const page of pages) renderer.liquid.engine.forget(page.source);
    const toStore = this.#conversions.toStore;
    if (this.#linksToRestricted || pages.length === 0) cache.remove(conversionsNameOf(source));
    else if (toStore && !this.#textNeedsCode) cache.write(conversionsNameOf(source), conversionKey, toStore);
    return {
      source,
      reads: [...this.#reads].map((file) => [
        file,
        renderer.files.fingerprint(file),
        commitDateOf(renderer.dates, file),
      ]),
      images: [...this.#images].map((file) => [file, String(renderer.imageSizes.of(file))]),
      titles: [...this.#titles],
      diagnostics: groupDiagnostics(this.#diagnostics),
      outputs: this.#outputs,
      hasDiagram: this.#hasDiagram,
      hasFormula: this.#hasFormula,
      media: [...this.#media],
      staticFilesUsed: [...this.#used],
      urlsLeftOut: [...this.#leftOut],
      reusable: this.#reusable && !this.#linksToRestricted && unwritten.length === 0,
      needsCode,
    };
  }

  async #noteStaticFiles(body: Body): Promise<void> {
    for (const file of staticFilesUsedBy(body, this.#context.renderer)) this.#used.add(file);
    // The layout has run since the body was rendered, and may have passages of its own.
    const absent = [...body.absentAudiences, ...body.liquid.absentAudiences].filter((audience) => audience !== AGENT);
    if (absent.length > 0 && this.#copiesFiles) await this.#noteLeftOut(body.page, absent);
  }

  async #noteLeftOut(page: Page, audiences: string[]): Promise<void> {
    this.#reusable = false;
    for (const url of await urlsLeftOut(this.#context.renderer, page, audiences, this.#unpublished))
      this.#leftOut.add(url);
  }
}

export async function renderSource(context: RenderContext, job: SourceJob): Promise<RenderedSource> {
  const rendering = new SourceRendering(context, job);
  for (const page of job.pages) {
    await rendering.attempt(page, async () => {
      const body = await rendering.body(page);
      // Where only a layout needs code, Eleventy will find the text converted.
      if (rendering.needsCode) return;
      rendering.write(outputFileOf(page.url), await layOut(context.renderer, body));
      await rendering.complete(body);
    });
    if (rendering.ranAway || rendering.textNeedsCode) break;
  }
  return rendering.finish();
}
