import type { Site } from "../data/site.ts";
import { encodePath } from "../data/urls.ts";
import { escapeHtml } from "../markup/html/escape.ts";
import type { Page } from "../plan/plan.ts";
import { switchOf } from "../plan/source-text.ts";
import type { Shelves } from "./theme/shelves.ts";

/** The protocol's limit for one file. */
const MOST_URLS = 50_000;

function wantsListing({ url, markup, data }: Page): boolean {
  return markup !== "text" && url !== "/404.html" && switchOf(data.sitemap) !== false && !switchOf(data.noindex);
}

function xmlOf({ origin, baseUrl }: Site, root: string, entry: string, urls: string[]): string {
  const entries = urls.map(
    (url) => `<${entry}><loc>${escapeHtml(origin + baseUrl + encodePath(url))}</loc></${entry}>\n`,
  );
  const opening = `<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n${opening}\n${entries.join("")}</${root}>\n`;
}

/** `sitemap.xml` with the canonical pages. Past the limit, it lists further sitemaps that have them. */
export function sitemaps(site: Site, shelves: Shelves): [file: string, xml: string][] {
  const pages = shelves.plan.pages.filter((page) => wantsListing(page) && shelves.canonicalOf(page) === page);
  const urls = pages.map(({ url }) => url).sort();
  if (urls.length <= MOST_URLS) return [["sitemap.xml", xmlOf(site, "urlset", "url", urls)]];
  const parts = Array.from({ length: Math.ceil(urls.length / MOST_URLS) }, (_, at): [string, string] => [
    `sitemap-${at + 1}.xml`,
    xmlOf(site, "urlset", "url", urls.slice(at * MOST_URLS, (at + 1) * MOST_URLS)),
  ]);
  const listed = parts.map(([file]) => `/${file}`);
  return [["sitemap.xml", xmlOf(site, "sitemapindex", "sitemap", listed)], ...parts];
}

export function robotsTxt({ origin, baseUrl }: Site): string {
  return `User-agent: *\nAllow: /\n${origin ? `\nSitemap: ${origin}${baseUrl}/sitemap.xml\n` : ""}`;
}
