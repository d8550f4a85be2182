import { encodePath } from "../data/urls.ts";
import { digest } from "../files/digest.ts";
import { escapeHtml } from "../markup/html/escape.ts";
import type { Page, Volume } from "../plan/plan.ts";
import { withSpaces, withSpacesInHtml } from "./unspaced.ts";

/** A page as Pagefind reads it. Nothing in it names its release, so equal releases have equal articles. */
export interface Article {
  /** From its volume's base, which is what Pagefind puts in front of the results of an index in that folder. */
  url: string;
  content: string;
  digest: string;
}

/** Where the sidebar has a page. */
export interface Listing {
  label?: string;
  /** The labels of the groups that hold it, outermost first. */
  trail: string[];
  /** The label of the group that it opens, as an overview does. */
  opens?: string;
}

const TERM_DEFINITION = /<span class="term-definition"[^>]*>[^<]*<\/span>/g;
const INLINE_TAG = /<\/?(?:span|a|code|strong|em|b|i|mark|label|img|source)(?: [^<>]*)?>/g;

/** A site's own layout may have no article. */
function contentOf(page: Buffer): string {
  // Most of a page is its sidebar, which need not be decoded.
  const from = page.lastIndexOf("</article>") < 0 ? 0 : page.indexOf("<article");
  const html = page.toString("utf8", Math.max(0, from));
  for (const name of ["article", "main", "body"]) {
    const [start, end] = [html.search(new RegExp(`<${name}[\\s>]`)), html.lastIndexOf(`</${name}>`)];
    if (start >= 0 && end > start) return html.slice(html.indexOf(">", start) + 1, end);
  }
  return html;
}

function metaTag(name: string, text = ""): string {
  return text && `<meta data-pagefind-meta="${name}[content]" content="${escapeHtml(withSpaces(text))}">`;
}

export function articleUrlOf({ url }: Page, { base }: Volume): string {
  const toRoot = "/..".repeat(base.split("/").length - 2);
  return encodePath(url.startsWith(base) ? url.slice(base.length - 1) : toRoot + url);
}

/** With a `listing`, the article is for the theme's search box, which ranks by it and shows it. */
export function articleOf(html: Buffer, page: Page, volume: Volume, listing?: Listing): Article {
  let content = contentOf(html).replace(TERM_DEFINITION, "");
  // Pagefind spends a third of its time on inline tags. They matter only when they carry its attributes.
  if (!content.includes(" data-pagefind-")) content = content.replace(INLINE_TAG, "");
  if (!content.includes("<h1")) content = `<h1>${escapeHtml(page.title)}</h1>${content}`;
  const url = articleUrlOf(page, volume);
  const head = listing
    ? metaTag("label", listing.label) + metaTag("opens", listing.opens) + metaTag("trail", listing.trail.join(" › "))
    : "";
  const whole = `<html><head>${head}</head><body>${listing ? withSpacesInHtml(content) : content}</body></html>`;
  return { url, content: whole, digest: digest(url, whole) };
}
