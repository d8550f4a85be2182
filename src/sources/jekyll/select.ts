import path from "node:path/posix";
import { attempt, type Report } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { statOf } from "../../files/paths.ts";
import { MARKER } from "../../files/writing/marker.ts";
import { CONFIG_FILES } from "../eleventy-files.ts";
import type { Config } from "./config.ts";
import { DRAFTS, POSTS } from "./folders.ts";

/** A file that Jekyll would read, by its path from the source folder. */
export interface Found {
  file: string;
  path: string;
  /** The collection that it belongs to. */
  label?: string;
  isDraft?: boolean;
}

const SPECIAL = /^[._#~]|[~.]$/;
const BINARY = /\.(png|jpe?g|gif|webp|avif|ico|pdf|zip|gz|tgz|woff2?|[ot]tf|eot|mp[34]|webm|mov)$/i;

/** As in Ruby's `fnmatch`, a `*` matches across folders. A pattern also matches whatever starts with it. */
export function matcherOf(patterns: readonly string[]): (name: string) => boolean {
  const sources = patterns.filter(Boolean).map((written) => {
    const pattern = written.replace(/^\/+/, "");
    const wild = pattern.replace(/\[!?[\w-]+\]|[^\w/]/g, (mark) =>
      mark.length > 1 ? mark.replace("!", "^") : mark === "*" ? ".*" : mark === "?" ? "." : `\\${mark}`,
    );
    return /[*?[]/.test(pattern) ? `${wild.replace(/(\.\*)+/g, ".*")}/?$` : wild;
  });
  const all = sources.flatMap((source) => attemptPattern(`^${source}`));
  return (name) => all.some((pattern) => pattern.test(name));
}

/** A range that runs backwards matches nothing. */
function attemptPattern(source: string): RegExp[] {
  try {
    return [new RegExp(source)];
  } catch {
    return [];
  }
}

export function hasFrontMatter(files: SiteFiles, file: string): boolean {
  const readBytes = (): Buffer => files.readBytes(file);
  const bytes = BINARY.test(file) ? undefined : attempt(readBytes, () => {});
  if (!bytes || !/^\uFEFF?---[ \t]*\r?\n/.test(bytes.toString("utf8", 0, 200))) return false;
  // Many YAML files start with that line, and have no second one.
  return !/\.ya?ml$/i.test(file) || /\n(---|\.\.\.)[ \t]*(\r?\n|$)/.test(bytes.toString());
}

/** The files of the pages, the posts and the collections, and those that are copied. */
export function selectFiles(config: Config, files: SiteFiles, withDrafts: boolean, report: Report): Found[] {
  const { source, folders, include } = config;
  const isIncluded = matcherOf(include);
  const isExcluded = matcherOf(config.exclude.filter((pattern) => !include.includes(pattern)));
  const destination = path.resolve(files.root, config.destination);
  const postFolders = withDrafts ? [POSTS, DRAFTS] : [POSTS];
  const labels = [...config.collections.keys()].filter((label) => label !== "posts");
  const collectionAt = new Map(labels.map((label) => [`${folders.collections_dir}_${label}`, label]));
  const holdsPosts = (file: string): boolean =>
    postFolders.includes(path.basename(file)) && file.startsWith(folders.collections_dir);
  const inCollection = (file: string): string | undefined =>
    [...collectionAt].find(([folder]) => file.startsWith(`${folder}/`))?.[1];

  const skips = (file: string, isFile: boolean): boolean => {
    const [name, own] = [path.basename(file), file.slice(source.length)];
    if (name === ".git" || file === ".cache" || CONFIG_FILES.includes(file)) return true;
    if (!isFile) {
      const real = path.join(files.root, file);
      if (real === destination || statOf(path.join(real, MARKER))) return true;
      if (collectionAt.has(file) || holdsPosts(file)) return false;
    }
    if (isIncluded(name)) return false;
    if (isExcluded(isFile ? own : `${own}/`) && !collectionAt.has(file) && !leadsToCollections(file)) return true;
    // Within a collection, only a file's own name and its outermost folder count.
    const isDeep = !isFile && inCollection(path.dirname(file)) !== undefined;
    return SPECIAL.test(name) && !isDeep && !leadsToCollections(file);
  };
  const leadsToCollections = (file: string): boolean => folders.collections_dir.startsWith(`${file}/`);

  const named = include.map((name) => path.join(source, path.join("/", name).slice(1) || "."));
  const isFile = (file: string): boolean =>
    !file.split("/").includes(".git") && attempt(() => files.exists(file), report) === true;
  const listed = new Set([...files.list(source, report, skips), ...named.filter(isFile)]);
  return [...listed].flatMap((file): Found | [] => {
    const label = inCollection(file);
    const postFolder = file.split("/").find((name) => postFolders.includes(name));
    const inner = file.slice(folders.collections_dir.length).normalize("NFC");
    if (label) return { file, path: inner, label };
    if (postFolder && file.startsWith(folders.collections_dir))
      return { file, path: inner, label: "posts", isDraft: postFolder === DRAFTS };
    const own = file.slice(source.length).normalize("NFC");
    const isBesideCollections = folders.collections_dir !== source && file.startsWith(folders.collections_dir);
    return isBesideCollections && SPECIAL.test(own) ? [] : { file, path: own };
  });
}
