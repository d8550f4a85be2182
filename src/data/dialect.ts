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
}
