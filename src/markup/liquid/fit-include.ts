import { indentOf } from "../../files/lines.ts";
import { LIST_ITEM } from "./fences.ts";

const ONLY_MARKERS = /^[ \t]*(?:(?:[-*+]|\d+[.)])[ \t]+|>[ \t]*)+$/;
const LOOK_BACK = 20_000;

/** Text whose author has indented it already is left alone. */
function indentToFit(text: string, indentation: string): string {
  return /\n\S/.test(text) && !/^[ \t]+\S/.test(text) ? text.replace(/\n(?=.*\S)/g, `\n${indentation}`) : text;
}

/** Text whose author has marked its lines as quoted already is left alone. */
function quoteToFit(text: string, marks: string): string {
  return /\n>/.test(text) ? text : text.replace(/\n(?=\s*\S)/g, `\n${marks}`);
}

/** What keeps included Markdown in the list item, quote or table cell that holds the tag at `offset`, if one does. */
export function fitterAt(text: string, offset: number): ((included: string) => string) | undefined {
  const start = text.lastIndexOf("\n", offset) + 1;
  const before = text.slice(start, offset);
  // A file's final line break would end the row.
  if (/^\s*\|/.test(before)) return (included) => included.replace(/^\s*\n|\n\s*$/g, "");
  if (ONLY_MARKERS.test(before)) {
    const marks = before.replace(/[^>\t]/g, " ");
    return (included) => (marks.includes(">") ? quoteToFit : indentToFit)(included, marks);
  }
  if (!/^[ \t]+$/.test(before)) return undefined;
  const above = text.slice(Math.max(0, start - LOOK_BACK), start).split("\n");
  const holder = above.findLast((line) => line.trim() && !line.startsWith("{%") && indentOf(line) < before.length);
  return LIST_ITEM.test(holder ?? "") ? (included) => indentToFit(included, before) : undefined;
}
