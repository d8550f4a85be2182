import { createContext, Script } from "node:vm";

export interface Match {
  /** Which of the texts. */
  text: number;
  index: number;
  words: string;
}

const WORD = String.raw`[\p{L}\p{M}\p{N}_]`;
const MATCHES_PER_TEXT = 100;
/** Milliseconds. A sound pattern needs a thousandth of this for a page, and of that for a million characters. */
const PATIENCE = { page: 2000, millionCharacters: 1000, afterRunaway: 300 };

/** An accent may be saved as part of its letter, or after it. */
function inEitherForm(character: string): string {
  const apart = character.normalize("NFD");
  return apart === character ? character : `(?:${character}|${apart})`;
}

/** Matches a word or phrase whole, in any case, with either apostrophe, and across a line break. */
export function phrasePattern(phrase: string): RegExp {
  const words = phrase.trim().normalize("NFC");
  const source = words
    .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
    .replace(/['’]/g, "['’]")
    .replace(/\s+/g, "\\s+")
    .replace(/\P{ASCII}/gu, inEitherForm);
  // Chinese, Japanese and Thai put no space between words.
  const edge = (character = ""): boolean =>
    new RegExp(WORD, "u").test(character) && !/[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}ー]/u.test(character);
  return new RegExp(
    `${edge(words[0]) ? `(?<!${WORD})` : ""}${source}${edge(words.at(-1)) ? `(?!${WORD})` : ""}`,
    "giu",
  );
}

/** A writer's own pattern. It ignores case unless it has a capital letter. Throws `SyntaxError`. */
export function compilePattern(written: string): RegExp {
  const source = written.replace(/^\(\?i\)|\n$/g, "");
  const hasCapital = /\p{Lu}/u.test(source.replace(/\\(?:[pPu]\{[^}]*\}|u\w{4}|x\w\w|[\s\S])/g, ""));
  const flags = hasCapital && !written.startsWith("(?i)") ? "g" : "gi";
  try {
    return new RegExp(source, `${flags}u`);
  } catch {
    // Unicode mode refuses harmless escapes, such as `\-`.
    return new RegExp(source, flags);
  }
}

export function findMatches(pattern: RegExp, texts: readonly string[]): Match[] {
  const matches: Match[] = [];
  texts.forEach((words, text) => {
    const enough = matches.length + MATCHES_PER_TEXT;
    pattern.lastIndex = 0;
    if (!pattern.test(words)) return;
    pattern.lastIndex = 0;
    for (const { 0: found, index } of words.matchAll(pattern))
      if (found && matches.push({ text, index, words: found }) >= enough) break;
  });
  return matches;
}

/** Runs writers' patterns under a time limit. Only a script's timeout can interrupt a regular expression. */
export class PatternGuard {
  readonly #script = new Script("search()");
  readonly #context = createContext({});
  /** How much time each pattern has left. It earns more for each character, so slow pages cannot add up. */
  readonly #allowances = new Map<RegExp, number>();
  #patience = PATIENCE.page;

  /** Gives nothing when the pattern runs away. */
  find(pattern: RegExp, texts: readonly string[]): Match[] | undefined {
    const earned = (texts.reduce((sum, { length }) => sum + length, 0) / 1e6) * PATIENCE.millionCharacters;
    const allowance = Math.min(this.#allowances.get(pattern) ?? Infinity, this.#patience) + earned;
    let spent = Infinity;
    this.#context.search = (): Match[] => {
      const start = performance.now();
      const matches = findMatches(pattern, texts);
      spent = performance.now() - start;
      return matches;
    };
    try {
      const matches = this.#script.runInContext(this.#context, { timeout: Math.ceil(this.#patience + earned) });
      this.#allowances.set(pattern, allowance - spent);
      if (spent <= allowance) return matches;
    } catch (thrown) {
      const timedOut = (thrown as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
      if (!timedOut && !(thrown instanceof RangeError)) throw thrown;
    }
    this.#patience = PATIENCE.afterRunaway;
    return undefined;
  }
}
