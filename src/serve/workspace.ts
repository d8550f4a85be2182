import { randomBytes } from "node:crypto";
import { readdirSync, rmSync } from "node:fs";
import path from "node:path";
import type { SiteOptions } from "../data/site.ts";
import { isRunning } from "../files/processes.ts";
import { workFolderOf } from "../files/work-folder.ts";

/** Where the background builds go: apart from `_site`, which gets deployed, and from `stemma build`'s cache and lock. */
export interface Workspace {
  name: string;
  output: string;
  leave: () => void;
}

const SHARED = "stemma-serve";

/**
 * The plain edition's folder is kept, to make the next start fast. Any other edition's lasts only as long as its
 * server, so that a second server never shows it and restricted text does not stay in the cache.
 */
export function enterWorkspace(root: string, { audiences = [], attributes = {}, baseUrl }: SiteOptions): Workspace {
  const plain = audiences.length + Object.keys(attributes).length === 0 && baseUrl === undefined;
  const name = plain ? SHARED : `${SHARED}-pid${process.pid}-${randomBytes(4).toString("hex")}`;
  const folder = workFolderOf({ root }, name);
  const remove = (one: string): void => rmSync(one, { recursive: true, force: true, maxRetries: 3 });
  for (const entry of readdirSync(path.dirname(folder))) {
    const [, pid] = new RegExp(`^${SHARED}-pid(\\d+)-[\\da-f]{8}$`).exec(entry) ?? [];
    if (pid && !isRunning(Number(pid))) remove(path.join(path.dirname(folder), entry));
  }
  return { name, output: path.join(folder, "site"), leave: () => plain || remove(folder) };
}
