import { CsvError, parse } from "csv-parse/sync";
import { error, InputError, type Report, warning } from "../diagnostics/diagnostic.ts";
import { markTableRows } from "./table-rows.ts";
import type { Parsed } from "./yaml.ts";

export interface TableRow {
  cells: string[];
  line: number;
}

function split(text: string, delimiter: string): TableRow[] {
  // Where every line has a space after each separator, the space is layout and not a part of the value.
  const spaced = !text
    .replace(/"[^"]*"/g, "x")
    .split(delimiter)
    .slice(1)
    .some((rest) => !/^( |\n|$)/.test(rest));
  const ltrim = spaced && delimiter !== "\t";
  const records = parse(text, { delimiter, info: true, relax_column_count: true, relax_quotes: true, ltrim });
  return (records as unknown as { record: string[]; info: { lines: number } }[])
    .filter(({ record }) => record.some((cell) => cell.trim()))
    .map(({ record, info }) => ({ cells: record, line: info.lines - (record.join("").split("\n").length - 1) }));
}

const filled = ({ cells }: TableRow): number => cells.filter((cell) => cell.trim()).length;

/** The separator that gives most rows one width of several columns. */
function detectDelimiter(text: string, usual: string): string {
  const sample = text.slice(0, 20_000);
  const score = (delimiter: string): number => {
    try {
      const rows = split(sample.length < text.length ? sample.replace(/"[^"]*"|"[^"]*$/g, "x") : sample, delimiter);
      const header = rows.findIndex(({ cells }) => cells.length > 1);
      const width = rows[header]?.cells.length ?? 0;
      const agreeing = rows.filter(({ cells }) => cells.length === width).length;
      return header < 0 || agreeing * 2 < rows.length - header ? 0 : agreeing + width / 1000;
    } catch {
      return 0;
    }
  };
  return [",", ";", "\t"].reduce((best, delimiter) => (score(delimiter) > score(best) ? delimiter : best), usual);
}

/** The rows of a CSV or TSV file, without empty rows, a `sep=` line or a title above the header. */
export function parseRows(text: string, file: string): TableRow[] {
  const [declaration = "", declared] = /^"?sep=(.)"?[,;\t]*$/im.exec(text.split("\n", 1)[0] ?? "") ?? [];
  const body = text.slice(declaration.length);
  try {
    const rows = split(body, declared ?? detectDelimiter(body, /\.tsv$/i.test(file) ? "\t" : ","));
    const header = rows.slice(0, 10).findIndex((row) => filled(row) > 1);
    // One wide row among single cells is a stray separator, not a header.
    const wide = rows.slice(header).filter(({ cells }) => cells.length > 1).length * 2 >= rows.length - header;
    return header > 0 && wide && header < rows.length - 1 ? rows.slice(header) : rows;
  } catch (thrown) {
    if (!(thrown instanceof CsvError)) throw thrown;
    const unpaired = body.split("\n").findIndex((line) => line.split('"').length % 2 === 0) + 1;
    const place = { file, line: unpaired || Number(thrown.lines) };
    throw new InputError(error("bad-data", thrown.message, place, 'Close the quote, and double each " inside one.'));
  }
}

/** A list of rows keyed by the header. Values stay as typed. */
export function parseTable(text: string, file: string, report: Report): Parsed<Record<string, string>[]> {
  const [header, ...rows] = parseRows(text, file);
  const names = header?.cells.map((cell) => cell.trim()) ?? [];
  const repeated = names.find((name, column) => name && names.indexOf(name) < column);
  if (repeated) {
    const message = `The column ${repeated} is repeated, and the last one wins`;
    report(warning("duplicate-key", message, { file, line: header?.line }, "Rename one of them."));
  }
  const value = rows.map(({ cells, line }) => {
    if (cells.slice(names.length).some((cell) => cell.trim())) {
      const message = `This row has ${cells.length} cells, and the header has ${names.length}`;
      report(warning("bad-data", message, { file, line }, "Put quotes round a value that holds the separator."));
    }
    return Object.fromEntries(names.flatMap((name, column) => (name ? [[name, cells[column] ?? ""]] : [])));
  });
  markTableRows(value);
  return { value, placeOf: ([index]) => ({ file, line: rows[Number(index)]?.line ?? 1 }) };
}
