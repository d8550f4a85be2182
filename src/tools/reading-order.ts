import type { Place } from "../diagnostics/diagnostic.ts";
import type { Excerpt, Sources } from "../markup/asciidoc/sources.ts";
import type { TreeNode } from "./asciidoc-tree.ts";

/** A line of a document, whether or not a condition leaves it out. */
export interface ReadLine {
  text: string;
  excerpt: Excerpt;
  place: Place;
  /** What is added to the level of a heading here. */
  levelOffset: number;
}

function shift(offset: number, written: string): number {
  return (/^[+-]/.test(written) ? offset : 0) + (Number(written) || 0);
}

/** All the lines of a document in the order in which they are read: each include is followed by what it brings. */
export class ReadingOrder {
  readonly lines: ReadLine[] = [];
  readonly #sources: Sources;
  readonly #indexes = new Map<Excerpt, number[]>();
  readonly #included = new Map<Excerpt | undefined, Excerpt[]>();

  constructor(sources: Sources) {
    this.#sources = sources;
    for (const excerpt of sources.excerpts) {
      const from = excerpt.call?.from;
      if (!this.#included.get(from)?.push(excerpt)) this.#included.set(from, [excerpt]);
    }
    this.#read(sources.main, 0);
  }

  /** The index of a node's first line, after its title and attributes. */
  startOf(node: TreeNode): number {
    const cursor = node.sourceLocation ?? undefined;
    const indexes = this.#indexes.get(this.#sources.excerptAt(cursor)) ?? [];
    const lineno = Math.min(cursor?.lineno ?? 1, indexes.length);
    // The parser looks ahead, so it gives a delimiter that an include follows as line 0 of that include,
    if (lineno < 1) return Math.max(0, (indexes[0] ?? 0) - 2);
    // and it gives an include of one line as the directive itself.
    const index = indexes[lineno - 1] ?? 0;
    return this.lines[index + 1]?.excerpt.call?.from === this.lines[index]?.excerpt ? index + 1 : index;
  }

  #read(excerpt: Excerpt, offsetAtStart: number): number {
    const waiting = (this.#included.get(excerpt) ?? []).toReversed();
    const indexes: number[] = [];
    this.#indexes.set(excerpt, indexes);
    let levelOffset = offsetAtStart;
    excerpt.lines.forEach(({ text }, index) => {
      const place = excerpt.placeAt(index);
      const [, unset, value = ""] = /^:(!?)leveloffset!?:\s*(\S*)/.exec(text) ?? [];
      if (unset !== undefined) levelOffset = shift(levelOffset, value);
      indexes.push(this.lines.push({ text, excerpt, place, levelOffset }) - 1);
      const next = waiting.at(-1);
      if (!next || !text.includes("include::") || (next.call?.place.line ?? 0) > (place.line ?? 0)) return;
      waiting.pop();
      const written = /leveloffset=["']?([+-]?\d+)/.exec(text)?.[1];
      const offsetAtEnd = this.#read(next, written ? shift(levelOffset, written) : levelOffset);
      if (!written) levelOffset = offsetAtEnd;
    });
    return levelOffset;
  }
}
