import { lineAt } from "../../site/lines.ts";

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

/** Whether an offset is in a code block or a code span. */
export function isInCode(text: string, offset: number): boolean {
  const before = text.slice(text.lastIndexOf("\n", offset) + 1, offset);
  if (before.split("`").length % 2 === 0) return true;
  if (text.slice(0, offset).split(/^-{4,}$/m).length % 2 === 0) return true;
  return fencedLines(text.split("\n"))[lineAt(text, offset) - 1] ?? false;
}
