import { compareReleases, shortRelease } from "../data/release-order.ts";
import type { Folders } from "../files/folders.ts";
import { contentAt } from "../files/folders.ts";
import { markupOf } from "../markup/markup.ts";
import { pathInVolume, type Volume } from "../plan/plan.ts";
import type { PlanIndex } from "../plan/plan-index.ts";
import type { BuiltSite } from "./built-site.ts";
import type { Cause } from "./causes.ts";
import { formatTarget, type Internal } from "./target.ts";

const MOST_LISTED = 5;

function listOf(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

/** Whether `some` are neighbours among `all`. Both are in order. */
function isRun(some: readonly string[], all: readonly string[]): boolean {
  return all.indexOf(some.at(-1) ?? "") - all.indexOf(some[0] ?? "") === some.length - 1;
}

/** Says in which releases a link breaks, and how to keep it out of them. */
export class Releases {
  readonly #built: BuiltSite;
  readonly #index: PlanIndex;
  readonly #folders: Folders;
  readonly #byBase: Map<string, Volume>;

  constructor(built: BuiltSite, index: PlanIndex, folders: Folders) {
    [this.#built, this.#index, this.#folders] = [built, index, folders];
    this.#byBase = new Map(index.plan.volumes.map((volume) => [volume.base, volume]));
  }

  /** The volume that has a page at a path, or would have. */
  volumeAt(path: string): Volume {
    const { volumes } = this.#index.plan;
    const page = this.#index.pageAt(path);
    if (page) return volumes[page.volume] as Volume;
    for (let end = path.length; end > 0; end = path.lastIndexOf("/", end - 1)) {
      const volume = this.#byBase.get(`${path.slice(0, end)}/`);
      if (volume) return volume;
    }
    return volumes[0] as Volume;
  }

  /** Such as `widget 1.0 and 1.1`. Empty for pages that belong to no release. */
  describe(pages: readonly string[]): string {
    const volumes = [...new Set(pages.map((url) => this.volumeAt(url)))].filter(({ release }) => release);
    const products = [...new Set(volumes.map(({ product }) => product))].sort();
    const parts = products.map((product) => {
      const releases = this.#releasesOf(volumes, product);
      const isLong =
        releases.length > MOST_LISTED && isRun(releases, this.#releasesOf(this.#index.plan.volumes, product));
      return `${product} ${isLong ? `${releases[0]} to ${releases.at(-1)}` : listOf(releases)}`;
    });
    const alsoElsewhere = parts.length > 0 && pages.some((url) => !this.volumeAt(url).release);
    return parts.join("; ") + (alsoElsewhere ? ", and on pages without a release" : "");
  }

  /** For a page or an id that other releases have. */
  hint({ spot, uses }: Cause, target: Internal, lacksAnchor: boolean): string | undefined {
    const volume = this.volumeAt(target.path);
    if (!volume.release) return undefined;
    const path = pathInVolume(target.path, volume);
    const siblings = this.#index.plan.volumes.filter(
      ({ product, guide, alias, chooser, language }) =>
        product === volume.product &&
        language === volume.language &&
        guide?.name === volume.guide?.name &&
        !alias &&
        !chooser,
    );
    const pathIn = ({ base }: Volume): string => base + path.slice(1);
    const arrivals = siblings.map((sibling) =>
      this.#built.follow({ kind: "internal", path: pathIn(sibling), fragment: target.fragment }),
    );
    const withPage = siblings.filter((_, at) => !arrivals[at]?.lost);
    const withAnchor = siblings.filter((_, at) => {
      const arrival = arrivals[at];
      return target.fragment && arrival?.file && this.#built.idsOf(arrival.file) && !this.#built.lacksAnchor(arrival);
    });
    // The condition must keep the link out of the releases that lack only its anchor too.
    const byAnchor = lacksAnchor || (withAnchor.length > 0 && withAnchor.length < withPage.length);
    const having = byAnchor ? withAnchor : withPage;
    const [good, all] = [having, siblings].map((some) => this.#releasesOf(some, volume.product)) as [
      string[],
      string[],
    ];
    const [first, last] = [good[0], good.at(-1)];
    if (!first || !last) return undefined;

    let [when, bounds] = [`only in ${listOf(good)}`, [["eq", good.join(",")]]];
    if (isRun(good, all)) {
      if (last === all.at(-1)) [when, bounds] = [`from ${first}`, [["gte", first]]];
      else if (first === all[0]) [when, bounds] = [`up to ${last}`, [["lte", last]]];
      else if (first !== last)
        [when, bounds] = [
          `from ${first} to ${last}`,
          [
            ["gte", first],
            ["lte", last],
          ],
        ];
    }
    const fact = `${byAnchor ? formatTarget({ ...target, path }) : path} exists ${when}`;
    const followsRelease = uses.every(
      (use) =>
        use.target.kind === "internal" &&
        use.pages.every((url) => this.volumeAt(url).release === this.volumeAt((use.target as Internal).path).release),
    );
    if (spot.file.startsWith(this.#folders.nav)) return `${fact}; take this item out, or give this release the page.`;
    if (!followsRelease || spot.file.startsWith(contentAt(this.#folders, volume.base))) {
      const newest = having.find(({ release }) => release === last) as Volume;
      return `${fact}; link to ${formatTarget({ ...target, path: pathIn(newest) })}, or to what this release has instead.`;
    }
    if (markupOf(spot.file) !== "asciidoc")
      return `${fact}; wrap the link in {% if_version ${bounds.map((bound) => bound.join(":")).join(" ")} %}.`;
    const names = bounds.map(([operator, releases = ""]) =>
      releases.split(",").map((release) => `release-${operator}-${conditionName(release)}`),
    );
    return `${fact}; wrap the link in ifdef::${names.join("+")}[].`;
  }

  #releasesOf(volumes: readonly Volume[], product?: string): string[] {
    return [...new Set(volumes.flatMap((volume) => (volume.product === product && volume.release) || []))].sort(
      compareReleases,
    );
  }
}

/** A release as AsciiDoc's conditions spell it: `3.10.x` is `3-10`. */
function conditionName(release: string): string {
  const short = shortRelease(release);
  return (compareReleases(short, release) === 0 ? short : release).toLowerCase().replace(/\W+/g, "-");
}
