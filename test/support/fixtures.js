import { plan } from "stemma-docs";
import { makeSite } from "./site.js";

/** A generating nav file. `items` is YAML in flow or block style. */
export function navFile(release, items, more = "") {
  return `product: widget\nrelease: ${release}\ngenerate: true\n${more}items:\n${items.map((item) => `  - ${item}\n`).join("")}`;
}

/** The same items in several releases. */
export function releases(names, items, more) {
  return Object.fromEntries(names.map((name) => [`nav/widget_${name}.yml`, navFile(name, items, more)]));
}

export async function planOf(files, options) {
  const { pages, diagnostics } = await plan({ site: makeSite(files).root, ...options });
  const real = pages.filter(({ url }) => !url.includes("/latest/"));
  return {
    pages,
    diagnostics,
    sources: Object.fromEntries(real.map(({ url, source }) => [url, source.replace("content/", "")])),
  };
}

/** HTML without the theme's heading links, the title and the white space between tags. */
export function tidy(html) {
  return html
    .replace(/<a class="anchor"[^>]*><\/a>/g, "")
    .replace(/<h1[^>]*>Home<\/h1>/, "")
    .replace(/>\s*\n\s*</g, "><")
    .trim();
}

export function textOf(html) {
  return html
    .replace(/<[^>]*>/g, " ")
    .replace(/\s+/g, " ")
    .trim();
}

export function hrefsOf(html) {
  return [...tidy(html).matchAll(/ (?:href|src)="([^"]*)"/g)].map(([, url]) => url);
}

/** Builds one page, and gives its content. */
export async function convert(text, files = {}, name = "content/index.md") {
  const site = makeSite({ [name]: text, "_layouts/default.html": "<article>{{ content }}</article>", ...files });
  const { diagnostics, written } = await site.build();
  return { html: written ? tidy(site.article("/")) : undefined, diagnostics, site };
}
