import { releaseConditions } from "../../markup/asciidoc/attributes.ts";
import { asciidocConditions, liquidConditions } from "../conditions/find-conditions.ts";
import { settleFor } from "../conditions/settle.ts";
import { type FoldedMarkup, withOwnNumbers } from "./own-numbers.ts";
import { REGION_MARK } from "./tagged-regions.ts";

/**
 * Whether a source has every line of each release's text, in order, and no other. Blank lines, the numbers of list
 * items and the marks of regions do not count. Unlike a comparison of pages, this sees comments and text for other formats too.
 */
export function givesBack(source: string, texts: ReadonlyMap<string, string>, markup: FoldedMarkup): boolean {
  const isAsciidoc = markup === "asciidoc";
  const conditionsOf = (text: string) => (isAsciidoc ? asciidocConditions(text) : liquidConditions(text, false));
  const own = conditionsOf(source);
  // Most releases have the same text as another.
  const plainOf = new Map<string, string>();
  const plain = (text: string): string => {
    const lines =
      plainOf.get(text) ??
      text
        .replace(REGION_MARK, (mark) => (isAsciidoc ? "" : mark))
        .replace(/^([ \t]*)\d+(?=[.)]\s)/gm, "$1#")
        .replace(/^[ \t]*\n|[ \t]+$/gm, "")
        .trimEnd();
    plainOf.set(text, lines);
    return lines;
  };
  return [...texts].every(([release, text]) => {
    const context = { release, attributes: releaseConditions(release, [...texts.keys()]) };
    const linesOf = (written: string, conditions: typeof own): string =>
      plain(withOwnNumbers(settleFor(written, conditions, context, { isAsciidoc, tidies: false }), markup, release));
    return source === text || linesOf(source, own) === linesOf(text, conditionsOf(text));
  });
}
