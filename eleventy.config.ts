import { readFileSync } from "node:fs";
import stemma from "stemma-docs";
import { asciidoc, linkCheck, search, styleRules, versions } from "stemma-docs/plugins";

interface EleventyConfig {
  addGlobalData(name: string, value: unknown): void;
  addPlugin(plugin: (eleventyConfig: object) => void): void;
}

export default function configure(eleventyConfig: EleventyConfig): void {
  // Compiling writes this from the schemas and the commands, so the reference pages cannot drift from them.
  eleventyConfig.addGlobalData("reference", JSON.parse(readFileSync("dist/reference.json", "utf8")));

  // Each of these works alone, in any Eleventy site.
  eleventyConfig.addPlugin(asciidoc);
  eleventyConfig.addPlugin(versions);
  eleventyConfig.addPlugin(styleRules);
  eleventyConfig.addPlugin(search);
  eleventyConfig.addPlugin(linkCheck);
  // The preset adds the theme, and any of the five that a site has not added itself.
  eleventyConfig.addPlugin(stemma);
}
