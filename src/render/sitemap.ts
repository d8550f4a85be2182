import { compareReleases } from "../data/release-order.ts";
import type { Site } from "../data/site.ts";
import { encodePath } from "../data/urls.ts";
import { escapeHtml } from "../markup/html/escape.ts";
import { type Page, type Volume, volumeOf } from "../plan/plan.ts";
import { switchOf } from "../plan/source-text.ts";
import type { Shelves } from "./theme/shelves.ts";

/** The protocol's limits for one file and for one address. */
const MOST_URLS = 50_000;
const LONGEST_URL = 2047;

function wantsListing({ url, markup, data }: Page): boolean {
  return markup !== "text" && url !== "/404.html" && switchOf(data.sitemap) !== false && !switchOf(data.noindex);
}

/** A release that comes after the latest, such as a preview. */
function isUnreleased(volume: Volume, shelves: Shelves): boolean {
  const latest = shelves.productOf(volume)?.latest?.[0].release;
  return Boolean(volume.release && latest && compareReleases(volume.release, latest) > 0);
}

function xmlOf({ origin, baseUrl }: Site, root: string, entry: string, urls: string[]): string {
  const entries = urls.map(
    (url) => `<${entry}><loc>${escapeHtml(origin + baseUrl + encodePath(url))}</loc></${entry}>\n`,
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
    .filter((page) => wantsListing(page) && !isUnreleased(volumeOf(plan, page), shelves))
    .filter((page) => shelves.canonicalOf(page) === page)
    .map(({ url }) => url)
    .filter((url) => (site.origin + site.baseUrl + encodePath(url)).length <= LONGEST_URL)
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

export function robotsTxt({ origin, baseUrl }: Site, hasSitemap: boolean): string {
  return `User-agent: *\nAllow: /\n${origin && hasSitemap ? `\nSitemap: ${origin}${baseUrl}/sitemap.xml\n` : ""}`;
}
