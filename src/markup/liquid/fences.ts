import { lineAt } from "../../files/lines.ts";

export const LIST_ITEM = /^\s*([-*+]|\d+[.)])\s/;
const FENCE = /^[\s>]*(?:(?:[-*+]|\d+[.)])\s+)?(`{3,}(?!.*`)|~{3,})(.*)$/;

/** For each line of Markdown, whether it lies between the two fences of a code block. */
export function fencedLines(lines: readonly string[]): boolean[] {
  let open = "";
  return lines.map((line) => {
    const [, marker = "", info = ""] = FENCE.exec(line) ?? [];
    const inside = open !== "";
    if (!inside) open = marker;
    else if (marker.startsWith(open) && !info.trim()) open = "";
    return inside && open !== "";
  });
}

let known = { text: "", inBlock: [false] };

/** Whether an offset is in a code block or a code span, in either markup. Questions come in runs about one text. */
export function isInCode(text: string, offset: number): boolean {
  const before = text.slice(text.lastIndexOf("\n", offset) + 1, offset);
  if (before.split("`").length % 2 === 0) return true;
  if (text !== known.text) {
    const lines = text.split("\n");
    let inListing = false;
    const inBlock = fencedLines(lines).map((fenced, at) => {
      if (/^-{4,}$/.test(lines[at] ?? "")) inListing = !inListing;
      return fenced || inListing;
    });
    known = { text, inBlock };
  }
  return known.inBlock[lineAt(text, offset) - 1] ?? false;
}
