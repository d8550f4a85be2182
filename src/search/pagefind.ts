import { readFileSync } from "node:fs";
import type { PagefindIndex } from "pagefind";
import type { Article } from "./search-article.ts";

type Library = typeof import("pagefind");

/** Named from the index's folder. */
export type IndexFile = [name: string, bytes: Uint8Array];

/** The indexes of one product's releases, in one guide and language, which have most articles in common. */
export interface Series {
  /** Those of all their articles, sorted. */
  urls: string[];
}

export interface IndexJob {
  series: Series;
  articles: Article[];
  language: string;
  /** Also keeps the files that run a search, which all the indexes of a site share. `all` adds Pagefind's own interface. */
  runtime: "none" | "engine" | "all";
}

const INDEX_FILE = /^(pagefind-entry\.json|.*\.pf_\w+)$/;
const RUNTIME = ["pagefind.js", "pagefind-worker.js"];
/** The runtime starts from the site's first index, so with no page to find, that one holds a word that nobody types. */
const NO_PAGE = { url: "/", content: "<html><body>\u203f</body></html>", digest: "none" };
const NO_WORDS = "<html><body></body></html>";

const idle: Library[] = [];
let loaded = 0;

export function pagefindVersion(): string {
  return JSON.parse(readFileSync(new URL("../package.json", import.meta.resolve("pagefind")), "utf8")).version;
}

function refuse({ errors }: { errors: string[] }): void {
  if (errors.length > 0) throw new Error(errors.join("; "));
}

/** An index that a process keeps for the next release, with the digest of the article that it has at each URL. */
interface Held {
  series: Series;
  index: PagefindIndex;
  digests: Map<string, string | undefined>;
}

async function startIndex(pagefind: Library, { series, language }: IndexJob): Promise<Held> {
  const { index, errors } = await pagefind.createIndex({
    forceLanguage: language,
    excludeSelectors: [".mermaid", "annotation", "#toc", "#markdown-toc"],
  });
  if (!index) throw new Error(errors.join("; "));
  return { series, index, digests: new Map() };
}

/**
 * Pagefind replaces a page that it is given again, keeps its place, and leaves out one with no words. So it gets only
 * what differs from the last release, and every URL of the series at first, so that the order never depends on that.
 */
async function buildIndex({ series, index, digests }: Held, { articles, runtime }: IndexJob): Promise<IndexFile[]> {
  const byUrl = new Map((articles.length > 0 ? articles : [NO_PAGE]).map((article) => [article.url, article]));
  const added = [...new Set([NO_PAGE.url, ...series.urls])].flatMap((url) => {
    const { content = NO_WORDS, digest } = byUrl.get(url) ?? {};
    if (digests.has(url) && digests.get(url) === digest) return [];
    digests.set(url, digest);
    return index.addHTMLFile({ url, content });
  });
  (await Promise.all(added)).forEach(refuse);
  const built = await index.getFiles();
  refuse(built);

  const files = new Map(built.files.map(({ path, content }) => [path.replaceAll("\\", "/"), content]));
  const { languages } = JSON.parse(Buffer.from(files.get("pagefind-entry.json") ?? "{}").toString());
  const wasm = Object.values<{ wasm?: string }>(languages).map((one) => `wasm.${one.wasm ?? "unknown"}.pagefind`);
  const kept = runtime === "engine" ? [...RUNTIME, ...wasm] : [];
  return [...files].filter(([name]) => runtime === "all" || INDEX_FILE.test(name) || kept.includes(name));
}

/**
 * Lends `use` a Pagefind process of its own, which starts with its first index. The library keeps one
 * process for each instance of its module, and a process reads on one core, so each gets an instance.
 */
export async function withPagefind(
  use: (index: (job: IndexJob) => Promise<IndexFile[]>) => Promise<void>,
): Promise<void> {
  let pagefind: Library | undefined;
  let held: Held | undefined;
  try {
    await use(async (job) => {
      pagefind ??= idle.pop() ?? ((await import(`${import.meta.resolve("pagefind")}?${loaded++}`)) as Library);
      if (held?.series !== job.series) {
        await held?.index.deleteIndex();
        held = await startIndex(pagefind, job);
      }
      return buildIndex(held, job);
    });
  } finally {
    await pagefind?.close();
    if (pagefind) idle.push(pagefind);
  }
}
