import { addPart } from "../src/eleventy/add-part.ts";
import type { PluginOptions } from "../src/eleventy/attach.ts";

/** Checks the links of the written site, and fails the build with the line that wrote each broken one. */
export function linkCheck(eleventyConfig: object, options: Pick<PluginOptions, "strict"> = {}): void {
  addPart(eleventyConfig, "linkCheck", options);
}
