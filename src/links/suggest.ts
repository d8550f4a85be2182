import { nearest } from "../diagnostics/suggest.ts";
import type { Volume } from "../plan/plan.ts";
import { type Arrival, type BuiltSite, urlOfOutputFile } from "./built-site.ts";
import type { Releases } from "./releases.ts";

/** URLs by their form without a slash or an extension. A page wins over its Markdown twin. */
type UrlsByStem = Map<string, string>;

const MOST_LISTED = 5;

function stemOf(path: string): string {
  return path.replace(/(\/index)?\.(html?|md|markdown|adoc|asciidoc)$|\/$/i, "");
}

/** What is left of an id without the separators, in which tools differ. */
function lettersOf(id: string): string {
  return id.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** Finds what a broken link most likely meant. */
export class Suggestions {
  readonly #built: BuiltSite;
  readonly #releases: Releases;
  readonly #byLowerCase = new Map<string, string>();
  readonly #byVolume = new Map<Volume, UrlsByStem>();
  readonly #everywhere: UrlsByStem = new Map();
  readonly #nearPaths = new Map<string, string | undefined>();
  readonly #idsByLetters = new Map<string, Map<string, string>>();
  readonly #holders = new Map<Volume, Map<string, string | undefined>>();

  constructor(built: BuiltSite, releases: Releases) {
    [this.#built, this.#releases] = [built, releases];
    const urls = [...built.files]
      .filter((file) => !/^(pagefind\/|\.)/.test(file))
      .map(urlOfOutputFile)
      .sort();
    for (const url of [...urls.filter((one) => !one.endsWith("/")), ...urls.filter((one) => one.endsWith("/"))]) {
      const volume = releases.volumeAt(url);
      this.#byLowerCase.set(url.toLowerCase().replace(/\/$/, ""), url);
      this.#byVolume.set(volume, (this.#byVolume.get(volume) ?? new Map()).set(stemOf(url), url));
      this.#everywhere.set(stemOf(url), url);
    }
  }

  /** The URL that differs from a path only in letter case. */
  otherCase(path: string): string | undefined {
    const found = this.#byLowerCase.get(path.toLowerCase().replace(/\/(index\.html)?$/, ""));
    // A slash after a file's name is another mistake.
    return found && (path === found || path.startsWith(`${found}/`)) ? undefined : found;
  }

  /** `from` is the page that has the link. */
  page(path: string, from: string): string | undefined {
    const stem = stemOf(path);
    // A writer of one release often leaves out the product and the release.
    const exact =
      this.#everywhere.get(stem) ?? this.#everywhere.get(this.#releases.volumeAt(from).base + stem.slice(1));
    if (!exact && !this.#nearPaths.has(stem))
      this.#nearPaths.set(stem, this.#inVolume(stem) ?? this.#inNearVolume(stem));
    return exact ?? this.#nearPaths.get(stem);
  }

  /** A whole hint. */
  anchor({ file = "", fragment }: Arrival, from: string): string {
    const byLetters = this.#idsOf(file);
    const wanted = lettersOf(fragment);
    const near = byLetters.get(wanted) ?? nearest(fragment, byLetters.values());
    if (near) return `Did you mean #${near}?`;
    const holder = this.#holdersIn(this.#releases.volumeAt(from)).get(fragment);
    if (holder) return `Did you mean ${holder}#${fragment}?`;
    const isMostOf = (part: string, whole: string): boolean => part.length * 2 > whole.length && whole.includes(part);
    const partial = [...byLetters].find(([letters]) => isMostOf(letters, wanted) || isMostOf(wanted, letters));
    if (partial) return `Did you mean #${partial[1]}?`;
    const few = byLetters.size > 0 && byLetters.size <= MOST_LISTED;
    const listed = few ? ` It has #${[...byLetters.values()].join(", #")}.` : "";
    return `Link to an id that the page has, or add this one to it.${listed}`;
  }

  /** The ids of a page's content, without the theme's. */
  #contentIds(file: string): string[] {
    const page = this.#built.pages.get(file);
    return (page?.hasArticle ? page.article : (page?.frame ?? [])).flatMap((piece) => piece.ids);
  }

  #idsOf(file: string): Map<string, string> {
    const known = this.#idsByLetters.get(file) ?? new Map(this.#contentIds(file).map((id) => [lettersOf(id), id]));
    this.#idsByLetters.set(file, known);
    return known;
  }

  /** For each id that only one page of a volume has, that page. */
  #holdersIn(volume: Volume): Map<string, string | undefined> {
    let holders = this.#holders.get(volume);
    if (!holders) {
      holders = new Map();
      for (const url of this.#byVolume.get(volume)?.values() ?? [])
        for (const id of new Set(this.#contentIds(this.#built.fileAt(url) ?? "")))
          holders.set(id, holders.has(id) ? undefined : url);
      this.#holders.set(volume, holders);
    }
    return holders;
  }

  /** A page that is misspelt, or has moved to another folder. */
  #inVolume(stem: string): string | undefined {
    const urls: UrlsByStem = this.#byVolume.get(this.#releases.volumeAt(`${stem}/`)) ?? new Map();
    const name = stem.replace(/.*\//, "");
    const misspelt = nearest(stem, urls.keys(), Math.max(1, Math.min(3, Math.floor(name.length / 2))));
    const found =
      misspelt ??
      nearest(
        stem,
        [...urls.keys()].filter((one) => one.endsWith(`/${name}`)),
        Math.max(stem.length, 20),
      );
    return found === undefined ? undefined : urls.get(found);
  }

  /** The same page under a product or a release that is spelt nearly the same. */
  #inNearVolume(stem: string): string | undefined {
    const segments = stem.split("/");
    const candidates = [...this.#byVolume.keys()]
      .map(({ base }) => base + segments.slice(base.split("/").length - 1).join("/"))
      .map(stemOf)
      .filter((one) => this.#everywhere.has(one));
    const found = nearest(stem, candidates, 2);
    return found === undefined ? undefined : this.#everywhere.get(found);
  }
}
