import stemma from "stemma-docs";

interface EleventyConfig {
  addPlugin(plugin: typeof stemma): void;
}

export default function configure(eleventyConfig: EleventyConfig): void {
  eleventyConfig.addPlugin(stemma);
}
