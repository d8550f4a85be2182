import { lineAt } from "../../files/lines.ts";
import { markupOf } from "../markup.ts";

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

const OPENS_CODE = /\{%-?\s*highlight\b|<pre\b/;
const CLOSES_CODE = /\{%-?\s*endhighlight\b|<\/pre>/;

/** For each line, whether it is in a code block: fenced, indented, in a tag, or an AsciiDoc listing. */
function codeLines(text: string, isAsciidoc: boolean): boolean[] {
  const lines = text.split("\n");
  let [inListing, inTag, indented, inList] = [false, false, false, false];
  return fencedLines(lines).map((fenced, at) => {
    const line = lines[at] ?? "";
    if (fenced) return true;
    if (isAsciidoc) {
      if (/^(-{4,}|\.{4,})$/.test(line)) inListing = !inListing;
      return inListing;
    }
    const wasInTag = inTag || OPENS_CODE.test(line);
    inTag = wasInTag && !CLOSES_CODE.test(line);
    if (!line.trim()) return wasInTag;
    const isDeep = /^( {4}|\t)/.test(line);
    // Under these, indentation only continues the block.
    if (!isDeep) inList = LIST_ITEM.test(line) || /^(\s|[:<]|!!!|\?\?\?|===|\{%|\[\^)/.test(line);
    indented = isDeep && !inList && (indented || !lines[at - 1]?.trim());
    return wasInTag || indented;
  });
}

let known = { input: "", inBlock: [false] };

/** Whether a token is in a code block or a code span, in either markup. Questions come in runs about one text. */
export function isInCode({ input, begin, file }: { input: string; begin: number; file?: string }): boolean {
  const before = input.slice(input.lastIndexOf("\n", begin) + 1, begin);
  if (before.split(/`+/).length % 2 === 0 || /<code\b(?!.*<\/code>)/.test(before)) return true;
  if (input !== known.input) known = { input, inBlock: codeLines(input, markupOf(file ?? "") === "asciidoc") };
  return known.inBlock[lineAt(input, begin) - 1] ?? false;
}
