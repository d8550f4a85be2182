import { lstatSync } from "node:fs";
import path from "node:path";
import * as z from "zod";
import { attempt, type Diagnostic, error, InputError, type Report } from "../diagnostics/diagnostic.ts";
import { compareText } from "../diagnostics/group.ts";
import type { SiteFiles } from "../files/files.ts";
import { editFile } from "../files/writing/edit-file.ts";
import { keepCopy } from "../files/writing/ledger.ts";
import { isJsonWith } from "../files/writing/likeness.ts";
import type { PlanIndex } from "../plan/plan-index.ts";
import { type Cause, nameOfLink } from "./causes.ts";

const BASELINE_FILE = "linkcheck-baseline.json";
const VERSION = 1;

/** For each file, each of its broken links, and how often the file has it. */
const schema = z.object({
  version: z.literal(VERSION),
  links: z.record(z.string(), z.record(z.string(), z.int().positive())),
});

type Counts = Map<string, Map<string, number>>;

/** The broken links that a site has accepted for now. It holds no line numbers, so it survives moved lines. */
export class Baseline {
  readonly #files: SiteFiles;
  readonly #index: PlanIndex;
  #known: Counts = new Map();

  constructor(files: SiteFiles, index: PlanIndex) {
    [this.#files, this.#index] = [files, index];
  }

  read(report: Report): void {
    const place = { file: BASELINE_FILE, line: 1 };
    const text = attempt(
      () => (this.#files.exists(BASELINE_FILE) ? this.#files.read(BASELINE_FILE) : undefined),
      report,
      place,
    );
    if (text === undefined) return;
    let value: { version?: unknown } | undefined;
    try {
      value = JSON.parse(text);
    } catch {
      // It is reported below, like any other damage.
    }
    const { data } = schema.safeParse(value);
    if (data)
      this.#known = new Map(Object.entries(data.links).map(([file, links]) => [file, new Map(Object.entries(links))]));
    else if (Number(value?.version) > VERSION)
      report(error("bad-baseline", "A newer Stemma wrote this baseline", place, "Update Stemma."));
    else {
      const hint = "Restore it, or write it again with `stemma check --write-baseline`.";
      report(error("bad-baseline", "This baseline cannot be read", place, hint));
    }
  }

  /** Records these causes. Links to other hosts stay as they were, unless `external` says that they were checked too. */
  write(causes: readonly Cause[], external: boolean, report: Report): void {
    const counts: Counts = new Map();
    const set = (file: string, link: string, count: number): unknown =>
      counts.set(file, (counts.get(file) ?? new Map()).set(link, count));
    for (const [file, links] of external ? [] : this.#known)
      for (const [link, count] of links) if (!link.startsWith("/")) set(file, link, count);
    for (const { spot, uses } of causes) {
      for (const link of new Set(
        uses.flatMap((use) => use.pages.map((url) => nameOfLink(this.#index, use.target, url))),
      ))
        set(spot.file, link, (counts.get(spot.file)?.get(link) ?? 0) + 1);
    }
    const sorted = <T>(map: Map<string, T>): [string, T][] => [...map].sort(([a], [b]) => compareText(a, b));
    const links = Object.fromEntries(sorted(counts).map(([file, some]) => [file, Object.fromEntries(sorted(some))]));
    attempt(() => this.#save(`${JSON.stringify({ version: VERSION, links }, null, 2)}\n`), report);
    this.#known = counts;
  }

  /** Replaces a baseline, also one that a merge has damaged. Throws `foreign-file` for anything else of that name. */
  #save(after: string): void {
    const file = BASELINE_FILE;
    const named = path.join(this.#files.root, file);
    // This refuses a symbolic link that leaves the site.
    const real = this.#files.locate(file);
    const before = real === undefined ? undefined : this.#files.readBytes(file);
    const faults: Diagnostic[] = [];
    new Baseline(this.#files, this.#index).read((fault) => faults.push(fault));
    if (before?.length && faults.length > 0) {
      const isDamaged =
        !isJsonWith(before) || (isJsonWith(before, "links") && JSON.parse(String(before)).version === VERSION);
      if (!isDamaged || lstatSync(named).isSymbolicLink()) {
        const message = "This is not a baseline that this version of Stemma wrote, and is left as it is";
        throw new InputError(error("foreign-file", message, { file }, "Move it away, and run the command again."));
      }
      keepCopy(named);
    }
    editFile({ path: named, file, before, after });
  }

  /** What is left of these causes once the known links are taken out. */
  newAmong(causes: readonly Cause[]): Cause[] {
    if (this.#known.size === 0) return [...causes];
    const left: Counts = new Map([...this.#known].map(([file, links]) => [file, new Map(links)]));
    return causes
      .toSorted((a, b) => (a.spot.line ?? 0) - (b.spot.line ?? 0))
      .map(({ spot, uses }) => {
        const allowed = left.get(spot.file);
        const spent = new Set<string>();
        const isNew = (link: string): boolean => {
          const count = allowed?.get(link) ?? 0;
          if (count > 0 && !spent.has(link)) allowed?.set(link, count - 1);
          if (count > 0) spent.add(link);
          return !spent.has(link);
        };
        const unknown = uses.map((use) => ({
          ...use,
          pages: use.pages.filter((url) => isNew(nameOfLink(this.#index, use.target, url))),
        }));
        return { spot, uses: unknown.filter(({ pages }) => pages.length > 0) };
      })
      .filter(({ uses }) => uses.length > 0);
  }
}
