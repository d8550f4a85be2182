import { groupBy } from "./group-by.ts";
import type { Data } from "./yaml.ts";

/** A page or a document as templates see it. A reader has settled all of its data. */
export interface Entry {
  source: string;
  /** Where it is published. A document that is only listed has none. */
  url?: string;
  markup: "markdown" | "html" | "text";
  /** What the plan takes in place of its front matter. */
  data: Data;
  /** `page` in Liquid. */
  variables: Data;
  /** The list that holds it: `pages`, or a collection's label. */
  list?: string;
  /** Its excerpt is its text up to this. */
  excerptSeparator?: string;
  /** Its links may name a source, such as `setup.md`. */
  linksBySource?: boolean;
  /** The heading that starts it is left out, since it is the title. */
  dropsHeading?: boolean;
  /** The pages below it in the sidebar, as indexes into the entries. */
  children?: number[];
  /** `paginator` in Liquid, which gets its `posts` by `page` and `per_page`. */
  paginator?: Data;
}

export interface ListedFile {
  source: string;
  url?: string;
  variables: Data;
}

/** What templates may list, as `site.pages`, `site.posts` and the collections. */
export interface Library {
  /** A template sees the content of those before it converted, and of the others as it was written. */
  entries: Entry[];
  files: ListedFile[];
  /** Each with its `label`. */
  collections: Data[];
}

const bySource = new WeakMap<Library, Map<string, Entry[]>>();

/** One source may make several pages, and a nav file may publish it at a URL of its own. */
export function entryOf(library: Library | undefined, source: string, url?: string): Entry | undefined {
  if (!library) return undefined;
  const known = bySource.get(library) ?? groupBy(library.entries, (entry) => entry.source);
  bySource.set(library, known);
  const entries = known.get(source);
  return entries?.find((entry) => entry.url === url) ?? entries?.[0];
}

/** A heading of the first three levels at the very start of Markdown. */
export const LEADING_HEADING = /^\s*(?:#{1,3}[ \t]+(.*?)(?:[ \t]+#+)?|(.+)\n[-=]+)[ \t]*(?:\n|$)/;
