// Which pages of different releases are one page, and so get one source.

import { groupBy } from "../data/group-by.ts";
import { compareReleases } from "../data/release-order.ts";
import { sharedWords } from "../files/writing/likeness.ts";
import { markupOf } from "../markup/markup.ts";
import type { CopyFile } from "./copies/copy.ts";
import { distinctLines, type Lines, sharedLines } from "./weave/likeness.ts";
import { OwnNumbers } from "./weave/own-numbers.ts";

/** A page or a partial in one release. */
export interface Version {
  release: string;
  /** A page's URL within the release, or a partial's path. */
  at: string;
  /** Versions share a source only if this is equal: their markup, and whom they are restricted to. */
  kind: string;
  body: string;
  /** Nothing for a release that the site has already. */
  copy?: CopyFile;
}

export interface Lineage {
  /** From the oldest up, and one for a release at most. */
  versions: Version[];
  /** The source that the site has for it. */
  existing?: string;
}

/** A page at the same URL with less in common is rewritten. A short page may share no line, and still most words. */
const KEPT = { lines: 0.2, words: 0.6 };
const MOVED = 0.5;

export function kindOf(file: string, audiences: readonly string[]): string {
  return [markupOf(file), ...audiences].join();
}

/** The version to compare a release with: the one before it, else the first. */
function nearest({ versions }: Lineage, release: string): Version {
  return (versions.findLast((version) => compareReleases(version.release, release) < 0) ?? versions[0]) as Version;
}

/** Adds each version to the lineage that it continues, by its place or else by its text, or starts one for it. */
export function traceLineages(known: readonly Lineage[], versions: readonly Version[]): Lineage[] {
  const lineages = [...known];
  const releases = [...known.flatMap((lineage) => lineage.versions), ...versions].map(({ release }) => release);
  const numbers = new OwnNumbers("markdown", [...new Set(releases)]);
  const lines = new Map<Version, Lines>();
  const linesOf = (version: Version): Lines =>
    lines.get(version) ?? (lines.set(version, distinctLines(numbers.mask(version.body))).get(version) as Lines);
  const likeness = (one: Version, other: Version): number =>
    one.body === other.body ? 1 : sharedLines(linesOf(one), linesOf(other));

  for (const [release, own] of groupBy(versions, (version) => version.release)) {
    const [open, waiting] = [new Map(lineages.map((lineage) => [lineage, nearest(lineage, release)])), new Set(own)];
    const join = (lineage: Lineage, version: Version): void => {
      if (!waiting.has(version) || !open.delete(lineage)) return;
      waiting.delete(version);
      lineage.versions = [...lineage.versions, version].sort((a, b) => compareReleases(a.release, b.release));
    };
    const byPlace = groupBy(open, ([, { at, kind }]) => `${kind} ${at}`);
    for (const version of own) {
      const rivals = (byPlace.get(`${version.kind} ${version.at}`) ?? []).map(([lineage, last]) => ({
        lineage,
        last,
        score: likeness(last, version),
      }));
      const [best] = rivals.reverse().sort((a, b) => b.score - a.score);
      if (best && (best.score >= KEPT.lines || sharedWords(best.last.body, version.body) >= KEPT.words))
        join(best.lineage, version);
    }
    const moves = [...waiting].flatMap((version) =>
      [...open].flatMap(([lineage, last]) => {
        const isAlike = last.kind === version.kind && last.at.startsWith("/") === version.at.startsWith("/");
        const score = isAlike && version.body.trim() ? likeness(last, version) : 0;
        return score >= MOVED ? { lineage, version, score } : [];
      }),
    );
    for (const { lineage, version } of moves.sort((a, b) => b.score - a.score)) join(lineage, version);
    lineages.push(...[...waiting].map((version) => ({ versions: [version] })));
  }
  return lineages;
}
