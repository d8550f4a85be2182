import type { MarkdownIt, StateBlock } from "markdown-it";
import { LIST_ITEM } from "../liquid/fences.ts";
import { firstOf, indentIn, lineOf, parseNested } from "./state.ts";

const INTRODUCES = /:[*_]*\s*$/;
const ENDS_QUOTE = /^(#|\{:|```|~~~|<\/?(div|details)\b)/;

/** A quote whose last line ends with a colon, and the list straight under it. */
function quoteWithList(state: StateBlock, start: number, end: number): boolean {
  if (firstOf(state, start) !== ">" || indentIn(state, start) >= 4) return false;
  const continues = (line: number): boolean => line < end && !state.isEmpty(line) && indentIn(state, line) >= 0;
  let line = start;
  while (continues(line) && firstOf(state, line) === ">") line++;
  if (!continues(line) || !LIST_ITEM.test(lineOf(state, line)) || !INTRODUCES.test(lineOf(state, line - 1)))
    return false;
  // Under an item of the quote's own, it would be unclear which list is meant.
  if (LIST_ITEM.test(lineOf(state, line - 1).slice(1))) return false;
  while (continues(line) && (indentIn(state, line) > 1 || !ENDS_QUOTE.test(lineOf(state, line)))) line++;
  state.push("blockquote_open", "blockquote", 1).map = [start, line];
  parseNested(state, state.getLines(start, line, state.sCount[start] ?? 0, true).replace(/^> ?/gm, ""));
  state.push("blockquote_close", "blockquote", -1);
  state.line = line;
  return true;
}

/** A list that a quote introduces stays in it without marks of its own, as in kramdown. */
export function quotedLists(markdown: MarkdownIt): void {
  markdown.block.ruler.before("blockquote", "quote_with_list", quoteWithList);
}
