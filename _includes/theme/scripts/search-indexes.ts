/** Written by the build, on the search button. Its paths have no base URL. */
export interface Scope {
  baseUrl: string;
  /** Where the reader's language has Pagefind's own files. */
  root: string;
  indexes: { base: string; as?: string; product?: string; label?: string }[];
}

export interface Section {
  title: string;
  url: string;
  /** Text with `<mark>` around the matches. */
  excerpt: string;
  anchor?: { element: string };
  weighted_locations: { weight: number; balanced_score: number }[];
}

export interface Fragment {
  url: string;
  raw_url: string;
  content: string;
  excerpt: string;
  meta: { title?: string; label?: string; opens?: string; trail?: string };
  anchors: { element: string; text?: string }[];
  sub_results: Section[];
}

export interface Hit {
  id: string;
  score: number;
  matchedMetaFields?: string[];
  data(): Promise<Fragment>;
}

interface Pagefind {
  mergeIndex(folder: string, options: object): Promise<void>;
  search(query: string): Promise<{ results: Hit[] }>;
}

export interface Indexes {
  /** The pages that have every word, the best first. */
  search(query: string): Promise<Hit[]>;
  /** The words of all their pages. */
  vocabulary(): Promise<string[]>;
}

const OPTIONS = {
  excerptLength: 22,
  excerptEllipsis: "…",
  // A long reference page is no worse an answer than a short page, and a sidebar label is as good as a title.
  ranking: { pageLength: 0.3, metaWeights: { title: 5, label: 4, opens: 4, trail: 1 } },
};

/** Loads Pagefind with the index at the root of the reader's language, and merges the others of the scope into it. */
export async function loadIndexes({ baseUrl, root, indexes }: Scope): Promise<Indexes> {
  const folderOf = (base: string): string => `${baseUrl}${base}pagefind/`;
  const others = indexes.filter(({ base }) => base !== root);
  const fetchFrom = (base: string, file: string): Promise<Response | undefined> =>
    fetch(folderOf(base) + file).then(
      (response) => (response.ok ? response : undefined),
      () => undefined,
    );
  // A part of a site lacks some indexes, and one that fails to merge would spoil every search.
  const present = others.map(({ base }) => fetchFrom(base, "pagefind-entry.json"));
  const library = await import(`${folderOf(root)}pagefind.js`);
  // Each index has one language, which Pagefind takes whatever it is told. Told this one, it leaves the words as they are split.
  const options = { ...OPTIONS, language: "en" };
  const pagefind: Pagefind = library.createInstance({ ...options, basePath: folderOf(root), baseUrl: baseUrl + root });
  // Merging would wait for ever on a first index that did not load, where this fails.
  await pagefind.search("");
  await Promise.all(
    others.map(async ({ base, as = base }, at) => {
      if (await present[at]) await pagefind.mergeIndex(folderOf(base), { ...options, baseUrl: baseUrl + as });
    }),
  );
  let words: Promise<string[]> | undefined;
  const wordsAt = async (base: string): Promise<string> => (await (await fetchFrom(base, "words.txt"))?.text()) ?? "";
  return {
    search: async (query) => (await pagefind.search(query)).results,
    vocabulary: () => {
      words ??= Promise.all(indexes.map(({ base }) => wordsAt(base))).then((lists) => lists.join("").split("\n"));
      return words;
    },
  };
}
