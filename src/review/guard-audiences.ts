import { addTo } from "../data/add-to.ts";
import type { Place } from "../diagnostics/diagnostic.ts";
import type { ReadLine } from "../workspace/reading-order.ts";
import { type Edit, tieEdits } from "./edit.ts";
import { isWordy, phrasesOf, tokensOf } from "./moved-words.ts";
import { covers, type Restriction, type Restrictions } from "./restrictions.ts";

/** So many words in a row are a quotation. */
const QUOTATION = 4;

/** The text of a line before and after an edit, and who may read it there. */
interface Writing {
  lost: string;
  gained: string;
  restriction: Restriction;
}

function writingsOf({ manual, operations = [], module }: Edit, restrictions: Restrictions): Writing[] {
  const writings = operations.map((operation): Writing => {
    const line = manual?.lines[operation.line] as ReadLine;
    const isBeside = operation.kind === "before" || operation.kind === "after";
    const restriction = restrictions.at(line, isBeside ? "around" : "own");
    if (operation.kind === "remove") return { lost: line.text, gained: "", restriction };
    if (operation.kind !== "replace") return { lost: "", gained: operation.lines.join("\n"), restriction };
    return { lost: line.text.slice(operation.from, operation.to), gained: operation.text, restriction };
  });
  // A module may be published as a page of its own, and its name tells its title, wherever its include stands.
  return module ? [{ lost: "", gained: module.lines.join("\n"), restriction: [] }] : writings;
}

function onlyIn(text: string, other: string, partsOf: (text: string) => string[]): string[] {
  const others = new Set(partsOf(other));
  return partsOf(text).filter((part) => !others.has(part));
}

const wordsOf = (text: string): string[] => tokensOf(text).filter(isWordy);
const quotationsOf = (text: string): string[] =>
  [text, ...text.split("\n")].flatMap((part) => phrasesOf(tokensOf(part), QUOTATION));

/** The quotations and single words that stand only under certain restrictions, and those that anyone may read. */
function secretsOf(restrictions: Restrictions): { secrets: Map<string, Restriction[]>; open: Set<string> } {
  const [secrets, open] = [new Map<string, Restriction[]>(), new Set<string>()];
  let previous = { text: "", own: [] as Restriction };
  for (const line of restrictions.all()) {
    const text = line.text.replace(/^(?:if\w+|endif)::\S*?\[/, "");
    const quotations = quotationsOf(`${String(previous.own) === String(line.own) ? previous.text : ""}\n${text}`);
    previous = { text, own: line.own };
    if (line.own.length === 0) for (const part of [...quotations, ...wordsOf(text)]) open.add(part);
    else {
      // The value of an attribute shows in passages that are public.
      const value = /^:[\w-]+: (.*)/.exec(text)?.[1] ?? "";
      for (const part of [...quotations, ...wordsOf(value)]) addTo(secrets, part, line.own);
    }
  }
  for (const part of open) secrets.delete(part);
  return { secrets, open };
}

/**
 * Refuses each edit that might show restricted text to more readers than it has now, or hide public text.
 * An export does not show conditions, so a reviewer cannot know which side of one a change is on.
 */
export function guardAudiences(edits: readonly Edit[], restrictions: Restrictions): void {
  if (![...restrictions.all()].some(({ own }) => own.length > 0)) return;
  const writings = new Map(edits.map((edit) => [edit, writingsOf(edit, restrictions)]));
  const { secrets, open } = secretsOf(restrictions);
  const manuals = new Set(
    edits.flatMap(({ match }) => [match, match.parent].flatMap((one) => one?.topic?.manual ?? [])),
  );
  const lines = new Map([...manuals].flatMap((manual) => manual.lines.map((line) => [line.place, line])));
  const restrictionAt = (place?: Place): Restriction[] => {
    const line = place && lines.get(place);
    return line ? [restrictions.at(line, "own")] : [];
  };
  // An edit that is refused has no lines, and its words are as restricted as ever.
  const originsOf = (edit: Edit): Restriction[] => {
    const losing = writings.get(edit)?.filter(({ lost, gained }) => onlyIn(lost, gained, wordsOf).length > 0) ?? [];
    if (edit.operations) return losing.map(({ restriction }) => restriction);
    return edit.original ? (edit.places ?? [edit.place]).flatMap(restrictionAt) : [];
  };
  // Restricted text that is deleted in one place may be told in other words in another.
  const losers = new Map<string, Edit[]>();
  for (const edit of edits) {
    const lost = writings.get(edit)?.flatMap((one) => onlyIn(one.lost, one.gained, wordsOf)) ?? [];
    for (const word of new Set([...lost, ...onlyIn(edit.original, edit.edited, wordsOf)]))
      if (!open.has(word)) addTo(losers, word, edit);
  }

  for (const edit of edits) {
    const { match, module, place, group, original, takesFrom = [] } = edit;
    // A new block may go on from the one before it, and a new section from its parent.
    const before = restrictionAt(module ? match.parent?.topic?.place : original ? undefined : place);
    const needed = [...before, ...group.filter((one) => one.edited !== edit.edited).flatMap(originsOf)];
    for (const { lost, gained, restriction } of writings.get(edit) ?? []) {
      const words = onlyIn(gained, lost, wordsOf);
      const isWider = (origin: Restriction): boolean => !covers(restriction, origin);
      const retold = words.flatMap((word) => losers.get(word) ?? []).filter((one) => originsOf(one).some(isWider));
      const isQuoted = [...words, ...onlyIn(gained, lost, quotationsOf)].some((part) =>
        secrets.get(part)?.every(isWider),
      );
      if (retold.length > 0) tieEdits([edit, ...retold]);
      if (retold.length > 0 || isQuoted || (words.length > 0 && needed.some(isWider)))
        edit.problem ??= "It might take text that is restricted to an audience out of its restriction";
      else if (words.length > 0 && takesFrom.flatMap(originsOf).some((origin) => !covers(origin, restriction)))
        edit.problem ??= "It would move text into a passage that is restricted to an audience";
    }
  }
}
