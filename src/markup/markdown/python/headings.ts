import type { MarkdownIt, StateCore, Token } from "markdown-it";
import type { Extensions } from "../../../data/markdown-extensions.ts";
import { escapeHtml } from "../../html/escape.ts";
import { plainText } from "../../html/plain-text.ts";
import { slugOf, uniqueId, wordsOf } from "../extras/ids.ts";
import { type ContentsEntry, contentsList } from "../headings.ts";

type Options = NonNullable<Extensions["toc"]>;

function identifyHeadings({ tokens }: StateCore, options: Options): ContentsEntry[] {
  const everyToken = tokens.flatMap((token): Token[] => [token, ...(token.children ?? [])]);
  const used = new Set(everyToken.flatMap((token) => (token.attrs && token.attrGet("id")) ?? []).map(String));
  const [deepest = 6, highest = 1] = options.toc_depth.split("-").map(Number).reverse();
  const entries: ContentsEntry[] = [];
  tokens.forEach((token, at) => {
    if (!token.type.startsWith("heading_")) return;
    const level = Math.min(6, Number(token.tag[1]) + Math.max(0, Number(options.baselevel) - 1 || 0));
    token.tag = `h${level}`;
    if (token.nesting < 0) return;
    const text = wordsOf(tokens[at + 1]);
    const id = String(token.attrGet("id") ?? uniqueId(slugOf(text, options), used));
    token.attrSet("id", id);
    if (level < highest || level > deepest) token.attrJoin("class", "no_toc");
    else entries.push({ level, id, text: plainText(String(token.attrGet("data-toc-label") ?? escapeHtml(text))) });
  });
  return entries;
}

/** The ids of the `toc` extension, and the list that takes the place of its `[TOC]`. */
export function pythonHeadings(markdown: MarkdownIt, options: Options): void {
  markdown.core.ruler.push("identify_headings", (state) => {
    const entries = identifyHeadings(state, options);
    state.tokens.forEach((token, at) => {
      const [open, close] = [state.tokens[at - 1], state.tokens[at + 1]];
      if (!options.marker || token.content !== options.marker || open?.type !== "paragraph_open" || !close) return;
      const title = options.title && `<p class="toctitle">${escapeHtml(options.title)}</p>`;
      open.hidden = close.hidden = true;
      Object.assign(token, {
        type: "made",
        content: `<div class="toc">${title}${contentsList(entries, "ul")}</div>\n`,
      });
    });
  });
}
