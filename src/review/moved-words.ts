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

/** The runs of words that one text has and the other lacks. */
function differenceOf(original: string, edited: string): { lost: string[]; gained: string[] }[] {
  const [old, now] = [tokensOf(original), tokensOf(edited)];
  return hunksOf(old, now).map(({ from, to, start, end }) => ({
    lost: old.slice(from, to),
    gained: now.slice(start, end),
  }));
}

/** What one text has and another lacks: as phrases, and as the words of each paragraph. */
function surplusOf(text: string, other: string): { phrases: Set<string>; parts: Set<string>[] } {
  const [phrases, words] = [new Set(phrasesOf(tokensOf(other))), new Set(tokensOf(other))];
  const paragraphs = text.split("\n\n").map(tokensOf);
  const runs = differenceOf(other, text).filter(({ lost, gained }) => lost.length === 0 || gained.length > 1);
  const all = [...paragraphs, ...runs.map(({ gained }) => gained)].flatMap((tokens) => phrasesOf(tokens));
  const parts = paragraphs.map((tokens) => new Set(tokens.filter((one) => isWordy(one) && !words.has(one))));
  return { phrases: new Set(all.filter((one) => !phrases.has(one))), parts: parts.filter(({ size }) => size > 0) };
}

const countShared = (a: Set<string>, b: Set<string>): number => [...a].filter((one) => b.has(one)).length;

function isSameText(lost: ReturnType<typeof surplusOf>, gained: typeof lost): boolean {
  const shared = countShared(lost.phrases, gained.phrases);
  if (shared >= PHRASE || (shared > 0 && shared * PHRASE >= Math.min(lost.phrases.size, gained.phrases.size)))
    return true;
  // Text that was reworded on its way has few of its phrases left, but most of its words.
  const isAlike = (a: Set<string>, b: Set<string>): boolean =>
    countShared(a, b) > 1 && countShared(a, b) * 4 >= a.size + b.size;
  return lost.parts.some((a) => gained.parts.some((b) => isAlike(a, b)));
}

/**
 * Ties each edit that takes words away to those that put them elsewhere. Half of a move or a split
 * would leave the text in two places, or in none.
 */
export function tieMovedWords(edits: readonly Edit[]): void {
  const losses = edits.map((edit) => ({ edit, lost: surplusOf(edit.original, edit.edited) }));
  for (const edit of edits) {
    const gained = surplusOf(edit.edited, edit.original);
    edit.takesFrom = losses.flatMap((one) => (one.edit !== edit && isSameText(one.lost, gained) ? one.edit : []));
    tieEdits([edit, ...edit.takesFrom]);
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
