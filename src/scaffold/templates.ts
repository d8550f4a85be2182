/** The folders of `starters/` that hold a site. The first is the default. */
export const TEMPLATES = ["docs", "simple", "styleguide", "asciidoc"] as const;
