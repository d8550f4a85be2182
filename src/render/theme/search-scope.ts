import type { Site } from "../../data/site.ts";
import { encodePath } from "../../data/urls.ts";
import { type Page, rootOf, type Volume } from "../../plan/plan.ts";
import { switchOf } from "../../plan/source-text.ts";
import type { Shelves } from "./shelves.ts";

/** Under each language's root for Pagefind's own files, and under each volume's base for its index. */
export const SEARCH_FOLDER = "pagefind/";

/** One index to search. Its paths have no base URL. */
interface ScopedIndex {
  base: string;
  /** The base under which the reader gets its results, if that is another. */
  as?: string;
  product?: string;
  /** Says where a result comes from, when that is not where the reader is. */
  label?: string;
}

export function isSearchable({ data, markup, url }: Page): boolean {
  return markup !== "text" && url !== "/404.html" && !switchOf(data.search_exclude);
}

/** The volume whose index serves a volume: the `/latest/` copy has none of its own. */
function indexedVolumeOf(volume: Volume, shelves: Shelves): Volume {
  const latest = volume.alias ? shelves.productOf(volume)?.latest : undefined;
  return latest ? shelves.volumesFor(volume, latest)[0] : volume;
}

/** What the browser needs to search from a volume's pages: its own release, and the unversioned pages. */
export function searchScopeOf(site: Site, shelves: Shelves, from: Volume): string {
  const entrances = [...shelves.productsBeside(from).values()].flatMap(({ entrance }) => entrance);
  const own = from.chooser ? shelves.shelfOf(from) : [from];
  const unversioned = shelves.plan.volumes.filter(
    ({ release, guide, product, language }) =>
      language === from.language && !release && !(guide && from.guide && product === from.product),
  );
  const indexes = [...new Set([...own, ...unversioned, ...(from.product ? [] : entrances)])].flatMap((volume) => {
    const indexed = indexedVolumeOf(volume, shelves);
    if (!shelves.pagesOf(indexed).some(isSearchable)) return [];
    const index: ScopedIndex = { base: encodePath(indexed.base), product: volume.product };
    if (indexed !== volume) index.as = encodePath(volume.base);
    const label = [volume.productTitle, volume.guide?.title].filter(Boolean).join(" / ");
    if (volume !== from && label) index.label = label;
    return [index];
  });
  return JSON.stringify({ baseUrl: site.baseUrl, root: rootOf(from), indexes });
}
