// Pandoc writes a table as columns of text under dashes, or as a grid. No Markdown library reads those.

const COLUMNS = /^( *)(?:-{2,} +)+-{2,} *$/;
const BORDER = /^( *)-{3,} *$/;
const GRID = /^( *)\+(?:[-=:]+\+)+ *$/;
/** Pandoc lines columns up for a terminal, where these take two places. */
const WIDE = /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6]|\p{EPres}/u;
const NO_WIDTH = /[\p{Mn}\u200B-\u200D]/u;

/** A table as the Markdown of each cell, and the lines that it stands on. */
export interface TextTable {
  start: number;
  end: number;
  indent: number;
  hasHeader: boolean;
  rows: string[][];
}

/** A line as one string for each place on the screen. */
function placesOf(line: string): string[] {
  const places: string[] = [];
  for (const sign of line) {
    if (NO_WIDTH.test(sign) && places.length > 0) places.push(`${places.pop()}${sign}`);
    else places.push(sign, ...(WIDE.test(sign) ? [""] : []));
  }
  return places;
}

/**
 * Cuts a line at the blanks nearest to where the columns start. Someone who changes a word in a text editor
 * pushes the rest of the line aside, and then the wide gaps tell more than the dashes do.
 */
function cutAt(line: string, starts: number[]): string[] {
  const places = placesOf(line);
  const isClean = starts
    .slice(1)
    .every((start) => (places[start - 1] ?? " ") === " " && (places[start - 2] ?? " ") === " ");
  const spaced = line.trim().split(/ {2,}/);
  if (!isClean && spaced.length === starts.length) return spaced;
  const cuts = starts.map((start, at) => {
    const near = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8, -8].map((by) => start + by);
    const isGap = (width: number) => (place: number) =>
      places.slice(place - width, place).every((sign) => sign === " ");
    return at === 0
      ? 0
      : ((isGap(1)(start) ? start : undefined) ?? near.find(isGap(2)) ?? near.find(isGap(1)) ?? start);
  });
  return cuts.map((cut, at) =>
    places
      .slice(cut, cuts[at + 1])
      .join("")
      .trim(),
  );
}

const cellsOf = (lines: string[][]): string[] =>
  (lines[0] ?? []).map((_, column) => lines.map((cells) => cells[column] ?? "").join("\n"));

function groupsOf(lines: string[], isBetween: (line: string) => boolean): string[][] {
  const groups: string[][] = [[]];
  for (const line of lines) {
    if (isBetween(line)) groups.push([]);
    else groups.at(-1)?.push(line);
  }
  return groups.filter((group) => group.length > 0);
}

const isBlank = (line = ""): boolean => line.trim() === "";

function columnTable(lines: string[], start: number): TextTable | undefined {
  const first = lines[start] ?? "";
  const isFramed = BORDER.test(first) || COLUMNS.test(first);
  if (isFramed && isBlank(lines[start + 1])) return undefined;
  let rule = start;
  if (!COLUMNS.test(first)) {
    do rule++;
    while (isFramed && !isBlank(lines[rule]) && !COLUMNS.test(lines[rule] ?? "") && !BORDER.test(lines[rule] ?? ""));
  }
  const dashes = lines[rule] ?? "";
  // Pandoc indents a table by two blanks, and code and the content of a list by four.
  const margin = dashes.search(/\S/);
  const isOneColumn = BORDER.test(dashes) && (isFramed || !isBlank(lines[rule + 1]));
  if (margin % 4 === 2 ? !COLUMNS.test(dashes) && !isOneColumn : !COLUMNS.test(dashes) || margin > 0) return undefined;
  // With one column and no header, the next line of dashes is already the last.
  if (isFramed && isOneColumn && isBlank(lines[rule + 1])) rule = start;
  const closes = (line: string, at: number): boolean =>
    at > rule && (isFramed ? line.trimEnd() === first.trimEnd() : isBlank(line));
  const last = [...lines, ""].findIndex(closes);
  if (last < 0) return undefined;

  const starts = [...dashes.matchAll(/-+/g)].map(({ index }) => index);
  const header = lines.slice(start + Number(isFramed), rule);
  const body = lines.slice(rule + 1, last);
  const isMultiline = body.some(isBlank) || (isFramed && rule > start);
  const groups = [
    ...(header.length > 0 ? [header] : []),
    ...(isMultiline ? groupsOf(body, isBlank) : body.map((line) => [line])),
  ];
  const rows = groups.map((group) =>
    cellsOf(group.map((line) => cutAt(line, starts))).map((cell) => cell.replace(/\n+/g, "\n")),
  );
  return {
    start,
    end: last + Number(isFramed),
    indent: Math.max(0, (starts[0] ?? 0) - 2),
    hasHeader: header.length > 0,
    rows,
  };
}

function gridTable(lines: string[], start: number): TextTable | undefined {
  const first = lines[start] ?? "";
  if (!GRID.test(first)) return undefined;
  let end = start;
  while (/^ *[+|].*[+|] *$/.test(lines[end] ?? "")) end++;
  const borders = [...first.matchAll(/\+/g)].map(({ index }) => index);
  const cut = (line: string): string[] => {
    const places = placesOf(line);
    const isAligned = borders.every((border) => places[border] === "|");
    const cells = isAligned
      ? borders.slice(1).map((border, at) => places.slice((borders[at] ?? 0) + 1, border).join(""))
      : line
          .trim()
          .slice(1, -1)
          .split(/(?<= )\|(?= )/);
    return cells.map((cell) => cell.replace(/^ /, "").trimEnd());
  };
  const table = lines.slice(start, end);
  const hasHeader = table.some((line) => GRID.test(line) && line.includes("="));
  // Indented code may show a grid too.
  if (first.startsWith("    ") && !hasHeader) return undefined;
  const rows = groupsOf(table, (line) => GRID.test(line)).map((group) => cellsOf(group.map(cut)));
  return {
    start,
    end,
    indent: borders[0] ?? 0,
    hasHeader,
    rows,
  };
}

/** The table that starts on a line, if one does. */
export function tableAt(lines: string[], start: number): TextTable | undefined {
  return isBlank(lines[start - 1]) && !isBlank(lines[start])
    ? (gridTable(lines, start) ?? columnTable(lines, start))
    : undefined;
}
