import { fencedLines, LIST_ITEM } from "../../markup/liquid/fences.ts";
import { type Block, closingLine, codeBlock, isBlank, linesOf, spacedBlock } from "./blocks.ts";

/** A heading, a row, an HTML tag, an attribute list, a container's mark, or the gap in a quotation. */
const STANDS_ALONE = /^[\s>]*(#{1,6}\s|\||<\/?[a-z][^>]*>\s*$|\{:.*\}\s*$|:::|$)/i;
const STARTS_PART = /^[\s>]*(\[[^\]]+\]:\s|<\/?(li|tr|td|th|p|div|dt|dd)\b)/i;
const KEEPS_BLANK_LINES = /^\s*(?:<(pre|script|style|textarea)\b|<!--)/i;
const HEADING = /^#{1,6}\s/;
const INDENTED = /^( {4}|\t)/;
const RAW = /\{%-?\s*raw\s*-?%\}.*?\{%-?\s*endraw\s*-?%\}/g;

/** Counts the Liquid blocks that a line opens, less those that it closes. */
function liquidDepthIn(text: string): (line: string) => number {
  const paired = new Set([...text.matchAll(/\{%-?\s*end(\w+)/g)].map(([, name]) => name));
  return (line) => {
    if (!line.includes("{%")) return 0;
    const names = [...line.replace(RAW, "").matchAll(/\{%-?\s*(end)?(\w+)/g)].filter(([, , name]) => paired.has(name));
    return names.reduce((depth, [, end]) => depth + (end ? -1 : 1), 0);
  };
}

/** The last line of an indented code block. Under a list item, indentation only continues the item. */
function endOfIndentedCode(lines: readonly string[], at: number): number | undefined {
  if (!INDENTED.test(lines[at] ?? "") || !isBlank(lines[at - 1])) return undefined;
  let above = at - 1;
  while (above >= 0 && (isBlank(lines[above]) || INDENTED.test(lines[above] ?? ""))) above--;
  if (/^(\s|[:<]|!!!|\?\?\?|===)/.test(lines[above] ?? "") || LIST_ITEM.test(lines[above] ?? "")) return undefined;
  let end = at;
  for (let next = at; next < lines.length && (isBlank(lines[next]) || INDENTED.test(lines[next] ?? "")); next++)
    if (!isBlank(lines[next])) end = next;
  return end;
}

function endOfHtml(lines: readonly string[], at: number): number | undefined {
  const opened = KEEPS_BLANK_LINES.exec(lines[at] ?? "");
  if (!opened) return undefined;
  const closing = opened[1] ? `</${opened[1]}>` : "-->";
  const end = lines.findIndex((line, index) => index >= at && line.includes(closing));
  return end > at ? end : undefined;
}

/** A heading needs no blank lines around it, and neither does a list or a fence under a paragraph at the margin. */
function mayPart(line: string, before: string, first: string): boolean {
  if (/^\s*(<|\{:)/.test(first) || /^\s*\{:/.test(line)) return false;
  if (HEADING.test(line) || HEADING.test(before)) return true;
  const isProse = /^[\p{L}*_[`]/u.test(first) && !LIST_ITEM.test(first) && !first.startsWith("```");
  return isProse && /^([-*+] +\S|1[.)] +\S|```)/.test(line);
}

/** With `parts`, it also cuts the text where a blank line could stand. */
export function markdownBlocks(text: string, parts: boolean): Block {
  const all = linesOf(text);
  const fenced = fencedLines(all.map((line) => line.slice(0, -1)));
  const liquidDepth = liquidDepthIn(text);
  const endOfRaw = (at: number): number => all.findIndex((line, index) => index > at && /endraw\s*-?%\}/.test(line));
  return spacedBlock(all, {
    enclosedAt(lines, at) {
      const whole = (end: number): [Block, number] => [
        { text: lines.slice(at, end + 1).join(""), isCode: true },
        end + 1,
      ];
      if (/^\s*\{%-?\s*raw\s*-?%\}\s*$/.test(lines[at] ?? "") && endOfRaw(at) > at) return whole(endOfRaw(at));
      // A fence that is indented as code is only text in that code.
      const endOfCode = endOfIndentedCode(lines, at);
      if (endOfCode !== undefined && !fenced[endOfCode + 1]) return whole(endOfCode);
      if (fenced[at + 1] && !fenced[at]) {
        const end = fenced.indexOf(false, at + 1);
        const code = lines.slice(at, end + 1);
        // A condition may not start within another tag's body and end outside it.
        if (end < 0 || code.some((line) => liquidDepth(line) !== 0)) return whole(end < 0 ? lines.length - 1 : end);
        return [codeBlock(code), end + 1];
      }
      const end = closingLine(lines, at, liquidDepth) ?? endOfHtml(lines, at) ?? endOfCode;
      return end === undefined ? undefined : whole(end);
    },
    mayPart: parts ? mayPart : undefined,
    startsPart: (line, before) =>
      LIST_ITEM.test(line.replace(/^[\s>]*/, "")) ||
      STARTS_PART.test(line) ||
      [line, before].some((one) => STANDS_ALONE.test(one)) ||
      [line, before].every((one) => one.includes(" | ")),
  });
}
