import { DELIMITER, DIRECTIVE } from "../workspace/reading-order.ts";
import { type Effect, type Operation, Unplaceable } from "./edit.ts";
import { ATTRIBUTE_ENTRY, COMMENT } from "./locate.ts";
import type { Manual } from "./manual.ts";
import { ancestorsOf, type Part, type SourcePassage } from "./source.ts";

/** The largest block around a passage that has nothing left in it. */
export function emptiedPart(passage: SourcePassage, removed: ReadonlySet<SourcePassage>): Part | undefined {
  return [...ancestorsOf(passage.part)].findLast((part) => part.passages.every((one) => removed.has(one)));
}

/** Whether some other line of the manual refers to an id. */
export function isReferredTo({ lines }: Manual, id: string): boolean {
  const forms = [`<<${id}>`, `<<${id},`, `xref:${id}[`, `#${id}[`];
  return lines.some(({ text }) => forms.some((form) => text.includes(form)));
}

/** The lines of a block, if they hold nothing that the reviewer could not see. */
export function plainLinesOf(manual: Manual, { start, end, passages }: Part): string[] {
  const lines = manual.lines.slice(start, end + 1);
  const code = new Set(passages.flatMap(({ code, spots }) => (code && spots?.map(({ line }) => line)) || []));
  if (passages.some(({ spots, pieces, code }) => !spots && (code || pieces.length > 0)))
    throw new Unplaceable("Its lines in the module cannot be told");
  const isHidden = (text: string, at: number): boolean =>
    !code.has(start + at) && [DIRECTIVE, COMMENT, ATTRIBUTE_ENTRY].some((pattern) => pattern.test(text));
  if (lines.some(({ text, excerpt }, at) => excerpt !== lines[0]?.excerpt || isHidden(text, at)))
    throw new Unplaceable("The deleted block holds a comment, a condition or an include");
  return lines.map(({ text }) => text);
}

/** Removes a block, and the blank line or the `+` that set it apart. */
export function removePart(manual: Manual, part: Part | undefined, isMoved: boolean): Effect {
  const isHalf = part && (part.parent?.context === "row" || part.parent?.context === "entry");
  if (!part || isHalf) throw new Unplaceable("Only a part of its block was deleted");
  plainLinesOf(manual, part);
  if (part.id && !isMoved && isReferredTo(manual, part.id))
    throw new Unplaceable(`The deleted block has the id ${part.id}, to which other text links`);
  const { excerpt } = manual.lines[part.start] ?? {};
  const textAt = (line: number): string | undefined =>
    manual.lines[line]?.excerpt === excerpt ? manual.lines[line]?.text.trim() : undefined;
  let { start, end } = part;
  const [above, below] = [textAt(start - 1), textAt(end + 1)];
  if (above === "+") start -= textAt(start - 2) === "" ? 2 : 1;
  else if (above === "" && (!below || DELIMITER.test(below))) start--;
  else if (below === "" && (above === undefined || DELIMITER.test(above)) && part.context !== "list_item") end++;
  const operations = Array.from(
    { length: end - start + 1 },
    (_, at): Operation => ({ kind: "remove", line: start + at }),
  );
  return { operations, removes: part.passages };
}
