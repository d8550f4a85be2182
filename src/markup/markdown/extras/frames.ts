import type { MarkdownIt, StateBlock, StateCore, Token } from "markdown-it";
import type { Extensions } from "../../../data/markdown-extensions.ts";
import { escapeHtml } from "../../html/escape.ts";
import { ADMONITION_KINDS } from "../admonitions.ts";
import { firstOf, indentIn, lineOf, pushInline } from "../state.ts";
import { slugOf, uniqueId, wordsOf } from "./ids.ts";

/** A block that holds other blocks. */
export interface Frame {
  kind: "admonition" | "details" | "tab" | "caption" | "element";
  /** Its classes. The first gives an admonition's look, and the title of one that has none. */
  names: string[];
  /** Markdown. An empty one is no title at all. That of a caption is its number. */
  title?: string;
  /** The tag of an `element`. */
  tag?: string;
  attributes?: [string, string][];
  /** A fold that is open, or a tab that is chosen, at first. */
  open?: boolean;
  /** A tab that starts a new group, or a caption that stands above its block. */
  leads?: boolean;
  /** The word before the number of a caption that has one. */
  counts?: string;
}

const NAMES = String.raw`([\p{L}\p{N}_-]+(?: +[\p{L}\p{N}_-]+)*)`;
const OPENING = new RegExp(String.raw`^(!!!|\?\?\?\+?|===[+!]{0,2}) ?${NAMES}?(?: *(?<= )"(.*)")? *$`, "gmu");
const CALLOUT = /^ *\[!([\w-]+(?: *\| *[\w-]+)*)\]([-+])?(.*)\n?/;

/** The first line of a text that opens an admonition, a fold or a tab. */
export function frameOpeningIn(
  text: string,
  extensions: Extensions,
): { match: RegExpExecArray; frame: Frame } | undefined {
  for (const match of /^[!?=]{3}/m.test(text) ? text.matchAll(OPENING) : []) {
    const [, marks = "", written, title] = match;
    const frame = { names: written?.toLowerCase().split(/ +/) ?? [], title, open: marks.includes("+") };
    if (marks === "!!!" && written && extensions.admonition) return { match, frame: { ...frame, kind: "admonition" } };
    if (marks.startsWith("?") && (written ?? title) && extensions["pymdownx.details"])
      return { match, frame: { ...frame, kind: "details" } };
    if (marks.startsWith("=") && !written && title !== undefined && extensions["pymdownx.tabbed"])
      return { match, frame: { ...frame, kind: "tab", leads: marks.includes("!") } };
  }
  return undefined;
}

/** For the text of a quote that starts with `[!note]`. */
export function calloutOf(text: string): { frame: Frame; body: string } | undefined {
  const [line, names = "", folds, title = ""] = CALLOUT.exec(text) ?? [];
  if (!line) return undefined;
  const frame = { names: names.toLowerCase().split(/ *\| */), title: title.trim() || undefined, open: folds === "+" };
  return { frame: { ...frame, kind: folds ? "details" : "admonition" }, body: text.slice(line.length) };
}

const TAGS = { admonition: "div", details: "details", tab: "section", caption: "figcaption", element: "div" };

/** Pushes the same HTML that Liquid's tags give, so that the theme and the exports know it. */
export function pushFrame(state: StateBlock, frame: Frame, pushBody: () => void): void {
  const { kind, names, title, tag = TAGS[kind] } = frame;
  const [name = ""] = names;
  const isNote = kind === "admonition" || kind === "details";
  const look = ADMONITION_KINDS.get(name) ?? "note";
  const classes = new Set([
    ...(kind === "admonition" || kind === "tab" ? [kind] : []),
    ...(isNote ? [look] : []),
    ...names,
  ]);
  const token = state.push(`${kind}_open`, tag, 1);
  token.meta = { leads: frame.leads };
  if (classes.size > 0) token.attrSet("class", [...classes].join(" "));
  if (kind === "admonition") token.attrSet("role", "note");
  if (frame.open) token.attrSet(kind === "tab" ? "data-chosen" : "open", "");
  for (const [key, value] of kind === "caption" ? [] : (frame.attributes ?? []))
    if (key === "class") token.attrJoin(key, value);
    else token.attrSet(key, value);
  if (kind === "tab" || kind === "details" || (isNote && (title ?? name))) {
    const holder = kind === "details" ? "summary" : "p";
    const opening = state.push("title_open", holder, 1);
    if (kind !== "details") opening.attrSet("class", `${kind}-title`);
    if (title === undefined)
      state.push("made", "", 0).content = escapeHtml(name.charAt(0).toUpperCase() + name.slice(1));
    else pushInline(state, title);
    state.push("title_close", holder, -1);
  }
  pushBody();
  state.push(`${kind}_close`, tag, -1);
}

/** Tabs that follow one another are a group. Each has the id that links to it use. */
function groupTabs(state: StateCore, options: NonNullable<Extensions["pymdownx.tabbed"]>): void {
  const { tokens } = state;
  if (!tokens.some(({ type }) => type === "tab_open")) return;
  const used = new Set(tokens.flatMap((token) => token.attrGet("id") ?? []).map(String));
  const goesOn = (at: number): boolean =>
    tokens[at - 1]?.type === "tab_close" && tokens[at]?.type === "tab_open" && !tokens[at]?.meta?.leads;
  const holder = (nesting: 1 | -1): Token =>
    Object.assign(new state.Token("tabs", "div", nesting), {
      block: true,
      attrs: nesting > 0 ? [["class", "tabs"]] : null,
    });
  const open: { number: number; tabs: number }[] = [];
  let [groups, section] = [0, ""];
  state.tokens = tokens.flatMap((token, at) => {
    if (token.type === "heading_open") section = String(token.attrGet("id"));
    if (token.type === "tab_close" && !goesOn(at + 1)) return open.pop() ? [token, holder(-1)] : token;
    if (token.type !== "tab_open") return token;
    if (!goesOn(at)) open.push({ number: ++groups, tabs: 0 });
    const [group = { number: 0, tabs: 0 }, title] = [open.at(-1), wordsOf(tokens[at + 2])];
    const within = options.combine_header_slug && section ? section + options.separator : "";
    const id = options.slugify.name
      ? uniqueId(within + slugOf(title, options), used)
      : `__tabbed_${group.number}_${++group.tabs}`;
    token.attrSet("id", token.attrGet("id") ?? id);
    token.attrSet("data-title", title || (tokens[at + 2]?.content ?? "").replaceAll(":", ""));
    return goesOn(at) ? token : [holder(1), token];
  });
}

export function tabGroups(markdown: MarkdownIt, extensions: Extensions): void {
  const options = extensions["pymdownx.tabbed"] ?? extensions["pymdownx.blocks.tab"];
  if (options) markdown.core.ruler.push("group_tabs", (state) => groupTabs(state, options));
}

/** The same blocks among CommonMark's, which are read line by line. */
export function framesByLine(markdown: MarkdownIt, extensions: Extensions): void {
  const rule = (state: StateBlock, start: number, end: number, silent: boolean): boolean => {
    if (!"!?=".includes(firstOf(state, start)) || indentIn(state, start) >= 4) return false;
    const frame = frameOpeningIn(lineOf(state, start), extensions)?.frame;
    if (!frame || silent) return Boolean(frame);
    const { blkIndent } = state;
    state.line = start + 1;
    state.blkIndent = (state.sCount[start] ?? 0) + 4;
    pushFrame(state, frame, () => state.md.block.tokenize(state, start + 1, end));
    state.blkIndent = blkIndent;
    return true;
  };
  markdown.block.ruler.before("colon_admonition", "frame", rule, { alt: ["paragraph", "reference", "blockquote"] });
}
