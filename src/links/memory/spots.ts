import type { SiteFiles } from "../../files/files.ts";
import type { Page } from "../../plan/plan.ts";
import type { Spot } from "../trace/spot.ts";
import { MEMORY_FOLDER, type Store } from "./store.ts";

const NAME = `${MEMORY_FOLDER}/spots`;

/** A digest of all that a page was made from, or nothing if that cannot be known. */
export type KeyOfPage = (page: Page) => string | undefined;

interface PageSpots {
  key: string;
  byLink: Record<string, Spot[]>;
}

interface Stored {
  /** The files that the spots name. A line may move in one without any change to a page. */
  fingerprints: [file: string, fingerprint: string][];
  pages: [url: string, spots: PageSpots][];
}

const filesOf = (spots: Spot[]): string[] =>
  spots.flatMap(({ file, variables = [] }) => [file, ...variables.flatMap(({ place }) => place?.file ?? [])]);

/** Where the broken links in each page's content were written, for as long as its sources stay as they are. */
export class KnownSpots {
  readonly #store: Store;
  readonly #files: SiteFiles;
  readonly #keyOf: KeyOfPage;
  readonly #earlier: Map<string, PageSpots>;
  readonly #edited: Set<string>;
  readonly #now = new Map<string, PageSpots>();
  #changed = false;

  constructor(store: Store, files: SiteFiles, keyOf: KeyOfPage) {
    const stored = store.read<Stored>(NAME, "");
    [this.#store, this.#files, this.#keyOf, this.#earlier] = [store, files, keyOf, new Map(stored?.pages)];
    const edited = stored?.fingerprints.filter(([file, fingerprint]) => files.fingerprint(file) !== fingerprint);
    this.#edited = new Set(edited?.map(([file]) => file));
  }

  async spotsOf(page: Page, href: string, count: number, find: () => Promise<Spot[]>): Promise<Spot[]> {
    const key = this.#keyOf(page);
    if (key === undefined) return find();
    const [link, earlier] = [`${count} ${href}`, this.#earlier.get(page.url)];
    let spots = earlier?.key === key ? earlier.byLink[link] : undefined;
    if (!spots || filesOf(spots).some((file) => this.#edited.has(file))) [spots, this.#changed] = [await find(), true];
    const now = this.#now.get(page.url) ?? { key, byLink: {} };
    now.byLink[link] = spots;
    this.#now.set(page.url, now);
    return spots;
  }

  save(): void {
    if (!this.#changed && this.#now.size === this.#earlier.size) return;
    const named = new Set([...this.#now.values()].flatMap(({ byLink }) => Object.values(byLink).flatMap(filesOf)));
    const fingerprints = [...named].map((file): [string, string] => [file, this.#files.fingerprint(file)]);
    this.#store.write(NAME, "", { fingerprints, pages: [...this.#now] } satisfies Stored);
  }
}
