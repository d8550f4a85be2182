import type { Data } from "../data/yaml.ts";
import type { Renderer } from "../render/renderer.ts";
import type { FrontMatter } from "./front-matter.ts";
import type { Reading } from "./proof.ts";

/** One file of one release's copy. */
export interface CopyFile {
  product: string;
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
}

/** A page or a partial as one release has it, in the form of a source. */
export interface SourceText {
  matter: FrontMatter;
  body: string;
}

/** Where a file is among the sources. A page has one place for links, and may have another for what includes it. */
export type PlaceOf = (file: CopyFile, use: "link" | "content") => string;

/** What is to be folded. */
export interface Copies {
  files: CopyFile[];
  /** Builds the copies as they are, each page at the URL that it is to keep. */
  renderer: Renderer;
  /** What the copy's page gives there. */
  readingOf(file: CopyFile): Reading | undefined;
  /** A file's text, with its references as they must be for a source at `place`. */
  relink(file: CopyFile, text: string, place: string, placeOf: PlaceOf): string;
  /** The nav file of each release, by name, and any other file that the site needs. */
  siteFiles(placeOf: PlaceOf, formerUrlOf: (file: CopyFile, release: string) => string | undefined): Map<string, Data>;
}
