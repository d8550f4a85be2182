import type { MarkdownIt } from "markdown-it";
import footnote from "markdown-it-footnote";

export function footnotes(markdown: MarkdownIt): void {
  footnote(markdown);
  // The plugin would show a second reference to a note as [1:1].
  markdown.renderer.rules.footnote_caption = (tokens, at) => `[${Number(tokens[at]?.meta?.id) + 1}]`;
}
