import { lstatSync, realpathSync, type Stats, statSync } from "node:fs";
import path from "node:path";

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== ".." && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

export function toPosix(file: string): string {
  return file.split(path.sep).join("/");
}

/** `a` and `a/b`, for `a/b/c`. */
export function foldersAbove(name: string): string[] {
  return [...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index));
}

export function statOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    // A name that is too long, or that runs through a file, is as good as absent.
    return undefined;
  }
}

/** Whether anything has this name, be it only a link that leads nowhere. */
export function isTaken(file: string): boolean {
  try {
    return lstatSync(file, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

/** Whether two paths lead to one file, by a symbolic link, a hard link or another letter case. */
export function isSameFile(first: string, second: string): boolean {
  const [one, other] = [first, second].map((file) => statOf(file) && statSync(file, { bigint: true }));
  // Some network drives number no file.
  if (one?.ino === 0n) return other !== undefined && realpathSync.native(first) === realpathSync.native(second);
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev;
}
