import type { Data } from "./yaml.ts";

export interface SassOptions {
  /** The folders in which an import is looked for, after the importing file's own. */
  loadPaths: string[];
  compressed?: boolean;
  /** An import that finds no file is only a warning, as where a theme would have supplied it. */
  skipsMissing?: boolean;
}

/**
 * For a site whose templates were written for Ruby's Liquid. They get its lax syntax and its filters, and no variables
 * but these, `page` and the library's lists. Links stay as they are written.
 */
export interface Templating {
  /** What `site` holds, besides the data and the lists. */
  site: Data;
  /** Further variables, such as `jekyll`. */
  globals: Data;
  /** An IANA name. Dates are read and printed in it. */
  timezone: string;
  /** The file of each layout, by its name. A page that names none gets none. */
  layouts: Record<string, string>;
  /** The file for any other name. */
  otherLayouts?: string;
  /** The site's own layouts and styles make its look, so nothing of the theme's is added to it. */
  ownLook: boolean;
  sass: SassOptions;
  /** `:tada:` becomes its character. */
  emoji?: boolean;
  /** `@name` becomes a link to this address, followed by the name. */
  mentions?: string;
}
