import { labelIn, tagOf } from "../../data/languages.ts";
import { themeSettingsOf } from "../../data/settings/theme.ts";
import type { Site } from "../../data/site.ts";
import { present } from "../../data/validate.ts";
import type { FileReader } from "../../files/file-reader.ts";
import { escapeHtml } from "../../markup/html/escape.ts";
import type { Heading } from "../../markup/html/finish.ts";
import { type Page, releaseTitleOf, rootOf, type Volume } from "../../plan/plan.ts";
import type { PlanIndex } from "../../plan/plan-index.ts";
import { switchOf } from "../../plan/source-text.ts";
import type { PageLiquid } from "../page-liquid.ts";
import type { Assets } from "./assets.ts";
import { hrefOf, hrefOfWritten } from "./links.ts";

/** What the theme needs to know of a page's content. */
export interface PageContent {
  page: Page;
  volume: Volume;
  title: string;
  headings: Heading[];
  hasDiagram: boolean;
  reader: FileReader;
  liquid: PageLiquid;
}

/** `Widget 2.0`, or `Widget 2.0 Admin guide`. */
export function nameOfVolume(volume: Volume): string {
  return [volume.productTitle, releaseTitleOf(volume), volume.guide?.title].filter(Boolean).join(" ");
}

/** The site's own icon for the browser's tab, as a writer would type it. */
function faviconOf({ settings }: Site, index: PlanIndex): string | undefined {
  const conventional = ["/favicon.svg", "/favicon.png", "/favicon.ico"];
  return themeSettingsOf(settings).favicon ?? conventional.find((url) => index.staticFileAt(url));
}

export function assetTags(site: Site, index: PlanIndex, { style, script, icon }: Assets): string {
  const { styles, scripts, modules } = themeSettingsOf(site.settings);
  const hrefsOf = (urls: string[] | undefined): string[] => present(urls).map((url) => hrefOfWritten(site, url));
  return [
    `<link rel="icon" href="${hrefOfWritten(site, faviconOf(site, index) ?? icon.url)}">`,
    `<link rel="stylesheet" href="${hrefOf(site, style.url)}">`,
    // Not deferred: it sets the reader's colour scheme before the first paint, and no inline script has to.
    `<script src="${hrefOf(site, script.url)}"></script>`,
    ...hrefsOf(styles).map((href) => `<link rel="stylesheet" href="${href}">`),
    ...hrefsOf(scripts).map((href) => `<script defer src="${href}"></script>`),
    ...hrefsOf(modules).map((href) => `<script type="module" src="${href}"></script>`),
  ].join("\n");
}

/** Tells search engines of a page's translations. A page that only falls back is none. */
export function alternateTags(site: Site, { plan, counterparts }: PlanIndex, page: Page): string {
  const versions = (plan.languages ?? []).flatMap((language) => {
    const same = counterparts.of(page, language);
    return same && !same.fallback ? [{ tag: tagOf(language), same }] : [];
  });
  const [first] = versions;
  if (!first || versions.length < 2 || page.fallback) return "";
  return [...versions, { ...first, tag: "x-default" }]
    .map(({ tag, same }) => `\n<link rel="alternate" hreflang="${tag}" href="${site.origin}${hrefOf(site, same.url)}">`)
    .join("");
}

/** The title, and the tags that search engines and link previews read. `canonical` and `twin` are plan URLs. */
export async function metaTags(site: Site, body: PageContent, canonical: string, twin?: string): Promise<string> {
  const { page, volume, liquid } = body;
  const [siteTitle, siteDescription] = [site.settings.title, site.settings.description].map(
    (text) => text && labelIn(site, volume.language, text),
  );
  const titles = new Set([body.title, nameOfVolume(volume), siteTitle].filter(Boolean));
  // The plan has expanded the page's own description already.
  const { description: own } = page.data;
  const written = typeof own === "string" ? own : siteDescription && (await liquid.value(siteDescription));
  const description = written && escapeHtml(written.replace(/\s+/g, " ").trim());
  const image = typeof page.data.image === "string" ? page.data.image : themeSettingsOf(site.settings).image;
  const address = site.origin + hrefOf(site, canonical);
  const isPlace = page.url !== "/404.html";

  let tags = `<title>${escapeHtml([...titles].join(" | "))}</title>`;
  const property = (name: string, content: string): void => {
    tags += `\n<meta property="og:${name}" content="${content}">`;
  };
  if (description) tags += `\n<meta name="description" content="${description}">`;
  // Without the site's address, a page that named itself would tell a search engine nothing.
  if (isPlace && (site.origin || canonical !== page.url)) tags += `\n<link rel="canonical" href="${address}">`;
  if (!isPlace || switchOf(page.data.noindex)) tags += '\n<meta name="robots" content="noindex">';
  if (twin) tags += `\n<link rel="alternate" type="text/markdown" href="${hrefOf(site, twin)}">`;
  property("title", escapeHtml(body.title));
  property("type", page.url === rootOf(volume) ? "website" : "article");
  if (isPlace) property("url", address);
  if (siteTitle) property("site_name", escapeHtml(siteTitle));
  if (description) property("description", description);
  if (image) {
    property("image", hrefOfWritten(site, image).replace(/^\/(?!\/)/, `${site.origin}/`));
    tags += '\n<meta name="twitter:card" content="summary_large_image">';
  }
  return tags;
}
