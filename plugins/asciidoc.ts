import { addPart } from "../src/eleventy/add-part.ts";
import type { PluginOptions } from "../src/eleventy/attach.ts";

/** Makes a page of each AsciiDoc file, with its includes, images and cross references. */
export function asciidoc(
  eleventyConfig: object,
  options: Pick<PluginOptions, "attributes" | "audiences" | "drafts"> = {},
): void {
  addPart(eleventyConfig, "asciidoc", options);
}
