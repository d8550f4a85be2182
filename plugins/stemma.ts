import { addPart } from "../src/eleventy/add-part.ts";
import type { PluginOptions } from "../src/eleventy/attach.ts";
import { asciidoc } from "./asciidoc.ts";
import { linkCheck } from "./linkCheck.ts";
import { search } from "./search.ts";
import { styleRules } from "./styleRules.ts";
import { versions } from "./versions.ts";

/**
 * The whole generator: the five plugins, and the theme for a site that has no layouts of Eleventy's.
 * Under `stemma build` it is attached already, and the command's flags count instead of these options.
 */
export default function stemma(eleventyConfig: object, options: PluginOptions = {}): void {
  for (const plugin of [asciidoc, versions, styleRules, search, linkCheck]) plugin(eleventyConfig);
  addPart(eleventyConfig, "theme", options);
}
