import type { MarkdownIt, StateBlock } from "markdown-it";
import { outdent } from "../blocks.ts";
import { BLOCK, HtmlScanner, VERBATIM } from "./html-scanner.ts";
import { conversionOf, firstOf, indentIn, lineOf, markHtmlEnd, parseNested, pushHtml, pushInline } from "./state.ts";

const ATTRIBUTE = String.raw`\s+[a-z_:@][\w.:-]*(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>${"`"}]+))?`;
const LONE_TAG = new RegExp(String.raw`^<(?:[a-z][a-z\d-]*(?:${ATTRIBUTE})*\s*/?|/[a-z][a-z\d-]*\s*)>\s*$`, "i");
const OPEN_TAG_AT_END = new RegExp(String.raw`<[a-z][a-z\d-]*(?:${ATTRIBUTE})+\s*$`, "i");
/** In lines. */
const LONGEST_TAG = 50;
const CONTINUES_TAG = /^(?:[\w:@.-]+\s*=|\/?>|[\w-]+\s*(?:\/?>|$))/;

/**
 * Unlike CommonMark's, this block ends where its last tag closes, so Markdown may follow at once, and
 * it goes on past a blank line while more HTML follows, so indented HTML does not become code.
 */
function htmlBlock(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  if (firstOf(state, start) !== "<" || indentIn(state, start) >= 4) return false;
  const first = lineOf(state, start);
  const name = /^<\/?([a-z][a-z\d-]*)(?=[\s/>]|$)/i.exec(first)?.[1]?.toLowerCase() ?? "";
  const interrupts = BLOCK.has(name) || VERBATIM.has(name) || /^<(!--|![a-z]|!\[CDATA\[|\?)/i.test(first);
  if (silent || !(interrupts || LONE_TAG.test(first))) return interrupts;

  const scanner = new HtmlScanner(conversionOf(state).markdownInHtml);
  let line = start;
  let last = start;
  do {
    if (!state.isEmpty(line)) last = line;
    scanner.read(state.getLines(line, ++line, state.blkIndent, true));
    if ((state.sCount[line] ?? 0) < 0) break;
    if (scanner.within || scanner.commentEnd) continue;
    if (scanner.started && scanner.depth === 0 && !scanner.unfinished) break;
    let next = line;
    while (next < end && state.isEmpty(next)) next++;
    if (next < end && scanner.unfinished && CONTINUES_TAG.test(lineOf(state, next))) continue;
    if (next >= end || (indentIn(state, next) < 0 && firstOf(state, next) !== "<")) break;
    const isNested = firstOf(state, next) === "<" || indentIn(state, last) >= 4;
    if (next > line && !(isNested && indentIn(state, next) >= 4)) break;
    if (/^(```|~~~)/.test(lineOf(state, next))) break;
  } while (line < end);

  const opener = state.tokens.length;
  for (const { kind, text } of scanner.pieces) {
    if (kind === "html") pushHtml(state, text);
    else if (kind === "blocks") parseNested(state, `${outdent(text)}\n`);
    else pushInline(state, text.trim());
  }
  if (scanner.unfinished) pushHtml(state, scanner.unfinished);
  markHtmlEnd(state, opener, scanner.depth === 0 && /^<[a-z]/i.test(first));
  state.line = line;
  return true;
}

/** A line that starts with the `>` of a tag is no quote, so it is made to look like a paragraph's deep indentation. */
function keepTagEnds(state: StateBlock, start: number, end: number): boolean {
  for (let line = start + 1; line < Math.min(end, start + LONGEST_TAG) && !state.isEmpty(line); line++) {
    if (firstOf(state, line) !== ">") {
      if (indentIn(state, line) < 0) break;
      continue;
    }
    if (!OPEN_TAG_AT_END.test(state.getLines(start, line, 0, false))) break;
    state.sCount[line] = state.blkIndent + 4;
  }
  return false;
}

export function htmlBlocks(markdown: MarkdownIt): void {
  markdown.block.ruler.at("html_block", htmlBlock, { alt: ["paragraph", "reference", "blockquote"] });
  markdown.block.ruler.before("lheading", "keep_tag_ends", keepTagEnds);
}
