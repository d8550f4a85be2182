import type { MarkdownIt } from "markdown-it";
import { attempt, type Diagnostic, InputError } from "../diagnostics/diagnostic.ts";
import { digest } from "../files/digest.ts";
import { FileReader } from "../files/file-reader.ts";
import { type Attributes, DATE_ATTRIBUTE } from "../markup/asciidoc/attributes.ts";
import { isMended, mendFootnotes } from "../markup/asciidoc/footnotes.ts";
import type { ExpandFile } from "../markup/asciidoc/includes.ts";
import type { LinkOrigin } from "../markup/asciidoc/link-origins.ts";
import { attributesKey, namedAttributes } from "../markup/asciidoc/reuse.ts";
import type { SiteModules } from "../markup/asciidoc/site-modules.ts";
import { type FinishedHtml, finishHtml } from "../markup/html/finish.ts";
import { typeset } from "../markup/html/formulas.ts";
import { renderMarkdown } from "../markup/markdown/render.ts";
import type { MarkupProblem } from "../markup/markdown/state.ts";
import { markupOf } from "../markup/markup.ts";
import { HAS_PASSAGES } from "../markup/restrictions/passages.ts";
import { fillRelease, hasStrayMark, markRelease, unmarkRelease } from "./release-urls.ts";

/** A page's content as HTML, before anything that depends on where it is published. It is plain data. */
export interface Converted extends FinishedHtml {
  problems?: MarkupProblem[];
  asciidoc?: {
    diagnostics: Diagnostic[];
    origins: LinkOrigin[];
    /** The release and audience attributes that its text names. */
    named: string[];
    /** It names an attribute of the build's date. */
    dated: boolean;
    /** Each file that it asked for, with the digest of its text after Liquid. */
    reads: [file: string, digest: string][];
  };
}

export interface AsciidocRequest {
  file: string;
  reader: FileReader;
  attributes: Attributes;
  date: string;
  expand: ExpandFile;
  modules: SiteModules;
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
    const set = await typeset(html, (written, diagnostic) => problems.push({ written, diagnostic }));
    return this.#use(key, { ...(await finishHtml(set, this.#highlight, ownLook)), problems });
  }

  async ofAsciidoc(request: AsciidocRequest): Promise<Converted> {
    const { file, reader, attributes, date, modules } = request;
    const { gate } = reader;
    const expansions = new Map<string, ReturnType<ExpandFile>>();
    const expand: ExpandFile = (name) => {
      if (!expansions.has(name)) expansions.set(name, request.expand(name));
      return expansions.get(name) as ReturnType<ExpandFile>;
    };
    const digestOf = async (name: string): Promise<string> => {
      const fingerprint = reader.files.fingerprint(name);
      if (!fingerprint) return fingerprint;
      if (gate?.refusalOf(name)) return digest(fingerprint, "refused");
      const expanded = await expand(name).catch(() => undefined);
      // Asciidoctor runs no condition in any other kind of file, so Stemma has settled those for these audiences.
      const isSettled =
        markupOf(name) !== "asciidoc" &&
        HAS_PASSAGES.test(
          attempt(
            () => reader.read(name),
            () => {},
          ) ?? "",
        );
      return expanded || isSettled
        ? digest(fingerprint, expanded?.text ?? "", isSettled ? String(gate?.audiences) : "")
        : fingerprint;
    };
    // A site's own code may look at any attribute.
    const everyName =
      modules.extensions.length + Object.keys(modules.templates).length > 0 ? ["page-", "release-", "audience-"] : [];
    const keyOf = ({ named, dated, reads }: NonNullable<Converted["asciidoc"]>): string =>
      digest(attributesKey(attributes, [...named, ...everyName]), dated ? date : "", JSON.stringify(reads));

    candidates: for (const [key, known] of this.#known) {
      if (!known.asciidoc || keyOf(known.asciidoc) !== key) continue;
      for (const [name, was] of known.asciidoc.reads) if ((await digestOf(name)) !== was) continue candidates;
      for (const [name] of known.asciidoc.reads) reader.asked.add(name);
      return this.#use(key, known);
    }

    const { withDocument } = await import("../markup/asciidoc/document.ts");
    const diagnostics: Diagnostic[] = [];
    const own = new FileReader(reader.files, (diagnostic) => diagnostics.push(diagnostic), gate);
    const { html, text, origins } = await withDocument(
      { file, reader: own, attributes, date, expand, modules, publishes: true },
      async (loaded) => ({
        html: mendFootnotes(String(await loaded.document.convert())),
        text: loaded.sources.excerpts.flatMap(({ lines }) => lines.map((line) => line.text)).join("\n"),
        origins: loaded.origins,
      }),
    ).catch((thrown) => {
      if (!(thrown instanceof InputError)) throw thrown;
      diagnostics.push(thrown.diagnostic);
      return { html: "", text: "", origins: [] };
    });
    const reads: [string, string][] = [];
    for (const name of own.asked) {
      reader.asked.add(name);
      reads.push([name, await digestOf(name)]);
    }
    const dated = DATE_ATTRIBUTE.test(text + Object.values(attributes).join());
    const standing = diagnostics.filter((diagnostic) => !isMended(html, diagnostic));
    const asciidoc = { diagnostics: standing, origins, named: namedAttributes(text, attributes), dated, reads };
    return this.#use(keyOf(asciidoc), { ...(await finishHtml(html, this.#highlight)), asciidoc });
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
