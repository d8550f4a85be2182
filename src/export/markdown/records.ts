import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { z } from "zod";
import type { Site } from "../../data/site.ts";
import { attempt } from "../../diagnostics/diagnostic.ts";
import { digest } from "../../files/digest.ts";
import { askGit } from "../../files/git.ts";
import { statOf, toPosix } from "../../files/paths.ts";
import { writeFileSafely } from "../../files/write-file.ts";
import type { Page } from "../../plan/plan.ts";
import type { ExportFiles } from "./export-files.ts";

const RECORD = z.object({
  format: z.literal(1),
  /** The AsciiDoc file. It is saved relative to the repository, or to the folder that holds `.cache`. */
  source: z.string(),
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

interface Store {
  folder: string;
  root: string;
}

/** What git prints. A machine without git has no repository either. */
export const tryGit = (folder: string, ...args: string[]): string | undefined =>
  attempt(
    () => askGit(folder, ...args),
    () => {},
  );

/** Git's own folder is never committed or published, outlives `git clean`, and is shared by all work trees. */
function storeInGit(folder: string): Store | undefined {
  const [root, git] = tryGit(folder, "rev-parse", "--show-toplevel", "--git-common-dir")?.split(/\r?\n/) ?? [];
  return root && git ? { root, folder: path.resolve(folder, git, "stemma", "exports") } : undefined;
}

const storeIn = (root: string): Store => ({ root, folder: path.join(root, ".cache", "stemma-exports") });

/** Keeps a record on this machine only: an export that carried its own copy would leak what a person cut from it. */
export function recordExport(site: Site, page: Page, output: string, files: ExportFiles): void {
  const [file, name] = [path.resolve(site.root, page.source), path.basename(output)];
  if (page.markup !== "asciidoc" || !statOf(file)) return;
  const inGit = storeInGit(path.dirname(file));
  const { folder, root } = inGit ?? storeIn(site.root);
  const record: ExportRecord = {
    format: 1,
    source: toPosix(path.relative(root, file)),
    name,
    date: new Date().toISOString(),
    commit: inGit && tryGit(root, "rev-parse", "--verify", "--quiet", "HEAD"),
    audiences: site.audiences,
    attributes: site.attributeOverrides,
    markdown: String(files.get(name)),
  };
  try {
    const saved = path.join(folder, `${digest(record.source, name, record.markdown)}.json`);
    writeFileSafely(saved, `${JSON.stringify(record, null, 2)}\n`);
  } catch {
    // A folder that is read-only can still be exported, and `import` says when it finds no record.
  }
}

function recordsIn({ folder, root }: Store): ExportRecord[] {
  const names = statOf(folder)?.isDirectory() ? readdirSync(folder) : [];
  return names.flatMap((name) => {
    try {
      const record = RECORD.parse(JSON.parse(readFileSync(path.join(folder, name), "utf8")));
      return { ...record, source: path.resolve(root, record.source) };
    } catch {
      // A damaged record is as good as none.
      return [];
    }
  });
}

/** The records that may be of the modules in a folder, newest first. */
export function recordsNear(folder: string, siteRoot: string): ExportRecord[] {
  const roots = new Set([siteRoot]);
  for (let at = folder; at !== path.dirname(at); at = path.dirname(at)) roots.add(at);
  const stores = [storeInGit(folder) ?? [], [...roots].map(storeIn)].flat();
  return stores.flatMap(recordsIn).sort((a, b) => b.date.localeCompare(a.date));
}
