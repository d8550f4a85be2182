import { readFileSync } from "node:fs";
import type { Article } from "./search-article.ts";

type Library = typeof import("pagefind");

/** Named from the index's folder. */
export type IndexFile = [name: string, bytes: Uint8Array];

export interface IndexJob {
  articles: Article[];
  language: string;
  /** Also keeps the files that run a search, which all the indexes of a site share. `all` adds Pagefind's own interface. */
  runtime: "none" | "engine" | "all";
}

const INDEX_FILE = /^(pagefind-entry\.json|.*\.pf_\w+)$/;
const RUNTIME = ["pagefind.js", "pagefind-worker.js"];
/** The runtime starts from the site's first index, so with no page to find, that one holds a word that nobody types. */
const NO_PAGE = { url: "/", content: "<html><body>\u203f</body></html>" };

const idle: Library[] = [];
let loaded = 0;

export function pagefindVersion(): string {
  return JSON.parse(readFileSync(new URL("../package.json", import.meta.resolve("pagefind")), "utf8")).version;
}

function refuse({ errors }: { errors: string[] }): void {
  if (errors.length > 0) throw new Error(errors.join("; "));
}

async function buildIndex(pagefind: Library, { articles, language, runtime }: IndexJob): Promise<IndexFile[]> {
  const { index, errors } = await pagefind.createIndex({
    forceLanguage: language,
    excludeSelectors: [".mermaid", "annotation", "#toc", "#markdown-toc"],
  });
  if (!index) throw new Error(errors.join("; "));
  const added = (articles.length > 0 ? articles : [NO_PAGE]).map(({ url, content }) =>
    index.addHTMLFile({ url, content }),
  );
  (await Promise.all(added)).forEach(refuse);
  const built = await index.getFiles();
  refuse(built);
  await index.deleteIndex();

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
  try {
    await use(async (job) => {
      pagefind ??= idle.pop() ?? ((await import(`${import.meta.resolve("pagefind")}?${loaded++}`)) as Library);
      return buildIndex(pagefind, job);
    });
  } finally {
    await pagefind?.close();
    if (pagefind) idle.push(pagefind);
  }
}
