import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import * as z from "zod";
import type { Site } from "../../data/site.ts";
import { attempt } from "../../diagnostics/diagnostic.ts";
import { digest } from "../../files/digest.ts";
import { askGit } from "../../files/git.ts";
import { statOf, toPosix } from "../../files/paths.ts";
import { realPathOf } from "../../files/real-path.ts";
import { stateFolder } from "../../files/writing/ledger.ts";
import { writeFileSafely } from "../../files/writing/write-file.ts";
import type { Page } from "../../plan/plan.ts";
import type { ExportFiles } from "./export-files.ts";

const RECORD = z.object({
  format: z.literal(1),
  /** The export's file name, without its folder. */
  name: z.string(),
  date: z.string(),
  /** What was checked out. The modules may have had changes beyond it. */
  commit: z
    .string()
    .regex(/^[\da-f]+$/)
    .optional(),
  audiences: z.array(z.string()),
  attributes: z.record(z.string(), z.string()),
  markdown: z.string(),
});

/** An export of an AsciiDoc file as it was written, which `import` needs to tell whose a change is. */
export type ExportRecord = z.infer<typeof RECORD>;

/** What git prints. A machine without git has no repository either. */
export const tryGit = (folder: string, ...args: string[]): string | undefined =>
  attempt(
    () => askGit(folder, ...args),
    () => {},
  );

/**
 * Gives the folder for the records of each source near `folder`. In a repository it is inside git's own, which is
 * never committed or published, outlives `git clean` and moves with the clone. Elsewhere it is the user's.
 */
function storeNear(folder: string): (source: string) => string {
  const [top, git] = tryGit(folder, "rev-parse", "--show-toplevel", "--git-common-dir")?.split(/\r?\n/) ?? [];
  const store = top && git ? path.resolve(folder, git, "stemma") : stateFolder();
  const nameOf = (source: string): string => (top ? toPosix(path.relative(top, source)) : source);
  return (source) => path.join(store, "exports", digest(nameOf(realPathOf(source))));
}

/** Keeps a record on this machine only: an export that carried its own copy would leak what a person cut from it. */
export function recordExport(site: Site, page: Page, output: string, files: ExportFiles): void {
  const [source, name] = [path.resolve(site.root, page.source), path.basename(output)];
  if (page.markup !== "asciidoc" || !statOf(source)) return;
  const record: ExportRecord = {
    format: 1,
    name,
    date: new Date().toISOString(),
    commit: tryGit(path.dirname(source), "rev-parse", "--verify", "--quiet", "HEAD"),
    audiences: site.audiences,
    attributes: site.attributeOverrides,
    markdown: String(files.get(name)),
  };
  try {
    const folder = storeNear(path.dirname(source))(source);
    writeFileSafely(path.join(folder, `${digest(name, record.markdown)}.json`), `${JSON.stringify(record, null, 2)}\n`);
  } catch {
    // A repository that is read-only can still be exported, and `import` says when it finds no record.
  }
}

function readRecord(file: string): ExportRecord[] {
  try {
    return [RECORD.parse(JSON.parse(readFileSync(file, "utf8")))];
  } catch {
    // A damaged record is as good as none.
    return [];
  }
}

/** The records of some sources in or near a folder, newest first. All paths are absolute. */
export function recordsOf(sources: string[], folder: string): ExportRecord[] {
  const stores = new Set(sources.map(storeNear(folder)));
  const files = [...stores].flatMap((store) =>
    statOf(store)?.isDirectory() ? readdirSync(store).map((name) => path.join(store, name)) : [],
  );
  return files.flatMap(readRecord).sort((a, b) => b.date.localeCompare(a.date));
}
