import type { MarkdownIt, StateBlock, StateCore } from "markdown-it";
import { BLOCK_REFERENCE, type BlockKind, frameOf } from "../blocks.ts";
import { escapeHtml } from "../html/escape.ts";
import { conversionOf, firstOf, indentIn, lineOf, markHtmlEnd, parseBlockBody, pushHtml } from "./state.ts";

const ALERT = /^\[!(note|tip|important|warning|caution|danger)\](?:[ \t]+(.*))?(?:\n|$)/i;

function packedBlocks(state: StateBlock, line: number, _end: number, silent: boolean): boolean {
  if (firstOf(state, line) !== "\uFDD0" || (!silent && indentIn(state, line) < 0)) return false;
  const text = lineOf(state, line);
  if (text.replace(BLOCK_REFERENCE, "").trim()) return false;
  if (silent) return true;
  for (const [, index] of text.matchAll(BLOCK_REFERENCE)) {
    const block = conversionOf(state).blocks[Number(index)];
    if (!block) continue;
    if (block.kind === "code") {
      Object.assign(state.push("fence", "code", 0), { info: block.title, content: `${block.body}\n` });
      continue;
    }
    const [before, after] = frameOf(block.kind, block.title);
    const opener = state.tokens.length;
    pushHtml(state, before);
    if (block.kind === "mermaid") pushHtml(state, escapeHtml(block.body));
    else parseBlockBody(state, block);
    pushHtml(state, after);
    markHtmlEnd(state, opener);
  }
  state.line = line + 1;
  return true;
}

/** GitHub's `> [!NOTE]`. */
function alerts({ tokens }: StateCore): void {
  tokens.forEach((open, at) => {
    const [paragraph, inline, end] = open.type === "blockquote_open" ? tokens.slice(at + 1, at + 4) : [];
    const match = paragraph?.type === "paragraph_open" && inline ? ALERT.exec(inline.content) : null;
    if (!match || !paragraph || !inline || !end) return;
    let close = at + 1;
    while (tokens[close] && !(tokens[close]?.type === "blockquote_close" && tokens[close]?.level === open.level))
      close++;
    const [before, after] = frameOf(match[1]?.toLowerCase() as BlockKind, match[2]?.trim() ?? "");
    Object.assign(open, { type: "html_block", content: before });
    Object.assign(tokens[close] ?? {}, { type: "html_block", content: after });
    inline.content = inline.content.slice(match[0].length);
    if (!inline.content) paragraph.hidden = end.hidden = true;
  });
}

/** Tabs, admonitions and diagrams: those that Liquid packed, and GitHub's alerts. */
export function liquidBlocks(markdown: MarkdownIt): void {
  markdown.block.ruler.before("table", "packed_blocks", packedBlocks, {
    alt: ["paragraph", "reference", "blockquote"],
  });
  markdown.core.ruler.before("inline", "alerts", alerts);
}
