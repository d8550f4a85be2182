import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** The installed package's folder. This module runs from `dist/src/files/`. */
export const PACKAGE_ROOT: string = fileURLToPath(new URL("../../../", import.meta.url));

export function packageVersion(): string {
  return JSON.parse(readFileSync(path.join(PACKAGE_ROOT, "package.json"), "utf8")).version;
}

/** Changes whenever the compiled code does. */
export function packageStamp(): string {
  return `${packageVersion()}+${readFileSync(path.join(PACKAGE_ROOT, "dist/stamp.txt"), "utf8")}`;
}
