import type { Extensions } from "./markdown-extensions.ts";

/**
 * How a site's Markdown is read. It is plain data, so threads share it and the cache can tell one from another.
 * With no options it is Stemma's own. `pluginsOf` in markup/markdown/render.ts turns it into markdown-it plugins.
 */
export interface Dialect {
  /** Python-Markdown's rules for blocks, spans and heading ids take the place of CommonMark's and kramdown's. */
  python?: boolean;
  /** Python-Markdown's extensions, which work on top of either. */
  extensions?: Extensions;
  /** A numbered list under any code block explains the `(1)` in its comments. */
  annotatesCode?: boolean;
  /** A script of the site sets the formulas, with its own macros, so they stay TeX. */
  keepsTex?: boolean;
  /** kramdown's rules take the place of CommonMark's. */
  kramdown?: Kramdown;
}

export interface Kramdown {
  /** Its GFM parser, which has GitHub's ids, and lets a list, a heading or a fence end a paragraph. */
  github: boolean;
  autoIds: boolean;
  idPrefix: string;
  /** Such as `2..3` or `1,2`. */
  tocLevels: string;
  hardWrap: boolean;
  /** Every element holds Markdown, as if it had `markdown="1"`. */
  markdownInBlocks: boolean;
  /** So do the elements within a line. */
  markdownInSpans: boolean;
  smartQuotes: boolean;
  /** Dashes, ellipses and guillemets. */
  smartSymbols: boolean;
  /** Formulas become MathML. Otherwise they are left for a script of the site's. */
  setsFormulas: boolean;
  /** Code gets the elements and classes that Rouge puts around it. */
  wrapsCode: boolean;
}

/** What Jekyll gives kramdown unless it is told otherwise. */
export const USUAL_KRAMDOWN: Kramdown = {
  github: true,
  autoIds: true,
  idPrefix: "",
  tocLevels: "1..6",
  hardWrap: false,
  markdownInBlocks: false,
  markdownInSpans: true,
  smartQuotes: true,
  smartSymbols: true,
  setsFormulas: false,
  wrapsCode: true,
};
