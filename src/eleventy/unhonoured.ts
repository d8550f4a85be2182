import { type Report, warning } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import { lineAt } from "../files/lines.ts";
import { CONFIG_FILES } from "../sources/eleventy-files.ts";
import type { EleventyConfig } from "./config.ts";
import { isMarkdownIt } from "./markdown.ts";

interface Unhonoured {
  /** Finds its line in the configuration. */
  written: RegExp;
  isSet: (config: EleventyConfig) => unknown;
  message: string;
}

const UNHONOURED: Unhonoured[] = [
  {
    written: /setLibrary\(\s*.md/,
    isSet: ({ libraryOverrides: { md } }) => md && !isMarkdownIt(md),
    message: "setLibrary names a library other than markdown-it, so Markdown pages are converted without it",
  },
  {
    written: /setLiquidOptions|setLibrary\(\s*.liquid/,
    isSet: ({ libraryOverrides, liquid }) => libraryOverrides.liquid || Object.keys(liquid.options).length > 0,
    message: "Pages run through Stemma's Liquid, which takes no other options or library",
  },
  {
    written: /addExtension/,
    isSet: ({ extensionMap }) => [...extensionMap].some(({ extension }) => /^(md|html|liquid|adoc)$/.test(extension)),
    message: "Stemma renders Markdown, AsciiDoc, HTML and Liquid pages itself, so addExtension does not apply to them",
  },
  {
    written: /addMarkdownHighlighter|addPlugin\(.*highlight/i,
    isSet: ({ markdownHighlighter }) => markdownHighlighter,
    message:
      "Stemma highlights the code blocks of its pages itself, so this highlighter serves only its tags and filters",
  },
  {
    written: /setFrontMatterParsingOptions/,
    isSet: ({ frontMatterParsingOptions: { excerpt, delimiters, language } }) => excerpt || delimiters || language,
    message: "Stemma reads the front matter of its pages as YAML between --- lines, and gives them no excerpt",
  },
];

/** Names what a configuration sets that the pages of a Stemma site do not get. */
export function reportUnhonoured(config: EleventyConfig, files: SiteFiles, report: Report): void {
  const file = CONFIG_FILES.find((name) => files.exists(name));
  const text = file ? files.read(file) : "";
  const hint = "Remove it. Or have Eleventy render the pages, with `stemma: { from: eleventy }` in the settings.";
  for (const { written, message } of UNHONOURED.filter(({ isSet }) => isSet(config))) {
    const place = file ? { file, line: lineAt(text, Math.max(0, text.search(written))) } : undefined;
    report(warning("ignored-config", message, place, hint));
  }
}
