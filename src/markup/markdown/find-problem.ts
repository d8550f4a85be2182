import { isInCode } from "../liquid/fences.ts";
import type { MarkupProblem } from "./state.ts";

/** What may stand between two words: a line break, in a quote or a packed block too. */
const GAP = String.raw`[\s>\uFDD2]+`;

/** The offsets at which a text has a problem's Markdown. The same words in a code sample are no problem. */
export function offsetsOfProblem(markdown: string, { written, diagnostic }: MarkupProblem): number[] {
  const words = written
    .split(/[\s>]+/)
    .filter(Boolean)
    .map((word) => word.replace(/[^\w\u0080-\uffff]/g, "\\$&"));
  if (words.length === 0) return [];
  const all = [...markdown.matchAll(new RegExp(`${words.join(GAP)}${/\w$/.test(written) ? "(?!\\w)" : ""}`, "g"))].map(
    ({ index }) => index,
  );
  const unpacked = markdown.replace(/[\uFDD0-\uFDD3]/g, "\n");
  const inProse = all.filter((offset) => !isInCode({ input: unpacked, begin: offset }));
  const found = inProse.length > 0 ? inProse : all;
  // A block that is closed may start with the same lines as a later one that is not.
  return diagnostic.code === "unclosed-fence" ? found.slice(-1) : found;
}
