import { addLastPlugin, type EleventyConfig } from "../src/eleventy/config.ts";
import type { BuildOptions } from "../src/pipeline/build.ts";

export interface PluginOptions
  extends Pick<
    BuildOptions,
    "site" | "baseUrl" | "audiences" | "attributes" | "drafts" | "search" | "check" | "cache"
  > {
  /** Fails on warnings too. */
  strict?: boolean;
}

/**
 * The Eleventy plugin: `eleventyConfig.addPlugin(stemma)` makes Eleventy's own command build the site.
 * Under `stemma build` it is attached already, and the command's flags count instead of these options.
 */
export default function stemma(eleventyConfig: object, options: PluginOptions = {}): void {
  const config = eleventyConfig as EleventyConfig;
  if (!config.stemma)
    addLastPlugin(config, async () => (await import("../src/eleventy/join-eleventy.ts")).joinEleventy(config, options));
}
