import { type TagToken, type TopLevelToken, TypeGuards } from "liquidjs";
import { lineAt } from "../../files/lines.ts";
import { fencedLines, LIST_ITEM } from "./fences.ts";

const CONDITION = /^if_(version|audience)$/;
const ONLY_TAGS = /^\s*(\{%-?\s*((end)?if_(version|audience)|else)\b[^%]*%\}\s*)+$/;
const TABLE_ROW = /^\s*\||\|\s*$|\s\|\s|-:?\|:?-/;

/** The conditions that wrap one whole line, each with its indentation. They print that and the line break themselves. */
export const wholeLineOf = new WeakMap<TopLevelToken, string>();

/** Whether two lines are of one table, quotation or list, which a blank line between them would change. */
export function joinsLines(before: string, after: string): boolean {
  if (TABLE_ROW.test(before) && TABLE_ROW.test(after)) return true;
  if (/^\s*>/.test(before) && /^\s*>/.test(after)) return true;
  return LIST_ITEM.test(after) && (LIST_ITEM.test(before) || /^\s+\S/.test(before));
}

/**
 * Makes a line that holds only a condition's tag vanish, where the blank line that Liquid would leave
 * changes the meaning: in code, between table rows or list items, and anywhere in AsciiDoc.
 */
export function dropConditionLines(tokens: TopLevelToken[], text: string, everywhere: boolean): void {
  if (!/if_(version|audience)/.test(text)) return;
  const lines = text.split("\n");
  const fenced = fencedLines(lines);
  const isTagLine = lines.map((line) => line.includes("{%") && ONLY_TAGS.test(line));
  const nearestText = (ordered: string[], tags: boolean[]): string[] => {
    let last = "";
    return ordered.map((line, at) => {
      if (!tags[at]) last = line;
      return last;
    });
  };
  const above = nearestText(lines, isTagLine);
  const below = nearestText(lines.toReversed(), isTagLine.toReversed()).reverse();

  const matters = (line: number, before = "", after = ""): boolean =>
    everywhere || fenced[line] || joinsLines(before, after);

  /** Takes the indentation and the line break from around the tokens between two indexes. */
  function trimAround(first: number, last: number): void {
    const [before, after] = [tokens[first - 1], tokens[last + 1]];
    if (before && TypeGuards.isHTMLToken(before)) {
      const written = before.getText();
      before.trimRight = written.length - written.lastIndexOf("\n") - 1;
    }
    if (after && TypeGuards.isHTMLToken(after)) after.trimLeft = /^[ \t]*\n?/.exec(after.getText())?.[0].length ?? 0;
  }

  const open: { token: TagToken; at: number }[] = [];
  tokens.forEach((token, at) => {
    if (!TypeGuards.isTagToken(token)) return;
    if (/^(if|unless|case|for|if_version|if_audience)$/.test(token.name)) open.push({ token, at });
    const owner = open.at(-1);
    const closes = token.name === `end${owner?.token.name}`;
    if (closes) open.pop();
    if (!owner || !CONDITION.test(owner.token.name)) return;
    if (!(closes || token === owner.token || token.name === "else")) return;
    const line = lineAt(text, token.begin) - 1;
    const written = lines[line] ?? "";
    if (isTagLine[line]) {
      if (!/\{%-|-%\}/.test(written) && matters(line, above[line], below[line])) trimAround(at, at);
      return;
    }
    const wrapsLine = closes && written.trim() === text.slice(owner.token.begin, token.end);
    if (!wrapsLine || /\{%-|-%\}/.test(written)) return;
    // Its own text shows whether it is a row or an item, where its neighbours may be conditions too.
    const own = written.replace(/\{%.*?%\}/g, "");
    const isRow = own.includes("|") && above[line - 1]?.includes("|");
    if (!isRow && !LIST_ITEM.test(own) && !matters(line, above[line - 1], below[line + 1])) return;
    wholeLineOf.set(owner.token, written.slice(0, written.indexOf("{")));
    trimAround(owner.at, at);
  });
}
