import { attempt, type Diagnostic, formatPlace, InputError, type Place, warning } from "../diagnostics/diagnostic.ts";
import { digest } from "../files/digest.ts";
import { FileReader } from "../files/file-reader.ts";
import { DATE_ATTRIBUTE } from "../markup/asciidoc/attributes.ts";
import type { AsciidocJob } from "../markup/asciidoc/document.ts";
import { isMended, mendFootnotes } from "../markup/asciidoc/footnotes.ts";
import type { ExpandFile } from "../markup/asciidoc/includes.ts";
import type { LinkOrigin } from "../markup/asciidoc/link-origins.ts";
import type { Lookup } from "../markup/asciidoc/resources/references.ts";
import { ANY_NAME, attributesKey, namedAttributes } from "../markup/asciidoc/reuse.ts";
import type { SiteExtension } from "../markup/asciidoc/site-modules.ts";
import type { Sources } from "../markup/asciidoc/sources.ts";
import type { MarkupProblem } from "../markup/html/fault.ts";
import { drawFigures } from "../markup/html/figures.ts";
import { markupOf } from "../markup/markup.ts";
import { HAS_PASSAGES } from "../markup/restrictions/passages.ts";

export type PageJob = AsciidocJob & Required<Pick<AsciidocJob, "expand" | "modules">>;

/** What a conversion found, and all that it depended on. It is plain data. */
export interface AsciidocRecord {
  file: string;
  diagnostics: Diagnostic[];
  origins: LinkOrigin[];
  /** The attributes that its text names. */
  named: string[];
  /** It names an attribute of the build's date. */
  dated: boolean;
  /** Each file that it asked for, with the digest of its text after Liquid. */
  reads: [file: string, digest: string][];
  /** What the ids in its includes named. */
  lookups?: Lookup[];
}

interface Attempt {
  html: string;
  text: string;
  origins: LinkOrigin[];
  diagnostics: Diagnostic[];
  asked: Set<string>;
  /** Why there is no usable HTML. */
  failure?: string;
}

/** What an extension leaves when it does not wait for a call that Asciidoctor has made asynchronous. */
const UNAWAITED = "[object Promise]";
const MUST_AWAIT = "Stemma has Asciidoctor.js 4. Write await before each call that parses, converts or substitutes.";

function failureOf({ code, message, hint, ...place }: Diagnostic): string {
  if (code === "old-extension") return `${formatPlace(place)}: ${message.replace(/^.*?version: /, "")}. ${hint}`;
  return `Stemma has Asciidoctor.js 4, and gives an extension no catalog of content. ${message}`;
}

function failedExtension({ name, place }: SiteExtension, failure: string): Diagnostic {
  const message = `The Asciidoctor extension ${name} fails, so these pages are converted without it`;
  return warning("ignored-config", message, place, failure);
}

/** A formula's or a graph's fault, at the line that holds it. */
function placed({ diagnostic, written, linesBelow = 0 }: MarkupProblem, sources: Sources): Diagnostic {
  const code = diagnostic.code === "bad-markdown" ? "bad-asciidoc" : diagnostic.code;
  const wanted = written.split("\n").map((line) => line.trim());
  for (const excerpt of sources.excerpts) {
    const holds = (line: string, at: number): boolean =>
      excerpt.lines[at]?.text.replaceAll("\\]", "]").includes(line.replaceAll("\\]", "]")) ?? false;
    const start = excerpt.lines.findIndex((_, at) => wanted.every((line, below) => holds(line, at + below)));
    if (start >= 0) return { ...diagnostic, code, ...excerpt.placeAt(start + linesBelow) };
  }
  return { ...diagnostic, code, ...(sources.find(undefined, wanted) ?? sources.placeOf(undefined)) };
}

/** Converts one page, or finds that an earlier conversion, of this file or of a copy, would come out again. */
export class AsciidocConversion {
  readonly #job: PageJob;
  readonly #expansions = new Map<string, ReturnType<ExpandFile>>();

  constructor(job: PageJob) {
    this.#job = job;
  }

  keyOf({ named, dated, reads, lookups }: AsciidocRecord): string {
    const { attributes, date, modules } = this.#job;
    // A site's own code may look at any attribute.
    const hasCode =
      modules.extensions.length + Object.keys(modules.templates).length + (modules.foreign?.length ?? 0) > 0;
    return digest(
      attributesKey(attributes, hasCode ? [ANY_NAME] : named),
      dated ? date : "",
      JSON.stringify([reads, lookups]),
    );
  }

  /** The record with this page's files in place of its own, if converting would give the same HTML. */
  async reuse(key: string, record: AsciidocRecord): Promise<AsciidocRecord | undefined> {
    const { file, reader, references } = this.#job;
    const names =
      this.keyOf(record) === key && (references ? references.retrace(record.file, record.lookups ?? []) : new Map());
    if (!names) return undefined;
    const nameOf = (old: string): string => names.get(old) ?? old;
    const namesCopy = ({ message, hint }: Diagnostic): boolean =>
      [...names].some(([old, now]) => old !== now && `${message} ${hint}`.includes(old));
    if (record.diagnostics.some(namesCopy)) return undefined;
    for (const [name, was] of record.reads) if ((await this.#digestOf(nameOf(name))) !== was) return undefined;
    for (const [name] of record.reads) reader.asked.add(nameOf(name));
    const moved = <T extends Partial<Place>>(one: T): T => (one.file ? { ...one, file: nameOf(one.file) } : one);
    return { ...record, file, diagnostics: record.diagnostics.map(moved), origins: record.origins.map(moved) };
  }

  async run(): Promise<{ html: string; record: AsciidocRecord }> {
    const { file, reader, attributes, references } = this.#job;
    const { html, text, origins, diagnostics, asked } = await this.#withWorkingExtensions();
    const reads: AsciidocRecord["reads"] = [];
    for (const name of asked) {
      reader.asked.add(name);
      reads.push([name, await this.#digestOf(name)]);
    }
    const record = {
      file,
      diagnostics: diagnostics.filter((diagnostic) => !isMended(html, diagnostic)),
      origins,
      named: namedAttributes(text, attributes),
      dated: DATE_ATTRIBUTE.test(text + Object.values(attributes).join()),
      reads,
      lookups: references?.lookups,
    };
    return { html, record };
  }

  async #withWorkingExtensions(): Promise<Attempt> {
    const { foreign = [] } = this.#job.modules;
    const withAll = await this.#attempt(foreign);
    if (withAll.failure === MUST_AWAIT && foreign.length === 0) {
      const message = `One of the site's extensions or templates leaves ${UNAWAITED} in this page`;
      withAll.diagnostics.push(warning("old-extension", message, { file: this.#job.file, line: 1 }, MUST_AWAIT));
    }
    if (!withAll.failure || foreign.length === 0) return withAll;
    let best = await this.#attempt([]);
    if (best.failure) return best;
    const [working, warnings]: [SiteExtension[], Diagnostic[]] = [[], []];
    for (const extension of foreign) {
      const tried = await this.#attempt([...working, extension]);
      if (tried.failure) warnings.push(failedExtension(extension, tried.failure));
      else {
        working.push(extension);
        best = tried;
      }
    }
    return { ...best, diagnostics: [...best.diagnostics, ...warnings] };
  }

  async #attempt(foreign: SiteExtension[]): Promise<Attempt> {
    const { withDocument } = await import("../markup/asciidoc/document.ts");
    const { files, gate } = this.#job.reader;
    const diagnostics: Diagnostic[] = [];
    const reader = new FileReader(files, (diagnostic) => diagnostics.push(diagnostic), gate);
    const { extensions, templates } = this.#job.modules;
    const modules = { templates, extensions: [...extensions, ...foreign] };
    const empty = { html: "", text: "", origins: [], diagnostics, asked: reader.asked };
    try {
      return await withDocument(
        { ...this.#job, reader, modules, expand: this.#expand, publishes: true },
        async ({ document, sources, origins }) => {
          const html = await drawFigures(mendFootnotes(String(await document.convert())), (problem) =>
            diagnostics.push(placed(problem, sources)),
          );
          const text = sources.excerpts.flatMap(({ lines }) => lines.map((line) => line.text)).join("\n");
          const isGarbled = html.includes(UNAWAITED) && !text.includes(UNAWAITED);
          return { ...empty, html, text, origins, failure: isGarbled ? MUST_AWAIT : undefined };
        },
      );
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      diagnostics.push(thrown.diagnostic);
      return { ...empty, failure: failureOf(thrown.diagnostic) };
    }
  }

  readonly #expand: ExpandFile = (name) => {
    if (!this.#expansions.has(name)) this.#expansions.set(name, this.#job.expand(name));
    return this.#expansions.get(name) as ReturnType<ExpandFile>;
  };

  async #digestOf(name: string): Promise<string> {
    const { reader } = this.#job;
    const { files, gate } = reader;
    const content = files.contentDigest(name);
    if (!content) return content;
    if (gate?.refusalOf(name)) return digest(content, "refused");
    const expanded = await this.#expand(name).catch(() => undefined);
    const read = (): string =>
      attempt(
        () => reader.read(name),
        () => {},
      ) ?? "";
    // Asciidoctor runs no condition in any other kind of file, so Stemma has settled those for these audiences.
    const isSettled = markupOf(name) !== "asciidoc" && HAS_PASSAGES.test(read());
    return expanded || isSettled
      ? digest(content, expanded?.text ?? "", isSettled ? String(gate?.audiences) : "")
      : content;
  }
}
