import type { Place } from "../../diagnostics/diagnostic.ts";
import type { Line } from "../regions.ts";

/** Where Asciidoctor is reading. For an include, `file` is the `Excerpt` that it was given. */
export interface Cursor {
  file?: unknown;
  lineno?: number;
}

/** The lines of one file that a document takes in. They keep their numbers when tags or ranges skip others. */
export class Excerpt {
  readonly file: string;
  lines: Line[];
  /** The include that brought it in. */
  readonly call?: { from: Excerpt; place: Place };
  /** For lines that Liquid made, finds where the one at an index was written. */
  trace?: (index: number) => Place | undefined;

  constructor(file: string, lines: Line[], call?: Excerpt["call"]) {
    [this.file, this.lines, this.call] = [file, lines, call];
  }

  placeAt(index: number): Place {
    const at = Math.max(0, Math.min(index, this.lines.length - 1));
    return this.trace?.(at) ?? { file: this.file, line: this.lines[at]?.number ?? 1 };
  }

  /** Asciidoctor runs directives only in a file whose name has an AsciiDoc extension. */
  toString(): string {
    return this.file.replace(/\.liquid$/i, "").replace(/\.\w+$/, (extension) => extension.toLowerCase());
  }
}

const NEARBY = 2000;

/** Every excerpt of one document, and the way back from Asciidoctor's cursors to a writer's lines. */
export class Sources {
  readonly main: Excerpt;
  readonly excerpts: Excerpt[];

  constructor(main: Excerpt) {
    this.main = main;
    this.excerpts = [main];
  }

  excerptAt(cursor: Cursor | undefined): Excerpt {
    return cursor?.file instanceof Excerpt ? cursor.file : this.main;
  }

  placeOf(cursor: Cursor | undefined): Place {
    return this.excerptAt(cursor).placeAt((cursor?.lineno ?? 1) - 1);
  }

  /**
   * The line that holds one of `needles`, given only the cursor of its block. The line is at or after
   * the cursor, or with `behind` before it. `skip` passes over that many earlier finds.
   */
  find(cursor: Cursor | undefined, needles: readonly string[], skip = 0, behind = false): Place | undefined {
    const excerpt = this.excerptAt(cursor);
    const start = Math.max(0, (cursor?.lineno ?? 1) - 1);
    for (const needle of needles.filter(Boolean)) {
      const count = (line?: Line): number =>
        !line?.text.includes(needle) || line.text.startsWith("//") ? 0 : line.text.split(needle).length - 1;
      const scan = (from: number, step: number, reach: number, passed = 0): number | undefined => {
        let [found, seen]: [number | undefined, number] = [undefined, 0];
        for (let at = from; Math.abs(at - from) < reach && at >= 0 && at <= excerpt.lines.length; at += step) {
          const here = count(excerpt.lines[at]);
          if (here > 0) found = at;
          seen += here;
          if (seen > passed) break;
        }
        return found;
      };
      const titled = [start - 1, start - 2].find(
        (at) => /^[.[]/.test(excerpt.lines[at]?.text ?? "") && count(excerpt.lines[at]),
      );
      const near = behind
        ? scan(start, -1, NEARBY)
        : ((scan(start, 1, 1, skip) === undefined ? titled : undefined) ?? scan(start, 1, NEARBY, skip));
      const index = near ?? scan(start, behind ? 1 : -1, NEARBY);
      if (index !== undefined) return excerpt.placeAt(index);
      for (const other of this.excerpts) {
        const at = other.lines.findIndex((line) => count(line) > 0);
        if (at >= 0) return other.placeAt(at);
      }
    }
    return undefined;
  }
}
