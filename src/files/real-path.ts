import { existsSync, realpathSync } from "node:fs";
import path from "node:path";

/** The real path of a folder that may not exist yet. */
export function realPathOf(folder: string): string {
  const parent = path.dirname(folder);
  return existsSync(folder) || parent === folder
    ? realpathSync.native(folder)
    : path.join(realPathOf(parent), path.basename(folder));
}
