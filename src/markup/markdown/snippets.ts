import path from "node:path/posix";
import type { Token } from "liquidjs";
import { splitFrontMatter } from "../../data/front-matter.ts";
import type { Extensions } from "../../data/markdown-extensions.ts";
import { attempt, error, InputError, type Place, warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { LIMITS } from "../../files/limits.ts";
import { dedent } from "../../files/lines.ts";
import { tooManyIncludes } from "../include-chain.ts";
import { LiquidOrigins } from "../liquid/origins.ts";
import type { LiquidRun } from "../liquid/run.ts";
import { copiedSegment, type Passage, segmentsIn, type Trace } from "../liquid/trace.ts";
import type { Line } from "../regions.ts";
import { ownAudiences } from "../restrictions/own-audiences.ts";
import { withoutRestrictedPassages } from "../restrictions/passages.ts";

type Options = NonNullable<Extensions["pymdownx.snippets"]>;

/** A line, and where it ends: in a snippet's file, or with no file in the page's own expanded text. */
interface Piece {
  text: string;
  end: number;
  file?: string;
}

const SCISSORS = /^([ \t]*)(;*)-+8<-+(?:[ \t]+(["'])(.+)\3)?$/;
const SECTION = /(;*)-+8<-+[ \t]+\[[ \t]*(start|end)[ \t]*:[ \t]*([a-z][\w-]*)[ \t]*\]/i;
const SELECTION = /(?::(?=[\d:,-]|$)([\d:,-]*)|:([a-z][\w-]*))$/i;
/** Stands for the folder of the page, in `base_path`. */
export const PAGE_FOLDER = "$page";

/** `2:4`, `:3`, `-2:` and lists of them. A single number runs to the end. */
function inRanges(lines: Line[], ranges: string): Line[] {
  return ranges.split(",").flatMap((range) => {
    const [from = 0, to] = range.split(":").map((number) => (number ? Number(number) : undefined));
    return lines.slice(
      from > 0 ? from - 1 : from,
      to !== undefined && to < 0 ? Math.max(0, lines.length + 1 + to) : to,
    );
  });
}

function inSection(lines: Line[], section: string, file: string): Line[] {
  const marks = lines.map(({ text }) => (text.includes("8<") ? SECTION.exec(text) : null));
  const find = (kind: string, from: number): number =>
    marks.findIndex((mark, at) => at >= from && !mark?.[1] && mark?.[2]?.toLowerCase() === kind && mark[3] === section);
  const start = find("start", 0);
  if (start < 0) {
    const names = marks.flatMap((mark) => mark?.[3] ?? []);
    const hint = didYouMean(section, names) ?? `Mark it with --8<-- [start:${section}].`;
    throw new InputError(error("missing-include", `${file} has no section ${section}`, undefined, hint));
  }
  const end = find("end", start);
  return lines.slice(start + 1, end < 0 ? undefined : end);
}

/** Puts in what the `--8<--` lines of one page name. */
class Snippets {
  readonly #run: LiquidRun;
  readonly #options: Options;
  readonly #source: string;
  readonly #origins: LiquidOrigins;
  #count = 0;
  #characters = 0;

  constructor(run: LiquidRun, options: Options, source: string, trace: Trace) {
    [this.#run, this.#options, this.#source, this.#origins] = [run, options, source, new LiquidOrigins(trace)];
  }

  /** `open` are the files that these lines are within. */
  expand(lines: Piece[], open: string[]): Piece[] {
    let inBlock = false;
    return lines.flatMap((line) => {
      const [scissors, indent = "", escaped, , name] = (line.text.includes("8<") && SCISSORS.exec(line.text)) || [];
      const section = line.text.includes("8<") ? SECTION.exec(line.text) : null;
      if (escaped || section?.[1]) return { ...line, text: line.text.replace(/;(?=-+8<)/, "") };
      if (scissors && !name) inBlock = !inBlock;
      if (scissors) return name && !inBlock ? this.insert(name, indent, open, line) : [];
      if (!inBlock || !line.text.trim()) return section ? [] : line;
      return this.insert(line.text, line.text.replace(/\S.*/, ""), open, line);
    });
  }

  insert(written: string, indent: string, open: string[], line?: Piece): Piece[] {
    const name = written.trim();
    if (name.startsWith(";") || this.#count > LIMITS.includesPerPage) return [];
    const { report } = this.#run.host.reader;
    const taken = attempt(
      () => this.#read(name, open),
      (diagnostic) => {
        const isAllowed = diagnostic.code === "missing-include" && !this.#options.check_paths;
        // The reader of the configuration names a file that is absent from `auto_append`.
        if (line || diagnostic.code !== "missing-include")
          report({ ...diagnostic, ...this.#placeOf(line), ...(isAllowed && { severity: "warning" }) });
      },
    );
    return (taken ?? []).map((piece) => ({ ...piece, text: indent + piece.text }));
  }

  #placeOf(line: Piece | undefined): Place {
    const { files } = this.#run.host.reader;
    const token = line?.file && ({ file: line.file, input: files.read(line.file), begin: line.end } as Token);
    const place = token ? this.#run.placeOf(token) : line && this.#origins.placeAt(line.end - 1);
    return place || { file: this.#source, line: 1 };
  }

  #find(name: string): string {
    const { reader } = this.#run.host;
    if (/^https?:\/\//i.test(name)) {
      const message = `The snippet ${name} is left out, since a build asks no other host`;
      throw new InputError(warning("missing-include", message, undefined, "Copy the file into the repository."));
    }
    const bases = this.#options.base_path.map((base) =>
      path.join(String(base).replace(PAGE_FOLDER, path.dirname(this.#source)), "."),
    );
    const candidates = bases.flatMap((base) => {
      if (path.basename(base) === name) return [base, path.join(base, name)];
      const file = path.join(base, name.replaceAll("\\", "/"));
      return this.#options.restrict_base_path && path.relative(base, file).startsWith("..") ? [] : file;
    });
    const file = candidates.find((candidate) => reader.exists(candidate));
    if (file) return file;
    const hint = candidates.length > 0 ? `Looked for ${candidates.join(" and ")}.` : "It must be within a base_path.";
    throw new InputError(error("missing-include", `There is no snippet ${name}`, undefined, hint));
  }

  #read(written: string, open: string[]): Piece[] {
    const [, ranges, section] = SELECTION.exec(written) ?? [];
    const file = this.#find(written.replace(SELECTION, "").trim());
    if (open.includes(file)) {
      const message = `${file} is left out here, since it would be within itself`;
      throw new InputError(warning("include-cycle", message, undefined, "Remove this line."));
    }
    const whole = this.#run.host.reader.read(file);
    this.#characters += whole.length;
    if (
      ++this.#count > LIMITS.includesPerPage ||
      this.#characters > LIMITS.pageCharacters * 10 ||
      open.length > LIMITS.includeDepth
    ) {
      this.#count = Infinity;
      throw new InputError(tooManyIncludes({ file }));
    }
    const all = piecesOf(whole, file);
    let lines = all.map(({ text }, at) => ({ text, number: at + 1 }));
    if (ranges ?? section) lines = section ? inSection(lines, section, file) : inRanges(lines, ranges ?? "");
    // Front matter that restricts a snippet is not a part of its text.
    const head = ownAudiences(whole, file).length > 0 ? splitFrontMatter(whole).linesBeforeBody : 0;
    lines = withoutRestrictedPassages(lines, whole, file, (audiences) => this.#run.admits(audiences)).filter(
      ({ number }) => number > head,
    );
    const text = lines.map((line) => line.text).join("\n");
    const texts = ((ranges ?? section) && this.#options.dedent_subsections ? dedent(text) : text).split("\n");
    const pieces = lines.map(({ number }, at) => ({ ...(all[number - 1] as Piece), text: texts[at] ?? "" }));
    return this.expand(pieces, [...open, file]);
  }
}

function piecesOf(text: string, file?: string): Piece[] {
  let end = -1;
  return text.split("\n").map((line) => {
    end += line.length + 1;
    return { text: line, end, file };
  });
}

/** The text of some pieces, with the way back from each to where it was written. */
function passageOf(pieces: Piece[], page: Passage, run: LiquidRun): Passage {
  const passage: Passage = { buffer: "", segments: [] };
  for (const { text, end, file } of pieces) {
    const stop = passage.buffer.length + text.length;
    const [length, shift] = [text.trimStart().length, stop - end];
    passage.buffer += `${text}\n`;
    if (file) {
      const input = run.host.reader.files.read(file);
      passage.segments.push(copiedSegment(run, { file, input, begin: end - length, end: end + 1 }, stop - length));
      continue;
    }
    for (const segment of segmentsIn(page, end - text.length, end + 1)) {
      const start = Math.max(segment.start, end - text.length);
      const copiedFrom = segment.copiedFrom === undefined ? undefined : segment.copiedFrom + start - segment.start;
      passage.segments.push({
        ...segment,
        start: start + shift,
        end: Math.min(segment.end, end + 1) + shift,
        copiedFrom,
      });
    }
  }
  return passage;
}

/** Expands the snippets of the page that a trace ends with. The trace then ends with the result. */
export function insertSnippets(trace: Trace, run: LiquidRun, options: Options, source: string): string {
  const page = trace.passages.at(-1) ?? { buffer: "", segments: [] };
  if (!page.buffer.includes("8<") && options.auto_append.length === 0) return page.buffer;
  const snippets = new Snippets(run, options, source, trace);
  const gap: Piece = { text: "", end: Infinity };
  const pieces = [
    ...snippets.expand(piecesOf(page.buffer), []),
    ...options.auto_append.flatMap((name) => [gap, ...snippets.insert(String(name), "", [])]),
  ];
  const passage = passageOf(pieces, page, run);
  trace.passages.splice(-1, 1, passage);
  return passage.buffer;
}
