import type { Document } from "@asciidoctor/core";
import { type Diagnostic, type Report, warning } from "../../diagnostics/diagnostic.ts";
import type { Cursor, Sources } from "./sources.ts";

interface Cell {
  colspan?: number | null;
  rowspan?: number | null;
  sourceLocation?: Cursor;
  source(): string;
}

interface Table {
  attributes: { format?: string };
  columns: unknown[];
  rows: Record<"head" | "body" | "foot", Cell[][]>;
  sourceLocation?: Cursor;
}

const INCOMPLETE_ROW = "Dropping cells from incomplete row";
const HINT = "Give each row as many cells as the table has columns. Write \\| for a bar that is text.";

const lineOf = (cell: Cell): number => cell.sourceLocation?.lineno ?? 0;
const lastLineOf = (cell: Cell): number => lineOf(cell) + cell.source().split("\n").length - 1;

/** The rows as their writer laid them out: each ends where more than `gap` lines lie before the next cell. */
function writtenRows(cells: Cell[], gap: number): Cell[][] {
  const rows: Cell[][] = [];
  cells.forEach((cell, at) => {
    const previous = cells[at - 1];
    if (previous && lineOf(cell) - lastLineOf(previous) <= gap) rows.at(-1)?.push(cell);
    else rows.push([cell]);
  });
  return rows;
}

/** The first written row that pushes later cells into the wrong column, in a table whose layout shows its rows. */
function raggedRow({ attributes, columns: { length: width }, rows: { head, body, foot } }: Table): Cell[] | undefined {
  // Asciidoctor does not keep the lines of cells that are separated by commas, tabs or colons.
  if (/^[cdt]sv$/.test(attributes.format ?? "")) return undefined;
  const cells = [...head, ...body, ...foot].flat();
  if (cells.some(({ colspan, rowspan }) => (colspan ?? 1) > 1 || (rowspan ?? 1) > 1)) return undefined;
  for (const rows of [writtenRows(cells, 0), writtenRows(cells, 1)]) {
    let count = 0;
    let first: Cell[] | undefined;
    let ragged: Cell[] | undefined;
    for (const row of rows) {
      if (count === 0) first = row;
      // A row may be written in parts, but no part belongs to two rows.
      if (count + row.length > width && (count > 0 || row.length % width > 0)) ragged ??= first;
      count = (count + row.length) % width;
    }
    const whole = rows.filter(({ length }) => length === width).length;
    if (ragged && whole > 0 && whole * 4 >= rows.length) return ragged;
  }
  return undefined;
}

/** Asciidoctor fills rows with whatever cells come next, and complains only if some are left at the table's end. */
export class RaggedTables {
  readonly #sources: Sources;
  readonly #report: Report;
  /** Those complaints, until the row that causes each is known. */
  #held: Diagnostic[] | undefined = [];

  constructor(sources: Sources, report: Report) {
    [this.#sources, this.#report] = [sources, report];
  }

  readonly report: Report = (diagnostic) => {
    if (this.#held && diagnostic.message.startsWith(INCOMPLETE_ROW)) this.#held.push(diagnostic);
    else this.#report(diagnostic);
  };

  /** Call it once the document is parsed. */
  check(document: Document): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const table of (document.findBy({ context: "table" }) as unknown as Table[]).toReversed()) {
      const start = this.#sources.placeOf(table.sourceLocation);
      const at = held.findIndex(({ file, line = 0 }) => file === start.file && line >= (start.line ?? 0));
      const [complaint] = at < 0 ? [] : held.splice(at, 1);
      const row = raggedRow(table);
      if (row) {
        const message = `This row has ${row.length} ${row.length === 1 ? "cell" : "cells"} for ${table.columns.length} columns, which moves the cells after it`;
        const place = this.#sources.placeOf(row[0]?.sourceLocation);
        const found = warning("bad-asciidoc", message, place, HINT);
        this.#report({ ...found, severity: complaint?.severity ?? found.severity });
      } else if (complaint) this.#report(complaint);
    }
    for (const complaint of held) this.#report(complaint);
  }
}
