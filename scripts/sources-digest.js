import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

const FOLDERS = ["api", "cli", "plugins", "src", "scripts", "_includes", "_layouts", "starters"];
const FILES = ["index.ts", "package.json", "package-lock.json", "tsconfig.json"];

/** A digest of everything that dist/ is made from. */
export function digestOfSources() {
  const inFolders = FOLDERS.flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name));
  const digest = createHash("sha1");
  for (const file of [...FILES, ...inFolders].sort()) digest.update(`${file}\0`).update(readFileSync(file));
  return digest.digest("hex");
}
