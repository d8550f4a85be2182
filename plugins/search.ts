import { addPart } from "../src/eleventy/add-part.ts";
import type { PluginOptions } from "../src/eleventy/attach.ts";

/** Writes a Pagefind index of every page, and Pagefind's search box, into `pagefind/`. */
export function search(eleventyConfig: object, options: Pick<PluginOptions, "cache"> = {}): void {
  addPart(eleventyConfig, "search", options);
}
