import type { Document } from "domhandler";
import { findAll, removeElement } from "domutils";
import { parseDocument } from "htmlparser2";
import MarkdownIt, { type StateInline, type Token } from "markdown-it";
import deflist from "markdown-it-deflist";
import footnote from "markdown-it-footnote";
import { splitFrontMatter } from "../data/front-matter.ts";
import { decodePath } from "../data/urls.ts";
import { escapeHtml } from "../markup/html/escape.ts";
import { fromPandoc, type IsCode } from "./pandoc-markdown.ts";
import { FROM_MARKDOWN, type MarkdownPassage, passagesOf } from "./passages.ts";
import { keyOf, plainTextOf, type Word, withoutOpening, wordsOf, wordsOfHtml } from "./words.ts";

/** A heading and what follows it, up to the next heading of any level. */
export interface MarkdownSection {
  /** 2 for `##`, and 0 for what comes before all headings. */
  level: number;
  heading: Word[];
  /** The ids and link fragments of its heading. */
  anchors: string[];
  line: number;
  markdown: string;
  body: Document;
  passages: MarkdownPassage[];
}

export const SECTION_NUMBER =
  /^(?:(?:chapter|appendix|part|section) (?:\d+|[a-z]|[ivxlc]+)(?:\.\d+)*[.:]|\d+(?:\.\d+)*[.)]?|[a-z](?:\.\d+)+\.?) (?=\S)/i;

const ANCHOR_LINE = /^\s*(?:<(?:a|span|div) [^>]*\b(?:id|name)=["'][^"']+["'][^>]*>\s*(?:<\/\w+>)?\s*)+$/;
const WRITTEN_ID = /\b(?:id|name)=["']([^"']+)["']/g;
const TRAILING_ID = /\s*\\?\{:?\s*\\?#([^\s}]+)[^}]*\}\s*$/;
/** The link that a theme puts beside a heading. */
const PERMALINK = /^\s*([#¶§🔗]|copy link.*|link copied.*|permalink.*)?\s*$/iu;
const PASTED_FOOTNOTE = /\[?<a href="[^"]*#(?:_footnotedef_|fn)\d+"[^>]*>(?:<sup>|[[^])?\d+(?:<\/sup>|[\]^])?<\/a>\]?/g;
const UNREAD_FOOTNOTE = '<sup class="footnote"></sup>';

/** Equal for headings that differ only in their number or in case. */
export function headingKeyOf(heading: Word[]): string {
  return keyOf(withoutOpening(heading, SECTION_NUMBER)).toLowerCase();
}

function headingOf(html: string): Pick<MarkdownSection, "heading" | "anchors"> {
  const { children } = parseDocument(html.replace(TRAILING_ID, ""));
  const anchors = TRAILING_ID.exec(html)?.slice(1) ?? [];
  for (const element of findAll(() => true, children)) {
    const { id, name, href = "" } = element.attribs;
    anchors.push(...[id, name, /#(.+)/.exec(href)?.[1]].flatMap((anchor) => (anchor ? [decodePath(anchor)] : [])));
    if (href && PERMALINK.test(plainTextOf(wordsOf([element])))) removeElement(element);
  }
  return { heading: wordsOf(children), anchors };
}

/** Moves each footnote's text to where it is referred to, so that it belongs to that section. */
function inlineFootnotes(tokens: Token[], markdown: InstanceType<typeof MarkdownIt>): void {
  const start = tokens.findIndex(({ type }) => type === "footnote_block_open");
  const notes: string[] = [];
  for (const token of start < 0 ? [] : tokens.splice(start)) {
    if (token.type === "footnote_open") notes.push("");
    else if (token.type === "inline") notes.push(`${notes.pop()} ${markdown.renderInline(token.content)}`);
  }
  markdown.renderer.rules.footnote_ref = (inline, at) => {
    const note = plainTextOf(wordsOfHtml(notes[Number(inline[at]?.meta?.id)] ?? ""));
    return `<sup class="footnote" data-note="${escapeHtml(note)}"></sup>`;
  };
}

/** The notes stand at the end of an export, so a part of one refers to notes that it lacks. They are not text. */
function footnoteWithoutNote(state: StateInline, silent: boolean): boolean {
  const reference = /^\[\^\d+\]/.exec(state.src.slice(state.pos, state.posMax))?.[0];
  if (!reference) return false;
  if (!silent) state.push("html_inline", "", 0).content = UNREAD_FOOTNOTE;
  state.pos += reference.length;
  return true;
}

/**
 * Whether a file is an export that was edited as text. A converter may keep the front matter and the anchors,
 * but none leaves an anchor directly above its heading.
 */
export function isUnconverted(text: string): boolean {
  const hasSections = /(^|\\)##+ /m.test(text);
  return /^<a id="[^"]+"><\/a>\n#+ /m.test(text) || (!hasSections && splitFrontMatter(text).yaml !== undefined);
}

/** The first section is what stands before the first heading, and may be empty. */
export function splitSections(text: string, converted?: { isCode: IsCode }): MarkdownSection[] {
  const { body, linesBeforeBody } = splitFrontMatter(text);
  const saved = body.split("\n");
  const numbered = converted ? fromPandoc(saved, converted.isCode) : saved.map((line, at) => ({ text: line, at }));
  const written = numbered.map((line) => line.text);
  const savedAt = (line = Infinity): number => numbered[line]?.at ?? saved.length;
  const markdown = new MarkdownIt({ html: true });
  deflist(markdown);
  footnote(markdown);
  markdown.inline.ruler.push("footnote_without_note", footnoteWithoutNote);
  // An anchor may start a block of HTML, which would swallow the heading under it.
  const lines = written.map((line, at) => (ANCHOR_LINE.test(line) && /^#+ /.test(written[at + 1] ?? "") ? "" : line));
  const tokens = markdown.parse(lines.join("\n"), {});
  inlineFootnotes(tokens, markdown);
  for (const token of tokens) if (/^(table|dl)_open$/.test(token.type)) token.attrSet(FROM_MARKDOWN, "");
  const htmlOf = (some: Token[]): string =>
    markdown.renderer.render(some, markdown.options, {}).replace(PASTED_FOOTNOTE, UNREAD_FOOTNOTE);

  const starts = [{ token: -3, line: 0, first: 0, level: 0, above: [] as string[] }];
  tokens.forEach(({ type, level, tag, map }, token) => {
    // A word processor leaves empty headings as spacers.
    if (type !== "heading_open" || level > 0 || !map || !tokens[token + 1]?.content.trim()) return;
    const anchorLine = [map[0] - 1, map[0] - 2].find((at) => written[at]?.trim()) ?? -1;
    const anchor = ANCHOR_LINE.exec(written[anchorLine] ?? "")?.[0];
    const above = [...(anchor ?? "").matchAll(WRITTEN_ID)].map(([, id = ""]) => id);
    starts.push({ token, line: map[0], first: anchor ? anchorLine : map[0], level: Number(tag[1]), above });
  });

  return starts.map(({ token, line, first, level, above }, at) => {
    const next = starts[at + 1];
    const { heading, anchors } = headingOf(level > 0 ? htmlOf(tokens.slice(token + 1, token + 2)) : "");
    const content = parseDocument(htmlOf(tokens.slice(token + 3, next?.token)));
    return {
      level,
      heading,
      anchors: [...anchors, ...above],
      line: linesBeforeBody + savedAt(line) + 1,
      markdown: saved.slice(savedAt(first), savedAt(next?.first)).join("\n").trim(),
      body: content,
      passages: passagesOf(content),
    };
  });
}
