// Finds the addresses on the site that a page, a stylesheet, a script or a template refers to.

import path from "node:path/posix";
import { Parser } from "htmlparser2";
import type { Site } from "../data/site.ts";
import { decodePath, isExternal, splitUrl } from "../data/urls.ts";

export const REFERS_TO_FILES = /\.(css|[cm]?js|html?|svg|webmanifest|xml)$/i;
const IS_MARKUP = /(\/|\.(html?|svg|xml))$/i;
const IN_CODE = /url\(\s*([^"'()\s]+)\s*\)|\]\(([^()\s]+)|"([^"\n]*)"|'([^'\n]*)'|`([^`\n]*)`/g;

/** The quoted texts in a stylesheet, a script or a template, and what stands in `url()`. */
export function writtenInCode(code: string): string[] {
  return [...code.matchAll(IN_CODE)].flatMap(([whole, ...groups]) => {
    const written = groups.find(Boolean) ?? "";
    // A template may quote an address within a quoted attribute.
    return /^["'`]/.test(whole) && /["'(]/.test(written) ? [written, ...writtenInCode(written)] : [written];
  });
}

/** Every attribute counts, since a script may load what `data-src` names. Text does not, nor do comments. */
export function writtenInHtml(html: string): string[] {
  const written: string[] = [];
  let code: string | undefined;
  const parser = new Parser({
    onopentag(name, attributes) {
      code = name === "script" || name === "style" ? "" : undefined;
      for (const [key, value] of Object.entries(attributes)) {
        if (key === "alt" || key === "title") continue;
        written.push(value, ...writtenInCode(value), ...(key.endsWith("srcset") ? value.split(/[\s,]+/) : []));
      }
    },
    ontext(text) {
      if (code !== undefined) code += text;
    },
    onclosetag() {
      for (const one of writtenInCode(code ?? "")) written.push(one);
      code = undefined;
    },
  });
  parser.end(html);
  return written;
}

/** The plan's URLs that these addresses may mean, in a file that is published at `from`. */
export function urlsMeant(written: Iterable<string>, from: string, { origin, baseUrl }: Site): string[] {
  const base = decodePath(baseUrl);
  return [...new Set(written)].flatMap((address) => {
    const own = origin && address.startsWith(`${origin}/`) ? address.slice(origin.length) : address.trim();
    const url = decodePath(splitUrl(own)[0]).normalize("NFC");
    if (!url || isExternal(own)) return [];
    if (url.startsWith("/")) return base && url.startsWith(`${base}/`) ? [url, url.slice(base.length)] : [url];
    // A script's addresses start at the page that runs it, which is most often meant as the root.
    return [path.join(from.replace(/[^/]*$/, ""), url), ...(/\.[cm]?js$/i.test(from) ? [path.join("/", url)] : [])];
  });
}

/** The URLs that the file published at `url` refers to. */
export function referencesOf(text: string, url: string, site: Site): string[] {
  return urlsMeant(IS_MARKUP.test(url) ? writtenInHtml(text) : writtenInCode(text), url, site);
}
