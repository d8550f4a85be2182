import path from "node:path/posix";
import type { Entry } from "../../data/library.ts";
import { HAS_PASSAGES } from "../../markup/restrictions/passages.ts";
import { type Reading, readPage } from "./documents.ts";
import { type Found, matcherOf } from "./select.ts";

/** These are about the repository, and become pages only when `include` names them. */
const ABOUT_REPOSITORY =
  /^(README|LICEN[SC]E|COPYING|CODE_OF_CONDUCT|CONTRIBUTING|(ISSUE|PULL_REQUEST)_TEMPLATE)\.\w+$/i;

/** The settings of a plugin under its key, or nothing when it is off. */
export function optionsOf({ config, plugins }: Reading, plugin: string): ((name: string) => unknown) | undefined {
  const option = (name: string): unknown => config.at(plugin.replaceAll("-", "_"), name);
  return plugins.has(`jekyll-${plugin}`) && option("enabled") !== false ? option : undefined;
}

/**
 * Adds the Markdown that has no front matter, and makes a README its folder's index, as far as the plugins for that are on.
 * Such a file is copied too, unless it is among the `removed`.
 */
export function pagesOfPlainMarkdown(reading: Reading, written: Entry[], others: Found[]) {
  const { config, files } = reading;
  const [pages, removed] = [[...written], new Set<Found>()];
  const markdown = others.filter(({ file, label }) => !label && config.isMarkdown(file));
  const add = (found: Found, page: Entry, removes: unknown): void => {
    if (page.data.published !== false) pages.push(page);
    // The copy would show what the page hides.
    const hides = page.data.audiences || page.data.published === false || HAS_PASSAGES.test(files.read(found.file));
    if (removes || hides) removed.add(found);
  };

  const optional = config.values.require_front_matter ? undefined : optionsOf(reading, "optional-front-matter");
  const isIncluded = matcherOf(config.include);
  for (const found of optional ? markdown : []) {
    const name = path.basename(found.path);
    if (!ABOUT_REPOSITORY.test(name) || isIncluded(found.path) || isIncluded(name))
      add(found, readPage(reading, found), optional?.("remove_originals"));
  }

  const readme = optionsOf(reading, "readme-index");
  if (!readme) return { pages, removed };
  const taken = new Set([...pages.map(({ url }) => url), ...others.map((one) => `/${one.path}`)]);
  const asIndex = (found: Found): Entry | undefined => {
    const permalink = path.join("/", path.dirname(found.path), "/");
    const hasIndex = ["", "index.html", "index.htm", "index.xml"].some((name) => taken.has(permalink + name));
    return /(^|\/)readme\.\w+$/i.test(found.path) && !hasIndex ? readPage(reading, found, { permalink }) : undefined;
  };
  for (const found of markdown) {
    const index = asIndex(found);
    if (index) add(found, index, readme("remove_originals"));
  }
  for (const [at, { source, variables, markup }] of readme("with_frontmatter") ? written.entries() : [])
    if (markup === "markdown")
      pages[at] = asIndex({ file: source, path: String(variables.path) }) ?? (pages[at] as Entry);
  return { pages, removed };
}
