import type { NavFile } from "./nav/nav-files.ts";

/** A file, and where it is published unless its own data moves it. */
export interface PlacedFile {
  file: string;
  url: string;
}

export interface StaticFile extends PlacedFile {
  /** It is published only if a published page refers to it. */
  onlyIfUsed?: boolean;
}

/** What a reader makes of a site's files. No later stage asks how they were laid out. */
export interface Catalog {
  /** The ordinary pages, which stand at their own place. */
  pages: PlacedFile[];
  /** The files that are copied as they are. */
  staticFiles: StaticFile[];
  /** Each file that could be a page's source, by its name without the extension. */
  sources: Map<string, string>;
  navs: NavFile[];
  /** The templates and data files that only Eleventy can read. */
  forEleventy: string[];
}

/** Whether `.eleventyignore`, or the configuration's `ignores`, names a file. */
export type Ignores = (file: string) => boolean;
