// Takes out of a source the conditions whose outcome is known.

import { lineAt } from "../../files/lines.ts";
import { fencedLines } from "../../markup/liquid/fences.ts";
import { outsideListings } from "../../markup/outside-code.ts";
import type { Condition, Context, Span, Term } from "./condition.ts";

/** What becomes of a term: its outcome, or the text that stands in its place. `reached` are the contexts that come to it. */
export type Judge = (term: Term, reached: Context[], condition: Pick<Condition, "terms" | "any">) => boolean | string;

interface Splice extends Span {
  text: string;
}

/** Marks where something was taken out, until the blank lines there are tidied. */
const SEAM = "\uFDD8";

/** Nothing where it depends on more than the release. */
export function outcomeIn(
  { terms, any = false, negated = false }: Pick<Condition, "terms" | "any" | "negated">,
  context: Context,
): boolean | undefined {
  const results = terms.map(({ holds }) => holds?.(context));
  if (results.includes(any)) return any !== negated;
  return results.length === 0 || results.includes(undefined) ? undefined : any === negated;
}

/** The contexts that may come to a condition's body, and to its `else`. */
export function branchContexts(condition: Condition, reached: Context[]): Context[][] {
  return [false, true].map((excluded) => reached.filter((context) => outcomeIn(condition, context) !== excluded));
}

function splicesOf(condition: Condition, reached: Context[], judge: Judge): Splice[] {
  const { terms, any = false, negated = false, termsAt, opening, otherwise, closing, inner } = condition;
  const branches = branchContexts(condition, reached);
  const within = (at: 0 | 1): Splice[] => inner[at].flatMap((one) => splicesOf(one, branches[at] ?? [], judge));
  const judged = terms.map((term) => (term.holds ? judge(term, reached, condition) : term.text));
  const left = [...new Set(judged.filter((term) => typeof term === "string"))];
  if (terms.length === 0 || (left.length > 0 && !judged.includes(any))) {
    const isSame = judged.every((term, at) => term === terms[at]?.text);
    const ending = !isSame && condition.namedAtEnd ? { ...closing, text: "endif::[]\n" } : [];
    return [isSame ? [] : { ...termsAt, text: left.join(termsAt.joint) }, within(0), within(1), ending].flat();
  }
  const holds = (judged.includes(any) === any) !== negated;
  if (!holds && !otherwise) return [{ start: opening.start, end: closing.end, text: SEAM }];
  return [
    { start: opening.start, end: (holds ? opening : (otherwise ?? opening)).end, text: SEAM + (opening.leaves ?? "") },
    ...within(holds ? 0 : 1),
    { start: (holds ? (otherwise ?? closing) : closing).start, end: closing.end, text: (closing.leaves ?? "") + SEAM },
  ];
}

/** Leaves one blank line at most where conditions stood, except in code. */
function tidy(text: string, isAsciidoc: boolean): string {
  const plain = text.replaceAll(SEAM, "");
  const marked = plain.split("\n").map((line) => line || " ");
  const inCode = isAsciidoc ? outsideListings(marked.join("\n")).map((line) => !line) : fencedLines(marked);
  return text.replace(/[ \t\n\uFDD8]+/g, (blanks, at: number) => {
    if (!blanks.includes(SEAM)) return blanks;
    const own = blanks.replaceAll(SEAM, "");
    const lines = own.split("\n");
    if (lines.length < 2 || inCode[lineAt(text, at)]) return own;
    if (at === 0) return lines.at(-1) ?? "";
    if (at + blanks.length === text.length) return `${lines[0]}\n`;
    return `${lines[0]}${lines.length > 2 ? "\n\n" : "\n"}${lines.at(-1)}`;
  });
}

/** A tag that trims blanks would now reach those beyond the condition that stood beside it. */
function keepBlanks(text: string): string {
  return text.replace(/(?<=\s\uFDD8+\{[{%])-|-(?=[}%]\}\uFDD8+\s)/g, "");
}

export interface Settling {
  /** Those in which the file is read. */
  contexts: Context[];
  judge: Judge;
  isAsciidoc: boolean;
  tidies: boolean;
}

export function settle(
  text: string,
  conditions: Condition[],
  { contexts, judge, isAsciidoc, tidies }: Settling,
): string {
  const splices = conditions.flatMap((condition) => splicesOf(condition, contexts, judge));
  if (splices.length === 0) return text;
  let [settled, at] = ["", 0];
  for (const splice of splices) {
    settled += text.slice(at, Math.max(at, splice.start)) + splice.text;
    at = Math.max(at, splice.end);
  }
  settled = keepBlanks(settled + text.slice(at));
  return tidies ? tidy(settled, isAsciidoc) : settled.replaceAll(SEAM, "");
}

/** The text that one release reads. */
export function settleFor(
  text: string,
  conditions: Condition[],
  context: Context,
  how: Omit<Settling, "contexts" | "judge">,
): string {
  return settle(text, conditions, { ...how, contexts: [context], judge: ({ holds }) => Boolean(holds?.(context)) });
}
