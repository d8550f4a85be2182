import type { Place } from "../../diagnostics/diagnostic.ts";

/** A variable or attribute that a link is built from. */
export interface Variable {
  /** As it is written, such as `{{ page.release }}` or `{docs-url}`. */
  name: string;
  /** Where its value was written, if that is known. */
  place?: Place;
  /** It printed nothing. */
  empty?: boolean;
}

/** Where a writer typed a link. */
export interface Spot extends Place {
  /** Tells apart the links of one line, and is the same on every page that the line reaches. */
  position?: string;
  variables?: Variable[];
  /** The link was not found, and this is only the file of its page. */
  guessed?: boolean;
}

/** Finds where an `href` of one page was written. `count` is how often the page has it. */
export type FindSpots = (href: string, count: number) => Spot[];
