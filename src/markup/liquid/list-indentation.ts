import { indentOf } from "../../site/lines.ts";

const LIST_ITEM = /^\s*([-*+]|\d+[.)])\s/;
const LOOK_BACK = 20_000;

/** The indentation of a tag that starts a line inside a Markdown list item. Anywhere else it is empty. */
export function listIndentationAt(text: string, offset: number): string {
  const start = text.lastIndexOf("\n", offset) + 1;
  const indentation = text.slice(start, offset);
  if (!/^[ \t]+$/.test(indentation)) return "";
  const above = text.slice(Math.max(0, start - LOOK_BACK), start).split("\n");
  const holder = above.findLast((line) => line.trim() && !line.startsWith("{%") && indentOf(line) < indentation.length);
  return LIST_ITEM.test(holder ?? "") ? indentation : "";
}

/** Keeps included text in its list item. Text whose author has indented it already is left alone. */
export function indentToFit(text: string, indentation: string): string {
  return /\n\S/.test(text) && !/^[ \t]+\S/.test(text) ? text.replace(/\n(?=.*\S)/g, `\n${indentation}`) : text;
}
