import { attachOnce, type Part, type PluginOptions } from "./attach.ts";
import type { EleventyConfig } from "./config.ts";

/** Hands one of Stemma's stages to Eleventy. Under `stemma build`, Stemma is attached already with them all. */
export function addPart(eleventyConfig: object, part: Part, options: PluginOptions = {}): void {
  const config = eleventyConfig as EleventyConfig;
  const attached = attachOnce(config, async (asked) => (await import("./join.ts")).joinEleventy(config, asked));
  attached.parts.add(part);
  Object.assign(attached.options, options);
}
