// Knows an earlier rendering by its content, where Stemma has no note of having written it.

import { sharedWords } from "../files/writing/likeness.ts";
import type { Likeness } from "../files/writing/result-file.ts";

const OUTPUT = /\{\{[\s\S]*?\}\}/g;
const TAG = /\{%[\s\S]*?%\}/g;
/** Stand for a value and for a tag. These code points are set aside for a program's own use. */
const [VALUE, BREAK] = ["\uFDD0", "\uFDD1"];
const HAS_WORD = /[\p{L}\p{N}]/u;

const linesOf = (text: string): string[] => text.split(/\r\n?|\n/).flatMap((line) => line.trim() || []);

/** A line of a template as the fixed pieces between its values. A tag may leave out any part of the line. */
function patternsOf(template: string): string[][] {
  return linesOf(template.replace(OUTPUT, VALUE).replace(TAG, BREAK))
    .flatMap((line) => (line.includes(BREAK) ? [line.replaceAll(BREAK, ""), ...line.split(BREAK)] : [line]))
    .filter((line) => line.trim())
    .map((line) => line.split(VALUE).map((piece) => piece.trim()));
}

function fits(line: string, [first = "", ...others]: string[]): boolean {
  const last = others.pop();
  if (last === undefined) return line === first;
  let at = line.startsWith(first) ? first.length : -1;
  for (const piece of others) {
    const found = at < 0 ? -1 : line.indexOf(piece, at);
    at = found < 0 ? -1 : found + piece.length;
  }
  return at >= 0 && line.slice(at).endsWith(last);
}

/** `templates` are the template and what it included. A text is `made` if they could give its every line. */
export function likenessToRendering(present: string, rendered: string, templates: readonly string[]): Likeness {
  const patterns = templates.flatMap(patternsOf);
  const worded = patterns.filter((pieces) => HAS_WORD.test(pieces.join("")));
  const [oldLines, newLines] = [linesOf(present), new Set(linesOf(rendered))];
  const isFixed = (line: string): boolean =>
    (HAS_WORD.test(line) && newLines.has(line)) || worded.some((pieces) => fits(line, pieces));
  const isPossible = (line: string): boolean => newLines.has(line) || patterns.some((pieces) => fits(line, pieces));
  // A line that is all one value fits anything, so the template's own words must be there too.
  const fixedInNew = [...newLines].filter((line) => worded.some((pieces) => fits(line, pieces))).length;
  const fixedInOld = oldLines.filter(isFixed).length;
  const share = sharedWords(present, rendered);
  const isFramed = fixedInOld > 0 && (fixedInOld * 2 >= Math.min(fixedInNew, oldLines.length) || share >= 0.5);
  if (isFramed && oldLines.every(isPossible)) return "made";
  if (share < 0.5) return "other";
  // A change to the template rewords lines. Lines that have no counterpart may be someone's own.
  return new Set(oldLines).size <= newLines.size ? "made" : "alike";
}
