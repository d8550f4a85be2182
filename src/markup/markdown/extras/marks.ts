import type { MarkdownIt } from "markdown-it";
import type { Extensions } from "../../../data/markdown-extensions.ts";
import { pushSpan, spanRule } from "./span-rule.ts";

const WORD = String.raw`[\p{L}\p{N}]`;
/** Marks within a code span close nothing. */
const CODE = "`[^`]*`";
const CRITIC = /\{(?:(\+\+|--|==)([\s\S]*?)\1|~~([\s\S]*?)~>([\s\S]*?)~~|>>([\s\S]*?)<<)\}/dy;
const PROGRESS = /\[=+ *(\d+(?:\.\d+)?)(?:%| *\/ *(\d+(?:\.\d+)?))(?: +(["'])(.*?)\3)? *\]/y;

function addPair(markdown: MarkdownIt, tag: string, pattern: string, width: number): void {
  const rule = spanRule(new RegExp(pattern, "uy"), ({ 0: whole, index }) => (state) => {
    pushSpan(state, tag, index + width, index + whole.length - width);
  });
  markdown.inline.ruler.before("strikethrough", tag, rule);
}

/** `==marked==`, `^^inserted^^` and `~~deleted~~`. A smart one does not start or end within a word. */
function addDouble(markdown: MarkdownIt, tag: string, mark: string, isSmart: boolean): void {
  const [before, after] = isSmart ? [`(?<!${WORD})`, `(?!${WORD})`] : ["", ""];
  addPair(
    markdown,
    tag,
    `${before}(?<!${mark})${mark}{2}(?![\\s${mark}])(?:${CODE}|[^\`])+?(?<!\\s)${mark}{2}(?!${mark})${after}`,
    2,
  );
}

/** `x^2^` and `H~2~O`, in which a space needs a backslash. */
function addSingle(markdown: MarkdownIt, tag: string, mark: string): void {
  addPair(markdown, tag, `${mark}(?:\\\\ |${CODE}|[^\\s\`${mark}])+${mark}`, 1);
}

/** Shows the changes that CriticMarkup tracks, or the text with all of them accepted or rejected. */
function addCritic(markdown: MarkdownIt, mode: string): void {
  const rule = spanRule(CRITIC, ({ 1: marks, indices }) => (state) => {
    const tags = [marks === "++" ? "ins" : marks === "--" ? "del" : "mark", "del", "ins", "small"];
    tags.forEach((tag, at) => {
      const range = indices?.[at + 2];
      const isDropped = mode !== "view" && (tag === "small" || tag === (mode === "accept" ? "del" : "ins"));
      if (range && !isDropped) pushSpan(state, mode === "view" ? tag : "span", ...range);
    });
  });
  markdown.inline.ruler.after("text", "critic", rule);
}

/** `[=85% "label"]` or `[=3/4]`. */
function addProgress(markdown: MarkdownIt): void {
  const rule = spanRule(PROGRESS, ([, value = "", max = "100", , label]) => (state) => {
    state.push("progress_open", "label", 1).attrSet("class", "progress");
    state.push("made", "", 0).content = `<progress value="${value}" max="${max}"></progress> `;
    if (label) state.push("text", "", 0).content = label;
    state.push("progress_close", "label", -1);
  });
  markdown.inline.ruler.before("link", "progress", rule);
}

/** `[[Some page]]`. */
function addWikiLinks(markdown: MarkdownIt, { base_url, end_url }: NonNullable<Extensions["wikilinks"]>): void {
  const rule = spanRule(/\[\[ *([\p{L}\p{N}_-][\p{L}\p{N}_ -]*)\]\]/uy, ([, label = ""]) => (state) => {
    const href = markdown.normalizeLink(base_url + label.trim().replace(/ +_|_ +| +/g, "_") + end_url);
    state.push("link_open", "a", 1).attrSet("href", href);
    state.push("text", "", 0).content = label.trim();
    state.push("link_close", "a", -1);
  });
  markdown.inline.ruler.after("link", "wiki_link", rule);
}

/** The spans that stand between marks. */
export function marks(markdown: MarkdownIt, extensions: Extensions): void {
  const {
    "pymdownx.caret": caret,
    "pymdownx.tilde": tilde,
    "pymdownx.mark": mark,
    "pymdownx.critic": critic,
  } = extensions;
  if (mark) addDouble(markdown, "mark", "=", mark.smart_mark);
  if (caret?.insert) addDouble(markdown, "ins", "\\^", caret.smart_insert);
  if (caret?.superscript) addSingle(markdown, "sup", "\\^");
  if (tilde?.delete) addDouble(markdown, "del", "~", tilde.smart_delete);
  if (tilde?.subscript) addSingle(markdown, "sub", "~");
  if (critic) addCritic(markdown, critic.mode);
  if (extensions["pymdownx.progressbar"]) addProgress(markdown);
  if (extensions.wikilinks) addWikiLinks(markdown, extensions.wikilinks);
}
