import { diffArrays } from "diff";

/** One place in a source, and what each release that has it holds there. */
export type Strand<T> = Map<string, T>;

/** An item, with its key as a number, which is quick to compare. */
interface Keyed<T> {
  item: T;
  key: number;
}

/** A strand, with what the last release that has it holds there. */
interface Place<T> extends Keyed<T> {
  strand: Strand<T>;
}

/** One way to find the places that a release's items continue. */
interface Way<T> {
  admits?: (place: Place<T>) => boolean;
  matches: (place: Keyed<T>, item: Keyed<T>) => boolean;
}

/** Texts that differ in more places than this have too little in common to be worth the search. */
const MOST_CHANGES = 4000;

/** The indexes of the places and the items that match, in order. */
function pairsOf<T>(places: Place<T>[], items: Keyed<T>[], { admits, matches }: Way<T>): [number, number][] {
  const admitted = [...places.keys()].filter((at) => admits?.(places[at] as Place<T>) ?? true);
  const candidates = admitted.map((at) => places[at] as Keyed<T>);
  const changes = diffArrays(candidates, items, { comparator: matches, maxEditLength: MOST_CHANGES }) ?? [];
  const pairs: [number, number][] = [];
  let [place, item] = [0, 0];
  for (const { added, removed, count } of changes) {
    for (let at = 0; at < count && !added && !removed; at++) pairs.push([admitted[place + at] as number, item + at]);
    if (!added) place += count;
    if (!removed) item += count;
  }
  return pairs;
}

/** Each of `ways` looks for matches in the stretches that those before it left unmatched. */
function add<T>(places: Place<T>[], release: string, items: Keyed<T>[], ways: Way<T>[]): Place<T>[] {
  const take = (own: Keyed<T>, strand: Strand<T>): Place<T> => ({ ...own, strand: strand.set(release, own.item) });
  const [way] = ways;
  if (!way || places.length === 0 || items.length === 0)
    return [...places, ...items.map((item) => take(item, new Map()))];
  const stretches: Place<T>[][] = [];
  let [from, start] = [0, 0];
  for (const [to, end] of pairsOf(places, items, way)) {
    if (to > from || end > start)
      stretches.push(add(places.slice(from, to), release, items.slice(start, end), ways.slice(1)));
    stretches.push([take(items[end] as Keyed<T>, (places[to] as Place<T>).strand)]);
    [from, start] = [to + 1, end + 1];
  }
  return [...stretches.flat(), ...add(places.slice(from), release, items.slice(start), ways.slice(1))];
}

/** Lines up the releases' items, so that reading the strands that a release has gives its own items in order. */
export function align<T>(
  lists: ReadonlyMap<string, T[]>,
  keyOf: (item: T) => string,
  areAlike: (one: T, other: T) => boolean,
): Strand<T>[] {
  const numbers = new Map<string, number>();
  const keyed = (item: T): Keyed<T> => {
    if (!numbers.has(keyOf(item))) numbers.set(keyOf(item), numbers.size);
    return { item, key: numbers.get(keyOf(item)) as number };
  };
  const areEqual = (one: Keyed<T>, other: Keyed<T>): boolean => one.key === other.key;
  let places: Place<T>[] = [];
  let previous = "";
  for (const [release, items] of lists) {
    places = add(places, release, items.map(keyed), [
      { admits: ({ strand }) => strand.has(previous), matches: areEqual },
      { matches: areEqual },
      { matches: (one, other) => areAlike(one.item, other.item) },
    ]);
    previous = release;
  }
  return places.map(({ strand }) => strand);
}
