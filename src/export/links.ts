import type { Element } from "domhandler";
import type { Site } from "../data/site.ts";
import { decodePath, encodePath, isExternal, splitUrl } from "../data/urls.ts";
import { type Place, warning } from "../diagnostics/diagnostic.ts";
import { THEME } from "../files/folders.ts";
import { lineAt } from "../files/lines.ts";
import { mapSrcset, URL_ATTRIBUTES } from "../markup/html/link-slots.ts";
import { markupOf } from "../markup/markup.ts";
import { type Page, pathInVolume, volumeOf } from "../plan/plan.ts";
import type { PlanIndex } from "../plan/plan-index.ts";
import type { Body } from "../render/body.ts";
import type { PageLink } from "../render/fill-links.ts";

export type UrlRewriter = (url: string, element: Element) => string;

export function rewriteUrls(element: Element, rewrite: UrlRewriter): void {
  const { name, attribs } = element;
  for (const key of (Object.hasOwn(URL_ATTRIBUTES, name) && URL_ATTRIBUTES[name]) || []) {
    const url = attribs[key];
    if (url) attribs[key] = key === "srcset" ? mapSrcset(url, (one) => rewrite(one, element)) : rewrite(url, element);
  }
}

/** What each URL in a page's HTML was resolved to. */
export function linksByHref({ links }: Body): Map<string, PageLink> {
  return new Map(links.map((link) => [link.href, link]));
}

/** The address of a planned URL: whole when the site has a `url`, else from the root. */
export function addressOf({ origin, baseUrl }: Site, url: string): string {
  return origin + baseUrl + encodePath(url);
}

/** A URL in a page's HTML, as an address that holds wherever the text is read. */
export function publishedUrl(site: Site, page: Page, href: string): string {
  if (isExternal(href)) return href;
  if (href.startsWith("/")) return site.origin + href;
  const { pathname, search, hash } = new URL(href, `http://site${site.baseUrl}${encodePath(page.url)}`);
  return site.origin + pathname + search + hash;
}

export function fragmentOf(href: string): string {
  return /#.*/s.exec(href)?.[0] ?? "";
}

/** Finds which of an export's pages a link leads to, also through a redirect or the release's other URL. */
export function pageFinder(
  site: Site,
  index: PlanIndex,
  pages: readonly Page[],
): (from: Page, href: string) => Page | undefined {
  const keyOf = (page: Page): string => {
    const volume = volumeOf(index.plan, page);
    return [volume.product, volume.release, volume.guide?.name, pathInVolume(page.url, volume)].join("\n");
  };
  const exported = new Map(pages.map((page) => [keyOf(page), page]));
  const root = `${site.origin}${site.baseUrl}/`;
  return (from, href) => {
    const [address] = splitUrl(publishedUrl(site, from, href));
    if (!address.startsWith(root)) return undefined;
    const url = decodePath(address.slice(root.length - 1));
    const page = index.pageAt(url) ?? index.pageAt(splitUrl(index.redirectAt(url) ?? "")[0]);
    return page && exported.get(keyOf(page));
  };
}

/** The user's file that a link or an image names, if it is not a page. */
export function fileOf(link: PageLink | undefined): string | undefined {
  return link?.staticFile ?? link?.media?.file;
}

/** Where some text stands in a page's source or its includes. */
export function placeOfText({ reader }: Pick<Body, "reader">, text: string): Place | undefined {
  for (const file of reader.asked) {
    const isSource = !file.startsWith(THEME) && markupOf(file) !== "text" && reader.files.fingerprint(file);
    const at = isSource ? reader.files.read(file).indexOf(text) : -1;
    if (at >= 0) return { file, line: lineAt(reader.files.read(file), at) };
  }
  return undefined;
}

export function reportMissingImage(body: Body, { written, refusal, hidden }: PageLink): void {
  if (refusal || hidden) return;
  const origin = body.converted.asciidoc?.origins.find(({ url }) => url === written);
  const place = origin ?? placeOfText(body, decodePath(written)) ?? { file: body.page.source, line: 1 };
  const message = `The export lacks the image ${written}, because there is no such file`;
  body.reader.report(warning("missing-image", message, place, "Correct its path, or add the file."));
}
