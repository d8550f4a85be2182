import type { MarkupProblem } from "../html/fault.ts";
import { isInCode } from "../liquid/fences.ts";

/** What may stand between two words: a line break, in a quote or a packed block too. */
const GAP = String.raw`[\s>\uFDD2]+`;

const LINE_END = /^[ \t>]*(?:[\n\uFDD1\uFDD2]|$)/;

/** Where the words stand. Those that end their line win over those that only start a longer one. */
function offsetsOfWords(markdown: string, written: string): number[] {
  const words = written
    .split(/[\s>]+/)
    .filter(Boolean)
    .map((word) => word.replace(/[^\w\u0080-\uffff]/g, "\\$&"));
  const found = words.length > 0 ? [...markdown.matchAll(new RegExp(words.join(GAP), "g"))] : [];
  const endingLine = found.filter(({ 0: whole, index }) => LINE_END.test(markdown.slice(index + whole.length)));
  return (endingLine.length > 0 ? endingLine : found).map(({ index }) => index);
}

/** The offsets at which a text has a problem's Markdown. The same words in a code sample are no problem. */
export function offsetsOfProblem(markdown: string, { written, diagnostic }: MarkupProblem): number[] {
  let all = offsetsOfWords(markdown, written);
  if (all.length === 0) all = offsetsOfWords(markdown, written.replace(/\n.*/s, ""));
  if (all.length < 2) return all;
  const unpacked = markdown.replace(/[\uFDD0-\uFDD3]/g, "\n");
  const inProse = all.filter((offset) => !isInCode({ input: unpacked, begin: offset }));
  const found = inProse.length > 0 ? inProse : all;
  // A block that is closed may start with the same lines as a later one that is not.
  return diagnostic.code === "unclosed-fence" ? found.slice(-1) : found;
}
