import type { Site } from "../data/site.ts";
import { decodePath, splitUrl } from "../data/urls.ts";
import { escapeHtml } from "../markup/html/escape.ts";
import { openLinks } from "../markup/html/finish.ts";
import { mapSrcset } from "../markup/html/link-slots.ts";
import type { PlanIndex } from "../plan/plan-index.ts";
import type { EleventyConfig } from "./config.ts";

/** Whether Eleventy's HTML base plugin will put the base URL in front of every link. The feed plugin adds it too. */
export function addsBaseUrl({ liquid }: EleventyConfig, { baseUrl }: Site): boolean {
  const probed = baseUrl && liquid.filters.htmlBaseUrl?.call({ page: { url: "/" } }, "/probe/");
  return Boolean(probed) && String(probed).endsWith(`${baseUrl}/probe/`);
}

/** A URL as Eleventy's plugins expect it. A site may have a folder of the base URL's name, which then stays. */
export function withoutBaseUrl(url: string, { baseUrl }: Site, index: PlanIndex): string {
  if (!baseUrl || !url.startsWith(`${baseUrl}/`)) return url;
  const knows = (one: string): boolean => index.knows(decodePath(splitUrl(one)[0]));
  const inner = url.slice(baseUrl.length);
  return knows(url) && !knows(inner) ? url : inner;
}

export async function withoutBaseUrls(html: string, site: Site, index: PlanIndex): Promise<string> {
  const strip = (url: string): string => withoutBaseUrl(url, site, index);
  const parts = (await openLinks(html)).map((part) =>
    typeof part === "string"
      ? part
      : part.before + escapeHtml(part.role === "srcset" ? mapSrcset(part.url, strip) : strip(part.url)) + part.after,
  );
  return parts.join("");
}

/** The feed plugin adds the base plugin twice, and each would put the base URL in front of every link. */
export function keepOneBasePlugin({ htmlTransformer: { callbacks } }: EleventyConfig): void {
  const isBase = ({ fn }: { fn: unknown }): boolean => String(fn).includes("this.baseHref");
  const first = callbacks.html?.find(isBase);
  if (first) callbacks.html = callbacks.html?.filter((callback) => callback === first || !isBase(callback));
}
