import { BLOCK_REFERENCE, type Block, extractBlocks, frameOf } from "../../blocks.ts";
import { escapeHtml } from "../../html/escape.ts";
import { blockAttributes } from "./attributes.ts";
import { type Cursor, trim, trimEnd } from "./cursor.ts";
import { endsElement, htmlBlock } from "./html.ts";
import { labelOf } from "./links.ts";
import { DEFINITION_START, definitionList, LIST_START, list } from "./lists.ts";
import { BLANK_LINE, BLANKS, BOUNDARY, END_MARK, ENDS_RUN, PACKED_LINE, RULE, sticky } from "./patterns.ts";
import { table } from "./tables.ts";
import {
  addBlock,
  type BlockRule,
  elementOf,
  isAtBoundary,
  isParagraph,
  type Node,
  nodeOf,
  type Reading,
  type Step,
  setAttribute,
  spansOf,
} from "./tree.ts";

const INDENTED = sticky(String.raw`(?:${BLANK_LINE})*(?=(?:\t| {4})[ \t]*[^ \t\n])`);
const ONE_LEVEL = /(?<![^\n])(?:\t| {4})/g;
const fenceOf = (start: string): RegExp =>
  new RegExp(
    String.raw`${start}[ \t]*([^\s?]*)\S*[ \t]*\n((?:[^\n]*\n)*?)${start.startsWith(" ") ? " {0,3}" : ""}\1\2*[ \t]*\n`,
    "y",
  );
const [TILDES, FENCE] = [fenceOf("((~){3,})"), fenceOf(" {0,3}(([~`]){3,})")];
const FENCE_START = " {0,3}[~`]{3}";
const QUOTE = / {0,3}>/y;
const [HEADING, GITHUB_HEADING] = [/(#{1,6})([^\n]*)\n/y, /(#{1,6})[ \t]([^\n]*)\n/y];
const UNDERLINED = /([^\n]+)\n([-=])[-=]*[ \t]*\n/y;
const HEADING_ID = /[ \t]\{#([\p{L}_:][\p{L}\p{M}\p{N}_:.-]*)\}$/u;
const FORMULA = / {0,3}(\\)?\$\$((?:(?!\$\$)[\s\S])*)\$\$([ \t]*\n)?/y;
const FOOTNOTE = / {0,3}\[\^(\w[\w-]*)\]:([^\n]*\n)/y;
const LINK =
  / {0,3}\[([^\n\]]+)\]:[ \t]*(?:<([^\n]*?)>|([^ \t\n][^\n]*?))(?:(?:[ \t]*\n[ \t]*|[ \t]+)(["'])([^\n]+?)\4)?[ \t]*\n/y;
const ABBREVIATION = / {0,3}\*\[([^\n]+?)\]:([^\n]*)\n/y;
const [END, PACKED] = [sticky(END_MARK), sticky(PACKED_LINE)];
const ENDS_PARAGRAPH = sticky(ENDS_RUN.source, DEFINITION_START);
const ENDS_GITHUB_PARAGRAPH = sticky(
  ENDS_PARAGRAPH.source,
  LIST_START,
  GITHUB_HEADING.source,
  QUOTE.source,
  FENCE_START,
);

/** What is left of a block that kramdown does not take for one. */
const LEFTOVERS: [RegExp, message: string, hint: string][] = [
  [
    /^ {0,3}(?:`{3,}[^`\n]*|~{3,}[^~\n]*)\n.*/m,
    "This fence starts no code block",
    "Put nothing but a language after it, and close it with a fence that is indented as far.",
  ],
  [
    /^.*\|.*\n *(?=.*\|)(?=.*---)[|: +-]+$/m,
    "This table is shown as text",
    "Leave an empty line before and after it, and give it a row under its head.",
  ],
];

function blankLines(step: Step): boolean {
  const [text] = step.cursor.take(BLANKS) ?? [];
  if (!text) return false;
  const last = step.parent.children.at(-1);
  if (last?.kind !== "blank") return addBlock(step, nodeOf("blank", "", text));
  last.text += text;
  return true;
}

function takeIndented(cursor: Cursor): string {
  let text = "";
  for (let gap = cursor.take(INDENTED); gap; gap = cursor.take(INDENTED)) text += gap[0] + cursor.takeLines(ENDS_RUN);
  return text;
}

/** A line that runs on without indentation joins the one above. */
function indentedCode(step: Step): boolean {
  const text = takeIndented(step.cursor);
  return (
    text !== "" &&
    addBlock(step, nodeOf("code", "pre", text.replace(/\n(?= {0,3}[^ \t\n])/g, " ").replace(ONE_LEVEL, "")))
  );
}

function codeOf(text: string, language: string, markup: string): Node {
  const node = nodeOf("code", "pre", text, { markup });
  if (language) setAttribute(node, "class", `language-${language}`);
  return node;
}

function fencedCode(step: Step): boolean {
  const [, markup, , language = "", text = ""] = step.cursor.take(step.reading.options.github ? FENCE : TILDES) ?? [];
  return markup !== undefined && addBlock(step, codeOf(text, language, markup));
}

function quote(step: Step): boolean {
  if (!step.cursor.peek(QUOTE)) return false;
  const node = elementOf("blockquote");
  step.reading.readBlocks(node, step.cursor.takeLines(ENDS_RUN).replace(/(?<![^\n]) {0,3}> ?/g, ""));
  return addBlock(step, node);
}

function addHeading(step: Step, [whole]: RegExpExecArray, written: string, markup: string, closing?: RegExp): boolean {
  const [, id] = HEADING_ID.exec(trimEnd(written)) ?? [];
  const unnamed = trim(trimEnd(written).replace(HEADING_ID, ""));
  const text = closing ? trimEnd(unnamed.replace(closing, "")) : unnamed;
  if (!text) return false;
  step.cursor.at += whole.length;
  const node = nodeOf("element", `h${markup === "-" ? 2 : markup.length}`, text, { holdsSpans: true, markup });
  if (id) setAttribute(node, "id", id);
  return addBlock(step, node);
}

function heading(step: Step): boolean {
  const { github } = step.reading.options;
  const match = github ? step.cursor.peek(GITHUB_HEADING) : isAtBoundary(step) && step.cursor.peek(HEADING);
  return !!match && addHeading(step, match, match[2] ?? "", match[1] ?? "", github ? /[ \t]#+$/ : /(?<!\\)#+$/);
}

function underlinedHeading(step: Step): boolean {
  const match = isAtBoundary(step) && step.cursor.peek(UNDERLINED);
  return !!match && addHeading(step, match, match[1] ?? "", match[2] ?? "");
}

const rule: BlockRule = (step) => step.cursor.take(RULE) !== null && addBlock(step, elementOf("hr"));

const endMark: BlockRule = (step) => step.cursor.take(END) !== null && addBlock(step, nodeOf("end", "", "^"));

/** With a backslash before it, a formula that stands alone is still set within a line. */
function formula(step: Step): boolean {
  const { cursor } = step;
  const start = cursor.at;
  const [, escaped, tex, endsLine] = (isAtBoundary(step) && cursor.take(FORMULA)) || [];
  if (tex !== undefined && !escaped && cursor.peek(BOUNDARY))
    return addBlock(step, nodeOf("formula", "div", trim(tex)));
  cursor.at = escaped && endsLine ? cursor.text.indexOf("$", start) : start;
  return false;
}

function definition(step: Step): boolean {
  const { cursor, reading } = step;
  const node = nodeOf("definition");
  const [, note, first] = cursor.take(FOOTNOTE) ?? [];
  if (note) {
    reading.readBlocks(node, (first + takeIndented(cursor)).replace(ONE_LEVEL, ""));
    reading.footnotes.set(note, node);
    return addBlock(step, node);
  }
  const [, label, enclosed, url = enclosed ?? "", , title] = cursor.peek(LINK) ?? [];
  if (label && (enclosed || !/[ \t]["']/.test(url))) {
    cursor.take(LINK);
    node.text = url;
    if (title) setAttribute(node, "title", title);
    reading.links.set(labelOf(label), node);
    return addBlock(step, node);
  }
  const [, short, meaning = ""] = cursor.take(ABBREVIATION) ?? [];
  if (!short) return false;
  if (trim(meaning)) setAttribute(node, "title", trim(meaning));
  reading.abbreviations.set(short, node);
  return addBlock(step, node);
}

function unpacked({ kind, title, body }: Block, reading: Reading): Node {
  if (kind === "code") return codeOf(`${body}\n`, title.split(/\s/)[0] ?? "", "");
  const [before, after] = frameOf(kind, title);
  const frame = nodeOf("element");
  if (kind === "mermaid") frame.children.push(nodeOf("raw", "", escapeHtml(body)));
  else reading.readBlocks(frame, `${extractBlocks(body, reading.packed)}\n`);
  frame.children = [nodeOf("raw", "", before), ...frame.children, nodeOf("raw", "", after)];
  return frame;
}

/** The tabs, admonitions and snippets of Stemma's own Liquid tags. */
function packedBlocks(step: Step): boolean {
  const [line] = step.cursor.take(PACKED) ?? [];
  for (const [, index] of line?.matchAll(BLOCK_REFERENCE) ?? []) {
    const block = step.reading.packed[Number(index)];
    if (block) addBlock(step, unpacked(block, step.reading));
  }
  return line !== undefined;
}

/** A line that only seemed to start another block goes on with the paragraph above. */
function paragraph(step: Step): true {
  const { cursor, parent, reading } = step;
  const joint = cursor.text.endsWith("  \n", cursor.at) ? "  \n" : "\n";
  const text = trimEnd(cursor.takeLines(reading.options.github ? ENDS_GITHUB_PARAGRAPH : ENDS_PARAGRAPH));
  for (const [pattern, message, hint] of /```|~~~|---/.test(text) ? LEFTOVERS : []) {
    const [written] = pattern.exec(text) ?? [];
    if (written && (reading.options.github || !written.includes("`"))) reading.warn(message, hint, written);
  }
  const last = parent.children.at(-1);
  if (!isParagraph(last)) return addBlock(step, spansOf("p", trim(text)));
  last.text += joint + text;
  return true;
}

const RULES: BlockRule[] = [
  blankLines,
  packedBlocks,
  indentedCode,
  fencedCode,
  quote,
  heading,
  rule,
  list,
  definitionList,
  htmlBlock,
  underlinedHeading,
  formula,
  table,
  definition,
  blockAttributes,
  endMark,
  paragraph,
];

/** No other block can start with a letter, and most blocks do. */
const RULES_AT_LETTER: BlockRule[] = [underlinedHeading, table, paragraph];
const LETTER = /\p{L}/uy;

/** Gives whether it stopped at the end tag of `parent`. */
export function readBlocks(parent: Node, cursor: Cursor, reading: Reading): boolean {
  const step: Step = { parent, cursor, reading };
  while (!cursor.isDone) {
    if (endsElement(step)) return true;
    (cursor.peek(LETTER) ? RULES_AT_LETTER : RULES).some((one) => one(step));
  }
  return false;
}
