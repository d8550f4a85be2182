import { addPart } from "../src/eleventy/add-part.ts";
import type { PluginOptions } from "../src/eleventy/attach.ts";

/** Writes a style guide for each audience from the rules in the data folder's `stylerules/`. */
export function styleRules(eleventyConfig: object, options: Pick<PluginOptions, "strict"> = {}): void {
  addPart(eleventyConfig, "styleRules", options);
}
