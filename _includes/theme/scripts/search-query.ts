import { type Fragment, type Hit, type Indexes, loadIndexes, type Scope } from "./search-indexes.ts";
import { rank, type Term } from "./search-rank.ts";
import { correctionOf, fold, isStopWord, withSpaces, wordsOf } from "./search-words.ts";

export interface Answer {
  /** Each loads a page that was found. The best are first. */
  pages: (() => Promise<Fragment>)[];
  /** What was searched for in place of a query with a typo. */
  correction?: string;
}

export type Search = (query: string) => Promise<Answer>;

type Searched = Term & { hits: Hit[] };

/** A page that has some of the words. Its numbers are from 0 to 1. */
interface Candidate {
  hit: Hit;
  /** Pagefind's. */
  score: number;
  /** How much of the query it has, and how much of it in its title or labels. */
  share: number;
  inNames: number;
}

/** Only these are loaded at once, and ranked by their names too. */
const RANKED = 24;
const MOST_TERMS = 10;

/** For a word that an index lacks, Pagefind offers any word that it starts with, even "a". */
async function isOnPage(text: string, hit: Hit | undefined, share: number): Promise<boolean> {
  const { content = "", meta = {} } = (await hit?.data()) ?? {};
  const start = fold(text).slice(0, Math.max(Math.ceil(text.length * share), 2));
  return fold(`${Object.values(meta).join(" ")} ${content}`)
    .replace(/[^\p{L}\p{M}\d. ]/gu, "")
    .includes(start);
}

/** The pages that have a word or, if it is a typo, its correction. */
async function lookUp(indexes: Indexes, text: string): Promise<Omit<Searched, "weight">> {
  const hits = await indexes.search(text);
  const isOn = async (share: number): Promise<boolean> =>
    (await Promise.all(hits.slice(0, 3).map((hit) => isOnPage(text, hit, share)))).includes(true);
  if (await isOn(1)) return { text, hits };
  const isForm = await isOn(0.6);
  const corrected = correctionOf(text, await indexes.vocabulary());
  // Another form of a word is no typo, and finds the same pages.
  const others = corrected ? await indexes.search(corrected) : [];
  if (corrected && !(isForm && others[0]?.id === hits[0]?.id)) return { text: corrected, hits: others };
  return { text, hits: isForm ? hits : [] };
}

function weighed(found: Omit<Searched, "weight">[]): Searched[] {
  const most = Math.max(...found.map(({ hits }) => hits.length));
  const rarity = ({ hits }: { hits: Hit[] }): number => Math.log(2 + most / (hits.length || most || 1));
  const total = found.reduce((sum, one) => sum + rarity(one), 0);
  return found.map((one) => ({ ...one, weight: rarity(one) / total }));
}

function pagesOf(terms: Searched[], withAll: Hit[]): Candidate[] {
  const pages = new Map<string, Candidate>(withAll.map((hit) => [hit.id, { hit, score: 0, share: 0, inNames: 0 }]));
  for (const { hits, weight } of terms.toSorted((a, b) => b.weight - a.weight))
    for (const hit of hits) {
      const page = pages.get(hit.id) ?? { hit, score: 0, share: 0, inNames: 0 };
      page.score += (weight * hit.score) / (hits[0]?.score || 1);
      page.share += weight;
      if (hit.matchedMetaFields?.some((field) => field !== "trail")) page.inNames += weight;
      pages.set(hit.id, page);
    }
  return [...pages.values()];
}

function loaderOf(hit: Hit): () => Promise<Fragment> {
  return () => hit.data();
}

async function answer(indexes: Indexes, query: string): Promise<Answer> {
  if (/^".+"$/.test(query))
    return {
      pages: (await indexes.search(withSpaces(query).replace(/^" | (?="$)/g, (edge) => edge.trim()))).map(loaderOf),
    };
  const words = wordsOf(query);
  const meant = words.filter((one) => !isStopWord(one));
  const typed = [...new Set(meant.length > 0 ? meant : words)].slice(0, MOST_TERMS);
  // Such as an emoji.
  if (typed.length === 0) return { pages: (await indexes.search(query)).map(loaderOf) };
  const terms = weighed(await Promise.all(typed.map((text) => lookUp(indexes, text))));
  const corrections = new Map(terms.flatMap(({ text }, at) => (text === typed[at] ? [] : [[typed[at], text]])));
  const correction =
    corrections.size > 0
      ? query.replace(/[\p{L}\p{M}]+/gu, (one) => corrections.get(one.toLowerCase()) ?? one)
      : undefined;

  const all = pagesOf(terms, await indexes.search(terms.map(({ text }) => text).join(" ")));
  const isComplete = ({ share }: Candidate): boolean => share > 0.999;
  const areKnown = terms.every(({ hits }) => hits.length > 0);
  // A question has words that its answer does without.
  const isLoose = (meant.length < words.length && terms.length > 1) || (areKnown && !all.some(isComplete));
  const found = all
    .filter((page) => isComplete(page) || (isLoose && page.share > 0.4) || (areKnown && page.inNames > 0.5))
    .sort((a, b) => b.score - a.score);
  const identifier = /^\S+[._/-]\S+$|^\S+[a-z][A-Z]\S*$/.test(query) ? fold(correction ?? query) : undefined;
  const best = await Promise.all(
    found
      .splice(0, RANKED)
      .map(async ({ hit, score, share }) => ({ hit, rank: rank(await hit.data(), terms, identifier) + score + share })),
  );
  const hits = [...best.sort((a, b) => b.rank - a.rank), ...found];
  return {
    pages: hits.map(({ hit }) => loaderOf(hit)),
    correction,
  };
}

export async function loadSearch(scope: Scope): Promise<Search> {
  const indexes = await loadIndexes(scope);
  return (query) => answer(indexes, query);
}
