import { escapeOnce, writeAttributes } from "./attributes.ts";
import type { Cursor } from "./cursor.ts";
import {
  BLANK_LINE,
  BLOCK_TAGS,
  HOLD_BLOCKS,
  HOLD_SPANS,
  isHtmlTag,
  SPAN_TAGS,
  sticky,
  TAG_NAME,
  VOID_TAGS,
} from "./patterns.ts";
import { addBlock, addSpan, addText, type Node, nodeOf, type Reading, type SpanStep, type Step } from "./tree.ts";

const ATTRIBUTE = String.raw`\s+(${TAG_NAME})(?:\s*=\s*(?:([\p{L}\p{N}_]+)|"([^"]*)"|'([^']*)'))?`;
const ATTRIBUTES = new RegExp(ATTRIBUTE, "gu");
const START_TAG = sticky(String.raw`<(?<name>${TAG_NAME})(?<attributes>(?:${ATTRIBUTE})*)\s*(?<slash>/)?>`);
const END_TAG = sticky(String.raw`</(${TAG_NAME})\s*>`);
const COMMENT = /<!--[\s\S]*?-->/y;
const INSTRUCTION = /<\?[\s\S]*?\?>/y;
const REST_OF_LINE = sticky(BLANK_LINE);
const INDENT = / {0,3}/y;

type Content = "blocks" | "spans" | "raw";

/** By the value of the `markdown` attribute. */
const ASKED = new Map<string | undefined, Content>([
  ["0", "raw"],
  ["span", "spans"],
  ["block", "blocks"],
]);

/** Only HTML's own names are the same in any case. */
const nameOf = (written: string): string => (isHtmlTag(written.toLowerCase()) ? written.toLowerCase() : written);
const usualContent = (tag: string): Content =>
  HOLD_BLOCKS.has(tag) ? "blocks" : HOLD_SPANS.has(tag) ? "spans" : "raw";
const endTagOf = (tag: string): RegExp => new RegExp(`</${tag.replaceAll(".", "\\.")}\\s*>`, "gi");

/** The element, and what its `markdown` attribute says that it holds. */
function takeStartTag(cursor: Cursor): { node: Node; asked?: Content } | undefined {
  const { name, attributes: written = "", slash } = cursor.take(START_TAG)?.groups ?? {};
  if (!name) return undefined;
  const tag = nameOf(name);
  const attributes = new Map<string, string>();
  const ignoresCase = isHtmlTag(tag);
  for (let found = ATTRIBUTES.exec(written); found; found = ATTRIBUTES.exec(written)) {
    const [, key = "", word, double, single] = found;
    attributes.set(ignoresCase ? key.toLowerCase() : key, word ?? double ?? single ?? "");
  }
  const mode = attributes.get("markdown");
  attributes.delete("markdown");
  const node = nodeOf("html", tag, "", { attributes, bare: Boolean(slash) || VOID_TAGS.has(tag) });
  return { node, asked: mode === "1" ? usualContent(tag) : ASKED.get(mode) };
}

export function startTagOf(node: Node): string {
  return `<${node.tag}${writeAttributes(node)}${node.bare ? " /" : ""}>`;
}

function warnOfStrayTag(reading: Reading, tag: string, written: string): void {
  const hint = "Remove it, or close the elements inside it first. Tags must pair up within one paragraph or block.";
  // One fault puts many later end tags out of turn.
  reading.warn(`${tag} closes nothing here, so it is shown as text`, hint, written, "once");
}

/** Copies HTML up to the end tag of `outer`. It closes what is left open, and makes text of an end tag that is out of turn. */
function readRaw(outer: Node, cursor: Cursor, reading: Reading): boolean {
  const open = [outer.tag];
  const write = (html: string): true => addText(outer, html, "raw");
  while (!cursor.isDone) {
    const next = cursor.text.indexOf("<", cursor.at);
    write(escapeOnce(cursor.takeTo(next < 0 ? Infinity : next)));
    const start = cursor.at;
    const [kept] = cursor.take(COMMENT) ?? cursor.take(INSTRUCTION) ?? [];
    const [endTag, closed] = (!kept && cursor.take(END_TAG)) || [];
    const { node, asked = "raw" } = (!kept && !endTag && takeStartTag(cursor)) || {};
    if (kept) write(kept);
    else if (endTag && closed && nameOf(closed) === open.at(-1)) {
      if (open.length === 1) return true;
      write(`</${open.pop()}>`);
    } else if (endTag) {
      // Where an element is left open, every end tag after it is out of turn, and the start tag is the one cause.
      if (!open.includes(nameOf(closed ?? ""))) warnOfStrayTag(reading, endTag, cursor.sample(start));
      write(escapeOnce(endTag));
    } else if (!node) write(escapeOnce(cursor.takeTo(start + 1)));
    else if (asked !== "raw" || /^(script|style)$/.test(node.tag)) {
      outer.children.push(node);
      readContent(node, asked, cursor, reading, start);
    } else {
      write(startTagOf(node));
      if (!node.bare) open.push(node.tag);
    }
  }
  for (const tag of open.slice(1).reverse()) write(`</${tag}>`);
  outer.text = open.at(-1) ?? "";
  return false;
}

function readContent(node: Node, content: Content, cursor: Cursor, reading: Reading, start: number): void {
  const isScript = /^(script|style)$/.test(node.tag);
  if (content === "blocks" && !isScript) cursor.take(REST_OF_LINE);
  if (isScript) node.bare = false;
  if (node.bare) return;
  let isClosed: boolean;
  if (isScript || content === "spans") {
    const inner = cursor.takeThrough(endTagOf(node.tag));
    isClosed = inner !== undefined;
    const text = inner ?? cursor.takeTo(Infinity);
    if (isScript) addText(node, text, "raw");
    else Object.assign(node, { text, holdsSpans: true });
  } else if (content === "blocks") {
    addText(node, "\n", "raw");
    node.children.push(nodeOf("blank", "", "\n\n"));
    isClosed = reading.readBlocks(node, cursor);
  } else isClosed = readRaw(node, cursor, reading);
  // At the very end of a text, it takes in nothing that its writer did not mean it to.
  if (isClosed || (content !== "raw" && !isScript) || !/\n[ \t]*\n[^\s<]|<\//.test(cursor.text.slice(start))) return;
  const inner = node.text && node.text !== node.tag ? `, since a <${node.text}> in it is not,` : ",";
  const message = `This <${node.tag}> is not closed${inner} so no Markdown after it is converted`;
  reading.warn(
    message,
    `Add </${node.text || node.tag}>. If the tag is text, put it in backticks.`,
    cursor.sample(start),
  );
}

/** Takes the end tag of the element whose blocks are being read. */
export function endsElement({ cursor, parent }: Step): boolean {
  if (parent.kind !== "html") return false;
  const start = cursor.at;
  cursor.take(INDENT);
  if (cursor.take(END_TAG)?.[1]?.toLowerCase() === parent.tag.toLowerCase()) return true;
  cursor.at = start;
  return false;
}

export function htmlBlock(step: Step): boolean {
  const { cursor, parent, reading } = step;
  const start = cursor.at;
  const [comment] = cursor.take(COMMENT) ?? [];
  if (comment) parent.children.push(nodeOf("raw", "", `${comment}\n`));
  else {
    cursor.take(INDENT);
    const { node, asked } = takeStartTag(cursor) ?? {};
    if (!node || SPAN_TAGS.has(node.tag)) {
      cursor.at = start;
      return false;
    }
    addBlock(step, node);
    readContent(
      node,
      asked ?? (reading.options.markdownInBlocks ? usualContent(node.tag) : "raw"),
      cursor,
      reading,
      start,
    );
    // After such an element, the rest of its line counts as an empty one.
    if (node.bare || /^(script|style)$/.test(node.tag)) return true;
  }
  cursor.take(REST_OF_LINE);
  return true;
}

export function htmlSpan(step: SpanStep): boolean {
  const { cursor, parent, reading } = step;
  const start = cursor.at;
  const [comment] = cursor.take(COMMENT) ?? [];
  if (comment) return addSpan(step, nodeOf("raw", "", comment));
  const [endTag] = cursor.take(END_TAG) ?? [];
  if (endTag) {
    warnOfStrayTag(reading, endTag, cursor.sample(start));
    return addText(parent, endTag);
  }
  const { node, asked } = takeStartTag(cursor) ?? {};
  if (!node) return false;
  if (BLOCK_TAGS.has(node.tag)) {
    const hint = "Start a line with it, outside any table. If it is text, put it in backticks.";
    reading.warn(`<${node.tag}> cannot stand within a line, so it is shown as text`, hint, cursor.sample(start));
    return addText(parent, cursor.text.slice(start, cursor.at));
  }
  for (const [name, value] of node.attributes ?? []) node.attributes?.set(name, value.replace(/\n+/g, " "));
  addSpan(step, node);
  const isEmpty = node.bare;
  node.bare = VOID_TAGS.has(node.tag);
  if (isEmpty) return true;
  const isRaw = asked
    ? asked === "raw"
    : step.isRaw || !reading.options.markdownInSpans || usualContent(node.tag) === "raw";
  const isEnd = (): boolean => nameOf(cursor.peek(END_TAG)?.[1] ?? "") === node.tag;
  if (step.readInto(node, isEnd, isRaw)) cursor.take(END_TAG);
  else if (!isHtmlTag(node.tag)) {
    const hint = "If it is text, put it in backticks. Otherwise add its end tag.";
    reading.warn(`<${node.tag}> is not HTML, so readers do not see it`, hint, cursor.sample(start));
  }
  return true;
}
