import path from "node:path";
import { splitFrontMatter } from "../data/front-matter.ts";
import type { ExportRecord } from "../export/markdown/records.ts";
import type { History } from "./history.ts";

/** Where the text as exported was found. With `none`, the modules as they are now stand in for it. */
export type BaseOrigin =
  | { from: "record"; name: string; date: string }
  | { from: "commit"; commit: string }
  | { from: "file"; name: string }
  | { from: "none" };

export interface Version {
  origin: BaseOrigin;
  markdown: string;
  /** How far the reviewer's text is from it. */
  distance: number;
  record?: ExportRecord;
}

/** The text that the reviewer was given, and the other versions that it might have been. */
export interface Base extends Pick<Version, "origin" | "markdown"> {
  others: { markdown: string; fitsAsWell: boolean }[];
}

type Pairs = Map<string, number>;

/** Two versions this close differ by no more than a few edits that a reviewer could have made by chance. */
const FEW_LINES = 4;
/** The search of the history ends after this many versions that fit worse than a later one. */
const PATIENCE = 3;
const MOST_OTHERS = 5;

/** Counts each pair of neighbouring words, without the markup and addresses that a converter changes. */
function pairsIn(markdown: string): Pairs {
  const text = splitFrontMatter(markdown).body.replace(/\]\([^)]*\)|<[^<>]*>/g, " ");
  const words = text.match(/\p{sc=Han}|\p{L}+|\p{N}+/gu) ?? [];
  const pairs: Pairs = new Map();
  words.forEach((word, at) => {
    const pair = `${words[at - 1]} ${word}`;
    pairs.set(pair, (pairs.get(pair) ?? 0) + 1);
  });
  return pairs;
}

function compare(a: Pairs, b: Pairs): { distance: number; overlap: number } {
  const [sizeOfA = 0, sizeOfB = 0] = [a, b].map((pairs) => [...pairs.values()].reduce((sum, n) => sum + n, 0));
  const shared = [...a].reduce((sum, [pair, count]) => sum + Math.min(count, b.get(pair) ?? 0), 0);
  return { distance: sizeOfA + sizeOfB - 2 * shared, overlap: shared / Math.max(1, Math.min(sizeOfA, sizeOfB)) };
}

function differLittle(a: Version, b: Version): boolean {
  const [first, second] = [a, b].map(({ markdown }) => {
    const lines = splitFrontMatter(markdown).body.replace(/\]\([^)]*\)/g, "");
    return new Set(lines.split("\n"));
  }) as [Set<string>, Set<string>];
  return [...first, ...second].filter((line) => !first.has(line) || !second.has(line)).length <= FEW_LINES;
}

const stemOf = (name: string): string => path.parse(name).name.toLowerCase();
const editionOf = ({ record }: Version): string => JSON.stringify([record?.audiences, record?.attributes]);
/** Of versions that fit alike, the first is taken. */
const nearestOf = (versions: Version[]): Version | undefined => versions.toSorted((a, b) => a.distance - b.distance)[0];

/** Finds the text that a reviewer started from. The file may have any name, and nothing in it survives every editor. */
export class BaseFinder {
  /** The recorded export that the reviewer most likely had. */
  readonly recorded?: Version;
  readonly #records: Version[];
  readonly #pairs: Pairs;

  /** `records` are newest first. */
  constructor(text: string, file: string, records: ExportRecord[]) {
    this.#pairs = pairsIn(text);
    const isNamesake = (record?: ExportRecord): boolean => stemOf(record?.name ?? "") === stemOf(file);
    this.#records = records.flatMap((record): Version[] => {
      const { name, date, markdown } = record;
      const { distance, overlap } = compare(this.#pairs, pairsIn(markdown));
      // A folder may hold several manuals, each with records of its own.
      const fits = overlap >= (isNamesake(record) ? 0.2 : 0.5);
      return fits ? [{ origin: { from: "record", name, date }, markdown, distance, record }] : [];
    });
    const nearest = nearestOf(this.#records);
    if (!nearest) return;
    // A reviewer who takes back a small change looks like one who had the export before it.
    const likely = isNamesake(nearest.record)
      ? this.#records.find((one) => isNamesake(one.record) && editionOf(one) === editionOf(nearest))
      : (this.#records.find((one) => isNamesake(one.record)) ??
        this.#records.find((one) => editionOf(one) === editionOf(nearest)));
    this.recorded = likely && differLittle(likely, nearest) ? likely : nearest;
  }

  /**
   * A base that is too old costs a conflict at worst, and one that is too new undoes a writer's work.
   * So no commit after a record is tried, and of commits that fit alike the oldest is taken.
   */
  async find(history: History | undefined): Promise<Base | undefined> {
    const { recorded } = this;
    const start = recorded ? recorded.record?.commit : "HEAD";
    const commits = history && start ? await this.#versionsIn(history, start) : [];
    const committed = nearestOf(commits.toReversed());
    // The history of a shallow clone may begin after the export.
    const isCutOff = committed === commits.at(-1) && history?.isShallow;
    const isNearer = committed && recorded && committed.distance < recorded.distance;
    const chosen = recorded && (!isNearer || differLittle(recorded, committed)) ? recorded : committed;
    if (!chosen || (isCutOff && !recorded)) return undefined;
    const others = [...this.#records, ...commits]
      .filter((one) => one !== chosen && (chosen.record || commits.indexOf(one) > commits.indexOf(chosen)))
      .sort((a, b) => a.distance - b.distance)
      .slice(0, MOST_OTHERS)
      .map(({ markdown, distance }) => ({ markdown, fitsAsWell: distance <= chosen.distance }));
    return { ...chosen, others };
  }

  async #versionsIn(history: History, start: string): Promise<Version[]> {
    const versions: Version[] = [];
    for (const commit of history.commits(start)) {
      const markdown = await history.markdownAt(commit);
      if (markdown === undefined || markdown === versions.at(-1)?.markdown) continue;
      const { distance } = compare(this.#pairs, pairsIn(markdown));
      versions.push({ origin: { from: "commit", commit }, markdown, distance });
      const best = Math.min(...versions.map((one) => one.distance));
      if (versions.length > PATIENCE && versions.slice(-PATIENCE).every((one) => one.distance > best)) break;
    }
    return versions;
  }
}
