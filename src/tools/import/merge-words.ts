import { TITLE_OF_TARGET } from "../../markup/html/link-slots.ts";
import { type Hunk, hunksOf, keptBy } from "./align.ts";
import { Unplaceable } from "./edit.ts";
import type { Piece } from "./pieces.ts";
import { DASH, FOOTNOTE, IMAGE, kindOf, linkOf, type Word } from "./words.ts";

/** What the reviewer's file can be taken at its word for. A word processor changes much that nobody edited. */
export interface Trust {
  /** It is an export that was edited as text. */
  isExport: boolean;
  /** The kinds of mark, such as `strong` or `link`, that have come through. */
  marks: ReadonlySet<string>;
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
const isObject = ({ key }: Word): boolean => key === IMAGE || key === FOOTNOTE;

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

function sameAddress(a: string, b: string): boolean {
  const plain = (href: string): string => (URL.canParse(href) ? new URL(href).href : href).replace(/\/(?=$|[?#])/, "");
  return plain(a) === plain(b);
}

/** The reviewer's words without the differences in marks that are none of the reviewer's doing. */
function settleMarks(old: Word[], edited: Word[], written: Word[], kept: Map<number, number>, trust: Trust): Word[] {
  const sameLinks = new Map<string, string>();
  for (const [a, b] of kept) {
    const [was, now] = [linkOf(old[a] as Word), linkOf(edited[b] as Word)];
    if (was === undefined || now === undefined) continue;
    // A link within the site is exported, and published, under another address.
    const isOwn = !URL.canParse(was) && !(trust.isExport && was.startsWith("#") && !now.endsWith(was));
    if (isOwn || sameAddress(was, now)) sameLinks.set(`link:${now}`, `link:${was}`);
  }
  // Titles, terms and header cells are set in bold as a whole.
  const coversAll = (words: Word[], mark: string): boolean => words.every(({ marks }) => marks.includes(mark));
  const isStyle = (mark: string): boolean =>
    !coversAll(written, mark) && coversAll(trust.isExport ? old : edited, mark);
  const styles = [...new Set(edited.flatMap(({ marks }) => marks))].filter(isStyle);
  return edited.map((word) => ({
    ...word,
    marks: word.marks.filter((mark) => !styles.includes(mark)).map((mark) => sameLinks.get(mark) ?? mark),
  }));
}

function compareKept(fate: Fate, was: Word, now: Word, styles: string[], trust: Trust): void {
  const relinked = linkOf(was) !== undefined && linkOf(now) !== undefined;
  const counts = (mark: string): boolean => trust.marks.has(kindOf(mark)) || (relinked && kindOf(mark) === "link");
  fate.edited = now;
  fate.gained = now.marks.filter((mark) => counts(mark) && !was.marks.includes(mark));
  fate.lost = was.marks.filter((mark) => counts(mark) && !now.marks.includes(mark) && !styles.includes(mark));
  if (trust.isExport && isObject(was) && differsAsObject(was, now)) {
    const isPlain = fate.piece.text.replaceAll("'", "’") === `footnote:[${was.text}]`;
    if (!isPlain) throw new Unplaceable(`The ${was.key === IMAGE ? "image" : "footnote"} was changed`);
    fate.removed = true;
    fate.inserted.push(now);
  }
}

export function differsAsObject(was: Word, now: Word): boolean {
  const fileOf = ({ source = "" }: Word): string => source.replace(/.*\/([\da-f]{8}-)?/, "");
  const plain = ({ text }: Word): string =>
    text.replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replaceAll(TITLE_OF_TARGET, "");
  return fileOf(was) !== fileOf(now) || (!was.text.includes(TITLE_OF_TARGET) && plain(was) !== plain(now));
}

/** Whether a hunk is only what another converter shows for the same source. */
function isArtefact(removed: Word[], added: Word[], fates: (Fate | undefined)[], trust: Trust): boolean {
  if (removed.length === 0) return false;
  if (!trust.isExport && added.length === 0 && removed.every(isObject)) return true;
  const glued = (words: Word[]): string =>
    words.map(({ key, spaced }, at) => (at > 0 && spaced ? " " : "") + key).join("");
  // Marks cut a word in two, and it is one again without them.
  if (!trust.isExport && glued(removed) === glued(added)) return true;
  // The title of another document is known only to a build.
  const text = removed.map((word) => word.text).join("");
  const isUnknownTitle =
    text === TITLE_OF_TARGET || (/^\[.*\]$/.test(text) && fates.every((fate) => fate?.piece.kind === "macro"));
  return isUnknownTitle && added.length > 0 && added.every((word) => linkOf(word) !== undefined);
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

  const hunks = alignToSentences(hunksOf(keysOf(old), keysOf(reviewed)), old, reviewed);
  const kept = keptBy(hunks, old.length);
  const edited = settleMarks(old, reviewed, written, kept, trust);
  const styles =
    old[0]?.marks.filter(
      (mark) => old.every(({ marks }) => marks.includes(mark)) && !written[0]?.marks.includes(mark),
    ) ?? [];
  for (const { from, to, start, end: stop } of hunks) {
    const [removed, added] = [old.slice(from, to), edited.slice(start, stop)];
    const affected = removed.map((_, offset) => fateOf(from + offset));
    if (isArtefact(removed, added, affected, trust)) continue;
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
