import { type Diagnostic, InputError, type Place } from "../../diagnostics/diagnostic.ts";
import { FileReader } from "../../files/file-reader.ts";
import type { ExpandFile } from "../../markup/asciidoc/includes.ts";
import { attributesKey, namedAttributes } from "../../markup/asciidoc/reuse.ts";
import { LiquidOrigins } from "../../markup/liquid/origins.ts";
import type { Condition } from "../../markup/liquid/run.ts";
import { Trace } from "../../markup/liquid/trace.ts";
import { markdownParser } from "../../markup/markdown/render.ts";
import { type Page, volumeOf } from "../../plan/plan.ts";
import type { PageLiquid } from "../../render/page-liquid.ts";
import type { Renderer } from "../../render/renderer.ts";
import { type ReadText, readHtml, readMarkdown } from "./markdown.ts";
import type { Outline } from "./outline.ts";

/** One page as its release and audiences render it, with the way back to its source lines. */
export interface ReadPage {
  page: Page;
  /** Pages that render alike share one outline. */
  outline: Outline;
  /** `written` helps to find the line within an AsciiDoc block. */
  placeOf: (at: number, written?: string[]) => Place;
  /** AsciiDoc has many ways to write an id, and most stand above their block. */
  placeOfId: (at: number, id: string) => Place;
  /** Every file that it asked for. */
  files: ReadonlySet<string>;
  conditions: Condition[];
  /** The audiences that it has passages for, and that were not active. */
  absentAudiences: string[];
  diagnostics: Diagnostic[];
}

type Reading = Omit<ReadPage, "page">;
type Content = Pick<Reading, "outline" | "placeOf"> & Partial<Pick<Reading, "placeOfId">>;

/** Expands AsciiDoc as the build does, but leads into tabs and admonitions instead of to their tags. */
function expandExactly(liquid: PageLiquid): ExpandFile {
  return async (file) => {
    const run = liquid.runs.length;
    const expanded = await liquid.asciidoc(file);
    const trace = liquid.runs[run]?.host.trace;
    if (!expanded || !trace) return expanded;
    const origins = new LiquidOrigins(trace);
    const starts = [0, ...[...expanded.text.matchAll(/\n/g)].map(({ index }) => index + 1)];
    return { text: expanded.text, placeOfLine: (line) => origins.placeAt(starts[line - 1] ?? 0) };
  };
}

/** Reads the pages of one source. What is equal in several releases is parsed once. */
export class SourceReader {
  readonly #renderer: Renderer;
  readonly #texts = new Map<string, ReadText>();
  readonly #documents: { named: string[]; key: string; reading: Reading }[] = [];

  constructor(renderer: Renderer) {
    this.#renderer = renderer;
  }

  async read(page: Page, moreAudiences: readonly string[] = []): Promise<ReadPage> {
    const { plan, files } = this.#renderer;
    const volume = volumeOf(plan, page);
    const diagnostics: Diagnostic[] = [];
    const reader = new FileReader(files, (diagnostic) => diagnostics.push(diagnostic));
    const audiences = [...volume.audiences, ...moreAudiences];
    const liquid = this.#renderer.liquid.forPage(page, volume, reader, { audiences });
    const complete = (content: Content, absent: string[] = []): Reading => ({
      outline: content.outline,
      placeOf: content.placeOf,
      placeOfId: content.placeOfId ?? ((at) => content.placeOf(at)),
      files: reader.asked,
      conditions: liquid.runs.flatMap(({ conditions }) => conditions),
      absentAudiences: [...new Set([...liquid.absentAudiences, ...absent])],
      diagnostics,
    });
    if (page.markup !== "asciidoc") return { page, ...complete(await this.#readText(page, liquid, reader)) };

    const job = { ...this.#renderer.asciidocJobOf(page, liquid), expand: expandExactly(liquid) };
    const { attributes, modules } = job;
    const known = this.#documents.find(({ named, key }) => attributesKey(attributes, named) === key);
    if (known) return { page, ...known.reading };
    const { readAsciidoc } = await import("./asciidoc.ts");
    const document = await readAsciidoc(job).catch((thrown) => {
      if (!(thrown instanceof InputError)) throw thrown;
      diagnostics.push(thrown.diagnostic);
      return { outline: readHtml("").outline, placeOf: () => ({ file: page.source, line: 1 }), text: "" };
    });
    const named = namedAttributes(document.text, attributes);
    const absent = named.flatMap((name) => (!(name in attributes) && /^audience-(.+)/.exec(name)?.[1]) || []);
    const reading = complete(document, absent);
    // Liquid and a site's own code may look at anything.
    if (liquid.runs.length + modules.extensions.length === 0)
      this.#documents.push({ named, key: attributesKey(attributes, named), reading });
    return { page, ...reading };
  }

  async #readText(page: Page, liquid: PageLiquid, reader: FileReader): Promise<Content> {
    const file = page.template ?? page.source;
    const trace = new Trace();
    const variables = page.builtIn && { stemma: this.#renderer.theme.builtInContextOf(page, reader) };
    const expanded = await liquid.file(file, page.markup, { trace }, variables);
    const text = page.markup === "text" ? "" : expanded;
    const read =
      this.#texts.get(text) ??
      (page.markup === "markdown" ? readMarkdown(text, markdownParser(this.#renderer.site.dialect)) : readHtml(text));
    this.#texts.set(text, read);
    const origins = new LiquidOrigins(trace);
    const placeOf = (at: number): Place => origins.placeAt(read.offsetInText(at)) ?? { file: page.source, line: 1 };
    return { outline: read.outline, placeOf };
  }
}
