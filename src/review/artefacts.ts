import { type Hunk, hunksOf, keptBy } from "./align.ts";
import type { Manual } from "./manual.ts";
import { isImage, type MarkdownPassage, namesAround, wordsIn } from "./passages.ts";
import { FOOTNOTE, isObject, keyOf, lettersOf, plainTextOf, type Word } from "./words.ts";

// A word processor or a converter changes much that nobody edited. These tell its changes from a reviewer's.

/** What a theme or a converter puts among the text of a page. */
const FURNITURE =
  /^(copy( code| link| as markdown| to clipboard)?|copied!?|edit this page|note|tip|important|warning|caution)$/i;

/** Text that other kinds of Markdown read as markup: TeX, maths, raised and lowered text, and emoji. */
const READ_AS_MARKUP =
  /\\[a-z]+(?:\[[^\]]*\]|\{[^{}]*\})*\d* ?|\$(?=\S)[^$]*\S\$|[~^]\S+?[~^]|:[\w+-]+:|\]\{[^{}]*\}/gi;
const ONLY_MARKUP = /^[\\*_~^`$@#|<>[\]{} ]+$/;
/** Converters add and drop these when they quote text, and some do it wrongly. */
const ONLY_ESCAPES = /^[\\` ]*$/;

const glued = (words: Word[]): string =>
  words.map(({ key, spaced }, at) => (at > 0 && spaced ? " " : "") + key).join("");

/** The words that lie in something that a converter may have taken for markup. */
function fragileIn(words: Word[]): Set<Word> {
  const plain = words.map((word) => (word.marks.includes("code") ? { ...word, key: "x" } : word));
  const found = [...glued(plain).matchAll(READ_AS_MARKUP)];
  let end = 0;
  return new Set(
    words.filter((_, at) => {
      const { key, spaced } = plain[at] as Word;
      end += key.length + Number(at > 0 && spaced);
      return found.some(({ 0: text, index }) => end > index && end <= index + text.length);
    }),
  );
}

const hunksBetween = (old: Word[], changed: Word[]): Hunk[] =>
  hunksOf(
    old.map(({ key }) => key),
    changed.map(({ key }) => key),
  );

/** The reviewer's words, with the exported ones put back for some of the changes. */
function takeBack(exported: Word[], reviewed: Word[], hunks: Hunk[]): Word[] {
  const words = [...reviewed];
  for (const { from, to, start, end } of hunks.toReversed()) {
    const next = words.slice(end, end + 1).map((word) => ({ ...word, spaced: exported[to]?.spaced ?? word.spaced }));
    words.splice(start, end + 1 - start, ...exported.slice(from, to), ...next);
  }
  return words;
}

/** For code that came back as text, whose signs were then read as markup. */
export function withoutLostSigns(exported: Word[], reviewed: Word[]): Word[] {
  const isLoss = ({ from, to, start, end }: Hunk): boolean =>
    /^& (# )?\w+ ;$/.test(keyOf(exported.slice(from, to))) ||
    (!/[\p{L}\p{N}]/u.test(keyOf(exported.slice(from, to))) && ONLY_ESCAPES.test(keyOf(reviewed.slice(start, end))));
  return takeBack(exported, reviewed, hunksBetween(exported, reviewed).filter(isLoss));
}

/**
 * The reviewer's words, with the export's put back wherever only a converter changed them.
 * `isUnsure` says that one of those changes could have been the reviewer's too.
 */
export function withoutArtefacts(exported: Word[], reviewed: Word[]): { words: Word[]; isUnsure: boolean } {
  const hunks = hunksBetween(exported, reviewed);
  const [fragile, kept, words] = [fragileIn(exported), keptBy(hunks, exported.length), [...reviewed]];
  for (const [a, b] of kept) {
    const [was, now] = [exported[a] as Word, reviewed[b] as Word];
    // Blanks move past marks, go with a line break in a cell, and come where a line of ideographs is wrapped.
    const isAtMark = String(was.marks) !== String(exported[a - 1]?.marks);
    const isLoose =
      fragile.has(was) || isAtMark || /[^ -\u2e7f]/.test(was.key) || (was.spaced && !/[,.;:!?)]/.test(was.key));
    if (isLoose && kept.get(a - 1) === b - 1) words[b] = { ...now, spaced: was.spaced };
  }
  let isUnsure = false;
  const isArtefact = ({ from, to, start, end }: Hunk): boolean => {
    const [removed, added] = [exported.slice(from, to), reviewed.slice(start, end)];
    const signs = keyOf([...removed, ...added]);
    const isDropped = removed.length > 0 && removed.every((word) => isObject(word) || fragile.has(word));
    if (isDropped && /^(\[ \d+ \]|[^\p{L}\p{N}]*)$/u.test(keyOf(added))) return true;
    // The number or the box of an item may come back as text.
    if (to === 0 && /^((\d+|[a-z]) [.)]|[☐☒•])$/i.test(signs)) return true;
    // Marks cut a word in two, and it is one again without them. So is one on each side of a line break.
    const isJoined =
      removed.map(({ key }) => key).join("") === glued(added) && removed.slice(1).every((word) => word.opensLine);
    if (glued(removed) === glued(added) || isJoined || ONLY_ESCAPES.test(signs)) return true;
    const isMarkup = ONLY_MARKUP.test(signs) && !(removed[0] ?? added[0])?.marks.includes("code");
    const hasStrays = added.some(({ key, marks }) => /^[*`\\|]$/.test(key) && !marks.includes("code"));
    isUnsure ||= isMarkup || hasStrays;
    return isMarkup || hasStrays;
  };
  return { words: takeBack(exported, words, hunks.filter(isArtefact)), isUnsure };
}

/** The letters of a footnote that a converter has made a paragraph, with its number before it or a link back. */
export function noteIn({ words }: MarkdownPassage): string | undefined {
  const text = plainTextOf(words);
  return /^\[\d+\] |↩/.test(text) ? lettersOf(text.replace(/^\[\d+\]/, "")) : undefined;
}

/** Leaves out of an exchange what a word processor or a web page loses, adds or lays out in another way. */
export function withoutFurniture(gone: MarkdownPassage[], come: MarkdownPassage[], { topics }: Manual) {
  const isOldNote = (note?: string): boolean =>
    note !== undefined &&
    topics.some(({ exported }) =>
      wordsIn(exported.passages).some(({ key, text }) => key === FOOTNOTE && lettersOf(text) === note),
    );
  const removed = gone.filter((passage) => !isImage(passage));
  const added = come.filter((passage) => !FURNITURE.test(plainTextOf(passage.words)) && !isOldNote(noteIn(passage)));
  const [before, after] = [removed, added].map((passages) => lettersOf(keyOf(wordsIn(passages))));
  return before === after ? { removed: [], added: [] } : { removed, added };
}

/** Converters drop what an export has as HTML, and sometimes the header of a table. */
export function isLostInConversion(passage: MarkdownPassage): boolean {
  return passage.isHtml || namesAround(passage).includes("th");
}
