import { DELIMITER, DIRECTIVE, type ReadLine } from "../workspace/reading-order.ts";

/** Where one line of a passage stands: an index into the document's lines, and the columns there. */
export interface Spot {
  line: number;
  from: number;
  to: number;
}

export const COMMENT = /^\/\/(?!\/)|^\/{4,}$/;
export const ATTRIBUTE_ENTRY = /^:!?[\w-]+!?:(\s|$)/;
export const BLOCK_ATTRIBUTES = /^\[.*\]$/;
const TITLE = /^\.\.?[^\s.]/;

/** How far a line may lie from the one before it, with comments and left-out text between them. */
const REACH = 400;

/** Finds the text of a document's blocks in its lines, which it goes through once, in reading order. */
export class Locator {
  readonly #lines: readonly ReadLine[];
  /** The next text is at or after this place. */
  #at = { line: 0, column: 0 };

  constructor(lines: readonly ReadLine[]) {
    this.#lines = lines;
  }

  moveTo(line: number): void {
    this.#at = { line, column: 0 };
  }

  /** The spots of consecutive lines of text, or nothing if one cannot be found. */
  find(texts: readonly string[], { code = false, inTable = false } = {}): Spot[] | undefined {
    const start = this.#at;
    const spots: Spot[] = [];
    for (const text of texts) {
      if (spots.length > 0) this.moveTo(this.#at.line + 1);
      const spot =
        (inTable && text.includes("|") && this.#next(text.replaceAll("|", "\\|"), code)) || this.#next(text, code);
      if (!spot) {
        this.#at = start;
        return undefined;
      }
      spots.push(spot);
      this.#at = { line: spot.line, column: spot.to };
    }
    return spots;
  }

  /** The first line of the next block, past its title and attributes. */
  nextBlock(): number {
    let line = this.#at.line + (this.#at.column > 0 ? 1 : 0);
    const precedes = [/^\+?$/, DIRECTIVE, COMMENT, ATTRIBUTE_ENTRY, BLOCK_ATTRIBUTES, TITLE];
    while (line < this.#lines.length - 1 && precedes.some((pattern) => pattern.test(this.#textAt(line)))) line++;
    return line;
  }

  /** The line that closes the block, if the line `open` is a delimiter. */
  closeOf(open: number): number | undefined {
    const delimiter = DELIMITER.exec(this.#textAt(open))?.[0].replace(/^```.*/, "```");
    if (!delimiter) return undefined;
    let line = open + 1;
    while (line < this.#lines.length - 1 && this.#textAt(line) !== delimiter) line++;
    return line;
  }

  /** The first of the attribute lines, and the title, that stand above a block. */
  above(first: number, title?: string | null): { start: number; title?: Spot } {
    const found: { start: number; title?: Spot } = { start: first };
    for (let line = Math.min(first, this.#lines.length) - 1; line >= 0; line--) {
      const text = this.#textAt(line);
      if (title && !found.title && text === `.${title}`) found.title = { line, from: 1, to: text.length };
      else if (!text || COMMENT.test(text) || (title && !found.title && DIRECTIVE.test(text))) continue;
      else if (!BLOCK_ATTRIBUTES.test(text)) break;
      found.start = line;
    }
    return found;
  }

  #textAt(line: number): string {
    return this.#lines[line]?.text.trimEnd() ?? "";
  }

  #next(wanted: string, code: boolean): Spot | undefined {
    const last = Math.min(this.#lines.length, this.#at.line + REACH);
    for (let line = this.#at.line; line < last; line++) {
      const text = this.#textAt(line);
      if (wanted === "") {
        if (text === "") return { line, from: 0, to: 0 };
        continue;
      }
      const isAside = !code && text !== wanted && (COMMENT.test(text) || BLOCK_ATTRIBUTES.test(text));
      if (isAside || (DIRECTIVE.test(text) && !text.endsWith(`${wanted}]`))) continue;
      const column = line === this.#at.line ? this.#at.column : 0;
      for (let from = text.indexOf(wanted, column); from >= 0; from = text.indexOf(wanted, from + 1)) {
        const to = from + wanted.length;
        // A short text must stand on its own, and not be a part of a word, a marker or a cell's options.
        if (/^[\s|![,:;"\\]?$/.test(text.charAt(from - 1)) && /^(\s*$|\s|[|!\],"]|::|;;|:)/.test(text.slice(to)))
          return { line, from, to };
      }
    }
    return undefined;
  }
}
