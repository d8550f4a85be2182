import { didYouMean, nearest } from "../diagnostics/suggest.ts";
import type { Volume } from "../nav/plan.ts";
import { type Arrival, type BuiltSite, urlOfOutputFile } from "./built-site.ts";
import type { Releases } from "./releases.ts";

function withoutEnding(path: string): string {
  return path.replace(/(\/index)?\.(html?|md|markdown|adoc|asciidoc)$|\/$/i, "");
}

function lastName(path: string): string {
  return withoutEnding(path).replace(/.*\//, "");
}

/** Finds what a broken link most likely meant. */
export class Suggestions {
  readonly #built: BuiltSite;
  readonly #releases: Releases;
  readonly #byLowerCase = new Map<string, string>();
  /** The URLs of each volume, by their form without an ending. */
  readonly #byVolume = new Map<Volume, Map<string, string>>();
  readonly #everywhere = new Map<string, string>();
  readonly #found = new Map<string, string | undefined>();

  constructor(built: BuiltSite, releases: Releases) {
    [this.#built, this.#releases] = [built, releases];
    // Pages come last, so that one wins over its Markdown twin.
    const urls = [...built.files]
      .map(urlOfOutputFile)
      .sort()
      .filter((url) => !/^\/(pagefind\/|\.)/.test(url));
    for (const url of [...urls.filter((one) => !one.endsWith("/")), ...urls.filter((one) => one.endsWith("/"))]) {
      const volume = releases.volumeAt(url);
      this.#byLowerCase.set(url.toLowerCase().replace(/\/$/, ""), url);
      this.#byVolume.set(volume, (this.#byVolume.get(volume) ?? new Map()).set(withoutEnding(url), url));
      this.#everywhere.set(withoutEnding(url), url);
    }
  }

  /** The URL that differs from a path only in letter case. */
  otherCase(path: string): string | undefined {
    return this.#byLowerCase.get(path.toLowerCase().replace(/\/(index\.html)?$/, ""));
  }

  /** `from` is the page that has the link. */
  page(path: string, from: string): string | undefined {
    const own = this.#releases.volumeAt(from);
    const key = `${own.base}\0${path}`;
    if (!this.#found.has(key)) this.#found.set(key, this.#nearestPage(path, own));
    return this.#found.get(key);
  }

  anchor({ file = "", fragment }: Arrival, from: string): string {
    const page = this.#built.pages.get(file);
    const ids = (page?.hasArticle ? page.article : (page?.frame ?? [])).flatMap((piece) => piece.ids);
    const words = (id: string): string => id.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
    const wanted = words(fragment);
    const sameWords = ids.find((id) => words(id) === wanted);
    const near = sameWords
      ? `Did you mean #${sameWords}?`
      : didYouMean(
          `#${fragment}`,
          ids.map((id) => `#${id}`),
        );
    if (near) return near;
    const holders = [...(this.#byVolume.get(this.#releases.volumeAt(from))?.values() ?? [])].filter((url) =>
      this.#built.pages.get(this.#built.fileAt(url) ?? "")?.article.some((piece) => piece.ids.includes(fragment)),
    );
    if (holders.length === 1) return `Did you mean ${holders[0]}#${fragment}?`;
    const overlaps = (id: string): boolean =>
      Math.min(id.length, wanted.length) * 2 > Math.max(id.length, wanted.length) &&
      (id.includes(wanted) || wanted.includes(id));
    const partial = nearest(
      fragment,
      ids.filter((id) => overlaps(words(id))),
      Math.max(12, fragment.length),
    );
    if (partial) return `Did you mean #${partial}?`;
    const listed = ids.length > 0 && ids.length <= 5 ? ` It has ${ids.map((id) => `#${id}`).join(", ")}.` : "";
    return `Link to an id that the page has, or add this one to it.${listed}`;
  }

  #nearestPage(path: string, own: Volume): string | undefined {
    const [stem, name] = [withoutEnding(path), lastName(path)];
    const volume = this.#releases.volumeAt(path);
    // A writer of one release often leaves out the product and the release.
    const exact = this.#everywhere.get(stem) ?? this.#everywhere.get(own.base + stem.slice(1));
    if (exact) return exact;
    const neighbours = this.#byVolume.get(volume) ?? new Map<string, string>();
    const limit = Math.max(1, Math.min(3, Math.floor(name.length / 2)));
    const misspelt = nearest(stem, (volume.product ? neighbours : this.#everywhere).keys(), limit);
    if (misspelt !== undefined) return this.#everywhere.get(misspelt);
    const moved = [...neighbours.keys()].filter((one) => one.endsWith(`/${name}`));
    return this.#everywhere.get(nearest(stem, moved, Math.max(stem.length, 20)) ?? "\0");
  }
}
