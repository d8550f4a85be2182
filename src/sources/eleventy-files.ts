import { existsSync } from "node:fs";
import path from "node:path/posix";
import { parseDataFile } from "../data/data-file.ts";
import { splitFrontMatter } from "../data/front-matter.ts";
import { type Data, isData } from "../data/yaml.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import { attempt, error } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";
import { PAGE_EXTENSION } from "../markup/markup.ts";
import { withoutRaw } from "../markup/outside-code.ts";
import type { Catalog } from "./catalog.ts";

export const CONFIG_FILES = [
  ".eleventy.js",
  ...["js", "mjs", "cjs", "ts", "mts"].map((type) => `eleventy.config.${type}`),
];

export function configFileOf(root: string): string | undefined {
  return CONFIG_FILES.find((name) => existsSync(path.join(root, name)));
}

/** Templates and data that only Eleventy reads. */
export const ELEVENTY_FILE = /\.(njk|11ty\.[cm]?[jt]s|11tydata\.\w+)$/i;

const ignore = (): void => {};
const textOf = (files: SiteFiles, file: string): string => attempt(() => files.read(file), ignore) ?? "";

function isNamedAfterFolder(file: string): boolean {
  return path.basename(file) === `${path.basename(path.dirname(file))}.json`;
}

/** What a JSON file holds, if Eleventy takes it as data: `posts/posts.json` for its folder, `a.json` for `a.md`. */
export function cascadeDataIn(files: SiteFiles, file: string, sources: ReadonlyMap<string, string>): Data | undefined {
  if (!file.endsWith(".json") || !(isNamedAfterFolder(file) || sources.has(file.slice(0, -".json".length))))
    return undefined;
  const value = attempt(() => parseDataFile(new FileReader(files, ignore), file).value, ignore);
  return isData(value) ? value : undefined;
}

const PAGE_ASKS = /^(pagination[ \t]*:[\s\S]*\bdata["']?[ \t]*:|(eleventyComputed|templateEngineOverride)[ \t]*:)/m;
const ELEVENTY_VARIABLE =
  /(?<![\w.-])(collections[.[]|eleventy\.(version|generator|env)|page\.(fileSlug|filePathStem|inputPath))/;
const LIQUID = /\{\{[^{}]*\}\}|\{%[^{}]*%\}/g;

function asksForEleventy(text: string): boolean {
  if (PAGE_ASKS.test(splitFrontMatter(text).yaml ?? "")) return true;
  if (!/collections[.[]|eleventy\.|page\.(file|input)/.test(text)) return false;
  return ELEVENTY_VARIABLE.test(withoutRaw(text).match(LIQUID)?.join() ?? "");
}

/** Whether a site with no configuration uses anything that only Eleventy gives, so that it builds the same with one. */
export function needsEleventy({ forEleventy, pages, sources, library }: Catalog, files: SiteFiles): boolean {
  // Its templates have lists of their own, and to them `pagination` and `collections` mean something else.
  if (library) return false;
  const { data, includes, layouts } = files.folders;
  if (forEleventy.length > 0 || files.list(data).some((file) => /\.[cm]?js$/.test(file))) return true;
  const parts = [...files.list(layouts), ...files.list(includes)];
  if (parts.some((file) => ELEVENTY_FILE.test(file))) return true;
  const texts = new Set([
    ...sources.values(),
    ...pages.map(({ file }) => file),
    ...parts.filter((file) => PAGE_EXTENSION.test(file)),
  ]);
  return [...texts].some((file) => asksForEleventy(textOf(files, file)));
}

/** Data that nothing reads may hold a restriction, so it stops the build. */
export function refuseUnreadData(files: SiteFiles, file: string, isMounted: boolean, report: Report): void {
  const place = { file, line: 1 };
  if (isMounted && /\.11tydata\.[cm]?[jt]s$/i.test(file)) {
    const message = "Stemma runs no JavaScript from a folder that a nav file's from names, so this data would be lost";
    report(error("bad-data", message, place, "Write it as JSON, in a file that ends in .11tydata.json."));
  } else if (
    /\.11tydata\.(?!json$|[cm]?[jt]s$)/i.test(file) &&
    /audiences/i.test(textOf(files, file)) &&
    !configFileOf(files.root)
  ) {
    const hint = "Write it as JSON, in a file that ends in .11tydata.json, or use addDataExtension.";
    report(error("bad-restriction", "Nothing reads data in this format, so it restricts nothing", place, hint));
  } else if (
    /\.11tydata\.json$/i.test(file) ||
    (isNamedAfterFolder(file) && /audiences|draft/.test(textOf(files, file)))
  )
    attempt(() => parseDataFile(new FileReader(files, ignore), file), report);
}
