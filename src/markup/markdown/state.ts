import type { StateBlock } from "markdown-it";
import { type Block, extractBlocks } from "../blocks.ts";

/** What the rules share while one text is converted. */
export interface Conversion {
  blocks: Block[];
  /** The opening lines of the fences that are never closed. */
  unclosedFences: string[];
  depth: number;
  [key: string | symbol]: unknown;
}

const DEEPEST = 64;

export function conversionOf(state: { env: unknown }): Conversion {
  return state.env as Conversion;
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

export function pushHtml(state: StateBlock, html: string): void {
  state.push("html_block", "", 0).content = html;
}

/** Lets an attribute list that follows some HTML find the token, at `first`, that opens it. */
export function markHtmlEnd({ tokens }: StateBlock, first: number): void {
  const last = tokens.at(-1);
  if (last) last.meta = { opener: tokens[first] };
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
