import { plan } from "stemma-docs";
import { expect, test } from "vitest";
import { hrefsOf, navFile, releases, textOf } from "../support/fixtures.js";
import { makeSite, placesOf } from "../support/site.js";
import { everythingIn } from "../support/snapshot.js";
import { config, installedSite, page } from "./support.js";

const HOME = { "content/index.md": "# Home\n" };
const titleOf = (site, url) => /<title>(.*?)( \||<)/.exec(site.page(url))[1];

test("directory data moves pages, in /latest/ too, and their old URLs redirect", async () => {
  const site = installedSite({
    "nav/widget_1.0.yml": "items: [{ text: Tea, url: /kb/tea/ }]\n",
    "content/index.md": "[Tea](widget/1.0/notes/tea.adoc) [Own](notes/own.md)",
    "content/widget/1.0/notes/tea.adoc": "= Tea\n\nSteep it.\n",
    "content/widget/1.0/notes/notes.json": '{"permalink": "/widget/{{ page.release }}/kb/{{ page.fileSlug }}/"}',
    "content/notes/notes.11tydata.js": 'export default { permalink: (data) => "/n/" + data.page.fileSlug };',
    "content/notes/own.md": page("permalink: /mine/"),
    "content/notes/other.md": "Other",
  });
  expect((await site.build({ check: true })).diagnostics).toEqual([]);
  expect(hrefsOf(site.article("/"))).toEqual(["/widget/latest/kb/tea/", "/mine/"]);
  expect(site.page("/widget/1.0/notes/tea/")).toContain("url=/widget/1.0/kb/tea/");
  expect(site.page("/notes/other/")).toContain("url=/n/other/");
  expect([site.has("/notes/own/"), site.has("/widget/1.0/notes/notes.json")]).toEqual([false, false]);
  expect((await plan({ site: site.root })).pages.map(({ url }) => url)).toContain("/n/other/");
});

test.each([
  ["JSON with no configuration", { "content/staff/staff.json": '{"audiences": ["internal"]}' }],
  ["JavaScript", { "content/staff/staff.11tydata.js": 'export default { audiences: "internal" };' }],
  ["the page's own data file", { "content/staff/desk.11tydata.json": '{"audiences": ["internal"]}' }],
  [
    "computed data",
    { "_data/eleventyComputed.js": 'export default { audiences: (d) => d.team === "ops" ? ["internal"] : [] };' },
  ],
  ["a preprocessor", config('c.addPreprocessor("p", "*", (d) => { if (d.team) d.audiences = ["internal"]; });')],
  [
    "its Nunjucks layout",
    {
      "content/staff/staff.json": '{"layout": "s.njk"}',
      "_layouts/s.njk": page("audiences: internal", "{{ content | safe }}"),
    },
  ],
])("%s restricts a page", async (_, files) => {
  const site = installedSite(files, {
    "content/index.md": "{% for one in collections.all %}{{ one.data.title }} {% endfor %}",
    "content/staff/desk.md": page("title: Okapi desk\nteam: ops", "Call the okapi."),
  });
  expect((await site.build({ audiences: ["internal"] })).diagnostics).toEqual([]);
  expect(site.page("/staff/desk/") + site.article("/")).toMatch(/Call the okapi.*Okapi desk/s);
  expect((await site.build()).diagnostics).toEqual([]);
  expect(everythingIn(site.output)).not.toMatch(/okapi/i);
});

test("a restriction that is computed from a collection comes too late, and stops the build", async () => {
  const computed = 'export default { eleventyComputed: { audiences: (d) => d.collections.all.length ? ["x"] : [] } };';
  const site = installedSite(HOME, { "content/a.md": "Okapi", "content/a.11tydata.js": computed });
  expect(await site.build()).toMatchObject({
    written: false,
    diagnostics: [{ code: "bad-config", file: "content/a.md" }],
  });
});

test("directory data makes drafts, which the page itself may undo", async () => {
  const site = makeSite({
    ...HOME,
    "content/soon/soon.json": '{"draft": true}',
    "content/soon/a.md": "A",
    "content/soon/b.adoc": "= B\n:page-draft: false\n",
  });
  await site.build();
  expect(["/soon/a/", "/soon/b/"].map(site.has)).toEqual([false, true]);
});

test("computed data sees JavaScript data, YAML data, the release and the collections", async () => {
  const site = installedSite(HOME, releases(["1.0", "2.0"], ["{ url: /lid/ }"]), {
    "_data/brand.js": 'export default async () => ({ name: "Kettle" });',
    "_data/parts.yml": "lid: Lid\n",
    "content/_src/widget/lid.md": "{{ site.data.brand.name }} {{ menu.key }}",
    "content/_src/widget/widget.11tydata.js": `export default { menu: { order: 1 }, eleventyComputed: {
      title: (d) => [d.brand.name, d.parts[d.page.fileSlug], d.release].join(" "), menu: { key: "{{ release }}" } } };`,
    "content/count.md": page('eleventyComputed:\n  title: "{{ collections.all.length }} pages"'),
  });
  expect((await site.build()).diagnostics).toEqual([]);
  expect(textOf(site.article("/widget/1.0/lid/"))).toBe("Kettle Lid 1.0 Kettle 1.0");
  expect(titleOf(site, "/widget/latest/lid/")).toBe("Kettle Lid 2.0");
  expect(site.page("/")).toContain(">5 pages</a>");
});

test("a JSON sample beside a page stays a download, and a data file named like a key stays data", async () => {
  const sample = '{"pagination": {"next": 2}, "tags": {"a": 1}, "date": "soon"}';
  const site = makeSite({
    "content/users.md": "# Users\n",
    "content/users.json": sample,
    "_data/audiences.json": '["dev"]',
  });
  expect((await site.build()).diagnostics).toEqual([]);
  expect([site.page("/users.json"), site.has("/users/")]).toEqual([sample, true]);
});

test(".eleventyignore and ignores leave out pages, their nav items and unused files", async () => {
  const files = {
    ...releases(["1.0"], ["{ text: Kept, url: /kept/ }", "{ text: Okapi, url: /gone/ }"]),
    ".eleventyignore": "content/scratch\n**/gone.md\n",
    "content/index.md": "![Used](scratch/used.png)",
    "content/scratch/okapi.md": "---\n: broken: [\n---\n",
    "content/scratch/okapi.png": "x",
    "content/scratch/used.png": "x",
    "content/_src/widget/kept.md": "Kept",
    "content/_src/widget/gone.md": "Okapi",
  };
  for (const site of [
    makeSite(files),
    installedSite(files, config('c.ignores.add("content/b.adoc");'), { "content/b.adoc": "= Okapi" }),
  ]) {
    expect((await site.build({ check: true })).diagnostics).toEqual([]);
    expect(everythingIn(site.output)).not.toMatch(/okapi/i);
  }
});

test("preprocessors change or drop a source, once for all its releases, and lines are still the file's", async () => {
  const site = installedSite(
    releases(["1.0", "2.0"], ["{ url: /a/ }", "{ text: Okapi, url: /b/ }"]),
    config(`let runs = 0;
      c.addPreprocessor("names", "md,adoc", (data, text) => (data.unreviewed ? false : text.replace("ACME", "Acme " + ++runs)));`),
    {
      "content/_src/widget/a.adoc": "= ACME\n\nText.\n",
      "content/_src/widget/b.md": page("unreviewed: true", "Okapi"),
      "content/index.md": page("title: Home", "By ACME.\n\n[Gone](/gone/)"),
    },
  );
  expect(placesOf((await site.build({ check: true })).diagnostics)).toEqual(["broken-link content/index.md:6"]);
  expect([titleOf(site, "/widget/1.0/a/"), titleOf(site, "/widget/2.0/a/")]).toEqual(["Acme 1", "Acme 1"]);
  expect(site.article("/")).toContain("By Acme 2.");
  expect(everythingIn(site.output)).not.toContain("Okapi");
});

test("pagination makes pages from data, with computed titles in the sidebar, and each may be restricted", async () => {
  const site = makeSite({
    "_data/teas.yml":
      "- { name: Green tea, heat: 80 }\n- { name: Black, heat: 95 }\n- { name: Okapi, for: internal }\n",
    "content/index.md": "[Black](/teas/black/)",
    "content/tea.md": page(
      `pagination: { data: site.data.teas, size: 1, alias: tea }\npermalink: "/teas/{{ tea.name | slugify }}/"
eleventyComputed: { title: "{{ tea.name }}", audiences: "{{ tea.for }}" }`,
      "Brew at **{{ tea.heat }}**.",
    ),
  });
  expect((await site.build({ check: true })).diagnostics).toEqual([]);
  expect(site.article("/teas/green-tea/")).toContain("<strong>80</strong>");
  expect(site.page("/")).toContain('<a href="/teas/black/">Black</a></li>');
  expect(everythingIn(site.output)).not.toMatch(/okapi/i);
});

test("pagination pages through a collection, and through a single source in each release", async () => {
  const list =
    "{% for item in pagination.items %}{{ item.data.title | default: item }} {% endfor %}{{ pagination.href.next | default: '' }}";
  const site = makeSite({
    "nav/widget_1.0.yml": navFile("1.0", ["{ url: /codes/ }"]),
    "content/_src/widget/codes.md": page("title: Codes\ncodes: [1, 2, 3]\npagination: { data: codes, size: 2 }", list),
    "content/news/news.json": '{"tags": "news"}',
    ...Object.fromEntries(["a", "b", "c"].map((name) => [`content/news/${name}.md`, `# Post ${name}\n`])),
    "content/index.md": page("title: News\npagination: { data: collections.news, size: 2 }", list),
  });
  expect((await site.build({ check: true })).diagnostics).toEqual([]);
  const texts = ["/", "/1/", "/widget/1.0/codes/", "/widget/latest/codes/1/"].map((url) => textOf(site.article(url)));
  expect(texts).toEqual(["News Post a Post b /1/", "News Post c", "Codes 1 2 /widget/1.0/codes/1/", "Codes 3"]);
});

test("a fault in data or in a template is a diagnostic at its line", async () => {
  const faults = [
    [
      { "content/content.11tydata.js": "export default {\n  eleventyComputed: { title: (d) => d.no.such },\n};" },
      "content/content.11tydata.js:2",
    ],
    [{ "_data/bad.js": "export default () => {\n  throw new Error('No');\n};" }, "_data/bad.js:2"],
    [{ "content/list.njk": page("title: List", "Fine\n{% nope %}") }, "content/list.njk:5"],
    [{ "content/a.md": page("pagination: { data: nope, size: 1 }") }, "content/a.md:1"],
    [{ "content/a.md": page("layout: bad.njk"), "_layouts/bad.njk": "\n{% nope %}" }, "_layouts/bad.njk:2"],
  ];
  for (const [files, place] of faults) {
    const { written, diagnostics } = await installedSite(HOME, files).build();
    expect([written, placesOf(diagnostics)]).toEqual([false, [`bad-config ${place}`]]);
  }
});
