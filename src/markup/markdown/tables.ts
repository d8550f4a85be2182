import type { MarkdownIt, StateBlock } from "markdown-it";
import { firstOf, indentIn, lineOf } from "./state.ts";

const RULE_CELL = /^\s*:?\s*-+\s*:?\s*$/;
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
  return cells.length > width && row.includes("`") ? splitAt(row, /(``.*?``|`[^`]*`|\\\||\|)/) : cells;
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

function pushRow(
  state: StateBlock,
  cells: string[],
  tag: "th" | "td",
  width: number,
  alignments: string[],
  line: number,
): void {
  state.push("tr_open", "tr", 1).map = [line, line + 1];
  for (let column = 0; column < width; column++) {
    const open = state.push(`${tag}_open`, tag, 1);
    if (alignments[column]) open.attrSet("style", `text-align:${alignments[column]}`);
    Object.assign(state.push("inline", "", 0), { content: cells[column] ?? "", children: [] });
    state.push(`${tag}_close`, tag, -1);
  }
  state.push("tr_close", "tr", -1);
}

/** GitHub's tables, and what kramdown also takes: rows of uneven width, and no header. No cell is dropped. */
function table(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  if (start + 1 >= end || indentIn(state, start) >= 4) return false;
  const piped = firstOf(state, start) === "|";
  const ruleLine = piped ? skipBlank(state, start + 1, end) : start + 1;
  const alignments = ruleLine < end ? alignmentsOf(state, ruleLine) : undefined;
  const boxed = (line: number): boolean => /^\|.*\|\s*$/.test(lineOf(state, line)) && indentIn(state, line) >= 0;
  if (alignments ? !lineOf(state, start).includes("|") : silent || !piped || !boxed(start) || !boxed(start + 1))
    return false;
  // A list whose first item is a table's header belongs to the list rule.
  if (!piped && /^([-*+]|\d+[.)])\s/.test(lineOf(state, start)) && indentIn(state, ruleLine) > indentIn(state, start))
    return false;
  if (silent) return true;

  const header = alignments && cellsOf(lineOf(state, start), alignments.length);
  const expected = header?.length ?? cellsOf(lineOf(state, start), 0).length;
  const rows: { cells: string[]; line: number }[] = [];
  const terminators = state.md.block.ruler.getRules("blockquote");
  const { parentType } = state;
  state.parentType = "table";
  let next = alignments ? ruleLine + 1 : start;
  for (let line = skipBlank(state, next, end); line < end; line = skipBlank(state, next, end)) {
    const isRow = firstOf(state, line) === "|";
    if (indentIn(state, line) < 0 || (!isRow && indentIn(state, line) >= 4)) break;
    if (line > next && (!isRow || (line + 1 < end && alignmentsOf(state, line + 1)))) break;
    if (!isRow && terminators.some((rule) => rule(state, line, end, true))) break;
    if (!alignmentsOf(state, line) || !/---/.test(lineOf(state, line)))
      rows.push({ cells: cellsOf(lineOf(state, line), expected), line });
    next = line + 1;
  }
  state.parentType = parentType;

  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.findLastIndex(Boolean) + 1), expected);
  const padded = width * rows.length < PADDED_CELLS;
  state.push("table_open", "table", 1).map = [start, next];
  if (header) {
    state.push("thead_open", "thead", 1);
    pushRow(state, header, "th", width, alignments, start);
    state.push("thead_close", "thead", -1);
  }
  if (rows.length > 0) {
    state.push("tbody_open", "tbody", 1);
    for (const { cells, line } of rows)
      pushRow(state, cells, "td", padded ? width : cells.length, alignments ?? [], line);
    state.push("tbody_close", "tbody", -1);
  }
  state.push("table_close", "table", -1);
  state.line = next;
  return true;
}

export function tables(markdown: MarkdownIt): void {
  markdown.block.ruler.at("table", table, { alt: ["paragraph", "reference"] });
}
