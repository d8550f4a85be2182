import { encodePath } from "../data/urls.ts";
import { escapeHtml } from "../markup/html/escape.ts";
import type { Page, Volume } from "../plan/plan.ts";

/** A page as Pagefind reads it. Nothing in it names its release, so equal releases have equal articles. */
export interface Article {
  /** From its volume's base, which is what Pagefind puts in front of the results of an index in that folder. */
  url: string;
  content: string;
}

const TERM_DEFINITION = /<span class="term-definition"[^>]*>[^<]*<\/span>/g;
const INLINE_TAG = /<\/?(?:span|a|code|strong|em|b|i|mark|label|img|source)(?: [^<>]*)?>/g;

/** A site's own layout may have no article. */
function contentOf(html: string): string {
  for (const name of ["article", "main", "body"]) {
    const [start, end] = [html.search(new RegExp(`<${name}[\\s>]`)), html.lastIndexOf(`</${name}>`)];
    if (start >= 0 && end > start) return html.slice(html.indexOf(">", start) + 1, end);
  }
  return html;
}

export function articleOf(html: string, page: Page, { base }: Volume): Article {
  let content = contentOf(html).replace(TERM_DEFINITION, "");
  // Pagefind spends a third of its time on inline tags. They matter only when they carry its attributes.
  if (!content.includes(" data-pagefind-")) content = content.replace(INLINE_TAG, "");
  if (!content.includes("<h1")) content = `<h1>${escapeHtml(page.title)}</h1>${content}`;
  const toRoot = "/..".repeat(base.split("/").length - 2);
  const url = page.url.startsWith(base) ? page.url.slice(base.length - 1) : toRoot + page.url;
  return { url: encodePath(url), content: `<html><body>${content}</body></html>` };
}
