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

/** How a version differs from the reviewer's text. Only the order of the distances means anything. */
interface Fit {
  /** Counts only the sections that the reviewer's file has, since that may be an extract. */
  distance: number;
  wholeDistance: number;
  /** The share of the shorter text that the other has too. */
  overlap: number;
}

export interface Version extends Fit {
  origin: BaseOrigin;
  markdown: string;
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
  const text = markdown.replace(/\]\([^)]*\)|<[^<>]*>/g, " ");
  const words = text.match(/\p{sc=Han}|\p{L}+|\p{N}+/gu) ?? [];
  const pairs: Pairs = new Map();
  words.slice(1).forEach((word, at) => {
    const pair = `${words[at]} ${word}`;
    pairs.set(pair, (pairs.get(pair) ?? 0) + 1);
  });
  return pairs;
}

const sizeOf = (pairs: Pairs): number => [...pairs.values()].reduce((sum, count) => sum + count, 0);

function fitOf(reviewed: Pairs, markdown: string): Fit {
  const left = new Map(reviewed);
  const take = ([pair, count]: [string, number]): number => {
    const taken = Math.min(count, left.get(pair) ?? 0);
    left.set(pair, (left.get(pair) ?? 0) - taken);
    return taken;
  };
  let [distance, size, shared] = [0, 0, 0];
  for (const pairs of splitFrontMatter(markdown)
    .body.split(/^(?=#+ )/m)
    .map(pairsIn)) {
    const [own, common] = [sizeOf(pairs), [...pairs].reduce((sum, entry) => sum + take(entry), 0)];
    [distance, size, shared] = [distance + Math.min(0, own - 2 * common), size + own, shared + common];
  }
  return {
    distance,
    wholeDistance: size - 2 * shared,
    overlap: shared / Math.max(1, Math.min(size, sizeOf(reviewed))),
  };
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
    this.#pairs = pairsIn(splitFrontMatter(text).body);
    const isNamesake = (record?: ExportRecord): boolean => stemOf(record?.name ?? "") === stemOf(file);
    this.#records = records.flatMap((record): Version[] => {
      const { name, date, markdown } = record;
      const fit = fitOf(this.#pairs, markdown);
      // A folder may hold several manuals, each with records of its own.
      const fits = fit.overlap >= (isNamesake(record) ? 0.2 : 0.5);
      return fits ? [{ origin: { from: "record", name, date }, markdown, ...fit, record }] : [];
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
      .map(({ markdown, distance, wholeDistance, record }) => ({
        markdown,
        fitsAsWell: distance <= chosen.distance && (record !== undefined || wholeDistance <= chosen.wholeDistance),
      }));
    return { ...chosen, others };
  }

  async #versionsIn(history: History, start: string): Promise<Version[]> {
    const versions: Version[] = [];
    for (const commit of history.commits(start)) {
      const markdown = await history.markdownAt(commit);
      if (markdown === undefined || markdown === versions.at(-1)?.markdown) continue;
      versions.push({ origin: { from: "commit", commit }, markdown, ...fitOf(this.#pairs, markdown) });
      const best = Math.min(...versions.map((one) => one.distance));
      if (versions.length > PATIENCE && versions.slice(-PATIENCE).every((one) => one.distance > best)) break;
    }
    return versions;
  }
}
