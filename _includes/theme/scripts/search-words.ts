import { word } from "./page.ts";

const LETTER = String.raw`[\p{sc=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}]`;
const UNSPACED = new RegExp(`${LETTER}+`, "gu");
const ADDED_SPACE = new RegExp(`(?<=${LETTER}(?:</mark>)?) +|  +| +(?=(?:<mark>)?${LETTER})`, "gu");
/** Particles and endings. */
const SHORT_HIRAGANA = /^\p{sc=Hiragana}{1,2}$/u;

/** Without case and accents. The marks of other scripts are parts of their letters. */
export function fold(text: string): string {
  return text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .toLowerCase();
}

/** Splits Chinese, Japanese and Thai as the build did. */
export function withSpaces(text: string): string {
  return text.replace(UNSPACED, (run) => {
    const segments = new Intl.Segmenter("ja", { granularity: "word" }).segment(run);
    return ` ${Array.from(segments, ({ segment }) => segment).join(" ")} `;
  });
}

export function withoutSpaces(text: string): string {
  return text.replace(ADDED_SPACE, (spaces, at: number) =>
    /\w/.test(text[at - 1] ?? "") && /\w/.test(text[at + spaces.length] ?? "") ? " " : "",
  );
}

/** The words of a text, and the parts of its identifiers. A version number stays whole. */
export function wordsOf(text: string): string[] {
  const apart = withSpaces(text).replace(/(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})/gu, " ");
  return apart.toLowerCase().match(/\d+(?:\.\d+)+|[\p{L}\p{M}\d]+/gu) ?? [];
}

export function isStopWord(one: string): boolean {
  return SHORT_HIRAGANA.test(one) || ` ${word("search_stop_words")} `.includes(` ${one} `);
}

/** How far two words are forms of one, from 0 to 1. The reader may still be typing the first. */
export function likeness(typed: string, written: string): number {
  let shared = 0;
  while (shared < typed.length && typed[shared] === written[shared]) shared++;
  const [more, less] = [written.length - shared, typed.length - shared];
  if (less === 0) return more <= 1 && shared > 1 ? 1 : more <= 4 && shared > 2 ? 0.8 : more === 0 ? 1 : 0.4;
  return shared > 3 && less <= 3 && more <= 5 ? (less + more > 2 ? 0.8 : 1) : 0;
}

/** How many letters must be added, dropped, changed or swapped. */
function distance(a: string, b: string): number {
  const rows = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 1; i <= a.length; i++)
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      const changed = at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]);
      (rows[i] as number[])[j] = Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, changed, swapped);
    }
  return at(a.length, b.length);
}

/** The nearest of a site's words, which come with the commonest first. */
export function correctionOf(typed: string, vocabulary: string[]): string | undefined {
  if (typed.length < 4 || /\d/.test(typed) || vocabulary.some((one) => fold(one).startsWith(fold(typed))))
    return undefined;
  let [best, least]: [string | undefined, number] = [undefined, typed.length > 7 ? 3 : 2];
  for (const one of vocabulary) {
    const apart = Math.abs(one.length - typed.length) < least ? distance(typed, one) : least;
    if (apart < least) [best, least] = [one, apart];
  }
  return best;
}
