import { groupBy } from "../data/group-by.ts";
import type { Library } from "../data/library.ts";
import { folderUrl, urlFromWritten } from "../data/urls.ts";
import type { Data } from "../data/yaml.ts";
import type { Place } from "../diagnostics/diagnostic.ts";
import type { Attributes } from "../markup/asciidoc/attributes.ts";
import type { ResourceTable } from "../markup/asciidoc/resources/resources.ts";
import type { Markup } from "../markup/markup.ts";
import type { SidebarItem, StaticFile } from "../sources/catalog.ts";

// URLs in a plan are plain text: not percent-encoded, and without the base URL.

export type { SidebarItem };

/** Pages that share one sidebar: a release, its `/latest/` copy, one guide of either, or the pages outside all. */
export interface Volume {
  /** Starts the URL of its pages, such as `/widget/2.0/`. */
  base: string;
  /** On a site that lists its languages. */
  language?: string;
  /** For a volume in another language than the default, the index of the one that it translates. */
  original?: number;
  product?: string;
  productTitle?: string;
  release?: string;
  /** What readers see in place of `release`. */
  releaseTitle?: string;
  /** Its release is the product's latest. */
  latest: boolean;
  /** It is the copy under `/latest/`. */
  alias: boolean;
  /** Its product has no such copy. */
  withoutAlias?: boolean;
  /** An index into the versions of the plan's resources, if its pages name files by id. */
  componentVersion?: number;
  /** Its `endOfLifeDate` has come, on the day of the build. */
  endOfLife?: boolean;
  /** The release's entry in `versions.yml`. */
  versionData?: Data;
  guide?: { name: string; title: string };
  /** Its only page offers the choice between the release's guides. */
  chooser?: boolean;
  /** The build's audiences, and its guide. */
  audiences: string[];
  /** The settings', the nav file's, the guide's and the command line's. */
  attributes: Attributes;
  navFile?: string;
  /** The audiences of its nav file, if this build lacks them. It then has no pages. */
  restrictedTo?: string[];
  /** The folder of its single sources, which may be in a mount. */
  sourceFolder?: string;
  pdf: boolean;
  sidebar: SidebarItem[];
  /** Its home page, else its first page. */
  home?: string;
  /** The page that lists the glossary for its pages. */
  glossary?: string;
}

export interface Page {
  url: string;
  /** The file that a writer edits. */
  source: string;
  /** Where each release has its own copy of the source, the name that the copies share. */
  lineage?: string;
  /** The names that it had in earlier releases. */
  formerLineages?: string[];
  /** The file that is rendered, for a page that Stemma writes from data. */
  template?: string;
  markup: Markup;
  /** An index into the plan's volumes. */
  volume: number;
  title: string;
  /** What a link to it says in place of its title. */
  linkText?: string;
  /** The title is only a guess, which the page's own h1 replaces. */
  untitled?: boolean;
  /** Its front matter or `page-` attributes, with this release's overrides. */
  data: Data;
  /** It is in the sidebar. */
  listed: boolean;
  /** Where it would be, had the data cascade not moved it. That URL redirects to it. */
  formerUrl?: string;
  /** In another language than the default, its URL in the default. There may be no page there. */
  originalUrl?: string;
  /** It has no translation, so it shows the original's text. */
  fallback?: boolean;
  /** The directory and template data files that apply to it, the nearest first. */
  dataFiles?: string[];
  /** The nav line that made it. */
  navPlace?: Place;
  /** The theme supplies it because the site has none: the home page, the 404 page or a choice of guides. */
  builtIn?: "home" | "404" | "guides";
  /** Eleventy renders it from a template of its own, such as a `.njk` file. */
  byEleventy?: boolean;
  /** On a site with Eleventy code, all that the data cascade gives it. It is no plain data, so no thread gets it. */
  scope?: Data;
}

/** A page that this build does not publish. Nothing of it may reach the output or the cache. */
export interface HiddenPage extends Page {
  reason: "audience" | "draft" | "release";
  /** For `audience`, those that may see it. */
  restrictedTo: string[];
}

export interface Redirect {
  from: string;
  /** A URL of the plan, or an address on another host. */
  to: string;
  /** A query or a fragment to put after `to`. */
  suffix?: string;
  /** The page that asks for it with `redirect_to`. */
  source?: string;
  /** A later build may send `from` elsewhere, so browsers must not remember it. */
  temporary?: boolean;
}

/** A folder whose files this build publishes only where a published page refers to them, and takes no text from. */
export interface RestrictedFolder {
  folder: string;
  restrictedTo: string[];
}

/** A file that planning took text from for a volume, such as attributes or a part of a title. */
export interface PlanningRead {
  file: string;
  volume: Volume;
  place: Place;
}

/** Everything that a build will publish. It is plain data, so threads can share it. */
export interface Plan {
  /** The first holds the pages outside all products. A product's follow from the newest release down. */
  volumes: Volume[];
  pages: Page[];
  hidden: HiddenPage[];
  redirects: Redirect[];
  staticFiles: StaticFile[];
  /** Static files that a restricted nav item names, as its icon or its link. */
  hiddenIcons: string[];
  restrictedFolders: RestrictedFolder[];
  /** The site's, where it lists them. */
  languages?: string[];
  library?: Library;
  resources?: ResourceTable;
}

/** Equal for the pages that are likely to convert to the same HTML. */
export function lineageOf({ lineage, source }: Pick<Page, "lineage" | "source">): string {
  return lineage ?? source;
}

export function releaseTitleOf({ release, releaseTitle }: Volume): string | undefined {
  return release && (releaseTitle ?? release);
}

export function volumeOf(plan: Pick<Plan, "volumes">, page: Pick<Page, "volume">): Volume {
  return plan.volumes[page.volume] as Volume;
}

export function pagesByVolume(plan: Pick<Plan, "volumes" | "pages">): Map<Volume, Page[]> {
  return groupBy(plan.pages, (page) => volumeOf(plan, page));
}

/** Where the pages of a volume's language start: `/de/`, or `/` for the default. */
export function rootOf({ language, original }: Volume): string {
  return original === undefined ? "/" : `/${language}/`;
}

/** A page's URL within its volume, such as `/install/`. */
export function pathInVolume(url: string, { base }: Volume): string {
  return url.startsWith(base) ? url.slice(base.length - 1) : url;
}

/** A URL inside a release, as it is in the release's `/latest/` copy or in one of its guides. */
export function movedInto({ product, release = "", base }: Volume, url: string): string {
  const home = product ? folderUrl(product, release) : "/";
  return url.startsWith(home) ? base + url.slice(home.length) : url;
}

/** The URL that an `alias` names. That of a translation stays within its language. */
export function oldUrlIn(volume: Volume, written: string): string {
  const root = rootOf(volume);
  if (!written.startsWith("/")) return urlFromWritten(volume.base + written);
  return urlFromWritten(written.startsWith(root) ? written : root + written);
}

/** The URLs that a page's `alias` and `redirect_from` name. */
export function oldUrlsOf({ data, formerUrl }: Pick<Page, "data" | "formerUrl">, volume: Volume): string[] {
  return [data.alias, data.redirect_from, formerUrl]
    .flat()
    .filter((written) => typeof written === "string")
    .map((written) => oldUrlIn(volume, written));
}

/** The items of a sidebar in reading order, each with those that hold it. */
export function* walkSidebar(
  items: readonly SidebarItem[],
  parents: SidebarItem[] = [],
): Generator<[SidebarItem, SidebarItem[]]> {
  for (const item of items) {
    yield [item, parents];
    if (item.items.length > 0) yield* walkSidebar(item.items, [...parents, item]);
  }
}
