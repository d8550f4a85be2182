import type { MarkdownIt, StateBlock } from "markdown-it";
import { warning } from "../../diagnostics/diagnostic.ts";
import { firstOf, indentIn, lineOf, noteProblem } from "./state.ts";

const RULE_CELL = /^\s*:?\s*-+\s*:?\s*$/;
/** Shorter runs with spaces round them are operators, such as `| == | === |`. */
const FOOTER_RULE = /^(?=.*\|)(?=.*(?:={4}|\|=))[=|:+\s]+$/;
const PADDED_CELLS = 100_000;

function splitAt(row: string, pattern: RegExp): string[] {
  const cells = [""];
  for (const piece of row.split(pattern)) {
    if (piece === "|") cells.push("");
    else cells[cells.length - 1] += piece.replaceAll("\\|", "|");
  }
  if (cells[0] === "") cells.shift();
  if (cells.at(-1) === "") cells.pop();
  return cells.map((cell) => cell.trim());
}

/** A `|` in a code span is text, as in kramdown, unless the row needs it to reach its width. */
function cellsOf(line: string, width: number): string[] {
  const row = line.trim();
  const cells = splitAt(row, /(\\\||\|)/);
  return cells.length > width && /`|<code/.test(row)
    ? splitAt(row, /(``.*?``|`[^`]*`|<code\b.*?<\/code>|\\\||\|)/)
    : cells;
}

function alignmentsOf(state: StateBlock, line: number): string[] | undefined {
  const first = firstOf(state, line);
  if ((first !== "|" && first !== "-" && first !== ":") || indentIn(state, line) < 0) return undefined;
  const text = lineOf(state, line).trim();
  if (!/^[-|:\s+]+$/.test(text) || !text.includes("|") || /^-\s+[^|]/.test(text)) return undefined;
  const cells = splitAt(text.replaceAll("+", "|"), /(\|)/).filter(Boolean);
  if (cells.length === 0 || !cells.every((cell) => RULE_CELL.test(cell))) return undefined;
  return cells.map((cell) =>
    cell.endsWith(":") ? (cell.startsWith(":") ? "center" : "right") : cell.startsWith(":") ? "left" : "",
  );
}

/** The next line with text. A tag on a line of its own leaves blank lines, which must not end a table. */
function skipBlank(state: StateBlock, from: number, end: number): number {
  let line = from;
  while (line < end && state.isEmpty(line)) line++;
  return line;
}

interface Row {
  cells: string[];
  line: number;
}

interface Table {
  head: Row[];
  body: Row[];
  foot: Row[];
  alignments?: string[];
}

/** Whether a table with no rule under its first line starts here. Each line must be plainly a row. */
function startsBareTable(state: StateBlock, start: number, end: number): boolean {
  const isRow = (line: number): boolean => indentIn(state, line) >= 0 && /^\|.*\||^\|\s*[-=]/.test(lineOf(state, line));
  if (!isRow(start)) return false;
  if (start + 1 < end && isRow(start + 1)) return true;
  return (start + 1 >= end || state.isEmpty(start + 1)) && /^\|\s.*\s\|\s.*\|\s*$/.test(lineOf(state, start));
}

/** Reads rows from `start`, which is one, and leaves `state.line` after the last. */
function readRows(state: StateBlock, start: number, end: number, ruleLine: number | undefined): Table {
  const table: Table = { head: [], body: [], foot: [] };
  let rows = table.body;
  let width = (ruleLine !== undefined && alignmentsOf(state, ruleLine)?.length) || 0;
  const terminators = state.md.block.ruler.getRules("blockquote");
  const { parentType } = state;
  state.parentType = "table";
  let next = start;
  for (let line = start; line < end; line = skipBlank(state, next, end)) {
    const [text, isRow] = [lineOf(state, line), firstOf(state, line) === "|"];
    if (line > (ruleLine ?? start)) {
      if (indentIn(state, line) < 0 || (!isRow && indentIn(state, line) >= 4)) break;
      if (line > next && (!isRow || (line + 1 < end && alignmentsOf(state, line + 1)))) break;
      if (!isRow && terminators.some((rule) => rule(state, line, end, true))) break;
    }
    next = line + 1;
    // A row of single dashes is a row of empty values.
    const isRule = line === ruleLine || (line > (ruleLine ?? -1) && (table.alignments ? /---/ : /--|:-|-:/).test(text));
    const rule = isRule ? alignmentsOf(state, line) : undefined;
    if (rule && !table.alignments && rows.length > 0) {
      Object.assign(table, { alignments: rule, head: rows.splice(0) });
      width = table.head[0]?.cells.length ?? width;
    } else if (FOOTER_RULE.test(text)) rows = table.foot;
    else if (!rule) rows.push({ cells: cellsOf(text, width), line });
  }
  state.parentType = parentType;
  state.line = next;
  return table;
}

const widthOf = ({ cells }: Row): number => cells.findLastIndex(Boolean) + 1;

/** A row that is wider than its header mostly has a `|` that was meant as text. */
function noteWideRows(state: StateBlock, { head: [header], body, foot }: Table): void {
  const columns = header?.cells.length ?? Infinity;
  const wide = [...body, ...foot].filter((row) => widthOf(row) > columns);
  // Where every row is too wide, the header is the one line to mend.
  const lacksCell = wide.length > 1 && wide.length === body.length + foot.length;
  for (const row of lacksCell ? wide.slice(0, 1) : wide) {
    const message = `${lacksCell ? "The rows of this table have" : "This row has"} ${widthOf(row)} cells, and the header has ${columns}`;
    const hint = "Write \\| for a bar that is text, or give the header a cell for each column.";
    noteProblem(
      state,
      warning("bad-markdown", message, undefined, hint),
      lineOf(state, (lacksCell ? (header ?? row) : row).line),
    );
  }
}

function pushTable(state: StateBlock, { head, body, foot, alignments = [] }: Table, start: number): void {
  const all = [...head, ...body, ...foot];
  const width = all.reduce((widest, row) => Math.max(widest, widthOf(row)), all[0]?.cells.length ?? 0);
  const padded = width * all.length < PADDED_CELLS;
  state.push("table_open", "table", 1).map = [start, state.line];
  for (const [section, tag, rows] of [
    ["thead", "th", head],
    ["tbody", "td", body],
    ["tfoot", "td", foot],
  ] as const) {
    if (rows.length === 0) continue;
    state.push(`${section}_open`, section, 1);
    for (const { cells, line } of rows) {
      state.push("tr_open", "tr", 1).map = [line, line + 1];
      for (let column = 0; column < (padded ? width : cells.length); column++) {
        const open = state.push(`${tag}_open`, tag, 1);
        if (alignments[column]) open.attrSet("style", `text-align:${alignments[column]}`);
        Object.assign(state.push("inline", "", 0), { content: cells[column] ?? "", children: [] });
        state.push(`${tag}_close`, tag, -1);
      }
      state.push("tr_close", "tr", -1);
    }
    state.push(`${section}_close`, section, -1);
  }
  state.push("table_close", "table", -1);
}

/** GitHub's tables, and what kramdown also takes: rows of uneven width, a footer, and no header. No cell is dropped. */
function table(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  if (indentIn(state, start) >= 4) return false;
  const piped = firstOf(state, start) === "|";
  const ruleLine = piped ? skipBlank(state, start + 1, end) : start + 1;
  const ruled = ruleLine < end && alignmentsOf(state, ruleLine) !== undefined;
  if (ruled ? !lineOf(state, start).includes("|") : silent || !piped || !startsBareTable(state, start, end))
    return false;
  // A list whose first item is a table's header belongs to the list rule.
  if (!piped && /^([-*+]|\d+[.)])\s/.test(lineOf(state, start)) && indentIn(state, ruleLine) > indentIn(state, start))
    return false;
  if (silent) return true;
  const found = readRows(state, start, end, ruled ? ruleLine : undefined);
  noteWideRows(state, found);
  pushTable(state, found, start);
  return true;
}

export function tables(markdown: MarkdownIt): void {
  markdown.block.ruler.at("table", table, { alt: ["paragraph", "reference"] });
}
