import type { Data } from "../data/yaml.ts";
import type { Page, Volume } from "./plan.ts";

/** One source in one volume, as its own text describes it. */
export interface CascadeRequest {
  source: string;
  volume: Volume;
  /** Its front matter with this release's overrides, and its AsciiDoc header. */
  own: Data;
  /** The title in its AsciiDoc header. */
  title?: string;
  /** Where it is published with this permalink, or with none. Nothing for one that cannot be used. */
  urlOf: (permalink: unknown, scope: Data) => Promise<string | undefined>;
}

export interface Settled {
  /** Its own data, with what its folder, its layout, the preprocessors and computed data add. */
  data: Data;
  scope?: Data;
  /** Pagination has decided it. */
  url?: string;
  /** The directory and template data files that apply to it, the nearest first. */
  dataFiles?: string[];
}

/** A page that Eleventy makes from a template of its own. Without a URL it only feeds collections. */
export interface AddedPage {
  source: string;
  url?: string;
  data: Data;
  scope: Data;
}

/** The pages so far, and the way to add to them. */
export interface OpenPlan {
  readonly pages: readonly Page[];
  readonly volumes: readonly Volume[];
  /** Gives whether this edition has the page. */
  add(page: AddedPage): boolean;
  /** Takes in data that was computed from collections, and so only after the page had its place. */
  update(page: Page, computed: Data): void;
}

/** Eleventy's data cascade, which settles each page's data before the plan decides on it. */
export interface Cascade {
  /** Runs the preprocessors on a source, once. Gives whether it makes pages at all. */
  prepare(source: string, frontMatter: Data, volume: Volume): Promise<boolean>;
  /** Calls `take` with the page's data. With pagination, it calls it for each page, during `addPages`. */
  settle(request: CascadeRequest, take: (settled: Settled) => Promise<void>): Promise<void>;
  addPages(plan: OpenPlan): Promise<void>;
}
