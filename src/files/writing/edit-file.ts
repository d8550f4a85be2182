// Changes to the user's own files, each made only to the file that it was planned for.

import { chmodSync, existsSync, lstatSync, mkdirSync, readFileSync, readlinkSync, symlinkSync } from "node:fs";
import path from "node:path";
import { error, InputError } from "../../diagnostics/diagnostic.ts";
import { isTaken } from "../paths.ts";
import { removeFile, removeIfEmpty, writeFileSafely } from "./write-file.ts";

export interface FileEdit {
  /** An absolute path. */
  path: string;
  /** Its name in a diagnostic. */
  file: string;
  /** The bytes that the edit was made from. Without them, the file must be new. */
  before?: Uint8Array;
  /** Nothing removes the file. */
  after: string | Uint8Array | undefined;
}

export function changedMeanwhile(file: string): InputError {
  const message = "This file changed while the command ran, and is left as it is";
  return new InputError(error("foreign-file", message, { file }, "Run the command again."));
}

/** Of a symbolic link, only the link goes. Folders that are left empty go too. */
function remove(target: string, before: string | Uint8Array): () => void {
  const stats = lstatSync(target);
  const link = stats.isSymbolicLink() ? readlinkSync(target) : undefined;
  removeFile(target);
  for (let folder = path.dirname(target); removeIfEmpty(folder); ) folder = path.dirname(folder);
  return () => {
    mkdirSync(path.dirname(target), { recursive: true });
    if (link !== undefined) return symlinkSync(link, target);
    writeFileSafely(target, before);
    chmodSync(target, stats.mode);
  };
}

/** Throws `foreign-file`. Gives the function that takes the edit back. */
export function editFile({ path: target, file, before, after }: FileEdit): () => void {
  if (!before && isTaken(target)) {
    const message = "This file exists already, and is left as it is";
    throw new InputError(error("foreign-file", message, { file }, "Move it away, and run the command again."));
  }
  if (before && !(existsSync(target) && readFileSync(target).equals(before))) throw changedMeanwhile(file);
  if (after === undefined) return remove(target, before ?? "");
  const newFolders: string[] = [];
  for (let folder = path.dirname(target); !existsSync(folder); folder = path.dirname(folder)) newFolders.push(folder);
  try {
    writeFileSafely(target, after);
  } catch (thrown) {
    newFolders.forEach(removeIfEmpty);
    throw thrown;
  }
  return () => {
    if (before) writeFileSafely(target, before);
    else removeFile(target);
    newFolders.forEach(removeIfEmpty);
  };
}
