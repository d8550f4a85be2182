import { addTo } from "../data/add-to.ts";
import type { ReadLine } from "../workspace/reading-order.ts";
import type { Edit } from "./edit.ts";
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

/** The quotations, and the single words, that may stand only under certain restrictions. */
function secretsOf(restrictions: Restrictions, writings: Writing[]): Map<string, Restriction[]> {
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
  // Restricted text that is deleted here may be told in other words there.
  for (const { lost, gained, restriction } of writings.filter((one) => one.restriction.length > 0))
    for (const word of onlyIn(lost, gained, wordsOf)) addTo(secrets, word, restriction);
  for (const part of open) secrets.delete(part);
  return secrets;
}

/**
 * Refuses each edit that might show restricted text to more readers than it has now, or hide public text.
 * An export does not show conditions, so a reviewer cannot know which side of one a change is on.
 */
export function guardAudiences(edits: readonly Edit[], restrictions: Restrictions): void {
  if (![...restrictions.all()].some(({ own }) => own.length > 0)) return;
  const writings = new Map(edits.map((edit) => [edit, writingsOf(edit, restrictions)]));
  const secrets = secretsOf(restrictions, [...writings.values()].flat());
  const originsOf = (edit: Edit): Restriction[] =>
    (writings.get(edit) ?? []).flatMap((one) =>
      onlyIn(one.lost, one.gained, wordsOf).length > 0 ? [one.restriction] : [],
    );

  for (const edit of edits) {
    const { manual, match, module, place, group, original, takesFrom = [] } = edit;
    // A new block may go on from the one before it, and a new section from its parent.
    const anchor = module ? match.parent?.topic?.place : original ? undefined : place;
    const line = (match.parent?.topic?.manual ?? manual)?.lines.find((one) => one.place === anchor);
    const others = group.filter((one) => one !== edit && one.edited !== edit.edited);
    const needed = [...(line ? [restrictions.at(line, "own")] : []), ...others.flatMap(originsOf)];
    for (const { lost, gained, restriction } of writings.get(edit) ?? []) {
      if (onlyIn(gained, lost, wordsOf).length === 0) continue;
      const parts = onlyIn(gained, lost, (text) => [...quotationsOf(text), ...wordsOf(text)]);
      const isSecret = (part: string): boolean => secrets.get(part)?.every((one) => !covers(restriction, one)) ?? false;
      if (parts.some(isSecret) || needed.some((one) => !covers(restriction, one)))
        edit.problem ??= "It might take text that is restricted to an audience out of its restriction";
      else if (takesFrom.flatMap(originsOf).some((one) => !covers(one, restriction)))
        edit.problem ??= "It would move text into a passage that is restricted to an audience";
    }
  }
}
