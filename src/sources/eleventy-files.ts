import path from "node:path/posix";
import { parseDataFile } from "../data/data-file.ts";
import { type Data, isData } from "../data/yaml.ts";
import { attempt } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";

export const CONFIG_FILES = [
  ".eleventy.js",
  ...["js", "mjs", "cjs", "ts", "mts"].map((type) => `eleventy.config.${type}`),
];

/** Templates and data that only Eleventy reads. */
export const ELEVENTY_FILE = /\.(njk|11ty\.[cm]?[jt]s|11tydata\.\w+)$/i;

const ignore = (): void => {};

/** What a JSON file holds, if Eleventy takes it as data: `posts/posts.json` for its folder, `a.json` for `a.md`. */
export function cascadeDataIn(files: SiteFiles, file: string, sources: ReadonlyMap<string, string>): Data | undefined {
  const stem = file.slice(0, -".json".length);
  const isNamedSo = path.basename(stem) === path.basename(path.dirname(file)) || sources.has(stem);
  if (!file.endsWith(".json") || !isNamedSo) return undefined;
  const value = attempt(() => parseDataFile(new FileReader(files, ignore), file).value, ignore);
  return isData(value) ? value : undefined;
}
