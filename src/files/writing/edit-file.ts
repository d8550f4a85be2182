// Changes to the user's own files, each made only to the file that it was planned for.

import { existsSync, readFileSync } from "node:fs";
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
  after: string | Uint8Array;
}

export function changedMeanwhile(file: string): InputError {
  const message = "This file changed while the command ran, and is left as it is";
  return new InputError(error("foreign-file", message, { file }, "Run the command again."));
}

/** Throws `foreign-file`. Gives the function that takes the edit back. */
export function editFile({ path: target, file, before, after }: FileEdit): () => void {
  if (!before && isTaken(target)) {
    const message = "This file exists already, and is left as it is";
    throw new InputError(error("foreign-file", message, { file }, "Move it away, and run the command again."));
  }
  if (before && !(existsSync(target) && readFileSync(target).equals(before))) throw changedMeanwhile(file);
  const newFolders: string[] = [];
  for (let folder = path.dirname(target); !existsSync(folder); folder = path.dirname(folder)) newFolders.push(folder);
  writeFileSafely(target, after);
  return () => {
    if (before) writeFileSafely(target, before);
    else removeFile(target);
    newFolders.forEach(removeIfEmpty);
  };
}
