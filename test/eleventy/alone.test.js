import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { hrefsOf, releases, textOf } from "../support/fixtures.js";
import { listFiles } from "../support/site.js";
import { everythingIn, snapshotOf } from "../support/snapshot.js";
import { config, installedSite, LAYOUT, page } from "./support.js";

const OWN_LOOK = { "_includes/base.njk": LAYOUT, "index.md": page("title: Home") };
const alone = (name) =>
  config(`c.addGlobalData("layout", "base.njk"); c.addPlugin(${name});`, {
    imports: `import { ${name} } from "stemma-docs/plugins";`,
  });
const published = (site) => listFiles(site.output).filter((file) => file !== ".stemma");

async function built(name, files) {
  const site = installedSite(OWN_LOOK, alone(name), files);
  expect(await site.eleventy()).toMatchObject({ status: 0, stderr: "" });
  return site;
}

test("asciidoc alone makes pages of AsciiDoc files, and nothing else", async () => {
  const site = await built("asciidoc", {
    "docs/store.adoc":
      "= Storing\n\ninclude::_care.adoc[]\n\nxref:brew.adoc[] link:../index.md[Home] image:tin.png[Tin] link:/gone/[Gone]\n",
    "docs/_care.adoc": "Keep it *dry*.\n",
    "docs/brew.adoc": "= Brewing\n",
    "docs/tin.png": "tin",
    ...releases(["1.0"], ["{ url: /a/ }"]),
  });
  expect(site.page("/docs/store/")).toMatch(/<title>Storing<\/title><body class="own">.*<strong>dry.*>Brewing</s);
  const [brew, home, tin] = hrefsOf(site.article("/docs/store/"));
  expect([brew, home]).toEqual(["/docs/brew/", "/"]);
  expect(published(site)).toEqual([tin.slice(1), "docs/brew/index.html", "docs/store/index.html", "index.html"]);
});

test("versions alone makes each release's pages from single sources", async () => {
  const site = await built("versions", {
    ...releases(["1.0", "2.0"], ["{ text: Install, url: /install/ }"]),
    "_includes/base.njk": `${LAYOUT}{{ release }} {{ stemma.sidebar | safe }}`,
    "_src/widget/install.md": "Get {{ page.release }}.{% if_version gte:2.0 %} Faster.{% endif_version %}",
    "_src/widget/unused.md": "Unused",
    "notes.adoc": "= Notes",
  });
  const texts = ["1.0", "2.0", "latest"].map((release) => textOf(site.page(`/widget/${release}/install/`)));
  expect(texts).toEqual(["Install Get 1.0. 1.0 Install", ...Array(2).fill("Install Get 2.0. Faster. 2.0 Install")]);
  expect(published(site).filter((file) => !file.startsWith("widget/"))).toEqual(["_redirects", "index.html"]);
});

test("styleRules alone writes a guide for each audience", async () => {
  const site = await built("styleRules", {
    "_data/site.yml": "styleguide: { generate: true, path: /style/ }\n",
    "_data/stylerules/words.yml":
      "content:\n- section: Words\n  sectionrules:\n  - { rule: Say **flag**., audience: dev }\n  - { rule: Say price., audience: sales }\n",
  });
  expect(site.page("/style/dev/words/")).toMatch(/class="own".*<strong>flag/s);
  expect(site.page("/style/dev/words/")).not.toContain("price");
});

test("search alone indexes Eleventy's pages, and brings Pagefind's search box", async () => {
  const site = await built("search", {
    "a.njk": page("audiences: [kids]", "Walrus"),
    "quiet.md": page("search_exclude: true", "Narwhal [gone](/gone/)"),
  });
  expect(everythingIn(site.path("_site/pagefind")).match(/Walrus|Narwhal/g)).toEqual(["Walrus"]);
  expect(site.has("/pagefind/pagefind-ui.js")).toBe(true);
});

test("linkCheck alone fails the build with the line in the page or its layout", async () => {
  const site = installedSite(OWN_LOOK, alone("linkCheck"), {
    "_includes/base.njk": `${LAYOUT}\n<a href="/imprint/">Imprint</a>`,
    "about.md": page("title: About", "[Home](/)\n\n[Team](/team/)"),
  });
  const { status, stderr } = await site.eleventy();
  expect([status, stderr.match(/^\S+:\d+(?=: error)/gm)]).toEqual([1, ["_includes/base.njk:2", "about.md:6"]]);
});

test("an Eleventy site keeps every byte after addPlugin(stemma), over its earlier output and under either command", async () => {
  const body = 'c.addPassthroughCopy("src/style.css");';
  const settings = '{ markdownTemplateEngine: "njk", dir: { input: "src" } }';
  const site = installedSite(config(body, { settings }), {
    "src/_includes/base.liquid": '<link rel="stylesheet" href="/style.css">{{ site.title }}{{ content }}',
    "src/_data/site.json": '{"title": "Blog", "url": "/", "search": "own"}',
    "src/style.css": "p { color: teal }",
    "src/unlisted.png": "not copied",
    "src/_notes.md": "## Bare\n\n    not code",
    "src/index.njk": '{% for post in collections.post %}<a href="{{ post.url }}">{{ post.data.title }}</a>{% endfor %}',
    "src/posts/posts.json": '{"layout": "base", "tags": "post"}',
    "src/posts/rain/rain.md": page(
      "title: Rain\ndraft: true\nalias: /wet/",
      "## {{ 2 * 3 }} drops\n\n```js\nlet a;\n```",
    ),
  });
  await site.eleventy();
  const before = snapshotOf(site.output);
  site.write(config(`${body} c.addPlugin(stemma);`, { settings, imports: 'import stemma from "stemma-docs";' }));
  expect(await site.eleventy()).toMatchObject({ status: 0, stderr: "" });
  const pagesOf = (folder) =>
    Object.entries(snapshotOf(folder)).filter(([file]) => !/^(pagefind\/|\.stemma)/.test(file));
  expect(pagesOf(site.output)).toEqual(Object.entries(before));
  expect((await site.build({ output: site.path("other") })).diagnostics).toEqual([]);
  expect(pagesOf(site.path("other"))).toEqual(Object.entries(before));
});

test("under eleventy --watch, each save of a source or a nav file builds again", async () => {
  const site = installedSite(OWN_LOOK, alone("versions"), releases(["1.0"], ["{ url: /a/ }"]), {
    "_src/widget/a.md": "One",
  });
  const watcher = spawn(process.execPath, [...site.command, "--watch"], { cwd: site.root });
  let printed = "";
  watcher.stdout.on("data", (text) => {
    printed += text;
  });
  const builds = (count) => expect.poll(() => printed.split("Watching").length - 1, { timeout: 60_000 }).toBe(count);
  const shows = (url, text) => expect.poll(() => site.has(url) && site.page(url), { timeout: 60_000 }).toContain(text);
  try {
    await builds(1);
    // Eleventy says that it watches before its watcher is ready.
    await expect
      .poll(() => site.write({ "_src/widget/a.md": "Two" }).page("/widget/1.0/a/"), { timeout: 60_000, interval: 1000 })
      .toContain("Two");
    site.write(releases(["2.0"], ["{ url: /a/ }"]));
    await shows("/widget/2.0/a/", "Two");
  } finally {
    watcher.kill();
    await once(watcher, "exit");
  }
});
