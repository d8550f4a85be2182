import path from "node:path";
import { error, type Report } from "../diagnostics/diagnostic.ts";
import { compareText } from "../diagnostics/group.ts";
import { digest } from "../files/digest.ts";
import type { SiteFiles } from "../files/files.ts";
import { isTaken } from "../files/paths.ts";
import { changedMeanwhile } from "../files/writing/edit-file.ts";
import { committedIn } from "../files/writing/history.ts";
import { keepCopy } from "../files/writing/ledger.ts";
import { Changes } from "../scaffold/changes.ts";
import type { Edits } from "./staged-site.ts";

/** The files that a command writes, or with `dryRun` would write, from the site folder. */
export interface Written {
  created: string[];
  changed: string[];
  removed: string[];
  /** Where the earlier text of each changed or removed file is kept, unless git has it. */
  kept: Record<string, string>;
}

export const nothingWritten = (): Written => ({ created: [], changed: [], removed: [], kept: {} });

/**
 * Makes all the edits or none. `files` is the door that they were planned through, so a file that has been
 * saved since is left alone. A file that exists may change only if `mayChange` says so.
 */
export function applyEdits(
  files: SiteFiles,
  edits: Edits,
  mayChange: (file: string) => boolean,
  dryRun: boolean,
  report: Report,
): Written {
  const changes = new Changes(files.root);
  const written = nothingWritten();
  let isRefused = false;
  for (const [file, bytes] of [...edits].sort(([a], [b]) => compareText(a, b))) {
    if (bytes && !isTaken(path.join(files.root, file))) {
      changes.create(file, bytes);
      written.created.push(file);
      continue;
    }
    const planned = files.fingerprint(file);
    if (bytes && planned === digest(bytes)) continue;
    if (!mayChange(file)) {
      const message = "This file exists already, and is left as it is";
      report(error("foreign-file", message, { file }, "Move it away, and run the command again."));
      isRefused = true;
      continue;
    }
    const before = files.readBytes(file);
    if (digest(before) !== planned) throw changedMeanwhile(file);
    changes.change(file, bytes ?? undefined, before);
    written[bytes ? "changed" : "removed"].push(file);
  }
  if (isRefused) return nothingWritten();
  if (dryRun) return written;
  const replaced = [...written.changed, ...written.removed];
  const committed = replaced.length > 0 ? committedIn(files.root) : undefined;
  for (const file of replaced) if (!committed?.has(file)) written.kept[file] = keepCopy(path.join(files.root, file));
  changes.write();
  return written;
}
