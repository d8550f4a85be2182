import { realpathSync } from "node:fs";
import { noteImported } from "../files/writing/ledger.ts";
import { isJsonWith } from "../files/writing/likeness.ts";
import { ResultFile } from "../files/writing/result-file.ts";
import { attemptWriting } from "./file-change.ts";
import type { Workspace } from "./workspace.ts";

interface Manifest {
  /** The reviewer's file, from the current folder. */
  source: string;
  applied: boolean;
  sections: { status: string; unplaced: unknown[] }[];
}

function isAllApplied({ applied, sections }: Manifest): boolean {
  return applied && sections.every(({ status, unplaced }) => status !== "skipped" && unplaced.length === 0);
}

/**
 * Throws `foreign-file` unless `file` is new or an earlier manifest, so call it before any module is changed.
 * Gives the function that writes the manifest and says whether all went well.
 */
export function manifestWriter(workspace: Workspace, file: string): (manifest: Manifest) => boolean {
  const result = new ResultFile({
    path: workspace.pathOf(file),
    file,
    flag: "--manifest",
    likenessOf: (present) => (isJsonWith(present, "source", "summary", "sections") ? "made" : "other"),
  });
  result.check();
  return (manifest) =>
    attemptWriting(workspace, file, () => {
      result.write(`${JSON.stringify(manifest, null, 2)}\n`);
      if (isAllApplied(manifest)) noteImported(realpathSync.native(manifest.source));
    });
}
