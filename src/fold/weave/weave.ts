import { align, type Strand } from "./align.ts";
import { asciidocBlocks } from "./asciidoc-blocks.ts";
import type { Block } from "./blocks.ts";
import { givesBack } from "./gives-back.ts";
import { distinctLines, type Lines, sharedLines } from "./likeness.ts";
import { markdownBlocks } from "./markdown-blocks.ts";
import { type FoldedMarkup, OwnNumbers } from "./own-numbers.ts";
import { weaveRegions } from "./tagged-regions.ts";
import { type Piece, writeConditions } from "./write-conditions.ts";

/**
 * From the best source to the safest. `fine` also takes a list's items as equal when only their numbers moved, and
 * in AsciiDoc uses variables. It alone indents its tags. `coarse` puts conditions only between blank lines.
 */
export const GRAINS = ["fine", "exact", "coarse"] as const;
export type Grain = (typeof GRAINS)[number];

/** Two lists, tables or code blocks with less in common are easier to read whole. */
const ALIKE = 0.3;
const ASCIIDOC_HEADING = /^=+ /;
const LATER_ITEM = /^(\s*)(?:[2-9]|\d\d)(?=[.)]\s)/;

const valuesOf = <T, U>(map: ReadonlyMap<string, T>, change: (value: T) => U): Map<string, U> =>
  new Map([...map].map(([release, value]) => [release, change(value)]));

class Weaver {
  readonly #markup: FoldedMarkup;
  readonly #grain: Grain;
  readonly #numbers: OwnNumbers;
  readonly #keys = new Map<Block, string>();
  readonly #lines = new Map<Block, Lines>();

  constructor(markup: FoldedMarkup, grain: Grain, releases: string[]) {
    this.#markup = markup;
    this.#grain = grain;
    this.#numbers = new OwnNumbers(markup, markup === "markdown" || grain === "fine" ? releases : []);
  }

  /** One text for the blocks that the releases have in one place. They have the same delimiters. */
  group(blocks: Strand<Block>): string {
    const { layout, open, close } = ([...blocks.values()].at(-1) as Required<Block>).inner;
    const lists = valuesOf(blocks, ({ inner }) => inner?.blocks ?? []);
    const strands = align(lists, this.#keyOf, this.#areAlike);
    const pieces = strands.flatMap((strand) => this.#piecesOf(strand));
    // Where one tag's line vanishes and another's stays, the indentation of the second is added to the text.
    const margin = this.#grain !== "fine" ? "" : layout === "verbatim" ? /^ */.exec(open)?.[0] : undefined;
    return open + writeConditions(pieces, [...blocks.keys()], this.#markup, layout, margin) + close;
  }

  #piecesOf(strand: Strand<Block>): Piece[] {
    const blocks = [...strand.values()];
    const { text, gap, inner } = blocks.at(-1) as Block;
    const releases = [...strand.keys()];
    if (blocks.every((block) => block.text === text)) return [{ releases, text, gap }];
    if (inner?.layout === "adjoining" && blocks.every((block) => block.inner?.blocks.length === 1)) {
      const parts = valuesOf(strand, (block) => block.inner?.blocks[0] as Block);
      const [first, ...others] = [...parts.values()] as [Block, ...Block[]];
      if (others.every((part) => this.#keyOf(part) === this.#keyOf(first)))
        return this.#piecesOf(parts).map((piece) => ({ ...piece, gap }));
    }
    if (inner && this.#grain !== "coarse") return [{ releases, text: this.group(strand), gap }];
    const number = this.#renumbers(blocks.at(-1) as Block) ? LATER_ITEM.exec(text)?.[0] : undefined;
    const texts = valuesOf(strand, (block) => (number ? block.text.replace(LATER_ITEM, number) : block.text));
    return this.#numbers.variants(texts).map((variant) => ({ ...variant, gap }));
  }

  #renumbers({ isCode }: Block): boolean {
    return this.#grain === "fine" && this.#markup === "markdown" && !isCode;
  }

  /** Equal for blocks that need no condition, unless they name other releases than their own. */
  readonly #keyOf = (block: Block): string => {
    let key = this.#keys.get(block);
    if (key === undefined) {
      const { text, inner, literal } = block;
      if (inner && this.#grain !== "coarse")
        key = `${inner.open}\x01${inner.blocks.map(this.#keyOf).join("\x02\n")}\x03${inner.close}`;
      else
        key = literal ? text : this.#numbers.mask(this.#renumbers(block) ? text.replace(LATER_ITEM, "$1\x04") : text);
      this.#keys.set(block, key);
    }
    return key;
  };

  readonly #areAlike = (one: Block, other: Block): boolean => {
    const [mine, theirs] = [one.inner, other.inner];
    if (!mine || !theirs || this.#grain === "coarse") return false;
    if (mine.layout !== theirs.layout || mine.open !== theirs.open || mine.close !== theirs.close) return false;
    // A title is written once, however much the attributes or the lines under it change.
    const [heading = "", otherHeading] = [mine, theirs].map(({ blocks }) => blocks[0]?.text);
    if (mine.layout === "adjoining" && heading === otherHeading && ASCIIDOC_HEADING.test(heading)) return true;
    return sharedLines(this.#linesOf(one), this.#linesOf(other)) >= ALIKE;
  };

  /** A paragraph counts as one line, since it is shared whole or not at all. */
  #linesOf(block: Block): Lines {
    const leavesOf = (one: Block): string[] =>
      one.inner?.blocks.flatMap(leavesOf) ?? [this.#keyOf(one).replaceAll("\n", " ")];
    const lines = this.#lines.get(block) ?? distinctLines(leavesOf(block).join("\n"));
    this.#lines.set(block, lines);
    return lines;
  }
}

function weaveAt(grain: Grain, texts: ReadonlyMap<string, string>, markup: FoldedMarkup): string {
  const split = (text: string): Block =>
    markup === "markdown" ? markdownBlocks(text, grain === "fine") : asciidocBlocks(text);
  const blocks = new Map([...new Set(texts.values())].map((text) => [text, split(text)]));
  return new Weaver(markup, grain, [...texts.keys()]).group(valuesOf(texts, (text) => blocks.get(text) as Block));
}

/** One source for the texts of some releases, which run from the oldest up. Nothing if no grain gives all back. */
export function weave(texts: ReadonlyMap<string, string>, markup: FoldedMarkup, grain: Grain): string | undefined {
  const distinct = new Set(texts.values());
  if (distinct.size === 1) return [...distinct][0];
  const ended = valuesOf(texts, (text) => text.replace(/(?<=[^\n])$/, "\n"));
  for (const tried of GRAINS.slice(GRAINS.indexOf(grain))) {
    const weavePart = (parts: ReadonlyMap<string, string>): string => weaveAt(tried, parts, markup);
    const whole = markup === "asciidoc" ? weaveRegions(ended, weavePart) : weavePart(ended);
    const woven = whole.replace(/\n[ \t\n]*\n$/, "\n");
    if (givesBack(woven, texts, markup)) return woven;
  }
  return undefined;
}
