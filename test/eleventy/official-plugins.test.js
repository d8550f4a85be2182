import { describe, expect, test } from "vitest";
import { hrefsOf, releases } from "../support/fixtures.js";
import { config, installedSite, LAYOUT, page } from "./support.js";

const DOT = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><circle cx="4" cy="4" r="3"/></svg>';
const IMAGE = 'import { eleventyImageTransformPlugin } from "@11ty/eleventy-img";';
const BASE = 'import { HtmlBasePlugin } from "@11ty/eleventy";';

describe.each([
  ["no base URL", "", config('c.addPlugin(eleventyImageTransformPlugin, { formats: ["webp"] });', { imports: IMAGE })],
  [
    "baseurl in the settings",
    "/repo",
    {
      ...config('c.addPlugin(eleventyImageTransformPlugin, { formats: ["webp"] });', { imports: IMAGE }),
      "_data/site.yml": "baseurl: /repo\ntheme: { logo: /dot.svg }\n",
    },
  ],
  [
    "pathPrefix and the base plugin",
    "/repo",
    config('c.addPlugin(eleventyImageTransformPlugin, { formats: ["webp"] }); c.addPlugin(HtmlBasePlugin);', {
      imports: IMAGE + BASE,
      settings: '{ pathPrefix: "/repo/" }',
    }),
  ],
])("with %s", (_, base, files) => {
  test("the image plugin converts the images of ordinary and single-sourced pages, in each build", async () => {
    const site = installedSite(files, releases(["1.0"], ["{ url: /a/ }"]), {
      "content/dot.svg": DOT,
      "content/index.md": '![Dot](dot.svg) <img src="dot.svg" alt="" eleventy:ignore>',
      "content/_src/widget/a.adoc": "= A\n\nimage::my dot.svg[Dot]\n",
      "content/_src/widget/my dot.svg": DOT,
    });
    await site.build();
    expect((await site.build({ check: true })).diagnostics).toEqual([]);
    const [made, kept] = hrefsOf(site.article("/"));
    expect(kept).toBe(`${base}/dot.svg`);
    for (const url of [made, hrefsOf(site.article("/widget/1.0/a/"))[0]]) {
      expect(url).toMatch(new RegExp(`^${base}/img/[\\w-]+\\.webp$`));
      expect(site.page(url.slice(base.length))).toMatch(/^RIFF/);
    }
    expect(site.page("/").match(/\.webp|eleventy:/g)).toEqual([".webp"]);
  });
});

test("pathPrefix is added once, to Stemma's links and to Eleventy's, with or without the base plugin", async () => {
  for (const [body, link] of [
    ["c.addPlugin(HtmlBasePlugin);", "/b/"],
    ["", "{{ '/b/' | url }}"],
  ]) {
    const site = installedSite(config(body, { imports: BASE, settings: '{ pathPrefix: "/repo/" }' }), {
      "content/index.md": page("tags: home", "[One](/b/) [Two](b.md) [Three](repo/c.md)"),
      "content/b.md": "B",
      "content/repo/c.md": "C",
      "content/list.njk": `<article><a href="${link}">B</a>{{ collections.home[0].content | safe }}</article>`,
    });
    expect((await site.build({ check: true })).diagnostics).toEqual([]);
    expect(hrefsOf(site.article("/"))).toEqual(["/repo/b/", "/repo/b/", "/repo/repo/c/"]);
    expect(hrefsOf(site.article("/list/"))).toEqual(["/repo/b/", "/repo/b/", "/repo/b/", "/repo/repo/c/"]);
  }
});

test("a feed's entries hold the pages' content, without the theme, and whole addresses", async () => {
  const options = '{ collection: { name: "news" }, metadata: { title: "News", base: "https://docs.example.com/" } }';
  const site = installedSite(
    config(`c.addPlugin(feedPlugin, ${options});`, {
      imports: 'import { feedPlugin } from "@11ty/eleventy-plugin-rss";',
    }),
    {
      "content/index.md": "[Feed](/feed.xml)",
      "content/one.md": page("tags: [news]\ndate: 2024-03-01", "# Launch\n\nGo [home](/)."),
    },
  );
  expect((await site.build({ check: true, baseUrl: "/repo/" })).diagnostics).toEqual([]);
  const feed = site.page("/feed.xml");
  expect(feed).toMatch(/<title>Launch<.*href="https:\/\/docs.example.com\/repo\/one\/".*2024-03-01/s);
  expect(feed).toContain("href=&quot;https://docs.example.com/repo/&quot;");
  expect(feed).not.toMatch(/&lt;(html|nav|script)\b/);
});

test("the i18n plugin finds a page's translations", async () => {
  const body = "{{ page.lang }} {{ '/help/' | locale_url }} {{ page.url | locale_links | map: 'url' }}";
  const site = installedSite(
    config('c.addPlugin(I18nPlugin, { defaultLanguage: "en" });', {
      imports: 'import { I18nPlugin } from "@11ty/eleventy";',
    }),
    Object.fromEntries(["en/start", "en/help", "de/start", "de/help"].map((name) => [`content/${name}.md`, body])),
  );
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.article("/de/start/")).toContain("de /de/help/ /en/start/");
});

test("the navigation plugin makes a menu of Markdown and AsciiDoc pages", async () => {
  const site = installedSite(
    config("c.addPlugin(navigation);", { imports: 'import navigation from "@11ty/eleventy-navigation";' }),
    {
      "_layouts/menu.njk": `<nav>{{ collections.all | eleventyNavigation | eleventyNavigationToHtml | safe }}</nav>${LAYOUT}`,
      "content/index.md": page("layout: menu.njk"),
      "content/tea.md": page("eleventyNavigation: { key: Tea, order: 2 }"),
      "content/cups.adoc": page("eleventyNavigation: { key: Cups, order: 1 }"),
    },
  );
  expect((await site.build()).diagnostics).toEqual([]);
  expect(hrefsOf(site.page("/"))).toEqual(["/cups/", "/tea/"]);
});
