import { addPart } from "../src/eleventy/add-part.ts";
import type { PluginOptions } from "../src/eleventy/attach.ts";

/** Makes a page for each release that a nav file lists, from the single sources in `_src/`. */
export function versions(eleventyConfig: object, options: Pick<PluginOptions, "audiences" | "drafts"> = {}): void {
  addPart(eleventyConfig, "versions", options);
}
