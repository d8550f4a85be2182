import { listFiles, makeSite } from "../../support/site.js";

export const LAYOUT = "<!doctype html><title>{{ page.title }}</title><body><article>{{ content }}</article></body>";

/** A file with front matter. Its body starts on line 3, or lower by each line of `matter`. */
export const page = (body = "Text", matter = "") => `---\n${matter && `${matter}\n`}---\n${body}\n`;

const textOf = (html) =>
  html
    .replace(/<[^>]*>/g, "")
    .replace(/\s+/g, " ")
    .trim();

export const linksOf = (html) => [...html.matchAll(/<a [^>]*?href="([^"]*)"/g)].map(([, href]) => href);

/** A site with a look of its own, whose pages have a layout only if they name one. */
export const jekyllFiles = (config, files) => ({ "_config.yml": config, "_layouts/plain.html": LAYOUT, ...files });

/** Builds a site, and adds the result and two ways to look at the output. */
export async function built(files, options) {
  const site = makeSite(files);
  return Object.assign(site, {
    result: await site.build(options),
    text: (url) => textOf(site.page(url)),
    /** What the site's own files have become. */
    published: () => listFiles(site.output).filter((file) => !/^(\.stemma|\.nojekyll|_redirects|robots)/.test(file)),
  });
}

export const builtSite = (config, files, options) => built(jekyllFiles(config, files), options);

/** Builds each sample as one page of one site. Gives a function that reads what a sample has become. */
export async function builtSamples(samples, extension, config = "", files = {}) {
  const pages = samples.map((sample, at) => [`sample-${at}.${extension}`, page(sample)]);
  const site = await builtSite(config, { ...files, ...Object.fromEntries(pages) });
  return (sample) => site.page(`/sample-${samples.indexOf(sample)}.${extension === "md" ? "html" : extension}`).trim();
}
