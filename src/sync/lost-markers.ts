// A block whose end marker is mistyped or gone runs on to the next one of its name, and would take the text between.

import { distance } from "fastest-levenshtein";
import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import { markupOf } from "../markup/markup.ts";
import { type Block, markerOf } from "./blocks.ts";

const FENCES = {
  markdown: /^[\s>]*(?:(?:[-*+]|\d+[.)])\s+)?(`{3,}(?=[^`]*$)|~{3,})(.*)/,
  asciidoc: /^(`{3}(?=[^`]*$)|(?:-{4,}|\.{4,})(?=\s*$))(.*)/,
  other: /^\s*(`{3,}(?=[^`]*$))(.*)/,
};

/** For each line, the index of the line that opens the code sample around it, or -1. */
export function samplesOf(lines: readonly string[], file: string): number[] {
  const markup = markupOf(file);
  const pattern = markup === "markdown" || markup === "asciidoc" ? FENCES[markup] : FENCES.other;
  let open: { fence: string; at: number } | undefined;
  return lines.map((line, at) => {
    const [, fence, rest] = pattern.exec(line) ?? [];
    const above = lines[at - 1] ?? "";
    const underlinesTitle = fence?.[0] === "-" && /^\w/.test(above) && Math.abs(above.length - fence.length) < 2;
    const closes = markup === "asciidoc" ? fence === open?.fence : open && fence?.startsWith(open.fence);
    if (fence && !open && !underlinesTitle) open = { fence, at };
    else if (closes && !rest?.trim()) open = undefined;
    return open?.at ?? -1;
  });
}

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

function isMistypedMarker(line: string, name: string): boolean {
  if (markerOf(line) || !/<!-|-->|\/\/|\/\*|^\s*#(?!.*\s.*\s)|::|\[\]/.test(line)) return false;
  // A marker that shares its line with text does not count either.
  if (["end", "tag"].some((kind) => line.includes(`${kind}::${name}[]`) && !line.includes("`"))) return true;
  const letters = lettersOf(line);
  const isHeading = /^\s*#+ [\w -]*$/.test(line) && !/^\s*#+ (end|tag)\b/i.test(line);
  return !isHeading && ["end", "tag", ""].some((kind) => distance(letters, lettersOf(kind + name)) <= 2);
}

/** Looks at the blocks that are about to be replaced. `contents` has the prime's lines for each. */
export function findLostMarkers(
  lines: readonly string[],
  file: string,
  blocks: readonly Block[],
  contents: ReadonlyMap<string, string[]>,
): Diagnostic[] {
  const samples = samplesOf(lines, file);
  const indentOf = (at: number): number => (lines[at] ?? "").replaceAll("\t", "    ").search(/\S/);
  return blocks.flatMap(({ name, open, close }) => {
    const hint = `Write end::${name}[] in a comment on a line of its own, where the shared text ends.`;
    const stray = lines.findIndex(
      (line, at) => at > open && at < close && isMistypedMarker(line, name) && !contents.get(name)?.includes(line),
    );
    if (stray >= 0) {
      const message = `This line is not quite a marker, so the block ${name} would run on to line ${close + 1}`;
      return error("unclosed-block", message, { file, line: stray + 1 }, hint);
    }
    const isIndentedCode =
      markupOf(file) === "markdown" && indentOf(close) - indentOf(open) >= 4 && !lines[close - 1]?.trim();
    if (samples[open] === samples[close] && !isIndentedCode) return [];
    const message = `The block ${name} ends on line ${close + 1}, and one of its two markers is in a code sample`;
    return error("unclosed-block", message, { file, line: open + 1 }, hint);
  });
}
