import type { MarkdownIt, StateBlock, StateCore, StateInline, Token } from "markdown-it";
import { escapeHtml } from "../html/escape.ts";
import { conversionOf, firstOf, indentIn, lineOf } from "./state.ts";

const LIST = String.raw`\{:(?![:/])((?:\\\}|[^}\n])*)\}`;
const WHOLE_LINE = new RegExp(String.raw`^(?:${LIST}\s*)+$`);
const AT_CURSOR = new RegExp(LIST, "y");
/** With the quote mark that is left over when a list and its quote are run into one line. */
const AT_START = new RegExp(String.raw`^${LIST}\s*(?:>\s)?`);
const AT_END = new RegExp(String.raw`\s+${LIST}$`);
const DEFINITION = /^\{:([a-z][\w-]*):((?:\\\}|[^}])*)\}\s*$/i;
const OWN_CLASS = /\sclass=(?:(["'])(.*?)\1|(\S+))/;
const HEADING_ID = /\s+\{#([\p{L}\w][^\s{}]*)((?:\s+\.[\w-]+)*)\s*\}$/u;
const ATTRIBUTE =
  /([a-z][\w:-]*)\s*=\s*(?:"((?:\\"|[^"])*)"|'((?:\\'|[^'])*)'|“([^”]*)”|([^\s]+?):?(?=\s|$))|([.#])([^\s.#:]+)|(\w[\w-]*)/gi;

/** Marks the list that `{:toc}` replaces. */
export const TOC_ATTRIBUTE = "data-toc";

function apply(token: Token, written: string, named: Map<string, string> | undefined): void {
  for (const [, name, double, single, curly, bare, mark, word = "", reference] of written.matchAll(ATTRIBUTE)) {
    const value = (double ?? single ?? curly ?? bare ?? "").replace(/\\(["'}])/g, "$1");
    if (mark === "." || name === "class") token.attrJoin("class", word || value);
    else if (mark === "#") token.attrSet("id", word);
    else if (name) token.attrSet(name, value);
    else if (reference === "toc") token.attrSet(TOC_ATTRIBUTE, "");
    else if (reference) apply(token, named?.get(reference) ?? "", undefined);
  }
  // A tight list's paragraph has no tag to carry them.
  if (token.type === "paragraph_open") token.meta = { attributed: true };
}

export function openerOf(tokens: Token[], at: number): Token | undefined {
  let depth = 0;
  for (let index = at; index >= 0; index--) {
    depth += tokens[index]?.nesting ?? 0;
    if (depth === 0) return tokens[index];
  }
  return undefined;
}

function blockList(state: StateBlock, line: number, end: number, silent: boolean): boolean {
  if (firstOf(state, line) !== "{" || (indentIn(state, line) >= 4 && state.blkIndent === 0)) return false;
  const text = lineOf(state, line);
  if (!WHOLE_LINE.test(text)) return false;
  if (silent) return true;
  state.line = line + 1;
  const [, name, definition = ""] = DEFINITION.exec(text) ?? [];
  if (name) {
    const conversion = conversionOf(state);
    conversion.namedLists ??= new Map();
    conversion.namedLists.set(name, `${conversion.namedLists.get(name) ?? ""} ${definition}`);
    return true;
  }
  const token = state.push("attribute_list", "", 0);
  token.content = text.replace(new RegExp(LIST, "g"), "$1 ");
  token.meta = {
    follows: line > 0 && !state.isEmpty(line - 1),
    precedes: line + 1 < end && !state.isEmpty(line + 1) ? firstOf(state, line + 1) : "",
  };
  return true;
}

/** The block that a list directly follows. HTML yields to a quote straight below, and a stray tag to any block. */
function blockBefore(kept: Token[], list: Token): Token | undefined {
  const previous = kept.at(-1);
  if (!previous || previous.nesting > 0) return undefined;
  if (previous.type !== "html_block") return openerOf(kept, kept.length - 1);
  const yields = previous.meta?.isWholeElement ? list.meta?.precedes === ">" : list.meta?.precedes;
  return yields ? undefined : (previous.meta?.opener as Token | undefined);
}

/** HTML is printed as it stands, so its attributes go into its first tag. */
function withAttributes(html: string, { attrs }: Token): string {
  if (!attrs) return html;
  return html.replace(/^(\s*<[a-z][a-z\d-]*)((?:"[^"]*"|'[^']*'|[^>"'])*)/i, (_, opening: string, own: string) => {
    let [added, kept] = ["", own];
    for (const [name, value] of attrs) {
      const text = escapeHtml(String(value));
      if (name === "class" && OWN_CLASS.test(kept))
        kept = kept.replace(OWN_CLASS, (_all, _quote, quoted, bare) => ` class="${quoted ?? bare} ${text}"`);
      else added += ` ${name}="${text}"`;
    }
    return opening + added + kept;
  });
}

/** Gives each list to the block that it directly follows, else to the next one. */
function attachBlockLists(state: StateCore): void {
  const kept: Token[] = [];
  const conversion = conversionOf(state);
  const named = conversion.namedLists;
  let waiting = "";
  for (const token of state.tokens) {
    const previous = kept.at(-1);
    if (token.type === "attribute_list") {
      const owner = token.meta?.follows && !waiting ? blockBefore(kept, token) : undefined;
      if (owner?.type === "reference_definition") {
        conversion.linkLists ??= new Map();
        conversion.linkLists.set(owner.meta?.label, owner);
      }
      if (owner) apply(owner, token.content, named);
      else waiting += token.content;
      continue;
    }
    if (waiting && token.nesting >= 0) apply(token, waiting, named);
    waiting = "";
    kept.push(token);
    if (token.type !== "inline" || !previous || !token.content.includes("{")) continue;
    const item = /^(list_item|dd)_open$/.test(kept.at(-3)?.type ?? "") ? kept.at(-3) : undefined;
    const [leading = "", opening] = (/^(paragraph|dt)_open$/.test(previous.type) && AT_START.exec(token.content)) || [];
    if (opening) apply(item ?? previous, opening, named);
    token.content = token.content.slice(leading.length);
    if (previous.nesting !== 1) continue;
    const [trailing, forBlock = ""] = AT_END.exec(token.content) ?? [];
    if (trailing) {
      apply(previous, forBlock, named);
      token.content = token.content.slice(0, -trailing.length);
    }
    const [anchor, id = "", classes = ""] = (previous.type === "heading_open" && HEADING_ID.exec(token.content)) || [];
    if (anchor) {
      apply(previous, classes, named);
      previous.attrSet("id", id);
      token.content = token.content.slice(0, -anchor.length).replace(/\s#+$/, "");
    }
  }
  kept.forEach((token, at) => {
    if (token.meta?.attributed) for (const part of kept.slice(at, at + 3)) part.hidden = false;
  });
  state.tokens = kept;
}

function inlineList(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== "{" || state.pending || !/[)\]*_`~>}]/.test(state.src[state.pos - 1] ?? ""))
    return false;
  AT_CURSOR.lastIndex = state.pos;
  const [whole, written = ""] = AT_CURSOR.exec(state.src) ?? [];
  if (!whole || state.pos + whole.length > state.posMax) return false;
  if (!silent) Object.assign(state.push("attribute_list", "", 0), { content: written, markup: whole });
  state.pos += whole.length;
  return true;
}

/** Emphasis is paired only after the whole line is read, so a list finds its span here. */
function attachInlineLists(state: StateCore): void {
  const { namedLists, linkLists } = conversionOf(state);
  for (const block of state.tokens) {
    if (block.type !== "inline" || !(linkLists || block.content.includes("{:"))) continue;
    for (const token of (linkLists && block.children) ?? []) {
      for (const [name, value] of linkLists?.get(token.meta?.label)?.attrs ?? []) token.attrSet(name, value);
    }
    if (!block.children?.some(({ type }) => type === "attribute_list")) continue;
    const kept: Token[] = [];
    for (const token of block.children) {
      if (token.type === "attribute_list") {
        const owner = openerOf(
          kept,
          kept.findLastIndex(({ type, content }) => type !== "text" || content),
        );
        if (owner && owner.type !== "text") {
          apply(owner, token.content, namedLists);
          continue;
        }
        Object.assign(token, { type: "text", content: token.markup });
      }
      kept.push(token);
    }
    block.children = kept;
  }
}

/** kramdown's `{: .class #id key="value"}`, and `{#id}` after a heading. Other braces stay text. */
export function attributeLists(markdown: MarkdownIt): void {
  markdown.block.ruler.before("table", "attribute_list", blockList, {
    alt: ["paragraph", "reference", "blockquote", "list"],
  });
  markdown.core.ruler.after("block", "attach_block_lists", attachBlockLists);
  markdown.renderer.rules.html_block = (tokens, at) => withAttributes(tokens[at]?.content ?? "", tokens[at] as Token);
  markdown.inline.ruler.push("attribute_list", inlineList);
  markdown.core.ruler.after("inline", "attach_inline_lists", attachInlineLists);
}
