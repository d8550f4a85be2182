import type { MarkdownIt, StateBlock, Token } from "markdown-it";
import { escapeHtml } from "../html/escape.ts";
import { conversionOf, firstOf, indentIn, lineOf } from "./state.ts";

const OPENING = /^(`{3,}(?!.*`)|~{3,})(.*)$/;

/**
 * The closing fence's line. In a list item, code that is indented less than the item still belongs to
 * the block, as in kramdown, provided that the block is then closed in the ordinary way.
 */
function findClosing(state: StateBlock, start: number, end: number, marker: string): { line: number; closed: boolean } {
  let outside: number | undefined;
  for (let line = start + 1; line < end; line++) {
    if (state.isEmpty(line)) continue;
    if (indentIn(state, line) < 0) outside ??= line;
    if ((state.sCount[line] ?? 0) < 0) break;
    if (firstOf(state, line) !== marker[0]) continue;
    const [, fence = "", info = ""] = OPENING.exec(lineOf(state, line)) ?? [];
    if (!fence.startsWith(marker)) continue;
    if (!info.trim() && indentIn(state, line) < Math.max(0, indentIn(state, start)) + 4) return { line, closed: true };
    if (outside !== undefined) break;
  }
  return { line: outside ?? end, closed: false };
}

function fence(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const first = firstOf(state, start);
  if (first !== "`" && first !== "~") return false;
  const [opening, marker, info = ""] = OPENING.exec(lineOf(state, start)) ?? [];
  // In a list item, a fence that is indented too far is still meant as a fence.
  if (!opening || !marker || (indentIn(state, start) >= 4 && state.blkIndent === 0)) return false;
  if (silent) return true;
  const { line, closed } = findClosing(state, start, end, marker);
  if (!closed)
    conversionOf(state).unclosedFences.push(state.getLines(start, Math.min(start + 2, end), 0, false).trim());
  state.line = closed ? line + 1 : line;
  const token = state.push("fence", "code", 0);
  token.info = info;
  token.markup = marker;
  token.content = state.getLines(start + 1, line, state.sCount[start] ?? 0, true);
  token.map = [start, state.line];
  return true;
}

/** Takes a title and marked lines from the forms that other generators use: `js title="a.js" {2,4-6}`. */
function renderFence(markdown: MarkdownIt, token: Token): string {
  const info = markdown.utils.unescapeAll(token.info).trim();
  const language = /^(?:\{\s*\.)?([^\s{},=]+)(?![^\s{},]*=)/.exec(info)?.[1];
  const [, , quoted, bare] = /\b(?:title|filename)=(?:(["'])(.*?)\1|(\S+))/.exec(info) ?? [];
  const title = quoted ?? bare ?? token.attrGet("title");
  const [, braced, named] = /\{([\d\s,-]+)\}|\b(?:hl_lines|highlight|mark)=["']?([\d\s,-]+)/.exec(info) ?? [];
  token.attrs = token.attrs?.filter(([name]) => name !== "title") ?? null;
  if (braced ?? named) token.attrSet("data-marked", (braced ?? named ?? "").trim());
  const code = `<code${language ? ` class="language-${escapeHtml(language)}"` : ""}>${escapeHtml(token.content)}</code>`;
  const block = `<pre${markdown.renderer.renderAttrs(token)}>${code}</pre>\n`;
  return title
    ? `<figure class="code"><figcaption>${escapeHtml(String(title))}</figcaption>${block}</figure>\n`
    : block;
}

export function fences(markdown: MarkdownIt): void {
  markdown.block.ruler.disable("fence");
  markdown.block.ruler.before("code", "lenient_fence", fence, {
    alt: ["paragraph", "reference", "blockquote", "list"],
  });
  markdown.renderer.rules.fence = (tokens, at) => renderFence(markdown, tokens[at] as Token);
}
