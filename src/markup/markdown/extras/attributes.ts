import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { openerOf } from "../attribute-lists.ts";

const LIST = String.raw`\{:? *((?![ }])(?:="[^"\n]*"|='[^'\n]*'|[^}\n])+)\}`;
const AT_START = new RegExp(`^${LIST}`);
const AT_END = new RegExp(`(?<! ) +${LIST} *$`);
const WHOLE_LINE = new RegExp(`^ *${LIST} *$`);
const ATTRIBUTE = /([^ =]+)=(?:"(.*?)"|'(.*?)'|([^ =]+))|([^ =]+)/g;
/** On these the list ends the line. On any other block it has the last line to itself. */
const ONE_LINE = /^(heading|dt|td|th)_open$/;

export function attributeName(written: string): string {
  return written.replace(/[^\p{L}\p{N}_:.-]+/gu, "_");
}

/** The attributes between the braces of `{ #id .class key="value" }`. Each class is one of them. */
export function readAttributes(written: string): [name: string, value: string][] {
  return [...written.matchAll(ATTRIBUTE)].map(([, name, double, single, bare, word = ""]) => {
    if (name) return [attributeName(name), double ?? single ?? bare ?? ""];
    return /^[.#]/.test(word) ? [word.startsWith(".") ? "class" : "id", word.slice(1)] : [attributeName(word), word];
  });
}

function apply(token: Token, written: string): void {
  for (const [name, value] of readAttributes(written))
    if (name === "class") token.attrJoin(name, value);
    else token.attrSet(name, value);
}

/** An escape, an entity or a tag may stand within a list. */
const isText = ({ type }: Token): boolean => /^(text|html_inline)/.test(type);
const textOf = (run: Token[]): string => run.map(({ content }) => content).join("");

/** Removes the text between two offsets from a run of tokens. */
function cut(run: Token[], from: number, to = Infinity): void {
  let start = 0;
  for (const token of run) {
    const { content } = token;
    token.content = content.slice(0, Math.max(0, from - start)) + content.slice(Math.max(0, to - start));
    start += content.length;
  }
}

function attachToSpans(spans: Token[]): void {
  spans.forEach((token, at) => {
    if (isText(token) || token.nesting > 0 || !token.tag || token.tag === "br") return;
    let end = at + 1;
    while (end < spans.length && isText(spans[end] as Token)) end++;
    const run = spans.slice(at + 1, end);
    const [list, written = ""] = (run[0]?.markup !== "\\{" && AT_START.exec(textOf(run))) || [];
    const owner = list && openerOf(spans, at);
    if (!list || !owner) return;
    apply(owner, written);
    cut(run, 0, list.length);
  });
}

function attachToBlock(spans: Token[], opener: Token, outer: Token | undefined): void {
  const start = spans.findLastIndex((token) => !isText(token)) + 1;
  const run = spans.slice(start);
  const isOneLine = ONE_LINE.test(opener.type);
  if (run.some(({ markup }) => markup === "\\{") || !(isOneLine || spans[start - 1]?.type.endsWith("break"))) return;
  const match = (isOneLine ? AT_END : WHOLE_LINE).exec(textOf(run));
  if (!match) return;
  apply(opener.hidden && outer && outer.nesting > 0 ? outer : opener, match[1] ?? "");
  if (!isOneLine) spans.splice(start - 1);
  else if (opener.type !== "heading_open") cut(run, match.index);
  else cut(run, match.input.slice(0, match.index).replace(/ *#+$/, "").length);
}

function attach({ tokens }: StateCore): void {
  tokens.forEach(({ children, content }, at) => {
    const opener = tokens[at - 1];
    if (!children || !opener || !content.includes("{")) return;
    attachToBlock(children, opener, tokens[at - 2]);
    attachToSpans(children);
  });
}

/** Python-Markdown's attribute lists, which need no colon. */
export function attributes(markdown: MarkdownIt): void {
  markdown.core.ruler.after("inline", "attributes", attach);
}
