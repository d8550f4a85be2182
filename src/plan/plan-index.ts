import { addTo } from "../data/add-to.ts";
import { References } from "../markup/asciidoc/resources/references.ts";
import { Resources } from "../markup/asciidoc/resources/resources.ts";
import { splitLanguage, stemOf } from "../markup/markup.ts";
import { Counterparts } from "./languages/counterparts.ts";
import { type HiddenPage, oldUrlsOf, type Page, type Plan, pagesByVolume, type Volume, volumeOf } from "./plan.ts";

/** The URLs that a link's path may mean: a folder is reached with or without its slash or `index.html`, and a page without its `.html`. */
function spellingsOf(path: string): string[] {
  return path.endsWith("/")
    ? [path]
    : path.endsWith("/index.html")
      ? [path.slice(0, -"index.html".length), path]
      : [path, `${path}/`, `${path}.html`];
}

/** Look-ups over a plan. Paths are decoded, and without the base URL. */
export class PlanIndex {
  readonly plan: Plan;
  readonly counterparts: Counterparts;
  readonly #pages = new Map<string, Page>();
  readonly #hidden = new Map<string, HiddenPage>();
  readonly #bySource = new Map<string, (Page | HiddenPage)[]>();
  readonly #inVolume = new Map<string, Page | HiddenPage>();
  readonly #static = new Map<string, string>();
  readonly #staticUrls = new Map<string, string>();
  readonly #onlyIfUsed = new Set<string>();
  readonly #redirects = new Map<string, string>();
  readonly #resources?: Resources;
  #byVolume?: Map<Volume, Page[]>;

  constructor(plan: Plan) {
    this.plan = plan;
    this.counterparts = new Counterparts(plan);
    this.#resources = plan.resources && new Resources(plan.resources);
    for (const page of plan.pages) this.#pages.set(page.url, page);
    for (const page of plan.hidden.filter(({ reason }) => reason === "audience"))
      for (const url of oldUrlsOf(page, volumeOf(plan, page))) this.#hidden.set(url, page);
    for (const page of plan.hidden) this.#hidden.set(page.url, page);
    for (const page of [...plan.pages, ...plan.hidden].filter(({ template }) => !template)) {
      // A link may leave the language out of a source's name.
      for (const stem of new Set([stemOf(page.source), splitLanguage(page.source, plan.languages)[0]])) {
        addTo(this.#bySource, stem, page);
        if (!this.#inVolume.has(`${page.volume}:${stem}`)) this.#inVolume.set(`${page.volume}:${stem}`, page);
      }
    }
    for (const { file, url, onlyIfUsed } of plan.staticFiles) {
      if (onlyIfUsed) this.#onlyIfUsed.add(file);
      this.#static.set(url, file);
      this.#staticUrls.set(file.normalize("NFC"), url);
    }
    for (const { from, to } of plan.redirects) this.#redirects.set(from, to);
  }

  pageAt(path: string): Page | undefined {
    return this.#find(this.#pages, path);
  }

  hiddenAt(path: string): HiddenPage | undefined {
    return this.#find(this.#hidden, path);
  }

  /** The file that is copied to a path. */
  staticFileAt(path: string): string | undefined {
    return this.#static.get(path) ?? this.#static.get(`${path.replace(/\/$/, "")}/index.html`);
  }

  /** Where a file is copied to, if it is a static one. */
  staticUrlOf(file: string): string | undefined {
    return this.#staticUrls.get(file.normalize("NFC"));
  }

  /** Whether a file is copied unless only restricted content uses it. */
  isDownload(file: string): boolean {
    return this.staticUrlOf(file) !== undefined && !this.#onlyIfUsed.has(file);
  }

  redirectAt(path: string): string | undefined {
    return this.#find(this.#redirects, path);
  }

  /** Whether the site has anything at a path, also in another edition. */
  knows(path: string): boolean {
    return (this.pageAt(path) ?? this.staticFileAt(path) ?? this.redirectAt(path) ?? this.hiddenAt(path)) !== undefined;
  }

  /** Every page that a source makes, the published ones first. Its extension does not count. */
  pagesOf(source: string): readonly (Page | HiddenPage)[] {
    return this.#bySource.get(stemOf(source)) ?? [];
  }

  pagesIn(volume: Volume): readonly Page[] {
    this.#byVolume ??= pagesByVolume(this.plan);
    return this.#byVolume.get(volume) ?? [];
  }

  pageIn(volume: number, source: string): Page | HiddenPage | undefined {
    return this.#inVolume.get(`${volume}:${stemOf(source)}`);
  }

  /** Follows the ids of a page that names other files by id. */
  referencesOf(page: Pick<Page, "source" | "volume">): References | undefined {
    const version = this.#resources?.table.versions[volumeOf(this.plan, page).componentVersion ?? -1];
    return this.#resources && version && References.of(this.#resources, version, page.source);
  }

  #find<T>(map: Map<string, T>, path: string): T | undefined {
    return (
      map.get(path) ??
      spellingsOf(path)
        .map((url) => map.get(url))
        .find(Boolean)
    );
  }
}
