// What Stemma remembers of the single files that it wrote. It is kept for each user and not in a project,
// since `render` and `export` work in any folder, and a cleaned cache must not cost a reviewer's edits.

import { accessSync, constants, mkdirSync, readFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import path from "node:path";
import { digest } from "../digest.ts";
import { writeFileSafely } from "./write-file.ts";

const VERSION = 1;
/** Git may bring back an older result, with another branch. */
const MOST_DIGESTS = 20;

/** The digest of a file's content. Git may change its line ends, which is no edit. */
export function digestOfContent(content: string | Uint8Array): string {
  return digest(Buffer.from(content).toString("latin1").replaceAll("\r\n", "\n"));
}

export function stateFolder(): string {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  try {
    const folder = path.join(XDG_STATE_HOME || LOCALAPPDATA || path.join(homedir(), ".local", "state"), "stemma");
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
    return folder;
  } catch {
    // A container may have no home folder.
    const folder = path.join(tmpdir(), `stemma-state-${process.getuid?.() ?? "user"}`);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return folder;
  }
}

const entryOf = (file: string): string => path.join(stateFolder(), "written", `${digest(file)}.json`);

/** The digests of what Stemma has written to a real path, the newest first. */
export function digestsWrittenTo(file: string): string[] {
  try {
    const { version, digests } = JSON.parse(readFileSync(entryOf(file), "utf8"));
    return version === VERSION && Array.isArray(digests) ? digests : [];
  } catch {
    return [];
  }
}

export function noteWritten(file: string, content: string | Uint8Array): void {
  const digests = [...new Set([digestOfContent(content), ...digestsWrittenTo(file)])].slice(0, MOST_DIGESTS);
  try {
    writeFileSafely(entryOf(file), `${JSON.stringify({ version: VERSION, file, digests })}\n`);
  } catch {
    // Without the note, the next run judges the file by what it holds.
  }
}

/** Saves a file that is about to be replaced and may hold someone's work, and gives the path of the copy. */
export function keepCopy(file: string): string {
  const bytes = readFileSync(file);
  const copy = path.join(stateFolder(), "replaced", digest(bytes).slice(0, 12), path.basename(file));
  writeFileSafely(copy, bytes);
  return copy;
}

/** Lets the next export replace an edited one whose edits are all in the sources by now. */
export function noteImported(file: string): void {
  if (digestsWrittenTo(file).length === 0) return;
  keepCopy(file);
  noteWritten(file, readFileSync(file));
}

/** Runs a change of Stemma's own to a file, so that a result which nobody had edited still counts as unedited. */
export function amendResult(file: string, change: () => boolean): boolean {
  const earlier = digestsWrittenTo(file);
  const wasUnedited = earlier.length > 0 && earlier.includes(digestOfContent(readFileSync(file)));
  const changed = change();
  if (changed && wasUnedited) noteWritten(file, readFileSync(file));
  return changed;
}
