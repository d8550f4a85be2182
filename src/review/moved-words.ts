import { addTo } from "../data/add-to.ts";
import { hunksOf } from "./align.ts";
import { type Edit, isPlaced, tieEdits } from "./edit.ts";
import { WORD } from "./words.ts";

/** So many words in a row are in two places because they were moved, and not by chance. */
const PHRASE = 3;

export const tokensOf = (text: string): string[] => text.toLowerCase().match(WORD) ?? [];
export const isWordy = (token: string): boolean => /[\p{L}\p{N}]/u.test(token);

/** Every few words in a row, whatever signs stand between them. A shorter text is one phrase. */
export function phrasesOf(tokens: string[], length = PHRASE): string[] {
  const words = tokens.filter(isWordy);
  const count = words.length === 0 ? 0 : Math.max(1, words.length - length + 1);
  return words.slice(0, count).map((_, at) => words.slice(at, at + length).join(" "));
}

/** The runs of words that one text has and the other lacks. A word or two that both have do not end a run. */
export function differenceOf(original: string, edited: string): { lost: string[]; gained: string[] }[] {
  const [old, now] = [tokensOf(original), tokensOf(edited)];
  return hunksOf(old, now).map(({ from, to, start, end }) => ({
    lost: old.slice(from, to),
    gained: now.slice(start, end),
  }));
}

/** The phrases of one text that the other lacks. Of a text that is all new, also each short paragraph. */
function phrasesOnlyIn(text: string, other: string): string[] {
  const others = new Set(phrasesOf(tokensOf(other)));
  const whole = text.split(/\n\n/).flatMap((part) => phrasesOf(tokensOf(part)));
  const runs = differenceOf(other, text).filter(({ lost, gained }) => lost.length === 0 || gained.length > 1);
  return [...whole, ...runs.flatMap(({ gained }) => phrasesOf(gained))].filter((phrase) => !others.has(phrase));
}

/**
 * Ties each edit that takes words away to those that put them elsewhere. Half of a move or a split
 * would leave the text in two places, or in none.
 */
export function tieMovedWords(edits: readonly Edit[]): void {
  const losers = new Map<string, Edit[]>();
  const lost = new Map(edits.map((edit) => [edit, new Set(phrasesOnlyIn(edit.original, edit.edited))]));
  for (const [edit, phrases] of lost) for (const phrase of phrases) addTo(losers, phrase, edit);
  for (const edit of edits) {
    const gained = new Set(phrasesOnlyIn(edit.edited, edit.original));
    const shared = new Map<Edit, number>();
    for (const loser of [...gained].flatMap((phrase) => losers.get(phrase) ?? []))
      shared.set(loser, (shared.get(loser) ?? 0) + 1);
    for (const [loser, count] of shared) {
      if (count < PHRASE && count * 3 < Math.min(gained.size, lost.get(loser)?.size ?? 0)) continue;
      tieEdits([edit, loser]);
      edit.takesFrom = [...(edit.takesFrom ?? []), loser];
    }
  }
}

/** Without the text as exported, a sentence that the reviewer's file lacks may be newer than the file. */
export function holdDeletions(edits: readonly Edit[]): void {
  for (const edit of edits.filter((one) => one.match.was === one.match.topic && isPlaced(one))) {
    const deletesSentence = differenceOf(edit.original, edit.edited).some(
      ({ lost, gained }) =>
        gained.length === 0 && lost.length > PHRASE && lost.some((token) => /^[.!?。]$/.test(token)),
    );
    const isReplaced = edit.group.some((other) => other !== edit && other.edited && !other.original);
    const isMoved = edit.group.some(({ takesFrom }) => takesFrom?.includes(edit));
    if ((edit.edited ? deletesSentence : !isReplaced) && !isMoved && edit.original)
      edit.problem = "The export was not found, so this text may have been written since";
  }
}
