/** Written by the build, on the search button. Its paths have no base URL. */
export interface Scope {
  baseUrl: string;
  indexes: { base: string; as?: string; product?: string; label?: string }[];
}

interface Section {
  title: string;
  url: string;
  /** Text with `<mark>` around the matches. */
  excerpt: string;
  anchor?: { element: string };
  weighted_locations: { weight: number; balanced_score: number }[];
}

interface Fragment {
  url: string;
  raw_url: string;
  content: string;
  excerpt: string;
  meta: { title?: string };
  sub_results: Section[];
}

interface Pagefind {
  mergeIndex(folder: string, options: object): Promise<void>;
  search(query: string): Promise<{ results: { data(): Promise<Fragment> }[] }>;
}

export interface Found {
  /** Equal for one page in several guides. */
  key: string;
  title: string;
  label?: string;
  /** The best first. The top of the page has no heading. */
  sections: { heading?: string; url: string; excerpt: string }[];
}

/** Loads a page that Pagefind found, unless it turns out to be no match. */
export type Candidate = () => Promise<Found | undefined>;

/** Gives the best first. */
export type Search = (query: string) => Promise<Candidate[]>;

const OPTIONS = { excerptLength: 22, excerptEllipsis: "…" };
const SECTIONS_PER_PAGE = 3;

/** A match in a heading outweighs any number in the text. */
function scoreOf({ weighted_locations: matches }: Section): number {
  const heaviest = matches.reduce((most, { weight }) => Math.max(most, weight), 0);
  return heaviest * 1e6 + matches.reduce((sum, match) => sum + match.balanced_score, 0);
}

/**
 * For a word that an index lacks, Pagefind offers any word that it starts with, even "a". Merged with
 * another index's real matches that is noise, so a page must hold at least the first half of each word.
 */
function mentions({ content, meta }: Fragment, query: string): boolean {
  const fold = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const letters = fold(`${meta.title} ${content}`).replace(/[^a-z ]/g, "");
  const words = fold(query).match(/[a-z]{4,}/g) ?? [];
  return words.every((word) => letters.includes(word.slice(0, word.length / 2)));
}

function describe({ baseUrl, indexes }: Scope, fragment: Fragment): Found {
  const { url, raw_url: path, excerpt, meta, sub_results: matching } = fragment;
  const index = indexes.find(({ base, as = base }) => url === baseUrl + as + path.slice(1));
  const sections = matching
    .toSorted((a, b) => scoreOf(b) - scoreOf(a))
    .slice(0, SECTIONS_PER_PAGE)
    .map((section) =>
      section.anchor && section.anchor.element !== "h1"
        ? { ...section, heading: section.title }
        : { url, excerpt: section.excerpt },
    );
  return {
    key: `${index?.product} ${path}`,
    title: meta.title ?? url,
    label: index?.label,
    sections: sections.length > 0 ? sections : [{ url, excerpt }],
  };
}

/** Loads Pagefind with the site's own index, and merges the others of the scope into it. */
export async function loadSearch(scope: Scope): Promise<Search> {
  const { baseUrl, indexes } = scope;
  const folderOf = (base: string): string => `${baseUrl}${base}pagefind/`;
  const others = indexes.filter(({ base }) => base !== "/");
  // A part of a site lacks some indexes, and one that fails to merge would spoil every search.
  const present = others.map(({ base }) => fetch(`${folderOf(base)}pagefind-entry.json`).catch(() => undefined));
  const library = await import(`${folderOf("/")}pagefind.js`);
  const pagefind: Pagefind = library.createInstance({ ...OPTIONS, basePath: folderOf("/"), baseUrl: `${baseUrl}/` });
  // Merging would wait for ever on a first index that did not load, where this fails.
  await pagefind.search("");
  await Promise.all(
    others.map(async ({ base, as = base }, at) => {
      if ((await present[at])?.ok) await pagefind.mergeIndex(folderOf(base), { ...OPTIONS, baseUrl: baseUrl + as });
    }),
  );
  return async (query) => {
    const { results } = await pagefind.search(query);
    return results.map((result) => async () => {
      const fragment = await result.data();
      return mentions(fragment, query) ? describe(scope, fragment) : undefined;
    });
  };
}
