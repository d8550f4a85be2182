import { type TopLevelToken, TypeGuards } from "liquidjs";
import { lineAt } from "../../site/lines.ts";
import { fencedLines } from "./fences.ts";

const CONDITION = /^if_(version|audience)$/;
const ONLY_TAGS = /^\s*(\{%-?\s*((end)?if_(version|audience)|else)\b[^%]*%\}\s*)+$/;
const TABLE_ROW = /^\s*\||\|\s*$|\s\|\s/;
const LIST_ITEM = /^\s*([-*+]|\d+[.)])\s/;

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

  function matters(line: number): boolean {
    const [before = "", after = ""] = [above[line], below[line]];
    if (everywhere || fenced[line] || (TABLE_ROW.test(before) && TABLE_ROW.test(after))) return true;
    if (/^\s*>/.test(before) && /^\s*>/.test(after)) return true;
    return LIST_ITEM.test(after) && (LIST_ITEM.test(before) || /^\s+\S/.test(before));
  }

  const open: string[] = [];
  tokens.forEach((token, at) => {
    if (!TypeGuards.isTagToken(token)) return;
    if (/^(if|unless|case|for|if_version|if_audience)$/.test(token.name)) open.push(token.name);
    const owner = open.at(-1) ?? "";
    const closes = token.name === `end${owner}`;
    if (closes) open.pop();
    if (!CONDITION.test(owner) || !(closes || token.name === owner || token.name === "else")) return;
    const line = lineAt(text, token.begin) - 1;
    if (!isTagLine[line] || /\{%-|-%\}/.test(lines[line] ?? "") || !matters(line)) return;
    const [before, after] = [tokens[at - 1], tokens[at + 1]];
    if (before && TypeGuards.isHTMLToken(before)) {
      const written = before.getText();
      before.trimRight = written.length - written.lastIndexOf("\n") - 1;
    }
    if (after && TypeGuards.isHTMLToken(after)) after.trimLeft = /^[ \t]*\n?/.exec(after.getText())?.[0].length ?? 0;
  });
}
