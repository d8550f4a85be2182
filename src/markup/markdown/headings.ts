import GithubSlugger from "github-slugger";
import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { escapeHtml } from "../html/escape.ts";
import { TOC_ATTRIBUTE } from "./attribute-lists.ts";
import { conversionOf } from "./state.ts";

export interface ContentsEntry {
  level: number;
  id: string;
  text: string;
}

/** A link target on a line of its own, which should not leave an empty paragraph. */
const LONE_ANCHOR = /^<a (id|name)="[^"]*"><\/a>$/;

function textOf(inline: Token | undefined): string {
  const words = inline?.children?.filter(({ type }) => type === "text" || type === "code_inline");
  return (words?.map(({ content }) => content).join("") ?? "").trim();
}

export function contentsList(entries: ContentsEntry[], tag: string): string {
  const open: number[] = [];
  let html = "";
  for (const { level, id, text } of entries) {
    while (open.length > 1 && level <= (open.at(-2) ?? 0)) {
      html += `</li></${tag}>`;
      open.pop();
    }
    if (level > (open.at(-1) ?? 0)) html += open.push(level) === 1 ? `<${tag} id="markdown-toc">` : `<${tag}>`;
    else html += "</li>";
    open[open.length - 1] = level;
    html += `<li><a href="#${escapeHtml(id)}">${escapeHtml(text)}</a>`;
  }
  return `${html}${`</li></${tag}>`.repeat(open.length)}\n`;
}

function identifyHeadings(state: StateCore): void {
  const { tokens } = state;
  const slugger = new GithubSlugger();
  for (const token of tokens) {
    const id = token.attrs && token.attrGet("id");
    if (id) slugger.occurrences[id] = 0;
  }
  const entries: ContentsEntry[] = [];
  tokens.forEach((token, at) => {
    if (token.type === "paragraph_open" && !token.attrs && LONE_ANCHOR.test(tokens[at + 1]?.content ?? "")) {
      for (const part of tokens.slice(at, at + 3)) part.hidden = true;
    }
    if (token.type !== "heading_open") return;
    const text = textOf(tokens[at + 1]);
    const id = String(
      token.attrGet("id") ?? slugger.slug(/[\p{L}\p{N}_ -]/u.test(text) ? text.normalize("NFC") : "section"),
    );
    token.attrSet("id", id);
    // An anchor straight above a heading with the same id would only repeat it.
    const above = tokens[at - 2];
    if (above?.hidden && LONE_ANCHOR.test(above.content) && above.content.includes(`id="${id}"`)) above.children = [];
    if (!/\bno_toc\b/.test(String(token.attrGet("class")))) entries.push({ level: Number(token.tag[1]), id, text });
  });

  const start = tokens.findIndex((token) => token.attrs && token.attrGet(TOC_ATTRIBUTE) !== null);
  const list = tokens[start];
  if (!list) return;
  const end = tokens.findIndex((token, at) => at > start && token.nesting < 0 && token.level === list.level);
  const contents = new state.Token("html_block", "", 0);
  contents.content = contentsList(
    entries.filter(({ level }) => conversionOf(state).tocLevels?.includes(level) ?? true),
    list.tag === "ol" ? "ol" : "ul",
  );
  // A `{:toc}` with no list of its own must not take a neighbour's place.
  if (list.type.endsWith("list_open")) tokens.splice(start, end - start + 1, contents);
  else tokens.splice(start, 0, contents);
}

/** GitHub's heading ids, and kramdown's `{:toc}`. */
export function headings(markdown: MarkdownIt): void {
  markdown.core.ruler.push("identify_headings", identifyHeadings);
}
