import MarkdownItClass, { type MarkdownIt } from "markdown-it";
import abbreviations from "markdown-it-abbr";
import cjkEmphasis from "markdown-it-cjk-friendly";
import deflist from "markdown-it-deflist";
import type { Dialect } from "../../data/dialect.ts";
import { BLOCK_REFERENCE, extractBlocks } from "../blocks.ts";
import type { MarkupProblem } from "../html/fault.ts";
import { admonitions } from "./admonitions.ts";
import { attributeLists } from "./attribute-lists.ts";
import { dollarMaths } from "./dollar-maths.ts";
import { extensions } from "./extensions.ts";
import { fastTokens } from "./fast-tokens.ts";
import { fences } from "./fences.ts";
import { footnotes } from "./footnotes.ts";
import { foreignSyntax } from "./foreign-syntax.ts";
import { headings } from "./headings.ts";
import { htmlBlocks } from "./html-blocks.ts";
import { icons } from "./icons.ts";
import { kramdown } from "./kramdown/plugin.ts";
import { liquidBlocks } from "./liquid-blocks.ts";
import { listItems } from "./list-items.ts";
import { pythonExtensions, pythonMarkdown } from "./python-plugins.ts";
import { quotedLists } from "./quoted-lists.ts";
import { sharedDefinitions } from "./shared-definitions.ts";
import { spacedLinks } from "./spaced-links.ts";
import type { Conversion } from "./state.ts";
import { tables } from "./tables.ts";
import { taskLists } from "./task-lists.ts";

/** Some find their place by the name of an earlier one's rule. */
const PLUGINS = [
  abbreviations,
  cjkEmphasis,
  deflist,
  sharedDefinitions,
  footnotes,
  tables,
  fences,
  htmlBlocks,
  attributeLists,
  extensions,
  listItems,
  quotedLists,
  liquidBlocks,
  admonitions,
  dollarMaths,
  icons,
  spacedLinks,
  headings,
  taskLists,
  foreignSyntax,
];

function pluginsOf(dialect: Dialect): ((markdown: MarkdownIt, dialect: Dialect) => void)[] {
  const { python, extensions } = dialect;
  if (dialect.kramdown) return [kramdown];
  return [...(python ? [pythonMarkdown] : PLUGINS), ...(extensions ? [pythonExtensions] : [])];
}

const parsers = new Map<string, MarkdownIt>();
const keys = new WeakMap<Dialect, string>();

/** The rules of a dialect, which are added to `base` if there is one. */
export function createMarkdownParser(dialect: Dialect, base: MarkdownIt = new MarkdownItClass()): MarkdownIt {
  // Eleventy's own instance comes with indented code switched off.
  base.set({ html: true }).enable("code");
  for (const plugin of pluginsOf(dialect)) plugin(base, dialect);
  return base;
}

/** The default is Stemma's own: CommonMark, with GitHub's and kramdown's additions. */
export function markdownParser(dialect: Dialect = {}): MarkdownIt {
  const key = keys.get(dialect) ?? JSON.stringify(dialect);
  keys.set(dialect, key);
  // A site's own inline rules might want to see plain words, so only this parser takes short cuts.
  const parser = parsers.get(key) ?? createMarkdownParser(dialect).use(fastTokens);
  parsers.set(key, parser);
  return parser;
}

export function newConversion(): Conversion {
  return { blocks: [], problems: [], depth: 0 };
}

/** Converts expanded Markdown. The result depends on nothing but the text and the parser. */
export function renderMarkdown(
  text: string,
  markdown: MarkdownIt = markdownParser(),
): { html: string; problems: MarkupProblem[] } {
  const conversion = newConversion();
  // A block in the middle of a line, in a table cell or in raw HTML is still a reference after the first pass.
  const fill = (html: string): string =>
    html.replace(BLOCK_REFERENCE, (reference) =>
      fill(markdown.render(reference, { ...conversion, footnotes: undefined }).replace(reference, "")),
    );
  const html = markdown.render(extractBlocks(text, conversion.blocks), conversion);
  return { html: conversion.blocks.length > 0 ? fill(html) : html, problems: conversion.problems };
}

export function smartify(text: string): string {
  return new MarkdownItClass("zero", { typographer: true }).enable(["smartquotes", "replacements"]).renderInline(text);
}
