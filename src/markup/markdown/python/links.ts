import type { MarkdownIt, StateInline, Token } from "markdown-it";
import { isExternal } from "../../../data/urls.ts";
import { IN_MARKDOWN } from "../../html/link-slots.ts";

interface Target {
  href: string;
  title: string;
  end: number;
}

const BRACKETED = /\(\s*<([^<>]*)>\s*(?:(["'])(.*?)\2\s*)?\)/sy;
const TITLED = /\(([^"'()]*(?:\([^"'()]*\)[^"'()]*)*)(["'])(.*?)\2 *\)/sy;
const LABEL = /\s?\[([^\]]*)\]/y;
const AUTOLINK = /<((?:f|ht)tps?:\/\/[^<>]*|[^<> !]+@[^@<> ]+)>/iy;

function matchAt(pattern: RegExp, { src, posMax }: StateInline, at: number): RegExpExecArray | undefined {
  pattern.lastIndex = at;
  const match = pattern.exec(src);
  return match && pattern.lastIndex <= posMax ? match : undefined;
}

/** A destination runs to its closing bracket, so it may hold spaces. */
function writtenTarget(state: StateInline, start: number): Target | undefined {
  if (state.src[start] !== "(") return undefined;
  const { unescapeAll } = state.md.utils;
  const [whole, url = "", , title = ""] = matchAt(BRACKETED, state, start) ?? matchAt(TITLED, state, start) ?? [];
  if (whole) return { href: unescapeAll(url.trim()), title: unescapeAll(title), end: start + whole.length };
  for (let [at, open] = [start, 0]; at < state.posMax; at++) {
    const character = state.src[at];
    if (character === "\\") at++;
    else if (character === "(") open++;
    else if (character === ")" && --open === 0)
      return { href: unescapeAll(state.src.slice(start + 1, at).trim()), title: "", end: at + 1 };
  }
  return undefined;
}

/** `[text][label]`, with or without a space between the two, or `[label]` alone. */
function definedTarget(state: StateInline, text: string, start: number): Target | undefined {
  const find = (label: string, end: number): Target | undefined => {
    const found = state.env.references?.[state.md.utils.normalizeReference(label)];
    return found && { ...found, end };
  };
  const [whole, label] = matchAt(LABEL, state, start) ?? [];
  return (whole ? find(label || text, start + whole.length) : undefined) ?? find(text, start);
}

function link(state: StateInline, silent: boolean): boolean {
  const { src, pos, posMax, md } = state;
  const isImage = src[pos] === "!";
  const start = pos + (isImage ? 2 : 1);
  const end = src[start - 1] === "[" ? md.helpers.parseLinkLabel(state, start - 1, false) : -1;
  // The box of a task is no link, though a bracket follows it.
  if (end < 0 || (pos === 0 && /^\[[ xX]\] /.test(src))) return false;
  const text = src.slice(start, end);
  const target = writtenTarget(state, end + 1) ?? definedTarget(state, text, end + 1);
  if (!target) return false;
  if (!silent) {
    const token = isImage ? state.push("image", "img", 0) : state.push("link_open", "a", 1);
    token.attrSet(isImage ? "src" : "href", md.normalizeLink(target.href));
    if (/^[^#]/.test(target.href) && !isExternal(target.href)) token.attrSet(IN_MARKDOWN, "");
    if (isImage) {
      // Its text is not Markdown.
      const alt: Token = Object.assign(new state.Token("text", "", 0), { content: md.utils.unescapeAll(text) });
      Object.assign(token, { content: text, children: [alt] }).attrSet("alt", "");
    } else {
      [state.pos, state.posMax] = [start, end];
      md.inline.tokenize(state);
      state.push("link_close", "a", -1);
    }
    if (target.title) token.attrSet("title", target.title);
  }
  [state.pos, state.posMax] = [target.end, posMax];
  return true;
}

function autolink(state: StateInline, silent: boolean): boolean {
  const [whole, url = ""] = (state.src[state.pos] === "<" && matchAt(AUTOLINK, state, state.pos)) || [];
  if (!whole) return false;
  if (!silent) {
    const text = url.replace(/^mailto:/, "");
    const href = state.md.normalizeLink(url.includes("://") ? url : `mailto:${text}`);
    Object.assign(state.push("link_open", "a", 1), { markup: "autolink" }).attrSet("href", href);
    state.push("text", "", 0).content = text;
    state.push("link_close", "a", -1);
  }
  state.pos += whole.length;
  return true;
}

export function pythonLinks(markdown: MarkdownIt): void {
  markdown.inline.ruler.at("link", link);
  markdown.inline.ruler.at("autolink", autolink);
  markdown.inline.ruler.disable("image");
}
