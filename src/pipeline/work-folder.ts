import { accessSync, constants, lstatSync, mkdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Site } from "../data/site.ts";
import { digest } from "../files/digest.ts";
import { lockFolder } from "./lock.ts";

/** `.cache/stemma` in the site, or a temporary folder where the site is read-only or links that name elsewhere. */
export function workFolderOf({ root }: Pick<Site, "root">, workspace = "stemma"): string {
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

/** Runs `job` alone in the site's work folder, with an empty stage that is cleared afterwards. */
export async function inWorkFolder<T>(
  work: string,
  onWait: () => void,
  job: (stage: string) => Promise<T>,
): Promise<T> {
  const stage = path.join(work, "stage");
  const unlock = await lockFolder(work, onWait);
  try {
    rmSync(stage, { recursive: true, force: true });
    return await job(stage);
  } finally {
    rmSync(stage, { recursive: true, force: true });
    unlock();
  }
}
