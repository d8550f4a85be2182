import type { Site } from "../../data/site.ts";
import type { Renderer } from "../../render/renderer.ts";
import type { Reading } from "../proof.ts";
import type { Edits } from "../staged-site.ts";

/** One file of one release's copy. */
export interface CopyFile {
  product: string;
  /** Empty for a product without releases. */
  release: string;
  /** Its place among the product's sources, unless another file needs that. */
  path: string;
  /** Its name in the site of the copies. */
  file: string;
  /** Its name for the writer. */
  shownAs: string;
  bytes: Buffer;
  /** For a page, its URL within the release. */
  url?: string;
  /** It is published as it is, under its own name. */
  isPublished?: boolean;
}

/** Where a file is among the sources. A page has one place for links, and may have another for what includes it. */
export type PlaceOf = (file: CopyFile, use: "link" | "content") => string;

/** The URL that a page has in another release, if it is there under any. */
export type FormerUrlOf = (file: CopyFile, release: string) => string | undefined;

/** What is to be folded. */
export interface Copies {
  files: CopyFile[];
  /** Builds the copies as they are, each page at the URL that it is to keep. */
  renderer: Renderer;
  /** What the copy's page gives there. */
  readingOf(file: CopyFile): Reading | undefined;
  /** The site with the settings that it will have. */
  site: Site;
  /** Where files name each other by path: a file's text, as it must be for a source at `place`. */
  relink?(file: CopyFile, text: string, place: string, placeOf: PlaceOf): string;
  /** The nav file of each release, and any other file that the site needs. */
  siteFiles(placeOf: PlaceOf, formerUrlOf: FormerUrlOf): Edits;
  /** Those of them that may exist already. */
  amends?: string[];
  /** Reports what else of the copies the folded site lacks, apart from the pages' content. */
  proveSite?(folded: Renderer): void;
}
