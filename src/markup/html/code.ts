import { decodeHTML } from "entities";
import { highlight, type Run, writeRun } from "./highlight.ts";

const CALLOUT = /(<i class="conum"[^>]*><\/i><b>[^<]*<\/b>|<b class="conum">[^<]*<\/b>)/;

function isMarked(ranges: string, line: number): boolean {
  return ranges.split(/[\s,;]+/).some((range) => {
    const [from, to = from] = range.split(/-|\.\./).map(Number);
    return from !== undefined && line >= from && line <= (to ?? from);
  });
}

/** Whether the HTML in a `<code>` is only text and callouts. Other markup is its author's own formatting. */
export function isPlainCode(html: string): boolean {
  return html.split(CALLOUT).every((piece, at) => at % 2 === 1 || !piece.includes("<"));
}

/**
 * Highlights the HTML of a `<code>`, keeps its callouts in place, and wraps the lines in `marked`, such as `2,4-6`.
 * With `firstLine`, each line starts with an empty element that has its number, so that a copy has no numbers.
 */
export async function highlightCode(html: string, language: string, marked = "", firstLine = 0): Promise<string> {
  const callouts: { offset: number; html: string }[] = [];
  let code = "";
  html.split(CALLOUT).forEach((piece, at) => {
    if (at % 2 === 1) callouts.push({ offset: code.length, html: piece });
    else code += decodeHTML(piece).replaceAll("\r", "");
  });
  let offset = 0;
  const withCallouts = ([kind, text]: Run): string => {
    let [written, rest] = ["", text];
    while (callouts[0] && callouts[0].offset <= offset + rest.length) {
      const length = callouts[0].offset - offset;
      written += writeRun([kind, rest.slice(0, length)]) + callouts.shift()?.html;
      rest = rest.slice(length);
      offset += length;
    }
    offset += rest.length;
    return written + writeRun([kind, rest]);
  };
  const lines = await highlight(code.replace(/\n$/, ""), language);
  const body = lines.map((runs, at) => {
    const number = firstLine > 0 ? `<span data-line="${firstLine + at}"></span>` : "";
    const line = number + runs.map(withCallouts).join("") + withCallouts(["", ""]);
    offset++;
    return marked && isMarked(marked, at + 1) ? `<mark class="line">${line}</mark>` : line;
  });
  return body.join("\n") + (code.endsWith("\n") ? "\n" : "") + callouts.map((callout) => callout.html).join("");
}
