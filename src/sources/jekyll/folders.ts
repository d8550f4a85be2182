/** Jekyll's usual folders, by the key that renames each. All but the first lie in the source folder. */
export const USUAL = {
  destination: "_site",
  collections_dir: "",
  data_dir: "_data",
  includes_dir: "_includes",
  layouts_dir: "_layouts",
  plugins_dir: "_plugins",
};

export const SASS = "_sass";
export const POSTS = "_posts";
export const DRAFTS = "_drafts";

/** A site whose generator plugin makes each release's pages from nav files: where their sources are, and their names. */
export const SINGLE_SOURCES = "_src/";
export const NAV_FILE = /(^|\/)docs_nav_[^/]*\.ya?ml$/;
