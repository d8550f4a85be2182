import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { error, InputError, UsageError } from "../../diagnostics/diagnostic.ts";
import { committedIn } from "./history.ts";
import { digestOfContent, keepCopy } from "./ledger.ts";
import { type ExportMarker, MARKER, readMarkerIn, writeMarker } from "./marker.ts";
import { writeFileSafely } from "./write-file.ts";
import { WrittenFolder } from "./written-folder.ts";

export interface FolderOptions {
  force?: boolean;
  /** Names an absolute path in a diagnostic. */
  nameOf: (path: string) => string;
}

/** The files of the earlier export that someone has changed since. `wanted` has the digests of the new one. */
function editedFiles(folder: WrittenFolder, { files, digests }: ExportMarker, wanted: Map<string, string>): string[] {
  const marked = statSync(folder.pathOf(MARKER)).mtimeMs;
  // Version 1 kept no digests, but it wrote the marker last. A checkout spoils the times, and loses nothing.
  const committed = digests ? undefined : committedIn(folder.root);
  return files.flatMap((name) =>
    [...folder.find([name])].filter((spelled) => {
      const present = digestOfContent(readFileSync(folder.pathOf(spelled)));
      if (present === wanted.get(name) || digests?.[name]?.includes(present)) return false;
      return !committed || (!committed.has(spelled) && statSync(folder.pathOf(spelled)).mtimeMs > marked);
    }),
  );
}

/**
 * Replaces an earlier export in a folder. What that wrote and this one does not is removed, and anyone else's file stays.
 * Throws `foreign-file`. Gives the paths of the copies that were kept under `force`.
 */
export function writeExportFolder(
  root: string,
  files: ReadonlyMap<string, string | Uint8Array>,
  { force, nameOf }: FolderOptions,
): string[] {
  const folder = new WrittenFolder(root);
  const found = readMarkerIn(root);
  const earlier = found?.kind === "export" ? found : undefined;
  const own = folder.find(earlier?.files ?? []);
  const wanted = new Map([...files].map(([name, content]) => [name, digestOfContent(content)]));
  const obstacles = folder.obstaclesTo(files.keys(), own);
  const edited = earlier ? editedFiles(folder, earlier, wanted) : [];
  if (obstacles[0] && !force) {
    const advice = "Move it, choose another folder, or pass --force.";
    throw new UsageError(`Stemma will not replace ${folder.pathOf(obstacles[0])}, which it did not write. ${advice}`);
  }
  if (edited[0] && !force) {
    const others = edited.length > 1 ? `. So have ${edited.slice(1, 10).join(", ")}` : "";
    const message = `This file has been edited since Stemma wrote it, so the folder is left as it is${others}`;
    const hint = "Move the edited files away, or name another folder with --output. To replace them, pass --force.";
    throw new InputError(error("foreign-file", message, { file: nameOf(folder.pathOf(edited[0])) }, hint));
  }

  const copies = [...folder.find([...obstacles, ...edited])].map((name) => keepCopy(folder.pathOf(name)));
  const staying = folder.find(files.keys());
  folder.remove([...obstacles, ...[...own].filter((name) => !staying.has(name))]);
  folder.prepare(new Set(files.keys()));
  const mark = (digestsOf: (name: string) => string[]): void => {
    const names = [...files.keys()].sort();
    const digests = Object.fromEntries(names.map((name) => [name, [wanted.get(name) ?? "", ...digestsOf(name)]]));
    writeMarker(root, { kind: "export", files: names, digests });
  };
  // Until the end, the marker knows each file in both versions, so that the next export goes on if this one is killed.
  mark((name) => [...folder.find([name])].map(() => digestOfContent(readFileSync(folder.pathOf(name)))));
  for (const [name, content] of files) writeFileSafely(path.join(root, name), content);
  mark(() => []);
  return copies;
}
