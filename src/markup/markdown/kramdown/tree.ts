import type { Kramdown } from "../../../data/dialect.ts";
import type { Block } from "../../blocks.ts";
import type { Cursor } from "./cursor.ts";

/**
 * - `element`: made by Markdown. `html`: written as a tag. `raw`: HTML that is printed as it is.
 * - `symbol`: a quotation mark, a dash or an entity. `note`: a reference to a footnote.
 * - `blank`, `end` and `definition` print nothing, but decide what their neighbours mean.
 */
type Kind =
  "element" | "html" | "raw" | "code" | "formula" | "text" | "symbol" | "note" | "blank" | "end" | "definition";

export interface Node {
  kind: Kind;
  tag: string;
  /** Its content, which for a paragraph and the like is Markdown until the spans are read. */
  text: string;
  children: Node[];
  attributes?: Map<string, string>;
  /** What stands in the `{: }` that belong to it. */
  lists?: string[];
  /** The names in those, such as `toc`. */
  flags?: string[];
  holdsSpans?: boolean;
  /** A paragraph that has no tags, as in a tight list, or an element that has no end tag. */
  bare?: boolean;
  /** It stands nowhere in the text, so lint must not look for it there. */
  isMade?: boolean;
  /** The marks that open it, by which lint finds it in the text. */
  markup?: string;
}

/** What the rules share while one text is read. */
export interface Reading {
  /** `{::options /}` changes them. */
  options: Kramdown;
  packed: Block[];
  /** Each kind of definition, by its label. */
  links: Map<string, Node>;
  footnotes: Map<string, Node>;
  abbreviations: Map<string, Node>;
  namedLists: Map<string, string>;
  /** Reads blocks into a node. Within HTML it stops after the end tag, and gives whether there was one. */
  readBlocks(parent: Node, source: Cursor | string): boolean;
  /** Reports Markdown that is not shown as its writer meant. With `once`, a text gets this message only once. */
  warn(message: string, hint: string, written: string, times?: "once"): void;
}

/** Where the next block goes. */
export interface Step {
  reading: Reading;
  cursor: Cursor;
  parent: Node;
  /** The attribute lists that stand above it. */
  waiting?: string[];
}

/** Gives false, having changed nothing, where its kind of block does not start. */
export type BlockRule = (step: Step) => boolean;

/** Where the next span goes. */
export interface SpanStep {
  reading: Reading;
  cursor: Cursor;
  parent: Node;
  /** The tags of the spans around it. */
  within: readonly string[];
  /** How many `[` have been text, and wait for their `]`. */
  brackets: number;
  /** Only tags count, as in `<code>`. */
  isRaw: boolean;
  /** Reads spans into a node up to where `isEnd` holds, and gives whether it did. */
  readInto(node: Node, isEnd: (inner: SpanStep) => boolean, isRaw?: boolean): boolean;
  /** Runs a rule that may read far ahead in vain, unless it has already failed here. */
  once(name: string, rule: () => boolean): boolean;
}

export type SpanRule = (step: SpanStep) => boolean;

export function nodeOf(kind: Kind, tag = "", text = "", more?: Partial<Omit<Node, "flags" | "isMade">>): Node {
  // With every field there from the start, all nodes have one shape, which keeps the code that reads them fast.
  return {
    kind,
    tag,
    text,
    children: more?.children ?? [],
    attributes: more?.attributes,
    lists: more?.lists,
    flags: undefined,
    holdsSpans: more?.holdsSpans,
    bare: more?.bare,
    isMade: undefined,
    markup: more?.markup,
  };
}

export function elementOf(tag: string, attributes: Record<string, string> = {}, children: Node[] = []): Node {
  return nodeOf("element", tag, "", { attributes: new Map(Object.entries(attributes)), children });
}

export const spansOf = (tag: string, text: string): Node => nodeOf("element", tag, text, { holdsSpans: true });

export const isParagraph = (node: Node | undefined): node is Node => node?.kind === "element" && node.tag === "p";

export function setAttribute(node: Node, name: string, value: string): void {
  node.attributes ??= new Map();
  const others = name === "class" && node.attributes.get(name);
  node.attributes.set(name, others ? `${others} ${value}` : value);
}

export function addBlock(step: Step, node: Node): true {
  if (step.waiting) node.lists = step.waiting;
  step.waiting = undefined;
  step.parent.children.push(node);
  return true;
}

export function addText({ children }: Node, text: string, kind: "text" | "raw" = "text"): true {
  const last = children.at(-1);
  if (last?.kind === kind) last.text += text;
  else if (text) children.push(nodeOf(kind, "", text));
  return true;
}

export function addSpan({ parent }: SpanStep, node: Node): true {
  parent.children.push(node);
  return true;
}

/** A table, a formula and an underlined heading start only where no other block runs into them. */
export function isAtBoundary({ parent, waiting }: Step): boolean {
  const last = parent.children.at(-1);
  return !last || last.kind === "blank" || (last.kind === "end" && last.text === "^") || waiting !== undefined;
}
