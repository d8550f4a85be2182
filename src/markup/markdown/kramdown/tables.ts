import { trim } from "./cursor.ts";
import { BOUNDARY } from "./patterns.ts";
import { addBlock, elementOf, isAtBoundary, type Node, type Step, setAttribute, spansOf } from "./tree.ts";

const ROW = /(?:\||[^\n]*?[^\\\n]\|)[^\n]*\n/y;
const HEAD_RULE = /^(?=.*-)[+|: \t-]+\n/;
const FOOT_RULE = /^(?=.*=)[+|: \t=]+\n/;
const CODE = /(?<!`)(?!(?<!\S)`\s)(`+)(?!`).*?\1/.source;
const PIECE = new RegExp(String.raw`<code.*?>.*?</code>|${CODE}|\\?\|`, "g");
/** A bar in code or HTML makes no table. */
const ENCLOSED = new RegExp(
  String.raw`${CODE}|<!--.*?-->|<([a-z]\w*)\b.*?</\2>|<(?:span|a|code|kbd)\b.*|<[a-z][^<>]*>|\\\|`,
  "g",
);

function cellsOf(line: string, hasLeadingBar: boolean): string[] {
  const cells = line
    .replace(PIECE, (piece) => (piece === "|" ? "\0" : piece === "\\|" ? "|" : piece))
    .split("\0")
    .map(trim);
  if (hasLeadingBar && !cells[0]) cells.shift();
  if (!cells.at(-1)) cells.pop();
  return cells;
}

function alignmentsOf(rule: string): string[] {
  return [...rule.matchAll(/(:?)-+(:?)/g)].map(([, left, right]) =>
    left && right ? "center" : left ? "left" : right ? "right" : "",
  );
}

interface Section {
  tag: "thead" | "tbody" | "tfoot";
  rows: string[][];
}

/** The first rule ends the head, any other starts a new body, and one of `=` starts the foot. */
function sectionsOf(lines: string[]): { sections: Section[]; alignments?: string[] } {
  const hasLeadingBar = /^\s*\|/.test(lines[0] ?? "");
  let section: Section = { tag: "tbody", rows: [] };
  let alignments: string[] | undefined;
  const sections = [section];
  for (const line of lines) {
    const [isRule, isFootRule] = [HEAD_RULE.test(line), FOOT_RULE.test(line)];
    if (!isRule && !isFootRule) section.rows.push(cellsOf(line, hasLeadingBar));
    else if (isFootRule || (section.rows.length > 0 && section.tag !== "tfoot")) {
      section.tag = isFootRule || alignments ? "tbody" : "thead";
      if (isRule) alignments ??= alignmentsOf(line);
      section = { tag: isFootRule ? "tfoot" : "tbody", rows: [] };
      sections.push(section);
    }
  }
  return { sections: sections.filter(({ rows }) => rows.length > 0), alignments };
}

/** Any block in which each line has a bar is a table, whether or not it has a head. */
export function table(step: Step): boolean {
  const { cursor, reading } = step;
  if (!isAtBoundary(step)) return false;
  const [start, lines] = [cursor.at, [] as string[]];
  for (let row = cursor.take(ROW); row; row = cursor.take(ROW)) lines.push(row[0]);
  const hasBar = (line = ""): boolean => line.replace(ENCLOSED, "").includes("|");
  const isTable = cursor.peek(BOUNDARY) && hasBar(lines[0]) && hasBar(lines.at(-1));
  const { sections = [], alignments } = isTable ? sectionsOf(lines) : {};
  if (!sections.some(({ tag }) => tag === "tbody")) {
    cursor.at = start;
    return false;
  }
  if (lines.length === 1 && !/^\s*\|/.test(lines[0] ?? ""))
    reading.warn("The bar in this line makes it a table", "If the bar is text, write \\| for it.", lines[0] ?? "");

  const width = sections.flatMap(({ rows }) => rows).reduce((widest, row) => Math.max(widest, row.length), 0);
  const cellOf = (tag: string, text: string | undefined, column: number): Node => {
    const cell = spansOf(tag === "thead" ? "th" : "td", text || "\u00A0");
    if (alignments?.[column]) setAttribute(cell, "style", `text-align: ${alignments[column]}`);
    return cell;
  };
  const rowOf = (tag: string, row: string[]): Node =>
    elementOf(
      "tr",
      {},
      Array.from({ length: width }, (_, column) => cellOf(tag, row[column], column)),
    );
  const parts = sections.map(({ tag, rows }) =>
    elementOf(
      tag,
      {},
      rows.map((row) => rowOf(tag, row)),
    ),
  );
  return addBlock(step, elementOf("table", {}, parts));
}
