import type { Site } from "../data/site.ts";
import { publicPath } from "../data/urls.ts";
import { escapeHtml } from "../markup/html/escape.ts";
import { type Page, volumeOf } from "../plan/plan.ts";
import { switchOf } from "../plan/source-text.ts";
import type { Shelves } from "./theme/shelves.ts";

/** The protocol's limits for one file and for one address. */
const MOST_URLS = 50_000;
const LONGEST_URL = 2047;

function wantsListing({ url, markup, data }: Page): boolean {
  return markup !== "text" && url !== "/404.html" && switchOf(data.sitemap) !== false && !switchOf(data.noindex);
}

function xmlOf(site: Site, root: string, entry: string, urls: string[]): string {
  const entries = urls.map(
    (url) => `<${entry}><loc>${escapeHtml(site.origin + publicPath(site, url))}</loc></${entry}>\n`,
  );
  const opening = `<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n${opening}\n${entries.join("")}</${root}>\n`;
}

/**
 * `sitemap.xml` with the canonical pages. Past the limit, it lists further sitemaps that have them.
 * A valid one has whole addresses, and at least one, so some sites get none.
 */
export function sitemaps(site: Site, shelves: Shelves): [file: string, xml: string][] {
  const { plan } = shelves;
  const urls = plan.pages
    .filter((page) => wantsListing(page) && !shelves.isUnreleased(volumeOf(plan, page)))
    .filter((page) => shelves.canonicalOf(page) === page)
    .map(({ url }) => url)
    .filter((url) => (site.origin + publicPath(site, url)).length <= LONGEST_URL)
    .sort();
  if (!site.origin || urls.length === 0) return [];
  if (urls.length <= MOST_URLS) return [["sitemap.xml", xmlOf(site, "urlset", "url", urls)]];
  const parts = Array.from({ length: Math.ceil(urls.length / MOST_URLS) }, (_, at): [string, string] => [
    `sitemap-${at + 1}.xml`,
    xmlOf(site, "urlset", "url", urls.slice(at * MOST_URLS, (at + 1) * MOST_URLS)),
  ]);
  const listed = parts.map(([file]) => `/${file}`);
  return [["sitemap.xml", xmlOf(site, "sitemapindex", "sitemap", listed)], ...parts];
}

export function robotsTxt({ origin, baseUrl, robots = "User-agent: *\nAllow: /" }: Site, hasSitemap: boolean): string {
  const namesSitemap = origin && hasSitemap && !/^sitemap:/im.test(robots);
  return `${robots.trimEnd()}\n${namesSitemap ? `\nSitemap: ${origin}${baseUrl}/sitemap.xml\n` : ""}`;
}
