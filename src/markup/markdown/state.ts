import type { StateBlock, Token } from "markdown-it";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { type Block, extractBlocks } from "../blocks.ts";
import type { MarkupProblem } from "../html/fault.ts";

/** What the rules share while one text is converted. */
export interface Conversion {
  blocks: Block[];
  problems: MarkupProblem[];
  depth: number;
  /** kramdown's `parse_block_html`: every element holds Markdown, as if it had `markdown="1"`. */
  markdownInHtml?: boolean;
  /** kramdown's `toc_levels`. */
  tocLevels?: number[];
  /** The attribute lists that `{:name: …}` defines. */
  namedLists?: Map<string, string>;
  /** The attributes under each link definition, by its label. */
  linkLists?: Map<unknown, Token>;
  [key: string | symbol]: unknown;
}

const DEEPEST = 64;
/** Finding the line of each takes a search of the whole page. */
const MOST_PROBLEMS = 200;

export function conversionOf(state: { env: unknown }): Conversion {
  return state.env as Conversion;
}

export function noteProblem(state: { env: unknown }, diagnostic: Diagnostic, written: string): void {
  // Another plugin may parse with an `env` of its own.
  const { problems } = state.env as Partial<Conversion>;
  if (!problems || problems.length >= MOST_PROBLEMS) return;
  // A reference to a packed block is not what the writer typed.
  problems.push({
    diagnostic,
    written: written
      .replace(/\uFDD0.*/s, "")
      .trim()
      .replace(/^(.{400}\S*).*/s, "$1"),
  });
}

/** A line without its indentation. */
export function lineOf(state: StateBlock, line: number): string {
  return state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line] ?? 0);
}

/** The first character of a line, which lets a rule refuse it cheaply. */
export function firstOf(state: StateBlock, line: number): string {
  return state.src.charAt((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0));
}

/** How far a line is indented beyond the block that holds it. Negative when it falls outside. */
export function indentIn(state: StateBlock, line: number): number {
  return (state.sCount[line] ?? 0) - state.blkIndent;
}

/** Whether a line starts a block, and so ends the paragraph above it. */
export function endsParagraph(state: StateBlock, line: number, end: number): boolean {
  const { parentType } = state;
  state.parentType = "paragraph";
  const ends =
    indentIn(state, line) < 4 &&
    state.md.block.ruler.getRules("paragraph").some((rule) => rule(state, line, end, true));
  state.parentType = parentType;
  return ends;
}

export function pushHtml(state: StateBlock, html: string): void {
  state.push("html_block", "", 0).content = html;
}

export function pushInline(state: StateBlock, text: string): void {
  Object.assign(state.push("inline", "", 0), { content: text, children: [] });
}

/** Lets an attribute list that follows some HTML find the token, at `first`, that opens it. */
export function markHtmlEnd({ tokens }: StateBlock, first: number, isWholeElement = false): void {
  const last = tokens.at(-1);
  if (last) last.meta = { opener: tokens[first], isWholeElement };
}

/** Parses a text as part of the page, so that it shares the page's ids, references and footnotes. */
export function parseNested(state: StateBlock, text: string): void {
  const conversion = conversionOf(state);
  if (conversion.depth >= DEEPEST) {
    pushHtml(state, state.md.utils.escapeHtml(text));
    return;
  }
  const first = state.tokens.length;
  conversion.depth++;
  state.md.block.parse(text, state.md, state.env, state.tokens);
  conversion.depth--;
  // A tight list unwraps the paragraphs at its own level, and these are not its own.
  for (const token of state.tokens.slice(first)) token.level += state.level + 1;
}

export function parseBlockBody(state: StateBlock, { body }: Block): void {
  parseNested(state, `${extractBlocks(body, conversionOf(state).blocks)}\n`);
}
