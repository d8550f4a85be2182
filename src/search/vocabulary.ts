import type { Article } from "./search-article.ts";

/** Beside each index. The browser fetches it only to correct a word that finds nothing. */
export const VOCABULARY_FILE = "words.txt";

const MOST_WORDS = 20_000;
const WORD = /(?<![\w&])[a-z\u00DF-\u06FF]{4,24}(?![a-z\d])/g;

/** Lists the words of indexes. Releases share most of their articles, so each is read once. */
export class Vocabularies {
  readonly #known = new Map<string, string[]>();

  /** One word on each line, those that most pages have first. */
  of(articles: readonly Article[]): string {
    const counts = new Map<string, number>();
    for (const article of articles)
      for (const word of this.#wordsIn(article)) counts.set(word, (counts.get(word) ?? 0) + 1);
    const words = [...counts].sort(([, a], [, b]) => b - a).slice(0, MOST_WORDS);
    return words.map(([word]) => `${word}\n`).join("");
  }

  #wordsIn({ content, digest }: Article): string[] {
    const words = this.#known.get(digest) ?? [
      ...new Set(
        content
          .replace(/<[^>]*>/g, " ")
          .toLowerCase()
          .match(WORD),
      ),
    ];
    this.#known.set(digest, words);
    return words;
  }
}
