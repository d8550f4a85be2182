import { Counterparts } from "../../plan/languages/counterparts.ts";
import { type Page, type Plan, pagesByVolume, pathInVolume, type Volume, volumeOf } from "../../plan/plan.ts";

/** The volumes of one release, or of its `/latest/` copy: its own, then one for each guide. */
export type Shelf = [Volume, ...Volume[]];

export interface Product {
  /** From the newest down, without the `/latest/` copy. */
  releases: Shelf[];
  latest?: Shelf;
  /** Where a reader enters: the `/latest/` copy, else the latest release, else the unversioned pages. */
  entrance: Shelf;
}

interface Contents {
  byPath: Map<string, Page>;
  bySource: Map<string, Page>;
  /** Also by the names that pages had before. */
  byLineage: Map<string, Page>;
}

/** The plan by product and release, and which pages are the same page. */
export class Shelves {
  readonly plan: Plan;
  readonly counterparts: Counterparts;
  /** By language, then by name. */
  readonly #products = new Map<string | undefined, Map<string, Product>>();
  readonly #shelves = new Map<Volume, Shelf>();
  readonly #pages: Map<Volume, Page[]>;
  readonly #contents = new Map<Volume, Contents>();

  constructor(plan: Plan) {
    this.plan = plan;
    this.counterparts = new Counterparts(plan);
    let shelf: Shelf | undefined;
    for (const volume of plan.volumes) {
      if (shelf && volume.guide) shelf.push(volume);
      else {
        shelf = [volume];
        this.#shelve(shelf);
      }
      this.#shelves.set(volume, shelf);
    }
    this.#pages = pagesByVolume(plan);
  }

  /** The products in a volume's language. */
  productsBeside({ language }: Volume): Map<string, Product> {
    const products = this.#products.get(language) ?? new Map();
    this.#products.set(language, products);
    return products;
  }

  productOf(volume: Volume): Product | undefined {
    return volume.product === undefined ? undefined : this.productsBeside(volume).get(volume.product);
  }

  /** Whether a volume's release comes after the latest, as a preview does. */
  isUnreleased(volume: Volume): boolean {
    const { releases = [], latest } = this.productOf(volume) ?? {};
    const at = releases.indexOf(this.shelfOf(volume));
    return at >= 0 && latest !== undefined && at < releases.indexOf(latest);
  }

  shelfOf(volume: Volume): Shelf {
    return this.#shelves.get(volume) ?? [volume];
  }

  pagesOf(volume: Volume): readonly Page[] {
    return this.#pages.get(volume) ?? [];
  }

  /** The volumes of another release that a reader of `from` would want: the same guide, else any. */
  volumesFor(from: Volume, shelf: Shelf): Shelf {
    const same = from.guide && shelf.find(({ guide }) => guide?.name === from.guide?.name);
    return same ? [same] : shelf;
  }

  /** The same page in one of these volumes: with its path and its source, else its source, else its path. */
  samePage(page: Page, volumes: readonly Volume[]): Page | undefined {
    const path = pathInVolume(page.url, volumeOf(this.plan, page));
    for (const volume of volumes) {
      const { byPath, bySource } = this.#contentsOf(volume);
      const atPath = byPath.get(path);
      const found =
        atPath?.source === page.source ? atPath : (bySource.get(page.source) ?? atPath ?? this.#renamed(page, volume));
      if (found && (!found.builtIn || page.builtIn)) return found;
    }
    return undefined;
  }

  /** The same page under `/latest/`, if the latest release has it. */
  latestOf(page: Page): Page | undefined {
    const volume = volumeOf(this.plan, page);
    const { entrance, latest } = (volume.release && this.productOf(volume)) || {};
    if (!entrance || !latest) return undefined;
    // A page that a nav file publishes outside its release has no copy.
    return (
      this.samePage(page, this.volumesFor(volume, entrance)) ?? this.samePage(page, this.volumesFor(volume, latest))
    );
  }

  canonicalOf(page: Page): Page {
    const latest = this.latestOf(page) ?? page;
    return (latest.fallback && this.counterparts.of(latest, this.plan.languages?.[0])) || latest;
  }

  /** The page of a volume that had this page's path before, or whose path this page had. */
  #renamed(page: Page, into: Volume): Page | undefined {
    if (!page.lineage) return undefined;
    const { byLineage } = this.#contentsOf(into);
    return [page.lineage, ...(page.formerLineages ?? [])].map((one) => byLineage.get(one)).find(Boolean);
  }

  #shelve(shelf: Shelf): void {
    const [{ product: name, release, latest, alias }] = shelf;
    if (name === undefined) return;
    const products = this.productsBeside(shelf[0]);
    const product = products.get(name) ?? { releases: [], entrance: shelf };
    products.set(name, product);
    if (latest) product.entrance = shelf;
    if (latest && !alias) product.latest = shelf;
    if (release && !alias) product.releases.push(shelf);
  }

  #contentsOf(volume: Volume): Contents {
    let contents = this.#contents.get(volume);
    if (!contents) {
      const pages = this.pagesOf(volume).toReversed();
      contents = {
        byPath: new Map(pages.map((page) => [pathInVolume(page.url, volume), page])),
        bySource: new Map(pages.map((page) => [page.source, page])),
        byLineage: new Map(
          pages.flatMap((page) =>
            [page.lineage ?? [], page.formerLineages ?? []].flat().map((one) => [one, page] as const),
          ),
        ),
      };
      this.#contents.set(volume, contents);
    }
    return contents;
  }
}
