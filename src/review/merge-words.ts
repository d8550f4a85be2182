import { type Hunk, hunksOf, keptBy } from "./align.ts";
import type { Doubts } from "./doubts.ts";
import { Unplaceable } from "./edit.ts";
import type { Piece } from "./pieces.ts";
import { isUnknownTitle, stylesOf, withOwnLinks, withoutMarks, withoutTitles } from "./settle-words.ts";
import { DASH, FOOTNOTE, IMAGE, isObject, kindOf, lettersOf, linkOf, looksOf, type Word } from "./words.ts";

/** What the reviewer's file can be taken at its word for. A word processor changes much that nobody edited. */
export interface Trust {
  /** It is an export that was edited as text. */
  isExport: boolean;
  /** The kinds of mark, such as `strong` or `link`, that have come through. */
  marks: ReadonlySet<string>;
  doubts: Doubts;
  /** The identity of each passage that it has. */
  passages: ReadonlySet<string>;
}

/** What became of one word of the source. */
export interface Fate {
  piece: Piece;
  word: Word;
  removed: boolean;
  /** The reviewer's form of it, with the marks that were added and taken away. */
  edited?: Word;
  gained: string[];
  lost: string[];
  /** The reviewer put a blank before it, or took one away. */
  respaced: boolean;
  /** The reviewer's words that come before it, or in its place. */
  inserted: Word[];
}

export const SENTENCE_END = /^[.!?:。]$/;

const keysOf = (words: readonly Word[]): string[] => words.map(({ key }) => key);

/** Where the same words could be cut in several ways, takes the cut that starts a sentence. */
function alignToSentences(hunks: Hunk[], old: readonly Word[], edited: readonly Word[]): Hunk[] {
  return hunks.map((hunk, at) => {
    const { from, to, start, end } = hunk;
    if (from < to && start < end) return hunk;
    const [words, first, last] = from < to ? [old, from, to] : [edited, start, end];
    for (let by = 0; from - by > (hunks[at - 1]?.to ?? -1); by++) {
      const before = words[first - by - 1];
      if (!before || SENTENCE_END.test(before.key))
        return { from: from - by, to: to - by, start: start - by, end: end - by };
      if (before.key !== words[last - by - 1]?.key) break;
    }
    return hunk;
  });
}

function compareKept(fate: Fate, was: Word, now: Word, styles: string[], trust: Trust): void {
  const relinked = linkOf(was) !== undefined && linkOf(now) !== undefined;
  const counts = (mark: string): boolean =>
    (trust.isExport && trust.marks.has(kindOf(mark))) || (relinked && kindOf(mark) === "link");
  // A word processor loses marks and links addresses, but it does not set plain words in bold.
  const isStressed = (mark: string): boolean =>
    was.marks.length === 0 && fate.piece.kind !== "macro" && /^(strong|em|code)$/.test(mark);
  fate.edited = withoutMarks(now, styles);
  fate.gained = fate.edited.marks.filter((mark) => (counts(mark) || isStressed(mark)) && !was.marks.includes(mark));
  fate.lost = was.marks.filter((mark) => counts(mark) && !now.marks.includes(mark) && !styles.includes(mark));
  // A converter renames images and changes quotes, but it leaves the words of a footnote alone.
  const isReworded = was.key === FOOTNOTE && lettersOf(was.text) !== lettersOf(now.text);
  if ((trust.isExport || isReworded) && isObject(was) && differsAsObject(was, now)) {
    const isPlain = fate.piece.text.replaceAll("'", "’") === `footnote:[${was.text}]`;
    if (!isPlain) throw new Unplaceable(`The ${was.key === IMAGE ? "image" : "footnote"} was changed`);
    fate.removed = true;
    fate.inserted.push(now);
  }
}

export function differsAsObject(was: Word, now: Word): boolean {
  // The reviewer's file lacks the note, and so says nothing about it.
  if (now.key === FOOTNOTE && !now.text) return false;
  const [[oldFile, oldText], [file, text]] = [looksOf(was), looksOf(now)];
  return oldFile !== file || (!isUnknownTitle([was]) && oldText !== text);
}

/**
 * Carries the difference between a passage's export and the reviewer's version over to the words of its source.
 * The last fate is of no word, and holds what was added at the end. Nothing is returned if nothing changed.
 */
export function mergeWords(pieces: Piece[], old: Word[], reviewed: Word[], trust: Trust): Fate[] | undefined {
  const fresh = () => ({ removed: false, gained: [], lost: [], respaced: false, inserted: [] });
  const fates: Fate[] = pieces.flatMap((piece) => piece.words.map((word) => ({ piece, word, ...fresh() })));
  const written = fates.map(({ word, piece }) => ({ ...word, marks: piece.spans.flatMap(({ mark }) => mark ?? []) }));
  const toSource = keptBy(hunksOf(keysOf(old), keysOf(written)), old.length);
  const fateOf = (at: number): Fate | undefined => fates[toSource.get(at) ?? -1];
  const end = fresh() as unknown as Fate;

  const untitled = withoutTitles(old, reviewed);
  const hunks = alignToSentences(hunksOf(keysOf(old), keysOf(untitled)), old, untitled);
  const kept = keptBy(hunks, old.length);
  const edited = withOwnLinks(old, untitled, kept, trust.isExport);
  const styles = stylesOf(trust.isExport ? [old] : [old, edited], written);
  for (const { from, to, start, end: stop } of hunks) {
    const removed = old.slice(from, to);
    const added = edited.slice(start, stop).map((word) => withoutMarks(word, styles));
    const affected = removed.map((_, offset) => fateOf(from + offset));
    if (added.length > 0 && isUnknownTitle(removed)) throw new Unplaceable("It changes a link to another document");
    if (affected.includes(undefined)) throw new Unplaceable("It changes words that the converter writes");
    for (const fate of affected) (fate as Fate).removed = true;
    const next = old.findIndex((_, at) => at >= from && toSource.has(at));
    (fateOf(next) ?? end).inserted.push(...added);
  }
  for (const [a, b] of kept) {
    const [fate, was, now] = [fateOf(a), old[a] as Word, edited[b] as Word];
    if (!fate) continue;
    compareKept(fate, was, now, styles, trust);
    const isLoose = [was, old[a - 1]].some((word) => word && (word.key === DASH || word.key === "›" || isObject(word)));
    fate.respaced = a > 0 && kept.get(a - 1) === b - 1 && was.spaced !== now.spaced && !isLoose;
  }
  const all = [...fates, end];
  return all.some((one) => one.removed || one.respaced || one.gained.length + one.lost.length + one.inserted.length > 0)
    ? all
    : undefined;
}
