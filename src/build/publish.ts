import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync } from "node:fs";
import path from "node:path";
import { writeFileSafely } from "../site/write-file.ts";
import { MARKER } from "./output-folder.ts";
import type { Stage } from "./stage.ts";

/** Moves a staged file or folder into place. A rename is all or nothing, so no page is ever half-written. */
function moveInto(from: string, to: string, isFolder: boolean): void {
  const present = lstatSync(to, { throwIfNoEntry: false });
  if (!(isFolder && present?.isDirectory())) {
    if (present && (isFolder || !present.isFile())) rmSync(to, { recursive: true });
    try {
      renameSync(from, to);
      return;
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== "EXDEV") throw thrown;
    }
    // The output is on another disk.
    if (isFolder) mkdirSync(to);
    else writeFileSafely(to, readFileSync(from));
  }
  for (const entry of isFolder ? readdirSync(from, { withFileTypes: true }) : []) {
    moveInto(path.join(from, entry.name), path.join(to, entry.name), entry.isDirectory());
  }
}

/** Removes the files under `folder` that `keeps` refuses, and the folders that this empties. */
export function prune(folder: string, keeps: (file: string) => boolean, prefix = ""): boolean {
  let empty = true;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const [name, real] = [prefix + entry.name, path.join(folder, entry.name)];
    const kept =
      name === ".git" ||
      name === "lost+found" ||
      (entry.isDirectory() ? !prune(real, keeps, `${name}/`) : keeps(name.normalize("NFC")));
    if (kept) empty = false;
    else if (entry.isDirectory()) rmdirSync(real);
    else rmSync(real);
  }
  return empty;
}

/** Makes the output what the build wrote. `alsoKeeps` spares files of other parts. */
export function publish({ folders, files }: Stage, marker: string, alsoKeeps: (file: string) => boolean): void {
  const markerFile = path.join(folders.output, MARKER);
  // The mark comes first, so that the next build accepts the folder if this one is killed.
  if (!existsSync(markerFile)) writeFileSafely(markerFile, "{}\n");
  prune(folders.output, (file) => file === MARKER || files.has(file) || alsoKeeps(file));
  if (existsSync(folders.stage)) moveInto(folders.stage, folders.output, true);
  if (readFileSync(markerFile, "utf8") !== marker) writeFileSafely(markerFile, marker);
}
