import { spanAttributes } from "./attributes.ts";
import { Cursor, isSpace, trim } from "./cursor.ts";
import { htmlSpan } from "./html.ts";
import { autolink, link, noteReference } from "./links.ts";
import { addSpan, addText, elementOf, type Node, nodeOf, type Reading, type SpanRule, type SpanStep } from "./tree.ts";
import { entity, quotationMark, symbol } from "./typography.ts";

const SPECIAL = /[*_`<[\]"'&\\]|!\[|\$\$|\{:|~~|--|\.\.\.| ?>>| {2}\n/g;
const TAG = /</g;
const FORMULA = /\$\$([\s\S]*?)\$\$/y;
const STRUCK = /~~(?![\s~])([\s\S]*?[^\s~])~~/y;
const ESCAPED = /\\([\\.*_+`<>()[\]{}#!:|"'$=~-])/y;
const LINE_BREAK = /(?: {2}|\\\\)(?=\n)/y;
const DEEPEST = 40;
/** How many times a text may be read over, in search of marks that close, before the open ones are left as text. */
const MOST_READINGS = 200;

function readEmphasis(step: SpanStep, marks: string): boolean {
  const { cursor } = step;
  const { text } = cursor;
  const node = elementOf(marks.length === 2 ? "strong" : "em");
  const isEnd = (): boolean => {
    const { at } = cursor;
    if (!text.startsWith(marks, at) || isSpace(text[at - 1]) || node.children.length === 0) return false;
    if (marks.length === 1 && text[at + 1] === marks && text[at + 2] !== marks) return false;
    return marks[0] === "*" || !/[\p{L}\p{Nd}]/u.test(text.charAt(at + marks.length));
  };
  if (!text.includes(marks, cursor.at) || !step.once(marks, () => step.readInto(node, isEnd))) return false;
  cursor.at += marks.length;
  return addSpan(step, node);
}

/** The first marks that can close it do. There is no emphasis within emphasis of the same kind. */
function emphasis(step: SpanStep): true {
  const { cursor, within, parent } = step;
  const start = cursor.at;
  const [marks = ""] = cursor.take(/\*\*?|__?/y) ?? [];
  const isInWord = marks[0] === "_" && /\p{L}-?$/u.test(cursor.text.slice(Math.max(0, start - 2), start));
  if (!isInWord && !isSpace(cursor.text[cursor.at]) && !within.includes(marks.length === 2 ? "strong" : "em")) {
    if (readEmphasis(step, marks)) return true;
    // Two marks that nothing closes may be one mark, and a second in what it holds.
    if (marks.length === 2 && within.at(-1) !== "em") {
      cursor.at = start + 1;
      if (readEmphasis(step, marks.charAt(0))) return true;
    }
  }
  cursor.at = start + marks.length;
  return addText(parent, marks);
}

function code(step: SpanStep): true {
  const { cursor } = step;
  const before = cursor.text[cursor.at - 1] ?? " ";
  const [markup = ""] = cursor.take(/`+/y) ?? [];
  const standsAlone = markup === "`" && isSpace(before) && isSpace(cursor.text[cursor.at]);
  const end = standsAlone ? -1 : cursor.text.indexOf(markup, cursor.at);
  if (end < 0) return addText(step.parent, markup);
  const text = cursor.takeTo(end);
  cursor.at += markup.length;
  return addSpan(step, nodeOf("code", "code", markup === "`" ? text : text.replace(/^ | $/g, ""), { markup }));
}

function formula(step: SpanStep): boolean {
  const [, tex] = step.cursor.take(FORMULA) ?? [];
  return tex !== undefined && addSpan(step, nodeOf("formula", "span", trim(tex)));
}

function struck(step: SpanStep): boolean {
  const [, text] = (step.reading.options.github && step.cursor.take(STRUCK)) || [];
  return text !== undefined && addSpan(step, elementOf("del", {}, readSpans(text, step.reading)));
}

function lineBreak(step: SpanStep): boolean {
  const { github, hardWrap } = step.reading.options;
  return !(github && hardWrap) && step.cursor.take(LINE_BREAK) !== null && addSpan(step, elementOf("br"));
}

function escaped({ cursor, parent, reading }: SpanStep): boolean {
  const [, mark] = cursor.peek(ESCAPED) ?? [];
  if (!mark || (mark === "~" && !reading.options.github)) return false;
  cursor.at += 2;
  return addText(parent, mark);
}

/** By the first character of what each reads. */
const RULES: Record<string, SpanRule[]> = {
  "*": [emphasis],
  _: [emphasis],
  "`": [code],
  "<": [autolink, htmlSpan, symbol],
  "[": [noteReference, link],
  "!": [link],
  '"': [quotationMark],
  "'": [quotationMark],
  $: [formula],
  "{": [spanAttributes],
  "&": [entity],
  "-": [symbol],
  ".": [symbol],
  ">": [symbol],
  " ": [symbol, lineBreak],
  "\\": [symbol, lineBreak, escaped],
  "~": [struck],
};

/** Where a text is read with `isEnd`, it gives whether that came to hold. */
function readUntil(step: SpanStep, isEnd?: (step: SpanStep) => boolean): boolean {
  const { cursor, parent, isRaw } = step;
  for (;;) {
    addText(parent, cursor.takeTo(cursor.peek(isRaw ? TAG : SPECIAL)?.index ?? Infinity));
    if (cursor.isDone) return false;
    if (isEnd?.(step)) return true;
    const rules = step.within.length > DEEPEST ? [] : isRaw ? [htmlSpan] : RULES[cursor.text.charAt(cursor.at)];
    if (!rules?.some((rule) => rule(step))) addText(parent, cursor.takeTo(cursor.at + 1));
  }
}

export function readSpans(text: string, shared: Reading): Node[] {
  const cursor = new Cursor(text);
  if (!cursor.peek(SPECIAL)) return text ? [nodeOf("text", "", text)] : [];
  const failures = new Set<string>();
  let spare = text.length * MOST_READINGS;
  // What is read in vain is read again, so its warnings wait.
  const warnings: Parameters<Reading["warn"]>[] = [];
  const reading: Reading = { ...shared, warn: (...warning) => void warnings.push(warning) };

  const stepIn = (parent: Node, within: string[], isRaw: boolean): SpanStep => ({
    reading,
    cursor,
    parent,
    within,
    isRaw,
    brackets: 0,
    readInto: (node, isEnd, holdsRaw = false) =>
      readUntil(stepIn(node, [...within, node.kind === "html" ? "html" : node.tag], holdsRaw), isEnd),
    once(name, rule) {
      const [start, warned] = [cursor.at, warnings.length];
      const key = `${start}${name}${within}`;
      if (spare < 0 || failures.has(key)) return false;
      if (rule()) return true;
      failures.add(key);
      spare -= cursor.at - start;
      warnings.length = warned;
      return false;
    },
  });
  const root = nodeOf("element");
  readUntil(stepIn(root, [], false));
  for (const warning of warnings) shared.warn(...warning);
  return root.children;
}
