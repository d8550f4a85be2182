import MarkdownItClass, { type MarkdownIt } from "markdown-it";
import type { Dialect } from "../data/dialect.ts";
import { createMarkdownParser } from "../markup/markdown/render.ts";
import type { EleventyConfig } from "./config.ts";

/** markdown-it has no way to copy an instance, or to list the rules of one. */
interface Ruled {
  ruler: { __rules__: object[] };
}

export function isMarkdownIt(library: unknown): library is MarkdownIt {
  return Array.isArray((library as { block?: Ruled } | undefined)?.block?.ruler?.__rules__);
}

/** Stemma's rules go into a copy, since Eleventy renders its own templates with the original. */
function copyOf(library: MarkdownIt): MarkdownIt {
  const copy = new (library.constructor as typeof MarkdownItClass)(library.options);
  const chainsOf = ({ core, block, inline }: MarkdownIt): Ruled["ruler"][] =>
    [core.ruler, block.ruler, inline.ruler, inline.ruler2] as unknown as Ruled["ruler"][];
  const chains = chainsOf(library);
  for (const [at, chain] of chainsOf(copy).entries())
    chain.__rules__ = (chains[at]?.__rules__ ?? []).map((rule) => ({ ...rule }));
  Object.assign(copy.renderer.rules, library.renderer.rules);
  const { linkify, validateLink, normalizeLink, normalizeLinkText } = library;
  return Object.assign(copy, { linkify, validateLink, normalizeLink, normalizeLinkText });
}

/** Stemma's Markdown on top of `setLibrary`, and under `amendLibrary`. Nothing, for a site that calls neither. */
export function siteMarkdown(
  { libraryOverrides: { md }, libraryAmendments }: EleventyConfig,
  dialect: Dialect,
): MarkdownIt | undefined {
  const amendments = libraryAmendments.md ?? [];
  if (!isMarkdownIt(md) && amendments.length === 0) return undefined;
  const parser = createMarkdownParser(dialect, isMarkdownIt(md) ? copyOf(md) : new MarkdownItClass());
  for (const amend of amendments) amend(parser);
  return parser;
}
