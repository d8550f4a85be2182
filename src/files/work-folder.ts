import { accessSync, constants, lstatSync, mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { digest } from "./digest.ts";

/** `.cache/stemma` in the site, or a temporary folder where the site is read-only or links that name elsewhere. */
export function workFolderOf({ root }: { root: string }, workspace = "stemma"): string {
  const folder = path.join(root, ".cache", workspace);
  try {
    const isLink = (one: string): boolean => lstatSync(one, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
    if (![path.dirname(folder), folder].some(isLink)) {
      mkdirSync(folder, { recursive: true });
      accessSync(folder, constants.W_OK);
      return folder;
    }
  } catch {
    // The temporary folder serves as well, though CI will not keep it.
  }
  const elsewhere = path.join(tmpdir(), `${workspace}-${process.getuid?.() ?? "user"}-${digest(root)}`);
  mkdirSync(elsewhere, { recursive: true, mode: 0o700 });
  return elsewhere;
}
