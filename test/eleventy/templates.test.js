import { explain, lint } from "stemma-docs";
import { expect, test } from "vitest";
import { releases, textOf } from "../support/fixtures.js";
import { placesOf } from "../support/site.js";
import { everythingIn } from "../support/snapshot.js";
import { config, installedSite, LAYOUT, page } from "./support.js";

const HOME = { "content/index.md": "# Home\n" };

test("amendLibrary and setLibrary change the Markdown, and Stemma's own additions stay", async () => {
  const site = installedSite(
    config("c.amendLibrary('md', (md) => { md.renderer.rules.hr = () => '<hr class=wavy>'; });"),
    {
      "content/index.md": "***\n\n{% note %}\nSee example.com\n{% endnote %}\n",
    },
  );
  await site.build();
  expect(site.article("/")).toMatch(/<hr class=wavy>.*admonition/s);
  const imports = `import md from "${import.meta.resolve("markdown-it")}";`;
  site.write(config("c.setLibrary('md', md({ breaks: true }).disable('emphasis'));", { imports }));
  site.write({ "content/b.md": "*One*\ntwo" });
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.article("/")).toMatch(/<hr>.*admonition/s);
  expect(site.article("/b/")).toContain("*One*<br>");
});

test("slugify is Jekyll's until the site adds its own", async () => {
  const site = installedSite(config(), { "content/index.md": "{{ 'Crème Brûlée' | slugify }}" });
  await site.build();
  expect(site.article("/")).toContain("crème-brûlée");
  await site.write(config("c.addFilter('slugify', () => 'own');")).build();
  expect(site.article("/")).toContain("<p>own</p>");
});

test("layouts in Nunjucks and JavaScript wrap Stemma's pages, alone or inside the theme", async () => {
  const site = installedSite(config("c.addLayoutAlias('card', 'card.11ty.js');"), {
    "_data/site.yml": "title: Docs\n",
    "_includes/plain.njk": page(
      "colour: teal",
      LAYOUT.replace("<article>", "{{ colour | upper }} {{ site.title }}<article>"),
    ),
    "_layouts/framed.njk": page("layout: default", "<section>{{ content | safe }}</section>"),
    "_layouts/card.11ty.js": "export default ({ content, title }) => '<b>' + title + '</b>' + content;",
    "content/index.md": page("layout: plain.njk", "# Start\n\n{{ page.colour }}"),
    "content/framed.adoc": "= Framed\n:page-layout: framed\n\n*Bold*\n",
    "content/card.md": page("title: Card\nlayout: card"),
  });
  expect((await site.build({ check: true })).diagnostics).toEqual([]);
  expect(site.page("/")).toMatch(/^<!doctype html><title>Start<\/title><body class="own">TEAL Docs<article>.*<p>teal/s);
  expect(site.page("/framed/")).toMatch(/stemma-main.*<section>.*<strong>Bold/s);
  expect(site.page("/card/")).toBe("<b>Card</b><p>Text</p>\n");
  expect((await explain({ site: site.root, target: "/framed/" })).pages[0].uses).toContain("_layouts/framed.njk");
});

test("a page may be in Nunjucks by templateEngineOverride or by markdownTemplateEngine", async () => {
  const body = "{% set n = 2 %}**{{ n * 3 }}**";
  const site = installedSite(releases(["1.0"], ["{ url: /a/ }"]), {
    "content/index.md": page("templateEngineOverride: njk,md", body),
    "content/plain.md": page("templateEngineOverride: md", "{{ kept }}"),
    "content/_src/widget/a.md": "{% if_version gte:1.0 %}Liquid{% endif_version %}",
  });
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.article("/") + site.article("/plain/")).toMatch(/<strong>6<.*\{\{ kept \}\}/s);
  site.write({ ...config("", { settings: '{ markdownTemplateEngine: "njk" }' }), "content/index.md": body });
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.article("/") + site.article("/widget/1.0/a/")).toMatch(/<strong>6<.*<p>Liquid/s);
});

test("Eleventy's own pages are in the sitemap, the search and the link check, and may use the theme", async () => {
  const site = installedSite({
    "_data/site.yml": "url: https://docs.example.com\n",
    "_layouts/plain.njk": LAYOUT,
    "content/index.njk": page("title: Start\nlayout: default", '<p>Narwhal</p>\n<a href="/gone/">More</a>'),
    "content/sum.11ty.js":
      "export const data = { layout: 'plain.njk' };\nexport const render = () => '<p>Walrus ' + 5;",
    "content/hidden.njk": page("audiences: [internal]\ntags: news", "Okapi"),
    "content/feed.njk": page("permalink: /feed.json", "{{ collections.news | length }}"),
    "content/guide.md": "[Sum](sum.11ty.js)",
  });
  const { diagnostics, pages } = await site.build({ check: true, search: true });
  expect([pages, placesOf(diagnostics)]).toEqual([4, ["broken-link content/index.njk:6"]]);
  expect(site.page("/sitemap.xml").match(/(?<=example\.com)[^<]+/g)).toEqual(["/", "/guide/", "/sum/"]);
  expect(site.page("/")).toMatch(/stemma-main.*<h1>Start<\/h1>\s*<p>Narwhal/s);
  expect([site.page("/feed.json").trim(), site.article("/guide/").includes('href="/sum/"')]).toEqual(["0", true]);
  expect(everythingIn(site.path("_site/pagefind"))).toMatch(/Walrus 5/);
  expect(everythingIn(site.output)).not.toContain("Okapi");
  expect((await lint({ site: site.root })).diagnostics.filter(({ file }) => file.endsWith(".njk"))).toEqual([]);

  await site.write({ "content/guide.md": "Dugong" }).build({ search: true });
  expect(everythingIn(site.path("_site/pagefind"))).toContain("Dugong");
});

test("dir renames the folders, in the configuration's object or in what its function returns", async () => {
  const dir = '{ dir: { input: "docs", includes: "../parts", data: "../facts", output: "public" } }';
  for (const own of [config("", { settings: dir }), config(`return ${dir};`)]) {
    const site = installedSite(own, releases(["1.0"], ["{ url: /a/ }"]), {
      "parts/note.md": "Mind the **step**.\n",
      "facts/site.yml": "title: Shop\n",
      "facts/shop.json": '{"opens": 9}',
      "docs/index.md": "{% include note.md %}\n\n{{ site.title }} opens at {{ shop.opens }}.",
      "docs/_src/widget/a.md": "A",
    });
    expect(await site.build({ check: true })).toMatchObject({ output: site.path("public"), pages: 3, diagnostics: [] });
    expect(textOf(site.read("public/index.html"))).toContain("Mind the step . Shop opens at 9.");
  }
});

test("what a configuration sets and Stemma's pages do not get is named at its line", async () => {
  const site = installedSite(
    HOME,
    config("c.setLiquidOptions({ strictVariables: true });\nc.addMarkdownHighlighter(String);"),
  );
  const { diagnostics, written } = await site.build();
  expect([written, placesOf(diagnostics)]).toEqual([
    true,
    [4, 5].map((line) => `ignored-config eleventy.config.js:${line}`),
  ]);
});
