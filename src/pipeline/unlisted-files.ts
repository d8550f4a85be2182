// Tells Stemma's files from the user's by what they are, for a marker that does not list them all.

import { readFileSync, statSync } from "node:fs";
import path from "node:path/posix";
import { gunzipSync } from "node:zlib";
import { decodePath, outputFileOf, splitUrl } from "../data/urls.ts";
import { foldersAbove } from "../files/paths.ts";
import { keepCopy } from "../files/writing/ledger.ts";
import { MARKER, type SiteMarker } from "../files/writing/marker.ts";
import type { WrittenFolder } from "../files/writing/written-folder.ts";
import type { Page } from "../plan/plan.ts";
import { manualUrlOf } from "../render/alternates.ts";
import type { Run } from "./run.ts";

const HTML = /\.html?$/i;
const THEME_FILE = /(?:^|\/)assets\/stemma\/\w+\.[\da-f]{10}\.\w+$/;
const OWN_NAMES = [
  THEME_FILE,
  /^assets\/media\/[\da-f]{8}\/[^/]+$/,
  /(^|\/)stemma-sidebar\.json$/,
  /(^|\/)pagefind\/(pagefind(-worker)?\.js|pagefind-entry\.json|words\.txt|wasm\.[\w-]+\.pagefind|.*\.pf_\w+)$/,
];
/** These spell out what version 1 wrote, and so must not follow later changes to the theme. */
const OWN_CONTENTS: [name: RegExp, content: RegExp][] = [
  [HTML, /\/assets\/stemma\/theme\.[\da-f]{10}\.(css|js)\b|location\.replace\(document\.links\[0\]\.href\+/],
  [/\.md$/, /^---\n(title: ".*"\n)?(description: ".*"\n)?url: ".*"\n---\n/],
  [/^llms\.txt$/, /^# .*\n(\n> .*\n)?(\n## .*\n\n(- \[.*\]\(\S*\.md\).*\n)+)*$/],
  [/^llms-full\.txt$/, /^# .*\n(\n> .*\n)?($|\n---\n(title|description|url): ")/],
  [/^sitemap(-\d+)?\.xml$/, /^<\?xml .*\n<\w+ xmlns="[^"]*">\n(<(url|sitemap)><loc>.*<\/loc><\/\2>\n)*<\/\w+>\n$/],
  [/^robots\.txt$/, /^User-agent: \*\nAllow: \/\n(\nSitemap: \S+\/sitemap\.xml\n)?$/],
];
const REFERENCE = /\b(?:href|src|poster|data)="([^"]+)"|url\((?:&quot;|["'])?([^"'&)]+)|<loc>([^<]+)/g;

type Folder = Pick<WrittenFolder, "pathOf">;

function textOf(folder: Folder, file: string): string {
  return statSync(folder.pathOf(file)).size < 2 ** 28 ? readFileSync(folder.pathOf(file), "utf8") : "";
}

function looksOwn(folder: WrittenFolder, file: string): boolean {
  if (OWN_NAMES.some((name) => name.test(file))) return true;
  const [, content] = OWN_CONTENTS.find(([name]) => name.test(file)) ?? [];
  const text = content ? textOf(folder, file) : "";
  if (!content?.test(text)) return false;
  // A page that the user copied to another name, such as 200.html, still gives its own address.
  const [, canonical] = /<link rel="canonical" href="([^"]*)"/.exec(text) ?? [];
  const name = path.basename(file);
  const isCopy = HTML.test(file) && name !== "index.html" && canonical && !decodePath(canonical).endsWith(name);
  return !isCopy || text.includes('http-equiv="refresh"');
}

/** The files of the folder that a page or a sitemap refers to. */
function referencesOf(folder: Folder, file: string, baseUrl: string): string[] {
  return [...textOf(folder, file).matchAll(REFERENCE)].map(([, attribute, style, listed]) => {
    const [url] = splitUrl(attribute ?? style ?? listed?.replace(/^https?:\/\/[^/]*/, "") ?? "");
    const fromRoot = url.startsWith(`${baseUrl}/`) ? url.slice(baseUrl.length) : path.join("/", file, "..", url);
    return outputFileOf(decodePath(fromRoot.replaceAll("&amp;", "&")));
  });
}

/** The page that a file of a search index is about. Its URL is from the folder that holds the index. */
function indexedPage(folder: Folder, file: string): string[] {
  const [, base] = /^(.*)pagefind\/fragment\//.exec(file) ?? [];
  try {
    const [, url] =
      base === undefined ? [] : (/"url":"([^"]*)"/.exec(String(gunzipSync(readFileSync(folder.pathOf(file))))) ?? []);
    return url ? [base + outputFileOf(decodePath(url))] : [];
  } catch {
    return [];
  }
}

/** What this site's sources account for, whatever its layouts make a page look like. */
function plannedFiles({ project: { site, plan, files }, stage }: Run, isWhole: boolean): string[] {
  const hasLayouts = files.list(site.folders.layouts).length > 0;
  const mayLackTheme = ({ data, markup }: Page): boolean => hasLayouts || "layout" in data || /html|text/.test(markup);
  // The pages outside all products are in every part, and so in its list.
  const pages = [...plan.pages.filter(mayLackTheme), ...plan.hidden.filter((page) => isWhole || mayLackTheme(page))];
  const urls = pages.flatMap(({ url, volume }) => (isWhole || volume > 0 ? url : []));
  const manuals = plan.volumes.flatMap((volume) => manualUrlOf({ ...volume, pdf: volume.pdf || isWhole }) ?? []);
  if (!isWhole) return [...urls, ...manuals].map(outputFileOf);
  const copied = plan.staticFiles.map(({ url }) => url);
  // Version 1 left nothing but its own files, so one that is written again is taken to be from then.
  return [...[...urls, ...manuals, ...copied].map(outputFileOf), ...[...stage.files].filter((one) => !HTML.test(one))];
}

/** The files that an earlier build wrote and its marker does not list. In doubt, a file is the user's. */
export function unlistedFiles(
  run: Run,
  folder: WrittenFolder,
  listed: ReadonlySet<string>,
  { gaps, edition }: Omit<SiteMarker, "files">,
): Set<string> {
  const all = folder.files;
  // Another site may have been built or copied into a folder of this one.
  const nested = new Set(all.flatMap((file) => /^(.+)\/(?:\.stemma$|assets\/stemma\/)/.exec(file)?.[1] ?? []));
  const unknown = new Set(
    all.filter((file) => file !== MARKER && !listed.has(file) && !foldersAbove(file).some((one) => nested.has(one))),
  );
  const own = new Set([...unknown].filter((file) => looksOwn(folder, file)));
  // Every build writes the theme's files, so without them the marker has come here alone.
  if (gaps === "claimed" || !all.some((file) => THEME_FILE.test(file))) return own;
  const take = (files: Iterable<string>): void => {
    for (const file of folder.find(files)) if (unknown.has(file)) own.add(file);
  };
  take(plannedFiles(run, gaps === "unlisted"));

  const baseUrl = edition?.baseUrl ?? run.project.site.baseUrl;
  const referredToBy = (files: string[]): string[] => files.flatMap((file) => referencesOf(folder, file, baseUrl));
  if (gaps !== "unlisted" || own.size === unknown.size) return own;
  // Stemma's rules come last, and each has its page.
  const [, from] =
    (unknown.has("_redirects") && /(\S+) \S+ 301!\n$/.exec(textOf(folder, "_redirects").slice(-4096))) || [];
  if (from && own.has(outputFileOf(decodePath(from.slice(baseUrl.length))))) own.add("_redirects");
  take(referredToBy([...own].filter((file) => file.startsWith("sitemap"))));
  // A page in the site's own layout looks like any other, but the search index names it.
  const isPage = (file: string): boolean => HTML.test(file);
  if ([...unknown].some((file) => isPage(file) && !own.has(file)))
    take([...own].flatMap((file) => indexedPage(folder, file)));
  // An image or a download goes once no page refers to it. That is the weakest sign, so a copy is kept.
  const used = [...folder.find(referredToBy([...own].filter(isPage)))];
  const unsure = used.filter((file) => unknown.has(file) && !own.has(file) && !isPage(file));
  const newPages = unsure.length > 0 ? [...run.stage.files].filter(isPage) : [];
  const needed = folder.find(newPages.flatMap((file) => referencesOf(run.stage, file, run.project.site.baseUrl)));
  for (const file of unsure.filter((one) => !needed.has(one))) {
    keepCopy(folder.pathOf(file));
    own.add(file);
  }
  return own;
}
