import nodePath from "node:path";
import path from "node:path/posix";
import { mayRead } from "../../data/audiences.ts";
import { splitFrontMatter } from "../../data/front-matter.ts";
import { attempt, type Diagnostic, error, InputError, type Place } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { FileReader } from "../../files/file-reader.ts";
import { LIMITS } from "../../files/limits.ts";
import { explainDeepIncludes, tooManyIncludes } from "../include-chain.ts";
import { markupOf } from "../markup.ts";
import { numberLines, selectLines, selectTags, tagDiagnostics } from "../regions.ts";
import { ownAudiences } from "../restrictions/own-audiences.ts";
import { withEnclosingConditions, withoutRestrictedPassages } from "../restrictions/passages.ts";
import type { References } from "./resources/references.ts";
import { type Cursor, Excerpt, type Sources } from "./sources.ts";

/** A file's text after Liquid, and where each of its lines was written. */
export interface Expanded {
  text: string;
  placeOfLine?: (line: number) => Place | undefined;
}

/** Gives a file's expansion, or nothing when the file does not ask for Liquid. */
export type ExpandFile = (file: string) => Promise<Expanded | undefined>;

export interface IncludeReader {
  cursor: Cursor;
  pushInclude(lines: string[], file: Excerpt, path: string, line: number, attributes: object): unknown;
}

/** What a document is read for: its readers, its header alone, or a tool that needs all of it. */
export type Purpose = "readers" | "header" | "whole";

const TOTAL_LINES = 2_000_000;

/** Asciidoctor takes minutes to parse a list that is thousands deep, so its markers are counted first. */
function refuseDeepList(excerpt: Excerpt): void {
  const depths = new Set<number>();
  const at = excerpt.lines.findIndex(
    ({ text }) => depths.add(/^\s*(\*+|\.+) /.exec(text)?.[1]?.length ?? 1).size > LIMITS.blockDepth,
  );
  if (at >= 0)
    throw new InputError(error("too-large", `This list nests deeper than ${LIMITS.blockDepth}`, excerpt.placeAt(at)));
}

export function excerptOf(file: string, saved: string, expanded?: Expanded, call?: Excerpt["call"]): Excerpt {
  const { body, linesBeforeBody } =
    markupOf(file) === "asciidoc" || !call ? splitFrontMatter(saved) : { body: saved, linesBeforeBody: 0 };
  const excerpt = new Excerpt(file, numberLines(expanded?.text ?? body, linesBeforeBody), call);
  excerpt.trace = (index) => expanded?.placeOfLine?.((excerpt.lines[index]?.number ?? 0) - linesBeforeBody);
  if (markupOf(file) === "asciidoc") refuseDeepList(excerpt);
  return excerpt;
}

/** Puts an included page's lines under the condition that its writer would have had to write. */
function restrict(excerpt: Excerpt, audiences: string[]): void {
  if (audiences.length === 0) return;
  const opening = `ifdef::${audiences.map((audience) => `audience-${audience.toLowerCase()}`).join(",")}[]`;
  const [first = 1, last = 1] = [excerpt.lines[0]?.number, excerpt.lines.at(-1)?.number];
  excerpt.lines = [{ text: opening, number: first }, ...excerpt.lines, { text: "endif::[]", number: last }];
}

/** Serves one document's `include::` directives through the door. */
export class Includes {
  readonly #reader: FileReader;
  readonly #sources: Sources;
  readonly #expand?: ExpandFile;
  readonly #references?: References;
  readonly #purpose: Purpose;
  #lines = 0;
  #stopped = false;

  constructor(
    job: { reader: FileReader; expand?: ExpandFile; references?: References },
    sources: Sources,
    purpose: Purpose,
  ) {
    [this.#reader, this.#expand, this.#references] = [job.reader, job.expand, job.references];
    [this.#sources, this.#purpose] = [sources, purpose];
  }

  async process(into: IncludeReader, target: string, options: Record<string, string>): Promise<void> {
    const from = this.#sources.excerptAt(into.cursor);
    const place = from.placeAt((into.cursor.lineno ?? 2) - 2);
    const { report } = this.#reader;
    if (/^[a-z][a-z\d+.-]+:\/\//i.test(target)) {
      const hint = "A build asks no other host. Copy the file into the site.";
      report(error("outside-site", `${target} is outside the site folder`, place, hint));
      return;
    }
    if (this.#stopped || this.#overLimit(from, place)) return;
    const file = attempt(() => this.#find(from.file, target, "optional-option" in options), report, place);
    const saved = file && attempt(() => this.#read(file), report, place);
    if (!file || saved === undefined) return;

    const isAsciidoc = markupOf(file) === "asciidoc";
    const call = { from, place };
    const isLeftOut = this.#isLeftOut(file, saved);
    const expanded = isLeftOut ? undefined : await this.#expand?.(file);
    const excerpt = isLeftOut ? new Excerpt(file, [], call) : excerptOf(file, saved, expanded, call);
    const picked = isLeftOut ? [] : this.#pick(excerpt, options, place, saved);
    const { gate } = this.#reader;
    if (isAsciidoc) excerpt.lines = picked === excerpt.lines ? picked : withEnclosingConditions(picked, excerpt.lines);
    else if (gate) {
      const text = excerpt.lines.map((line) => line.text).join("\n");
      excerpt.lines = withoutRestrictedPassages(picked, text, file, (names) => mayRead(gate.audiences, names));
    } else excerpt.lines = picked;
    // In a header, the entry itself restricts the page that includes it.
    const handsOn = this.#purpose === "header" && excerpt.lines.some(({ text }) => /^:page-audiences:/i.test(text));
    if (isAsciidoc && this.#purpose !== "whole" && !handsOn) restrict(excerpt, ownAudiences(saved, file));
    this.#lines += excerpt.lines.length;
    this.#sources.excerpts.push(excerpt);
    const name = path.relative(path.dirname(this.#sources.main.file), String(excerpt));
    into.pushInclude(
      excerpt.lines.map(({ text }) => text),
      excerpt,
      name,
      1,
      // Asciidoctor would take a reference to an included page for one to the document itself.
      this.#references ? { ...options, "partial-option": "" } : options,
    );
  }

  #overLimit(from: Excerpt, place: Place): boolean {
    const calls = [place];
    for (let call = from.call; call; call = call.from.call) calls.unshift(call.place);
    let problem: Diagnostic | undefined;
    if (calls.length > LIMITS.includeDepth) problem = explainDeepIncludes(calls);
    else if (this.#sources.excerpts.length > LIMITS.includesPerPage || this.#lines > TOTAL_LINES)
      problem = tooManyIncludes(place);
    if (problem) this.#reader.report(problem);
    this.#stopped = problem !== undefined;
    return this.#stopped;
  }

  #find(from: string, target: string, optional: boolean): string | undefined {
    const byId = this.#references?.include(target, from);
    if (typeof byId === "object" && !optional) throw new InputError(byId);
    if (byId) return typeof byId === "string" ? byId : undefined;
    const written = target.replaceAll("\\", "/");
    const file = nodePath.isAbsolute(written)
      ? this.#reader.files.nameOf(written)
      : path.join(path.dirname(from), written);
    const found = [file, `${file}.liquid`].find((name) => this.#reader.exists(name));
    if (found || optional) return found;
    const neighbours = this.#reader.files
      .list(path.dirname(file))
      .map((name) => path.relative(path.dirname(from), name));
    const hint = didYouMean(written, neighbours) ?? `The path starts at the including file, so it names ${file}.`;
    throw new InputError(
      error("missing-include", `There is no file ${file.startsWith("..") ? target : file}`, undefined, hint),
    );
  }

  #pick({ file, lines }: Excerpt, options: Record<string, string>, place: Place, saved: string): Excerpt["lines"] {
    const tags = options.tag ?? options.tags;
    if (options.lines) return selectLines(lines, options.lines);
    if (!tags) return lines;
    const selection = selectTags(lines, tags);
    // Liquid has taken out the regions that are for other audiences.
    const written = saved.includes("if_audience") ? selectTags(numberLines(saved), tags).known : [];
    selection.problems = selection.problems.filter(({ kind, tag }) => kind !== "missing" || !written.includes(tag));
    for (const diagnostic of tagDiagnostics(selection, file, place)) this.#reader.report(diagnostic);
    return selection.lines;
  }

  /** An AsciiDoc file that restricts itself is left out without a word, and so is no request for restricted text. */
  #isLeftOut(file: string, text: string): boolean {
    const { gate } = this.#reader;
    return markupOf(file) === "asciidoc" && !!gate && !mayRead(gate.audiences, ownAudiences(text, file));
  }

  #read(file: string): string {
    const { gate, files } = this.#reader;
    return gate && this.#isLeftOut(file, files.read(file)) ? files.read(file) : this.#reader.read(file);
  }
}
