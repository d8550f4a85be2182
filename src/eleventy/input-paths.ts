import { realpathSync } from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import type { SiteFiles } from "../files/files.ts";
import { toPosix } from "../files/paths.ts";
import type { Ignores } from "../sources/catalog.ts";

// Eleventy names files from the current folder, and the door names them from the site folder.

export function nameOfInput(files: SiteFiles, inputPath: string): string {
  return files.nameOf(path.resolve(realpathSync("."), inputPath));
}

export function inputPathOf({ root }: SiteFiles, file: string): string {
  const relative = toPosix(path.relative(".", path.join(root, file)));
  return relative.startsWith("../") ? relative : `./${relative}`;
}

/** Whether Eleventy's ignore patterns name a file, or a folder that holds it. */
export function ignoresOf(files: SiteFiles, patterns: readonly string[]): Ignores {
  const bare = patterns.map((pattern) => pattern.replace(/^\.\/|\/$/g, "")).filter(Boolean);
  const matches = picomatch(
    bare.flatMap((pattern) => [pattern, `${pattern}/**`]),
    { dot: true },
  );
  return (file) => matches(inputPathOf(files, file).replace(/^\.\//, ""));
}
