import { warning } from "../../../diagnostics/diagnostic.ts";
import { noteProblem } from "../state.ts";
import { append, type Node, type Rule } from "./tree.ts";

/** An escape, a code span or a run of backticks that opens none, each of which hides its pipes, or else a pipe. */
const PIPES = /\\[\\|`]|(`+)(?!`).*?(?<!`)\1(?!`)|`+|\|/g;
const LAST_PIPE = /(?<=(?<!\\)(?:\\\\)*)\|$/;

const hasBorder = (row: string): boolean => row.startsWith("|") || (row.endsWith("|") && LAST_PIPE.test(row));

function cellsOf(row: string, bordered: boolean): string[] {
  const inner = bordered ? row.replace(/^\|/, "").replace(LAST_PIPE, "") : row;
  return inner.replace(PIPES, (found) => (found === "|" ? "\n" : found)).split("\n");
}

function alignmentOf(rule: string): Node["attributes"] {
  const [left, right] = [rule.startsWith(":"), rule.endsWith(":")];
  return left || right ? [["style", `text-align:${left && right ? "center" : left ? "left" : "right"}`]] : undefined;
}

/** A table is a whole chunk: it cannot follow a line of text, and every line under it is a row. */
export const table: Rule = (chunk, { reading, parent }) => {
  if (!/^.*\|.*\n[|: -]+(?:\n|$)/.test(chunk)) return false;
  const [head = "", rule = "", ...rows] = chunk.split("\n").map((row) => row.replace(/^ +|(?<! ) +$/g, ""));
  const bordered = hasBorder(head);
  const columns = cellsOf(rule, bordered).map((cell) => alignmentOf(cell.trim()));
  if (cellsOf(head, bordered).length !== columns.length) return false;
  if (columns.length === 1 && ![head, rule, ...rows].every(hasBorder)) return false;
  const addRow = (section: Node, tag: string, row: string): void => {
    const [cells, line] = [cellsOf(row, bordered), append(section, "tr")];
    for (const [at, attributes] of columns.entries()) append(line, tag, cells[at], { attributes });
    if (!cells.slice(columns.length).join("").trim()) return;
    const message = "This row has more cells than its table has columns, and the last are not shown";
    noteProblem(reading.state, warning("bad-markdown", message, undefined, "Write \\| for a pipe in a cell."), row);
  };
  const whole = append(parent, "table");
  addRow(append(whole, "thead"), "th", head);
  const body = append(whole, "tbody");
  for (const row of rows.length > 0 ? rows : [""]) addRow(body, "td", row);
  return true;
};
