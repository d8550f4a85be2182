import type { MarkdownIt } from "markdown-it";
import abbreviations from "markdown-it-abbr";
import type { Dialect } from "../../data/dialect.ts";
import { attributes } from "./extras/attributes.ts";
import { code } from "./extras/code.ts";
import { framesByLine, tabGroups } from "./extras/frames.ts";
import { keys } from "./extras/keys.ts";
import { magicLinks } from "./extras/magic-links.ts";
import { marks } from "./extras/marks.ts";
import { maths } from "./extras/maths.ts";
import { typography } from "./extras/prose.ts";
import { slashBlocksByLine } from "./extras/slash-blocks.ts";
import { symbols } from "./extras/symbols.ts";
import { liquidBlocks } from "./liquid-blocks.ts";
import { pythonBlocks } from "./python/blocks.ts";
import { pythonFootnotes } from "./python/footnotes.ts";
import { pythonHeadings } from "./python/headings.ts";
import { pythonLinks } from "./python/links.ts";
import { pythonSpans } from "./python/spans.ts";
import { taskLists } from "./task-lists.ts";

/** Python-Markdown itself, with those of its extensions whose like Stemma's own Markdown always has. */
export function pythonMarkdown(markdown: MarkdownIt, { extensions = {} }: Dialect): void {
  markdown.use(liquidBlocks).disable("alerts");
  markdown.use(pythonBlocks, extensions).use(pythonSpans, extensions).use(pythonLinks);
  if (extensions.abbr) markdown.use(abbreviations);
  if (extensions.footnotes) markdown.use(pythonFootnotes, extensions.footnotes.USE_DEFINITION_ORDER);
  if (extensions["pymdownx.tasklist"]) markdown.use(taskLists);
  if (extensions.toc) markdown.use(pythonHeadings, extensions.toc);
}

/** The extensions that work on top of either Markdown. */
export function pythonExtensions(markdown: MarkdownIt, dialect: Dialect): void {
  const { extensions = {} } = dialect;
  // HTML that stands nowhere in the text, so that lint does not look for it there.
  markdown.renderer.rules.made = (tokens, at) => tokens[at]?.content ?? "";
  if (!dialect.python) markdown.use(framesByLine, extensions).use(slashBlocksByLine, extensions);
  if (extensions.nl2br) markdown.set({ breaks: true });
  markdown.use(code, dialect).use(marks, extensions).use(tabGroups, extensions);
  if (extensions.attr_list) markdown.use(attributes);
  if (extensions["pymdownx.arithmatex"]) markdown.use(maths, dialect);
  if (extensions["pymdownx.emoji"]) markdown.use(symbols, extensions["pymdownx.emoji"]);
  if (extensions["pymdownx.keys"]) markdown.use(keys, extensions["pymdownx.keys"]);
  if (extensions["pymdownx.magiclink"]) markdown.use(magicLinks, extensions["pymdownx.magiclink"]);
  markdown.use(typography, extensions);
}
