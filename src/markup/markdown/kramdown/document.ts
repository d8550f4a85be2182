import type { Kramdown } from "../../../data/dialect.ts";
import type { Block } from "../../blocks.ts";
import { applyLists } from "./attributes.ts";
import { readBlocks } from "./blocks.ts";
import { Cursor } from "./cursor.ts";
import { Footnotes } from "./footnotes.ts";
import { contentsOf, headingNamer, plainId, textOf } from "./headings.ts";
import { readSpans } from "./spans.ts";
import { addText, elementOf, type Node, nodeOf, type Reading, setAttribute, spansOf } from "./tree.ts";

const DEEPEST = 64;
/** The flags that put something else in the place of a list. */
const MARKS = ["toc", "footnotes"] as const;

function startReading(options: Kramdown, packed: Block[], warn: Reading["warn"]): Reading {
  let depth = 0;
  const said = new Set<string>();
  const reading: Reading = {
    options: { ...options },
    packed,
    warn(message, hint, written, times) {
      if (times !== "once" || !said.has(message)) warn(message, hint, written);
      said.add(message);
    },
    links: new Map(),
    footnotes: new Map(),
    abbreviations: new Map(),
    namedLists: new Map(),
    readBlocks(parent, source) {
      const cursor = typeof source === "string" ? new Cursor(source) : source;
      if (depth >= DEEPEST) return parent.children.push(spansOf("p", cursor.takeTo(Infinity))) === 0;
      depth++;
      const isClosed = readBlocks(parent, cursor, reading);
      depth--;
      return isClosed;
    },
  };
  return reading;
}

/** Splits each text at a pattern that has one group, and puts a node in the place of each match. */
function replaceInText(node: Node, pattern: RegExp, replace: (match: string) => Node[], entersHtml: boolean): void {
  node.children = node.children.flatMap((child) => {
    if (child.kind === "text")
      return child.text.split(pattern).flatMap((text, at) => (at % 2 === 1 ? replace(text) : nodeOf("text", "", text)));
    const isCode = /^(code|kbd|samp|var|script|style)$/.test(child.tag);
    if (child.kind !== "html" || (entersHtml && !isCode)) replaceInText(child, pattern, replace, entersHtml);
    return child;
  });
}

function abbreviator({ abbreviations }: Reading): (node: Node) => void {
  if (abbreviations.size === 0) return () => {};
  const names = [...abbreviations.keys()].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(`(?<!\\w)(${names.map((name) => name.replace(/\W/g, "\\$&")).join("|")})(?!\\w)`);
  const abbreviationOf = (name: string): Node[] => {
    const node = nodeOf("element", "abbr", "", { attributes: abbreviations.get(name)?.attributes });
    addText(node, name);
    return [node];
  };
  return (node) => replaceInText(node, pattern, abbreviationOf, true);
}

/** `{:auto_ids}` on a definition list gives its terms ids, and `{:auto_ids-x}` starts them with `x`. */
function nameTerms({ flags, children }: Node): void {
  const flag = flags?.find((name) => name.startsWith("auto_ids"));
  if (!flag) return;
  for (const term of children.filter(({ tag, attributes }) => tag === "dt" && !attributes?.has("id")))
    setAttribute(term, "id", flag.slice("auto_ids-".length) + plainId(textOf(term)));
}

/** Reads a whole text into blocks and spans, with its ids, its list of contents and its footnotes. */
export function readDocument(text: string, options: Kramdown, packed: Block[], warn: Reading["warn"]): Node {
  const reading = startReading(options, packed, warn);
  const root = nodeOf("element");
  reading.readBlocks(root, text.endsWith("\n") ? text : `${text}\n`);
  for (const definition of [...reading.links.values(), ...reading.abbreviations.values()])
    applyLists(definition, reading);

  const [nameHeading, abbreviate, footnotes] = [headingNamer(reading), abbreviator(reading), new Footnotes()];
  const headings: Node[] = [];
  const marked: { toc?: Node; footnotes?: Node } = {};
  const numberNotes = (span: Node): void =>
    span.kind === "note" ? footnotes.refer(span) : span.children.forEach(numberNotes);

  function settleSpans(node: Node, isInHtml: boolean): void {
    node.children = readSpans(node.text, reading);
    const { github, hardWrap } = reading.options;
    if (github && !isInHtml && node.text.includes(hardWrap ? "\n" : "\\\n"))
      replaceInText(node, hardWrap ? /(\n)/ : /(\\\n)/, () => [elementOf("br"), nodeOf("text", "", "\n")], false);
    abbreviate(node);
    if (node.text.includes("[^")) numberNotes(node);
    if (node.kind !== "element" || !/^h\d$/.test(node.tag)) return;
    nameHeading(node, isInHtml);
    headings.push(node);
  }

  function settle(node: Node, isInHtml: boolean): void {
    if (node.kind === "definition") return;
    applyLists(node, reading);
    const flag = node.flags && MARKS.find((name) => node.flags?.includes(name) && !marked[name]);
    if (flag && node.kind === "element" && /^[uo]l$/.test(node.tag)) marked[flag] = node;
    else if (node.holdsSpans) settleSpans(node, isInHtml || node.kind === "html");
    else for (const child of node.children) settle(child, isInHtml || node.kind === "html");
    if (node.tag === "dl") nameTerms(node);
  }

  settle(root, false);
  const notes = footnotes.list(reading, (note) => settle(note, true));
  if (marked.footnotes) Object.assign(marked.footnotes, { attributes: undefined }, notes);
  else root.children.push(notes);
  if (marked.toc) Object.assign(marked.toc, contentsOf(marked.toc, headings, reading), { isMade: true });
  return root;
}
