import type { MarkdownIt, StateBlock } from "markdown-it";
import { fenceAt, keepFenceInItem } from "./fences.ts";
import { indentIn, lineOf } from "./state.ts";

const MARKER = /(\d+\.|[-+*]) {1,4}$/;
const NUMBERED = /^\d+[.)](\s|$)/;
const BULLET = /^[-+*]\s+(?![-*\s]*$)/;
const OTHER_BLOCK = /^(```|~~~|[>|<\uFDD0]|\{:|:::|!!! )/;

/**
 * CommonMark ends an item at a line that is indented less than the item's text, which splits a procedure
 * and restarts its numbers. This widens the item to take in what its writer put under it. It parses nothing.
 */
function widenItem(state: StateBlock, start: number, end: number): boolean {
  if (state.tokens.at(-1)?.type !== "list_item_open") return false;
  const begin = state.bMarks[start] ?? 0;
  const [marker] = MARKER.exec(state.src.slice(begin, begin + (state.tShift[start] ?? 0))) ?? [];
  if (!marker || indentIn(state, start) !== 0) return false;
  const numbered = NUMBERED.test(marker);
  const column = state.blkIndent - marker.length;
  let fence = fenceAt(state, start)?.marker;
  for (let line = start + 1; line < end; line++) {
    if (state.isEmpty(line)) continue;
    const found = fenceAt(state, line);
    if (fence) {
      if (found?.marker.startsWith(fence) && !found.info.trim()) fence = undefined;
      // The fence's own rule decides about code that is indented too little.
      else if (indentIn(state, line) < 0 && (NUMBERED.test(lineOf(state, line)) || BULLET.test(lineOf(state, line))))
        break;
      continue;
    }
    fence = found?.marker;
    if (indentIn(state, line) >= 0) continue;
    const [text, beyond] = [lineOf(state, line), (state.sCount[line] ?? 0) - column];
    if (beyond < 0 || (numbered ? NUMBERED : BULLET).test(text)) break;
    const startsBlock = OTHER_BLOCK.test(text) || BULLET.test(text) || NUMBERED.test(text);
    const follows = !state.isEmpty(line - 1);
    if (follows && !startsBlock) continue;
    if (follows && numbered && found && beyond === 0) keepFenceInItem(state, line);
    else if ((follows ? beyond > 0 : numbered && beyond > 1) && marker.length - beyond < 4)
      state.blkIndent = column + beyond;
    else break;
  }
  return false;
}

export function listItems(markdown: MarkdownIt): void {
  markdown.block.ruler.before("attribute_list", "widen_item", widenItem);
}
