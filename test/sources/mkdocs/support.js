import { beforeAll, describe, expect, it } from "vitest";
import { hrefsOf, tidy } from "../../support/fixtures.js";
import { makeSite } from "../../support/site.js";

/** An MkDocs repository with a home page. The first line of `config` is the second of `mkdocs.yml`. */
export function mkdocsSite(config = "", files = {}) {
  return makeSite({ "mkdocs.yml": `site_name: Orchard\n${config}\n`, "docs/index.md": "# Home", ...files });
}

export async function built(config, files, options) {
  const site = mkdocsSite(config, files);
  return Object.assign(site, await site.build(options), { output: site.output });
}

/** The sidebar of a page, with each link as `label=url` and each section's items in brackets. */
export function sidebarOf(site, url = "/") {
  const [list] = /<ul[\s\S]*<\/ul>/.exec(/<nav[^>]*sidebar[\s\S]*?<\/nav>/.exec(site.page(url))[0]);
  return list
    .replace(/<a [^>]*>(.*?)<\/a>/g, (link, label) => `${label}=${hrefsOf(link)[0]}`)
    .replace(/<ul[^>]*>/g, "[")
    .replace(/<\/ul>/g, "]")
    .replace(/<\/li>\s*<li[^>]*>/g, ", ")
    .replace(/<[^>]*>|\n/g, "");
}

/** A test for each `[name, Markdown, a part of its HTML]`. They are the pages of one site, which is built once. */
export function describeSamples(title, config, samples, files = {}) {
  describe(title, () => {
    let site;
    beforeAll(async () => {
      const pages = Object.fromEntries(samples.map(([, text], at) => [`docs/${at}.md`, `# Home\n\n${text}\n`]));
      site = await built(config, { ...pages, ...files });
    });
    it.each(samples.map((sample, at) => [...sample, at]))("%s", (_name, _text, html, at) => {
      const found = tidy(site.article(`/${at}/`)).replace(/\s*\n\s*(?=<)|(?<=>)\n/g, "");
      expect(found).toMatch(html);
    });
  });
}
