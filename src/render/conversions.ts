import type { MarkdownIt } from "markdown-it";
import { digest } from "../files/digest.ts";
import type { MarkupProblem } from "../markup/html/fault.ts";
import { drawFigures } from "../markup/html/figures.ts";
import { type FinishedHtml, finishHtml } from "../markup/html/finish.ts";
import { renderMarkdown } from "../markup/markdown/render.ts";
import { AsciidocConversion, type AsciidocRecord, type PageJob } from "./convert-asciidoc.ts";
import { fillRelease, hasStrayMark, markRelease, unmarkRelease } from "./release-urls.ts";

/** A page's content as HTML, before anything that depends on where it is published. It is plain data. */
export interface Converted extends FinishedHtml {
  problems?: MarkupProblem[];
  asciidoc?: AsciidocRecord;
}

/** Converts each distinct text of one source once. What it holds can be stored, and given back to a later build. */
export class Conversions {
  readonly #known: Map<string, Converted>;
  readonly #used = new Map<string, Converted>();
  #changed = false;
  readonly #highlight: boolean;

  /** A job that only reads the text can spare itself the highlighting. */
  constructor(stored: Iterable<[string, Converted]> = [], { highlight = true } = {}) {
    this.#highlight = highlight;
    this.#known = new Map(stored);
  }

  /** What is worth storing, or nothing when it is what was given. */
  get toStore(): [string, Converted][] | undefined {
    return this.#changed || this.#used.size < this.#known.size ? [...this.#used] : undefined;
  }

  async ofText(
    text: string,
    markup: "markdown" | "html",
    release?: string,
    parser?: MarkdownIt,
    ownLook = false,
  ): Promise<Converted> {
    const marked = markup === "markdown" ? markRelease(text, release) : text;
    const shared = await this.#convert(marked, markup, parser, ownLook);
    if (marked === text || !release) return shared;
    if (hasStrayMark(shared.parts)) return this.#convert(text, markup, parser, ownLook);
    const problems = shared.problems?.map((one) => ({ ...one, written: unmarkRelease(one.written, release) }));
    return { ...shared, parts: fillRelease(shared.parts, release), problems };
  }

  async #convert(
    text: string,
    markup: "markdown" | "html",
    parser: MarkdownIt | undefined,
    ownLook: boolean,
  ): Promise<Converted> {
    const key = digest(markup, text, String(ownLook));
    const known = this.#known.get(key);
    if (known) return this.#use(key, known);
    const { html, problems } =
      markup === "markdown" ? renderMarkdown(text, parser) : { html: text, problems: [] as MarkupProblem[] };
    const set = await drawFigures(html, (problem) => problems.push(problem));
    return this.#use(key, { ...(await finishHtml(set, this.#highlight, ownLook)), problems });
  }

  async ofAsciidoc(job: PageJob): Promise<Converted> {
    const conversion = new AsciidocConversion(job);
    for (const [key, known] of this.#known) {
      const reused = known.asciidoc && (await conversion.reuse(key, known.asciidoc));
      if (reused) return { ...this.#use(key, known), asciidoc: reused };
    }
    const { html, record } = await conversion.run();
    return this.#use(conversion.keyOf(record), { ...(await finishHtml(html, this.#highlight)), asciidoc: record });
  }

  /** A text that is made from a page's HTML, such as its twin. `inputs` are all that it depends on. */
  async derived(inputs: string[], make: () => Promise<string>): Promise<string> {
    const key = digest("derived", ...inputs);
    const known = this.#known.get(key) ?? { parts: [await make()], headings: [], hasDiagram: false };
    return String(this.#use(key, known).parts[0]);
  }

  #use(key: string, converted: Converted): Converted {
    this.#changed ||= !this.#known.has(key);
    this.#known.set(key, converted);
    this.#used.set(key, converted);
    return converted;
  }
}
