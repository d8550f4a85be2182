import type { LoadedDocument } from "../markup/asciidoc/document.ts";
import { entriesOf, nodesIn, rowsOf, type TreeNode } from "../workspace/asciidoc-tree.ts";
import { ReadingOrder, type ReadLine } from "../workspace/reading-order.ts";
import { Locator, type Spot } from "./locate.ts";
import { codePassage, type Passage } from "./passages.ts";
import { type Convert, type Piece, piecesOf } from "./pieces.ts";
import { IMAGE, wordsOfHtml } from "./words.ts";

/** A block of the source, from the line of its title or attributes to its last. Lines are indexes. */
export interface Part {
  /** As Asciidoctor calls it, or `row`, or `entry` for a term with its description. */
  context: string;
  /** None for a block that stands directly in its section. */
  parent?: Part;
  start: number;
  end: number;
  delimited: boolean;
  id?: string;
  /** Those of the blocks inside it too. */
  passages: SourcePassage[];
}

export interface SourcePassage extends Passage {
  /** Its place among the document's passages. */
  index: number;
  /** As it is written. */
  text: string;
  /** Absent when its lines cannot be told. */
  spots?: Spot[];
  pieces: Piece[];
  part: Part;
}

export interface SourceSection {
  id?: string;
  level: number;
  /** A heading that opens no section of its own. */
  discrete: boolean;
  heading: SourcePassage;
  parts: Part[];
}

export interface Source {
  lines: ReadLine[];
  sections: SourceSection[];
  passages: SourcePassage[];
}

const MAY_BE_DELIMITED = /^(listing|literal|example|sidebar|quote|verse|open|admonition|table|pass|stem)$/;

export function* ancestorsOf(part: Part | undefined): Generator<Part> {
  for (let at = part; at; at = at.parent) yield at;
}

const isInTable = (part: Part): boolean => [...ancestorsOf(part)].some(({ context }) => context === "table_cell");

/** Goes through a parsed document, and ties each of its passages to the lines that it came from. */
class SourceReader {
  readonly source: Source;
  readonly #order: ReadingOrder;
  readonly #locator: Locator;
  readonly #withPieces: boolean;

  constructor(order: ReadingOrder, withPieces: boolean) {
    [this.#order, this.#locator, this.#withPieces] = [order, new Locator(order.lines), withPieces];
    this.source = { lines: order.lines, sections: [], passages: [] };
  }

  async readHeading(node: TreeNode, id: string | undefined, parent?: Part): Promise<void> {
    if (!parent) this.#locator.moveTo(this.#order.startOf(node));
    const part = this.#open("heading", parent, id);
    const heading = await this.#add(node, part, [node.rawTitle ?? ""]);
    part.start = this.#locator.above(part.start).start;
    if (!parent)
      this.source.sections.push({ id, level: node.level, discrete: node.context !== "section", heading, parts: [] });
  }

  async readNode(node: TreeNode, parent?: Part): Promise<void> {
    const { context } = node;
    node.document.playbackAttributes(node.attributes);
    if (context === "section" || context === "floating_title")
      await this.readHeading(node, node.id ?? undefined, parent);
    else if (context !== "preamble") return this.#readBlock(node, parent);
    for (const inner of nodesIn(node)) await this.readNode(inner, parent);
  }

  async #readBlock(node: TreeNode, parent?: Part): Promise<void> {
    const { context, rawTitle } = node;
    // Asciidoctor counts lines rightly only outside lists and tables.
    if (!parent) this.#locator.moveTo(this.#order.startOf(node));
    const first = this.#locator.nextBlock();
    const part = this.#open(context, parent, node.id ?? undefined);
    if (!parent) this.source.sections.at(-1)?.parts.push(part);
    const isParagraph = context === "admonition" && node.lines?.length;
    const close = MAY_BE_DELIMITED.test(context) && !isParagraph ? this.#locator.closeOf(first) : undefined;
    if (close !== undefined) this.#locator.moveTo(first + 1);

    const above = this.#locator.above(first, rawTitle);
    const addTitle = () => rawTitle && this.#push(node, part, rawTitle, above.title && [above.title]);
    if (context !== "image") await addTitle();
    await this.#readContent(node, part, first);
    if (context === "image") await addTitle();

    part.delimited = close !== undefined;
    if (close !== undefined || context === "image" || part.passages.length === 0) {
      this.#extend(part, first, close ?? first);
      if (context !== "table_cell" && context !== "list_item") this.#locator.moveTo(part.end + 1);
    }
    if (!/^(list_item|table_cell)$/.test(context)) this.#extend(part, this.#locator.above(part.start).start);
  }

  async #readContent(node: TreeNode, part: Part, first: number): Promise<void> {
    const { context } = node;
    const lines = node.innerDocument ? [] : (node._text?.split("\n") ?? (Array.isArray(node.lines) ? node.lines : []));
    if (context === "image") {
      const passage = await this.#push(node, part, "", undefined);
      passage.words = [{ text: "", key: IMAGE, spaced: false, marks: [] }];
      passage.text = this.source.lines[first]?.text ?? "";
    } else if (context === "listing" || context === "literal" || node.style === "literal") {
      const text = lines.join("\n").replace(/^\n+|\n+$/g, "");
      const spots = this.#locator.find(text.split("\n"), { code: true, inTable: isInTable(part) });
      if (text) this.#record({ ...codePassage(text), index: 0, text, spots, pieces: [], part });
    } else if (context !== "pass" && context !== "stem") {
      const paragraphs = lines
        .map((line) => line.trim())
        .join("\n")
        .split(/\n{2,}/);
      for (const paragraph of paragraphs)
        if (paragraph.trim()) await this.#add(node, part, paragraph.trim().split("\n"));
    }

    const entries = context === "dlist" && entriesOf(node).map(([terms, text]) => (text ? [...terms, text] : terms));
    const groups = entries || (context === "table" && rowsOf(node));
    if (!groups) for (const inner of nodesIn(node)) await this.readNode(inner, part);
    for (const members of groups || []) {
      const group = this.#open(entries ? "entry" : "row", part);
      for (const member of members) {
        if (member._text || nodesIn(member).length > 0) await this.#readBlock(member, group);
      }
    }
  }

  #open(context: string, parent?: Part, id?: string): Part {
    return { context, parent, id, start: Infinity, end: -1, delimited: false, passages: [] };
  }

  #extend(part: Part, start: number, end = start): void {
    for (const one of ancestorsOf(part)) [one.start, one.end] = [Math.min(one.start, start), Math.max(one.end, end)];
  }

  #add(node: TreeNode, part: Part, texts: string[]): Promise<SourcePassage> {
    const spots = this.#locator.find(texts, { inTable: isInTable(part) });
    return this.#push(node, part, texts.join("\n"), spots);
  }

  async #push(node: TreeNode, part: Part, parsed: string, spots: Spot[] | undefined): Promise<SourcePassage> {
    const text = spots?.map(({ line, from, to }) => this.source.lines[line]?.text.slice(from, to)).join("\n") ?? parsed;
    const subs = part.context === "paragraph" && parsed !== node.rawTitle ? node.subs : undefined;
    const convert: Convert = (some) => node.applySubs(some, subs);
    const pieces = this.#withPieces ? await piecesOf(text, convert) : [];
    // Converting a footnote or a counter changes the document, but it has been converted by now.
    const words = wordsOfHtml(await convert(parsed));
    return this.#record({ index: 0, text, spots, pieces, words, part });
  }

  #record(passage: SourcePassage): SourcePassage {
    passage.index = this.source.passages.push(passage) - 1;
    for (const part of ancestorsOf(passage.part)) part.passages.push(passage);
    for (const { line } of passage.spots ?? []) this.#extend(passage.part, line);
    return passage;
  }
}

/** The passages of a document. Only those that are to be edited need their pieces. */
export async function readSource({ document, sources }: LoadedDocument, withPieces: boolean): Promise<Source> {
  const reader = new SourceReader(new ReadingOrder(sources), withPieces);
  const root = document as unknown as TreeNode & { header?: TreeNode | null; restoreAttributes(): void };
  root.restoreAttributes();
  if (root.header?.rawTitle) await reader.readHeading(root.header, root.id ?? undefined);
  for (const node of nodesIn(root)) await reader.readNode(node);
  return reader.source;
}
