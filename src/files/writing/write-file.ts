// The calls that change a user's folder. Whether a change is allowed is decided by the files beside this one.

import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { threadId } from "node:worker_threads";

/** What a killed write leaves behind. */
export const TEMPORARY = /^\.stemma-\d+-\d+\.tmp$/;

/** In milliseconds. Windows refuses for as long as a virus scanner, an indexer or an editor holds the file open. */
const PAUSES = [10, 20, 40, 80, 160, 320, 640, 1280];

function patiently(change: () => void): void {
  for (const pause of PAUSES) {
    try {
      change();
      return;
    } catch (thrown) {
      if (!/^E(PERM|BUSY|ACCES)$/.test(String((thrown as NodeJS.ErrnoException).code))) throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  change();
}

export function rename(from: string, to: string): void {
  patiently(() => renameSync(from, to));
}

export function removeFile(file: string): void {
  patiently(() => rmSync(file, { force: true }));
}

/** Gives whether the folder is gone. */
export function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder);
    return true;
  } catch {
    return false;
  }
}

/** Writes through a temporary file and a rename, so the file is never half-written. Its mode is kept. */
export function writeFileSafely(file: string, content: string | Uint8Array): void {
  const existed = existsSync(file);
  const target = existed ? realpathSync(file) : file;
  if (!existed) mkdirSync(path.dirname(target), { recursive: true });
  const temporary = path.join(path.dirname(target), `.stemma-${process.pid}-${threadId}.tmp`);
  try {
    writeFileSync(temporary, content);
    if (existed) chmodSync(temporary, statSync(target).mode);
    rename(temporary, target);
  } catch (thrown) {
    rmSync(temporary, { force: true });
    throw thrown;
  }
}

/** Moves a file, or merges a folder into another. A rename is all or nothing, so no file is ever half-written. */
export function moveInto(from: string, to: string, isFolder = true): void {
  if (!(isFolder && existsSync(to))) {
    try {
      rename(from, to);
      return;
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== "EXDEV") throw thrown;
    }
    // The two are on different disks.
    if (isFolder) mkdirSync(to);
    else writeFileSafely(to, readFileSync(from));
  }
  for (const entry of isFolder ? readdirSync(from, { withFileTypes: true }) : [])
    moveInto(path.join(from, entry.name), path.join(to, entry.name), entry.isDirectory());
}
