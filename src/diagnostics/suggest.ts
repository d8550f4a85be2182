import { distance } from "fastest-levenshtein";

/** The candidate that `typed` most likely misspells, if any is within `limit` edits. */
export function nearest(
  typed: string,
  candidates: Iterable<string>,
  limit: number = Math.max(2, Math.floor(typed.length / 3)),
): string | undefined {
  const wanted = typed.toLowerCase();
  let best: string | undefined;
  let least = limit + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) >= least) continue;
    const edits = distance(wanted, candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

export function didYouMean(typed: string, candidates: Iterable<string>, limit?: number): string | undefined {
  const found = nearest(typed, candidates, limit);
  return found === undefined ? undefined : `Did you mean ${found}?`;
}
