import type { MarkdownIt, StateBlock, Token } from "markdown-it";
import type { Dialect } from "../../data/dialect.ts";
import { warning } from "../../diagnostics/diagnostic.ts";
import { escapeHtml } from "../html/escape.ts";
import { texHtml } from "../html/formulas.ts";
import { graphHtml } from "../html/graphs.ts";
import { firstOf, indentIn, lineOf, noteProblem } from "./state.ts";

const OPENING = /^(`{3,}(?!.*`)|~{3,})(.*)$/;
/** As Docusaurus, Starlight, MkDocs, Jekyll and VitePress ask for line numbers. */
const NUMBERED =
  /(?:(?<![^\s{,])(?:showLineNumbers|startLineNumber|linenums|linenos)|:line-numbers)(?:=["']?(\d+|true)["']?)?(?![^\s{},])/;

/** The true indentation of the fences that `keepFenceInItem` moved, by line. */
const moved = new WeakMap<StateBlock, Map<number, number>>();

export function fenceAt(state: StateBlock, line: number): { marker: string; info: string } | undefined {
  const first = firstOf(state, line);
  const [, marker, info = ""] = ((first === "`" || first === "~") && OPENING.exec(lineOf(state, line))) || [];
  return marker ? { marker, info } : undefined;
}

/** Makes a fence that is not indented count as a part of the list item above it. */
export function keepFenceInItem(state: StateBlock, line: number): void {
  moved.set(state, (moved.get(state) ?? new Map()).set(line, state.sCount[line]));
  state.sCount[line] = state.blkIndent;
}

interface Closing {
  line: number;
  closed: boolean;
  /** Another block starts inside it, so the fence that closes it is probably that block's. */
  swallows: boolean;
}

/**
 * In a list item, code that is indented less than the item still belongs to the block, as in kramdown.
 * A fence that is indented too far closes the block where nothing else would.
 */
function findClosing(state: StateBlock, start: number, end: number, marker: string): Closing {
  let outside: number | undefined;
  let tooFar: number | undefined;
  let [inSample, swallows] = [false, false];
  for (let line = start + 1; line < end; line++) {
    if (state.isEmpty(line)) continue;
    if (indentIn(state, line) < 0) outside ??= line;
    if ((state.sCount[line] ?? 0) < 0 || (outside !== undefined && tooFar !== undefined)) break;
    const found = fenceAt(state, line);
    if (!found?.marker.startsWith(marker)) continue;
    const opens = found.info.trim() !== "";
    if (indentIn(state, line) >= Math.max(0, indentIn(state, start)) + 4) {
      // An indented pair of fences is a sample of Markdown.
      if (!opens && !inSample) tooFar ??= line;
      inSample = opens;
    } else if (!opens) return { line, closed: true, swallows };
    else if (tooFar !== undefined) return { line: tooFar, closed: true, swallows };
    else if (outside !== undefined) break;
    else swallows ||= found.marker === marker;
  }
  if (tooFar !== undefined && state.blkIndent > 0) return { line: tooFar, closed: true, swallows };
  return { line: outside ?? end, closed: false, swallows };
}

function fence(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const opening = fenceAt(state, start);
  // In a list item, a fence that is indented too far is still meant as a fence.
  if (!opening || (indentIn(state, start) >= 4 && state.blkIndent === 0)) return false;
  if (silent) return true;
  const { line, closed, swallows } = findClosing(state, start, end, opening.marker);
  if (!closed || swallows) {
    const message = `This code block is not closed${closed ? " before the next one starts" : ""}`;
    const hint = `End it with a line that holds only its fence.${closed ? " To show fences as code, make the outer ones longer." : ""}`;
    const written = `${lineOf(state, start)}\n${state.getLines(start + 1, Math.min(start + 8, line), 0, false)}`;
    noteProblem(state, warning("unclosed-fence", message, undefined, hint), written);
  }
  state.line = closed ? line + 1 : line;
  const token = state.push("fence", "code", 0);
  token.info = opening.info;
  token.markup = opening.marker;
  token.content = state.getLines(start + 1, line, moved.get(state)?.get(start) ?? state.sCount[start] ?? 0, true);
  token.map = [start, state.line];
  return true;
}

function titleOf(info: string, token: Token): string | undefined {
  const [, , quoted, bare] = /\b(?:title|filename)=(?:(["'])(.*?)\1|(\S+))/.exec(info) ?? [];
  return quoted ?? bare ?? token.attrGet("title")?.toString();
}

/** A fence that holds a formula or a graph, and no code. */
export function renderFigure(token: Token, keepsTex?: boolean): string | undefined {
  const language = /^\s*(math|dot|graphviz)(?!\S)/.exec(token.info)?.[1];
  if (!language) return undefined;
  if (language === "math") return `${texHtml(token.content, true, keepsTex)}\n`;
  const title = titleOf(token.info, token);
  const graph = graphHtml(token.content, title);
  return title
    ? `<figure class="graph">${graph}<figcaption>${escapeHtml(title)}</figcaption></figure>\n`
    : `${graph}\n`;
}

/** Takes a title, marked lines and line numbers from the forms that other generators use: `js title="a.js" {2,4-6}`. */
export function renderFence(markdown: MarkdownIt, token: Token): string {
  const info = markdown.utils.unescapeAll(token.info).trim();
  const [numbered = "", firstLine = "1"] = NUMBERED.exec(info.replace(/(?<=(?:title|filename)=)(["']).*?\1/, "")) ?? [];
  const language = /^(?:\{\s*\.)?([^\s{},=]+)(?![^\s{},]*=)/.exec(info.replace(numbered, ""))?.[1];
  const title = titleOf(info, token);
  if (numbered) token.attrSet("data-first-line", String(Number(firstLine) || 1));
  const [, braced, named] = /\{([\d\s,-]+)\}|\b(?:hl_lines|highlight|mark)=["']?([\d\s,-]+)/.exec(info) ?? [];
  token.attrs = token.attrs?.filter(([name]) => name !== "title") ?? null;
  if (braced ?? named) token.attrSet("data-marked", (braced ?? named ?? "").trim());
  const code = `<code${language ? ` class="language-${escapeHtml(language)}"` : ""}>${escapeHtml(token.content)}</code>`;
  const block = `<pre${markdown.renderer.renderAttrs(token)}>${code}</pre>\n`;
  return title ? `<figure class="code"><figcaption>${escapeHtml(title)}</figcaption>${block}</figure>\n` : block;
}

export function fences(markdown: MarkdownIt, { keepsTex }: Dialect): void {
  markdown.block.ruler.disable("fence");
  markdown.block.ruler.before("code", "lenient_fence", fence, {
    alt: ["paragraph", "reference", "blockquote", "list"],
  });
  markdown.renderer.rules.fence = (tokens, at) =>
    renderFigure(tokens[at] as Token, keepsTex) ?? renderFence(markdown, tokens[at] as Token);
}
