import type { StateBlock } from "markdown-it";
import type { Extensions } from "../../../data/markdown-extensions.ts";
import type { Frame } from "../extras/frames.ts";

/** A block, while later text may still add to it or change it. */
export interface Node {
  /** An HTML tag, or `fence`, `code`, `html`, `frame`, `footnote` or `packed`. */
  tag: string;
  children: Node[];
  /** The spans of a paragraph, heading, term or cell, the text of code, or HTML. */
  text: string;
  attributes?: [string, string][];
  /** A paragraph that has no tags, as in a tight list. */
  bare?: boolean;
  /** A fence's marks, and what follows them. */
  fence?: { markup: string; info: string; source: string };
  /** What closes an element whose opening tag is `text`. */
  closing?: string;
  frame?: Frame;
  /** A frame whose body is the indented text under it. */
  indented?: boolean;
}

/** What the rules share while one text is read. */
export interface Reading {
  state: StateBlock;
  extensions: Extensions;
  /** Fences and HTML, which are taken out first. A mark with its index stands where each was. */
  aside: Node[];
  /** The footnotes, which take no part in the blocks around them. */
  notes: Node;
  /** How many captions of each kind have a number so far. */
  counts: Map<string, number>;
  /** Reads chunks, the stretches of text between empty lines, into a block. */
  read(parent: Node, chunks: string[], within?: Within): void;
}

/** The lines that go with an item's marker are its `head`. In a `tight` one, paragraphs have no tags. */
export type Within = "head" | "tight";

/** One chunk as a rule meets it. */
export interface Step {
  reading: Reading;
  parent: Node;
  within?: Within;
  /** The chunks that are still to come, the next one last. A rule takes from it, and puts back what it leaves. */
  rest: string[];
}

/** Gives false, having changed nothing, for a chunk that is not its kind. */
export type Rule = (chunk: string, step: Step) => boolean;

export const MARK = /\uFDD6(\d+)\uFDD7/g;

export function setAside({ aside }: Reading, node: Node): string {
  return `\uFDD6${aside.push(node) - 1}\uFDD7`;
}

export function nodeOf(tag: string, text = "", more?: Partial<Node>): Node {
  return { tag, text, children: [], ...more };
}

export function append(parent: Node, tag: string, text = "", more?: Partial<Node>): Node {
  const node = nodeOf(tag, text, more);
  parent.children.push(node);
  return node;
}

/** For what may start in the middle of a chunk: reads the lines before it, and puts back those after it. */
export function isolate(match: RegExpExecArray, { reading, parent, within, rest }: Step): void {
  const before = match.input.slice(0, match.index).replace(/\n+$/, "");
  const after = match.input.slice(match.index + match[0].length).replace(/^\n+/, "");
  if (before) reading.read(parent, [before], within);
  if (after) rest.push(after);
}

/** Takes one level from each line that has it. */
export function outdentEach(text: string, width = 4): string {
  return text.replace(width === 4 ? /^ {4}/gm : new RegExp(`^ {${width}}`, "gm"), "");
}

/** Takes the indented lines that come next, and gives them as chunks without that level. */
export function takeIndented(rest: string[], prepare = (chunk: string) => chunk): string[] {
  const taken: string[] = [];
  while (/^\n*(?: {4}|$)/.test(rest.at(-1) ?? "end")) {
    const chunk = prepare(rest.pop() ?? "");
    const end = chunk.search(/\n(?! {4}|\n|$)/);
    taken.push(outdentEach(end < 0 ? chunk : chunk.slice(0, end)));
    if (end < 0) continue;
    rest.push(chunk.slice(end + 1));
    break;
  }
  return taken;
}
