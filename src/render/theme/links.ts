import type { Site } from "../../data/site.ts";
import { decodePath, isExternal, publicPath, runsScript, splitUrl } from "../../data/urls.ts";
import { escapeHtml } from "../../markup/html/escape.ts";

/** A link as layouts see it. Its texts are escaped, and its URL has the base URL. */
export interface Link {
  title: string;
  url: string;
  current?: boolean;
  /** A few words after the title. */
  note?: string;
  /** The language of its title and its page, in the language switcher. */
  language?: string;
}

/** The `href` of a URL of the plan. */
export function hrefOf(site: Site, url: string): string {
  return escapeHtml(publicPath(site, url));
}

/** The `href` of a URL that a writer typed, which may be external or have a fragment. */
export function hrefOfWritten(site: Site, written: string): string {
  if (runsScript(written)) return "";
  const [path, rest] = splitUrl(written.trim());
  if (isExternal(path) || !path) return escapeHtml(path + rest);
  return hrefOf(site, decodePath(path).replace(/^(\.?\/)?/, "/")) + escapeHtml(rest);
}

/** `current` is the value of `aria-current` on the link that is. */
export function listItem({ title, url, note, current, language }: Link, kind: "true" | "page" = "true"): string {
  const mark =
    (language ? ` lang="${language}" hreflang="${language}"` : "") + (current ? ` aria-current="${kind}"` : "");
  return `<li><a href="${url}"${mark}>${title}${note ? ` <small>${note}</small>` : ""}</a></li>`;
}

export function linkList(links: readonly Link[]): string | undefined {
  return links.length > 0 ? `<ul>${links.map((link) => listItem(link)).join("")}</ul>` : undefined;
}
