import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { deserialize, serialize } from "node:v8";
import { groupBy } from "../data/group-by.ts";
import { defaultLanguageOf } from "../data/languages.ts";
import { outputFileOf } from "../data/urls.ts";
import { error, messageOf } from "../diagnostics/diagnostic.ts";
import { digest } from "../files/digest.ts";
import { type Page, rootOf, type Volume, walkSidebar } from "../plan/plan.ts";
import { isSearchable, SEARCH_FOLDER } from "../render/theme/search-scope.ts";
import { Shelves } from "../render/theme/shelves.ts";
import { type IndexFile, type IndexJob, pagefindVersion, type Series, withPagefind } from "../search/pagefind.ts";
import { articleOf, articleUrlOf, type Listing } from "../search/search-article.ts";
import { indexLanguageOf } from "../search/unspaced.ts";
import { VOCABULARY_FILE, Vocabularies } from "../search/vocabulary.ts";
import type { RenderedSource } from "./render-source.ts";
import type { Run } from "./run.ts";
import type { OutputFile } from "./stage.ts";

/** One volume's index as a build left it. */
interface WrittenIndex {
  /** Its pages' files, by size and time: enough to know, without reading them, that nothing changed. */
  stamp: string;
  /** Where the cache has its files, named after its articles. */
  stored: string;
  outputs: OutputFile[];
}

const RECORD = "search/written";
const MOST_PROCESSES = 4;

interface Indexed {
  volume: Volume;
  pages: Page[];
}

function volumesToIndex({ project: { site, plan }, part }: Run): Indexed[] {
  const shelves = new Shelves(plan);
  // Without the theme's search box, which picks among the releases, a site gets the one index that Pagefind's own expects.
  const canonical = (page: Page): boolean => isSearchable(page) && shelves.canonicalOf(page) === page;
  if (!site.themed) return [{ volume: plan.volumes[0] as Volume, pages: plan.pages.filter(canonical) }];
  const isRoot = (volume: Volume): boolean => volume === plan.volumes[0] || volume.original === 0;
  const hasPagesAt = (root: string): boolean =>
    plan.volumes.some((volume) => volume.base === root && shelves.pagesOf(volume).some(isSearchable));
  return plan.volumes
    .filter((volume, at) => part.has(at) && !volume.alias)
    .map((volume) => ({ volume, pages: shelves.pagesOf(volume).filter(isSearchable) }))
    .filter(({ volume, pages }) => pages.length > 0 || (isRoot(volume) && !hasPagesAt(volume.base)));
}

/** Puts each release beside those that are most like it. */
function inSeries(volumes: Indexed[]): (Indexed & { series: Series })[] {
  const groups = groupBy(volumes, ({ volume }) =>
    JSON.stringify([volume.product, volume.guide?.name, volume.language]),
  );
  return [...groups.values()].flatMap((group) => {
    const urls = group.flatMap(({ volume, pages }) => pages.map((page) => articleUrlOf(page, volume)));
    const series = { urls: [...new Set(urls)].sort() };
    return group.map((one) => ({ ...one, series }));
  });
}

function listingsOf({ sidebar }: Volume): Map<string | undefined, Listing> {
  const items = [...walkSidebar(sidebar)].reverse();
  return new Map(
    items.map(([item, groups]) => {
      const group = groups.at(-1);
      const opens = group && !group.url && group.items[0] === item ? group.label : undefined;
      return [item.url, { label: item.label, trail: groups.map(({ label }) => label), opens }];
    }),
  );
}

/** Writes a Pagefind index into the folder of each release, and one for the other pages at each language's root. */
export async function indexForSearch(run: Run, rendered: readonly RenderedSource[]): Promise<void> {
  const { project, stage, cache, progress } = run;
  const { site } = project;
  const hasOwnBox = site.themed && !site.templating?.ownLook;
  const key = `${pagefindVersion()} ${site.languages ?? defaultLanguageOf(site)} ${hasOwnBox}`;
  const vocabularies = new Vocabularies();
  const pageFiles = new Map(rendered.flatMap(({ outputs }) => outputs.map((output) => [output[0], output])));
  const earlier = new Map(cache.read<[string, WrittenIndex][]>(RECORD, key));
  const written = new Map<string, WrittenIndex>();
  /** Releases whose articles are equal share the work. */
  const made = new Map<string, Promise<IndexFile[]>>();
  const waiting = inSeries(volumesToIndex(run));
  const total = waiting.length;

  async function filesOf(stored: string, make: () => Promise<IndexFile[]>): Promise<IndexFile[]> {
    const kept = cache.readBytes(stored, key);
    if (kept) return deserialize(kept);
    const files = await make();
    cache.writeBytes(stored, key, serialize(files));
    return files;
  }

  async function write(
    { volume, pages, series }: (typeof waiting)[number],
    index: (job: IndexJob) => Promise<IndexFile[]>,
  ): Promise<WrittenIndex> {
    const listings = hasOwnBox ? listingsOf(volume) : undefined;
    const stamp = digest(
      JSON.stringify(pages.map(({ url, title }) => [title, listings?.get(url), pageFiles.get(outputFileOf(url))])),
    );
    const last = earlier.get(volume.base);
    // What Eleventy writes has no stamp, so its articles are read in each build.
    const hasStamp = pages.every(({ url }) => !project.code?.written.has(outputFileOf(url)));
    if (hasStamp && last?.stamp === stamp && last.outputs.every((output) => stage.isIntact(output))) {
      stage.keep(last.outputs);
      return last;
    }
    const articles = pages.map((page) =>
      articleOf(
        readFileSync(stage.pathOf(outputFileOf(page.url))),
        page,
        volume,
        listings && (listings.get(page.url) ?? { trail: [] }),
      ),
    );
    const runtime = volume.base !== rootOf(volume) ? "none" : hasOwnBox ? "engine" : "all";
    const tag = (volume.language ?? defaultLanguageOf(site)).toLowerCase().replace(/[^a-z\d]+/g, "-");
    const language = hasOwnBox ? indexLanguageOf(tag) : tag;
    const make = async (): Promise<IndexFile[]> => {
      const indexed = await index({ series, articles, language, runtime });
      return hasOwnBox ? [...indexed, [VOCABULARY_FILE, Buffer.from(vocabularies.of(articles))]] : indexed;
    };
    const stored = `search/${digest(runtime, language, articles.map((article) => article.digest).join())}`;
    const files = made.get(stored) ?? filesOf(stored, make);
    made.set(stored, files);
    const folder = volume.base.slice(1) + SEARCH_FOLDER;
    return { stamp, stored, outputs: (await files).map(([name, bytes]) => stage.write(folder + name, bytes)) };
  }

  const processes = Array.from({ length: Math.min(availableParallelism(), MOST_PROCESSES) }, (_, at) =>
    withPagefind(async (index) => {
      // They work towards each other, so that each gets one release after another.
      const take = () => (at % 2 ? waiting.pop() : waiting.shift());
      for (let next = take(); next; next = take()) {
        progress("Indexing for search", written.size, total);
        written.set(next.volume.base, await write(next, index));
      }
    }),
  );
  const failure = (await Promise.allSettled(processes)).find((outcome) => outcome.status === "rejected");
  // A full disk is not Pagefind's fault, and has its own message.
  if (failure && /^(open|write|mkdir)$/.test(failure.reason?.syscall)) throw failure.reason;
  if (failure) {
    const hint = "Install again with optional dependencies, which hold its program, or build with --no-search.";
    project.report(error("search-failed", `Pagefind failed: ${messageOf(failure.reason)}`, undefined, hint));
  }
  cache.write(RECORD, key, [...written]);
  cache.keepOnly("search", [RECORD, ...[...written.values()].map(({ stored }) => stored)]);
}
