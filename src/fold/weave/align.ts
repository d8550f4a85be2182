import { diffArrays } from "diff";

/** One place in a source, and what each release that has it holds there. */
export type Strand<T> = Map<string, T>;

type Matches<T> = (strand: Strand<T>, item: T) => boolean;

/** Texts that differ in more places than this have too little in common to be worth the search. */
const MOST_CHANGES = 4000;

/** Each of `ways` looks for matches in the stretches that those before it left unmatched. */
function add<T>(strands: Strand<T>[], release: string, items: T[], [matches, ...ways]: Matches<T>[]): Strand<T>[] {
  if (!matches || strands.length === 0 || items.length === 0)
    return [...strands, ...items.map((item) => new Map([[release, item]]))];
  const comparator = (strand: unknown, item: unknown): boolean => matches(strand as Strand<T>, item as T);
  const changes = diffArrays<unknown>(strands, items, { comparator, maxEditLength: MOST_CHANGES }) ?? [];
  const stretches: Strand<T>[][] = [];
  let [from, start, to, end] = [0, 0, 0, 0];
  for (const { added, removed, count } of changes) {
    if (!added && !removed) {
      stretches.push(add(strands.slice(from, to), release, items.slice(start, end), ways));
      stretches.push(strands.slice(to, to + count).map((strand, at) => strand.set(release, items[end + at] as T)));
      [from, start] = [to + count, end + count];
    }
    [to, end] = [to + (added ? 0 : count), end + (removed ? 0 : count)];
  }
  return [...stretches.flat(), ...add(strands.slice(from), release, items.slice(start), ways)];
}

/** Lines up the releases' items, so that reading the strands that a release has gives its own items in order. */
export function align<T>(
  lists: ReadonlyMap<string, T[]>,
  keyOf: (item: T) => string,
  areAlike: (one: T, other: T) => boolean,
): Strand<T>[] {
  let strands: Strand<T>[] = [];
  let previous = "";
  for (const [release, items] of lists) {
    const newest = new Map(strands.map((strand) => [strand, [...strand.values()].at(-1) as T]));
    const isEqual: Matches<T> = (strand, item) => keyOf(newest.get(strand) as T) === keyOf(item);
    strands = add(strands, release, items, [
      (strand, item) => strand.has(previous) && isEqual(strand, item),
      isEqual,
      (strand, item) => areAlike(newest.get(strand) as T, item),
    ]);
    previous = release;
  }
  return strands;
}
