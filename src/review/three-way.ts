import { align, type Hunk, hunksOf, keptBy } from "./align.ts";
import { Conflict } from "./edit.ts";
import { identityOf, type MarkdownPassage, type Passage, textOfPassages } from "./passages.ts";
import { withoutTitles } from "./settle-words.ts";
import { FOOTNOTE, isObject, likeness, linkOf, looksOf, type Word } from "./words.ts";

/** A newer passage with fewer of an exported one's words is another text, and takes none of its edits. */
const SAME_TEXT = 0.5;

/** An item of a merged list, by its index in each of the lists that have it. */
interface Pick {
  exported?: number;
  current?: number;
  reviewed?: number;
}

const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, at) => from + at);

/** Two changes clash if they share an item, or if one adds something where it is unclear which comes first. */
function clash(a: Hunk, b: Hunk): boolean {
  return a.from === a.to || b.from === b.to ? a.from <= b.to && b.from <= a.to : a.from < b.to && b.from < a.to;
}

/** Both sides' changes to a list of keys, or nothing if they clash. A change that both made is made once. */
function mergeKeys(exported: string[], current: string[], reviewed: string[]): Pick[] | undefined {
  const [writers, reviewers] = [hunksOf(exported, current), hunksOf(exported, reviewed)];
  const changeOf = ({ from, to, start, end }: Hunk, keys: string[]): string =>
    JSON.stringify([from, to, keys.slice(start, end)]);
  const made = new Set(writers.map((hunk) => changeOf(hunk, current)));
  const open = reviewers.filter((hunk) => !made.has(changeOf(hunk, reviewed)));
  if (open.some((one) => writers.some((other) => clash(one, other)))) return undefined;
  const [inCurrent, inReviewed] = [keptBy(writers, exported.length), keptBy(reviewers, exported.length)];
  const addedAt = (hunks: Hunk[], at: number): number[] =>
    hunks.flatMap(({ from, start, end }) => (from === at ? range(start, end) : []));
  return range(0, exported.length + 1).flatMap((at): Pick[] => [
    ...addedAt(writers, at).map((index) => ({ current: index })),
    ...addedAt(open, at).map((index) => ({ reviewed: index })),
    ...(inCurrent.has(at) && inReviewed.has(at)
      ? [{ exported: at, current: inCurrent.get(at), reviewed: inReviewed.get(at) }]
      : []),
  ]);
}

/** All that a word shows but its letters. An address within the site differs between one export and the next. */
function styleOf(word: Word): string {
  const href = linkOf(word);
  const isInSite = href !== undefined && !/^(#|[a-z]+:)/.test(href);
  const marks = word.marks.map((mark) => (isInSite && mark.startsWith("link:") ? "link" : mark));
  return String([...marks.sort(), isObject(word) ? looksOf(word) : ""]);
}

/** Whether a passage says what an earlier one did. Only a word processor's marks are not to be trusted. */
export function isUnchanged(earlier: Passage, later: Passage, withMarks = true): boolean {
  if (earlier.code || later.code) return identityOf(earlier) === identityOf(later);
  const formOf = (words: Word[]): string =>
    words
      .map(
        (word, at) =>
          `${at > 0 && word.spaced ? " " : "|"}${word.key}${withMarks || word.key === FOOTNOTE ? styleOf(word) : ""}`,
      )
      .join("");
  return [earlier.words, withoutTitles(later.words, earlier.words)].some((one) => formOf(one) === formOf(later.words));
}

function mergeWordLists(exported: Word[], current: Word[], reviewed: Word[], withMarks: boolean): Word[] | undefined {
  const keysOf = (words: Word[]): string[] => words.map(({ key }) => key);
  const picks = mergeKeys(keysOf(exported), keysOf(current), keysOf(reviewed));
  const words = picks?.map((pick): Word | undefined => {
    const [was, now, edited] = [
      exported[pick.exported ?? -1],
      current[pick.current ?? -1],
      reviewed[pick.reviewed ?? -1],
    ];
    if (!was || !now || !edited) return now ?? edited;
    const spaced = edited.spaced === was.spaced ? now.spaced : edited.spaced;
    if (styleOf(now) === styleOf(was)) return { ...edited, spaced };
    const isAgreed = !withMarks || [was, now].some((word) => styleOf(word) === styleOf(edited));
    return isAgreed ? { ...now, spaced } : undefined;
  });
  return words?.every((word) => word !== undefined) ? words : undefined;
}

/** The passage as it is now, with the reviewer's changes to what was exported. Throws a `Conflict`. */
export function mergePassage<T extends Passage>(
  exported: Passage,
  current: Passage,
  reviewed: T,
  withMarks: boolean,
): T {
  if (isUnchanged(exported, current)) return reviewed;
  if (exported.code && current.code && reviewed.code) {
    const lines = mergeKeys(exported.code, current.code, reviewed.code)?.map(
      (pick) => current.code?.[pick.current ?? -1] ?? reviewed.code?.[pick.reviewed ?? -1] ?? "",
    );
    if (lines) return { ...reviewed, code: lines };
  } else if (!exported.code && !current.code) {
    const [was = [], edited = []] = [exported, reviewed].map(({ words }) => withoutTitles(current.words, words));
    const words = mergeWordLists(was, current.words, edited, withMarks);
    const merged = words && { ...reviewed, words };
    if (merged && (likeness(was, current.words) >= SAME_TEXT || isUnchanged(current, merged))) return merged;
  }
  throw new Conflict(textOfPassages([current]));
}

/** The words of an exported passage that both sides have taken out. */
export function lostByBoth(exported: Passage, current: Passage, reviewed: Passage): Word[] {
  const [was = [], ...later] = [exported, current, reviewed].map(({ words }) => words.map(({ key }) => key));
  const kept = later.map((keys) => keptBy(hunksOf(was, keys), was.length));
  return exported.words.filter((_, at) => !kept.some((one) => one.has(at)));
}

/** What a writer has done to a section since it was exported. */
export interface Drift {
  /** What became of each exported passage that is still in its place. */
  currentOf: Map<MarkdownPassage, MarkdownPassage>;
  /** The passages that are new there. */
  newer: MarkdownPassage[];
}

/** Passages, each with what became of it. A table may say "Yes" in many cells, which only their columns tell apart. */
export function alignPassages(old: readonly MarkdownPassage[], changed: readonly MarkdownPassage[]) {
  const isImage = ({ words }: Passage): boolean => words.every(isObject);
  return align(old, changed, {
    identity: (passage) => (passage.role.startsWith("cell") ? passage.role : "") + identityOf(passage),
    sameRole: (a, b) => a.role === b.role && isImage(a) === isImage(b),
  });
}

export function driftOf(exported: readonly MarkdownPassage[], current: readonly MarkdownPassage[]): Drift {
  const steps = alignPassages(exported, current);
  return {
    currentOf: new Map(steps.flatMap((step) => ("old" in step ? [[step.old, step.changed]] : []))),
    newer: steps.flatMap((step) => ("old" in step ? [] : step.added)),
  };
}
