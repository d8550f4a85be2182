import { diffArrays } from "diff";
import type { Passage } from "./passages.ts";
import { likeness } from "./words.ts";

/** The items from `from` up to `to` give way to those of the new list from `start` up to `end`. */
export interface Hunk {
  from: number;
  to: number;
  start: number;
  end: number;
}

const MOST_CHANGES = 3000;
const MOST_COMPARISONS = 40_000;
const ALIKE = 0.4;

export function hunksOf(old: readonly string[], changed: readonly string[]): Hunk[] {
  const changes = diffArrays([...old], [...changed], { maxEditLength: MOST_CHANGES });
  if (!changes) return [{ from: 0, to: old.length, start: 0, end: changed.length }];
  const hunks: Hunk[] = [];
  let [from, start] = [0, 0];
  for (const { added, removed, count } of changes) {
    const [to, end] = [from + (added ? 0 : count), start + (removed ? 0 : count)];
    const last = hunks.at(-1);
    if ((added || removed) && last?.to === from && last.end === start) [last.to, last.end] = [to, end];
    else if (added || removed) hunks.push({ from, to, start, end });
    [from, start] = [to, end];
  }
  return hunks;
}

/** For each old item outside the hunks, its index in the new list. */
export function keptBy(hunks: readonly Hunk[], oldLength: number): Map<number, number> {
  const kept = new Map<number, number>();
  let [from, start] = [0, 0];
  for (const hunk of [...hunks, { from: oldLength, to: 0, end: 0 }]) {
    while (from < hunk.from) kept.set(from++, start++);
    [from, start] = [hunk.to, hunk.end];
  }
  return kept;
}

/** The pairs, in order, whose likeness is greatest in sum. */
function likestPairs(old: readonly Passage[], changed: readonly Passage[]): [number, number][] {
  if (old.length * changed.length > MOST_COMPARISONS) return [];
  type Chain = { score: number; pair?: [number, number]; earlier?: Chain };
  const none: Chain = { score: 0 };
  let above = changed.map(() => none);
  old.forEach((one, row) => {
    const best: Chain[] = [];
    changed.forEach((other, column) => {
      const score = Boolean(one.code) === Boolean(other.code) ? likeness(one.words, other.words) : 0;
      const earlier = above[column - 1] ?? none;
      const paired: Chain = score >= ALIKE ? { score: earlier.score + score, pair: [row, column], earlier } : none;
      const choices = [best[column - 1] ?? none, above[column] ?? none, paired];
      best.push(choices.reduce((a, b) => (b.score > a.score ? b : a)));
    });
    above = best;
  });
  const pairs: [number, number][] = [];
  for (let chain = above.at(-1); chain?.pair; chain = chain.earlier) pairs.unshift(chain.pair);
  return pairs;
}

/** Either a passage and what became of it, or passages that went and others that came in their place. */
export type Step<A, B> = { old: A; changed: B } | { removed: A[]; added: B[] };

export interface Likeness<A, B> {
  /** Passages with the same identity are the same. */
  identity: (passage: A | B) => string;
  /** Whether one passage may be the other, written anew. */
  sameRole: (old: A, changed: B) => boolean;
}

export function align<A extends Passage, B extends Passage>(
  old: readonly A[],
  changed: readonly B[],
  { identity, sameRole }: Likeness<A, B>,
): Step<A, B>[] {
  const hunks = hunksOf(old.map(identity), changed.map(identity));
  const pairs = keptBy(hunks, old.length);
  for (const { from, to, start, end } of hunks) {
    for (const [a, b] of likestPairs(old.slice(from, to), changed.slice(start, end))) pairs.set(from + a, start + b);
  }
  const steps: Step<A, B>[] = [];
  let [from, start] = [0, 0];
  for (const [a = 0, b = 0] of [...[...pairs].sort(([x], [y]) => x - y), [old.length, changed.length]]) {
    const [removed, added] = [old.slice(from, a), changed.slice(start, b)];
    if (removed.length === added.length && removed.every((one, at) => sameRole(one, added[at] as B))) {
      steps.push(...removed.map((one, at) => ({ old: one, changed: added[at] as B })));
    } else steps.push({ removed, added });
    if (a < old.length) steps.push({ old: old[a] as A, changed: changed[b] as B });
    [from, start] = [a + 1, b + 1];
  }
  return steps;
}
