import { readFileSync } from "node:fs";
import stemma from "stemma-docs";

interface EleventyConfig {
  addGlobalData(name: string, value: unknown): void;
  addPlugin(plugin: typeof stemma): void;
}

export default function configure(eleventyConfig: EleventyConfig): void {
  // Compiling writes this from the schemas and the commands, so the reference pages cannot drift from them.
  eleventyConfig.addGlobalData("reference", JSON.parse(readFileSync("dist/reference.json", "utf8")));
  eleventyConfig.addPlugin(stemma);
}
