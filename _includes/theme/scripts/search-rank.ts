import type { Fragment } from "./search-indexes.ts";
import { fold, isStopWord, likeness, wordsOf } from "./search-words.ts";

/** A word of the query, and its share of the query's weight. A rare word has more. */
export interface Term {
  text: string;
  weight: number;
}

/** How much of the query a name has, and how much of the name is the query. Both are from 0 to 1. */
function fit(terms: Term[], name = ""): [recall: number, precision: number] {
  const words = wordsOf(name)
    .filter((one) => !isStopWord(one))
    .map(fold);
  const best = ({ text }: Term, among: string[]): number =>
    Math.max(0, ...among.map((one) => likeness(fold(text), one)));
  const recall = terms.reduce((sum, term) => sum + term.weight * best(term, words), 0);
  const asked = words.reduce((sum, one) => sum + Math.max(0, ...terms.map((term) => best(term, [one]))), 0);
  return [recall, asked / (words.length || 1)];
}

function nameScore(terms: Term[], name?: string): number {
  const [recall, precision] = fit(terms, name);
  return recall * (1 + precision) * 0.5;
}

/**
 * What a page's names say of it, which Pagefind cannot weigh: it does not know how much of a title a query is.
 * `identifier` is the query, if it is one such as `server.conf`.
 */
export function rank({ meta, raw_url: url, anchors, content }: Fragment, terms: Term[], identifier?: string): number {
  const steps = decodeURI(url).split("/").filter(Boolean);
  const [title, label, slug] = [meta.title, meta.label, steps.at(-1)].map((name) => nameScore(terms, name)) as [
    number,
    number,
    number,
  ];
  const [anywhere] = fit(terms, [meta.title, meta.label, meta.trail, ...steps].join(" "));
  const headings = anchors.flatMap(({ element, text }) => (/^h[2-6]$/.test(element) && text) || []);
  const heading = Math.max(0, ...headings.map((text) => nameScore(terms, text)));
  const holds = (text = ""): number => Number(identifier !== undefined && fold(text).includes(identifier));
  const literal = holds(content) + holds(meta.title) + Math.max(0, ...headings.map(holds)) * 0.5;
  return (
    Math.max(title, label, nameScore(terms, meta.opens)) * 1.5 +
    (title + slug) * 0.5 +
    anywhere +
    heading * 0.7 +
    literal -
    steps.length * 0.15
  );
}
