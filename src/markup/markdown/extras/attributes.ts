import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { openerOf } from "../attribute-lists.ts";

const LIST = String.raw`\{:? *((?![ }])(?:="[^"\n]*"|='[^'\n]*'|[^}\n])+)\}`;
const AT_START = new RegExp(`^${LIST}`);
const AT_END = new RegExp(`(?:^| +)${LIST} *$`);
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

function attachToSpans(spans: Token[]): void {
  spans.forEach((token, at) => {
    const [list, written = ""] = (token.type === "text" && AT_START.exec(token.content)) || [];
    // Emphasis leaves empty texts where its marks were.
    const before = list
      ? spans.findLastIndex(({ type, content }, other) => other < at && (type !== "text" || content))
      : -1;
    const owner = (spans[before]?.nesting ?? 1) > 0 ? undefined : openerOf(spans, before);
    if (!list || !owner?.tag || owner.tag === "br") return;
    apply(owner, written);
    token.content = token.content.slice(list.length);
  });
}

function attachToBlock(spans: Token[], opener: Token, outer: Token | undefined): void {
  const [before, last] = [spans.at(-2), spans.at(-1)];
  if (last?.type !== "text") return;
  const isOneLine = ONE_LINE.test(opener.type);
  const match = (isOneLine ? AT_END : WHOLE_LINE).exec(last.content);
  if (!match || (isOneLine ? !match[0].startsWith(" ") : !before?.type.endsWith("break"))) return;
  apply(opener.hidden && outer && outer.nesting > 0 ? outer : opener, match[1] ?? "");
  if (isOneLine)
    last.content = last.content.slice(0, match.index).replace(opener.type === "heading_open" ? / *#+$/ : /$/, "");
  else spans.splice(-2);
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
  markdown.core.ruler.before("text_join", "attributes", attach);
}
