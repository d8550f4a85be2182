import type { MarkdownIt, StateCore, Token } from "markdown-it";
import type { Dialect, Kramdown } from "../../../data/dialect.ts";
import { warning } from "../../../diagnostics/diagnostic.ts";
import { escapeHtml } from "../../html/escape.ts";
import { conversionOf, noteProblem } from "../state.ts";
import { readDocument } from "./document.ts";
import { tokensOf } from "./tokens.ts";

/** Rouge does not know these, so it leaves them for the scripts that draw them. */
const DRAWN = /^(mermaid|plantuml|math|chart(js)?|echarts|vega.*|geojson|graphviz|flow|sequence|pseudocode)$/;

const escapeText = (text: string): string => escapeHtml(text).replaceAll("&quot;", '"');

/** Gives code the language's class, and with `wrapsCode` all that a stylesheet for Rouge expects. */
function renderCode(token: Token, markdown: MarkdownIt, { wrapsCode }: Kramdown): string {
  const { info, content, block } = token;
  const own = String(token.attrGet("class") ?? "");
  const isWrapped = wrapsCode && !DRAWN.test(info);
  let classes = block ? own.replace(/\blanguage-\S+ ?/, "").trim() : own;
  if (isWrapped)
    classes = [/\blanguage-/.test(own) ? "" : "language-plaintext", own, "highlighter-rouge"].filter(Boolean).join(" ");
  const others = (token.attrs ?? []).filter(([name]) => name !== "class");
  const attributes = markdown.renderer.renderAttrs({
    attrs: classes ? [["class", classes], ...others] : others,
  } as Token);
  if (!block) return `<code${attributes}>${escapeText(content)}</code>`;
  const code = `<code${info && ` class="language-${escapeHtml(info)}"`}>${escapeText(content)}</code>`;
  if (!isWrapped) return `<pre${attributes}>${code}</pre>\n`;
  return `<div${attributes}><div class="highlight"><pre class="highlight">${code}</pre></div></div>\n`;
}

/**
 * kramdown in the place of CommonMark. The two disagree on where nearly every block and span ends,
 * so this reads the whole text, and leaves only the rendering to markdown-it.
 */
export function kramdown(markdown: MarkdownIt, { kramdown: options }: Dialect): void {
  if (!options) return;
  markdown.core.ruler.at("block", (state: StateCore) => {
    const warn = (message: string, hint: string, written: string): void =>
      noteProblem(state, warning("bad-markdown", message, undefined, hint), written);
    const root = readDocument(state.src, options, conversionOf(state).blocks ?? [], warn);
    state.tokens = tokensOf(root.children, state, options);
  });
  markdown.core.ruler.disable(["inline", "text_join"]);
  markdown.set({ xhtmlOut: true });
  const { renderer } = markdown;
  const code = (tokens: Token[], at: number): string => renderCode(tokens[at] as Token, markdown, options);
  Object.assign(renderer.rules, { fence: code, code_block: code, code_inline: code });
  renderer.rules.text = (tokens, at) => escapeText(tokens[at]?.content ?? "");
  renderer.rules.made = (tokens, at) => tokens[at]?.content ?? "";
  // Without a rule of their own, these are written as any other tag.
  delete renderer.rules.image;
  delete renderer.rules.hardbreak;
}
