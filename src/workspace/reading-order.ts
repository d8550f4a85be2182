import { addTo } from "../data/add-to.ts";
import type { Place } from "../diagnostics/diagnostic.ts";
import type { Excerpt, Sources } from "../markup/asciidoc/sources.ts";
import { nodesIn, type TreeNode } from "./asciidoc-tree.ts";

/** A line of a document, whether or not a condition leaves it out. */
export interface ReadLine {
  text: string;
  excerpt: Excerpt;
  place: Place;
  /** What is added to the level of a heading here. */
  levelOffset: number;
}

export const DIRECTIVE = /^(include|ifn?def|ifeval|endif)::\S*\[.*\]$/;
export const DELIMITER = /^(?:([-.=*_+])\1{3,}|--|[|!,:]={3,}|```.*)$/;
const LOOK_BACK = 200;

/** Whether `inner` is this excerpt, or one that it includes. */
export function holds(excerpt: Excerpt, inner: Excerpt | undefined): boolean {
  return inner !== undefined && (inner === excerpt || holds(excerpt, inner.call?.from));
}

/** Some text that a node's first line has, unless that line is a delimiter or a macro. */
function openingOf(node: TreeNode): string | undefined {
  if (/^(section|floating_title)$/.test(node.context)) return node.rawTitle ?? undefined;
  if (/^(paragraph|admonition)$/.test(node.context)) return node.lines?.[0]?.trim();
  const item = node.context.endsWith("list") ? nodesIn(node)[0] : node.context === "list_item" ? node : undefined;
  return item?._text?.split("\n")[0]?.trim();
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
      addTo(this.#included, from, excerpt);
    }
    this.#read(sources.main, 0);
  }

  /** The index of a node's first line, after its title and attributes. */
  startOf(node: TreeNode): number {
    const cursor = node.sourceLocation ?? undefined;
    const indexes = this.#indexes.get(this.#sources.excerptAt(cursor)) ?? [];
    const lineno = Math.min(cursor?.lineno ?? 1, indexes.length);
    const given = lineno < 1 ? Math.max(0, (indexes[0] ?? 0) - 1) : (indexes[lineno - 1] ?? 0);
    const textAt = (index: number): string => this.lines[index]?.text.trimEnd() ?? "";
    const opening = openingOf(node);
    if (!DIRECTIVE.test(textAt(given)) && (!opening || textAt(given).includes(opening))) return given;

    // The parser has looked one line ahead, which may have taken it past directives, or out of an include.
    const hasLeft = lineno > 0 && textAt(given).includes("include::");
    const latest = hasLeft ? (indexes[lineno] ?? this.#endOf(given)) - 1 : given;
    const isFirst = (text: string): boolean =>
      opening ? text.includes(opening) : DELIMITER.test(text) || text.startsWith(`${node.context}::`);
    for (let index = latest; index >= Math.max(0, given - LOOK_BACK); index--) if (isFirst(textAt(index))) return index;
    return given;
  }

  /** The index after all that the include on a file's last line brings. */
  #endOf(include: number): number {
    const { excerpt } = this.lines[include] as ReadLine;
    const after = this.lines.findIndex((line, at) => at > include && !holds(excerpt, line.excerpt));
    return after < 0 ? this.lines.length : after;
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
