import { cpSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { countRendered, expectSameAfterEdits, expectSameAsClean } from "../support/cached-builds.js";
import { navFile, releases } from "../support/fixtures.js";
import { listFiles, makeSite } from "../support/site.js";
import { everythingIn, snapshotOf } from "../support/snapshot.js";

const ITEMS = ["{text: A, url: /a/}", "{text: B, url: /b/}"];
const FILES = {
  "_data/site.yml": "title: Docs\nurl: https://example.com",
  "_data/facts.json": '{"port": 1}',
  ...releases(["1", "2"], ITEMS),
  "_includes/note.md": "Note",
  "content/index.md": "# Home\n\n[Gone](/gone/) {{ nothing }}",
  "content/_src/widget/a.md":
    "---\ntitle: A\n---\n{% include note.md %} {{ site.data.facts.port }} ![](p.png) {% if_audience internal %}Inside{% endif_audience %}\n\n```js\nlet a\n```",
  "content/_src/widget/b.adoc":
    "= B\n\nxref:a.md[A] xref:../../c.adoc[] {flavour}\n\ninclude::_part.adoc[]\n\ninclude::_later.adoc[opts=optional]",
  "content/_src/widget/_part.adoc": "Part",
  "content/_src/widget/p.png": "0",
  "content/c.adoc": "= C",
  "content/listed.md": "Listed",
  "content/described.md": "Described",
  "_data/places.yml": "lost: /lost/",
  "_includes/links.md": "[Lost]({{ site.data.places.lost }}) [Part](/c/#part) [Plain](/plain.html#top1)",
  "content/plain.html": '<p id="top0">',
};
const LINKING = "{% include links.md %}";

/** Each changes files or options in one way, with `n` as the new value. */
const EDITS = {
  source: (n) => ({ files: { "content/index.md": `# Home\n\n[Gone](/gone/) Text ${n}` } }),
  include: (n) => ({ files: { "_includes/note.md": `Note ${n}` } }),
  "line of a link": (n) => ({ files: { "content/links.md": "\n".repeat(n) + LINKING } }),
  "line of a link's variable": (n) => ({ files: { "_data/places.yml": `${"\n".repeat(n)}lost: /lost/` } }),
  "id in a copied file": (n) => ({ files: { "content/plain.html": `<p id="top${n % 2}">` } }),
  redirect: (n) => ({ files: { "content/_redirects": n % 2 ? "/lost/ /c/ 301" : null } }),
  "AsciiDoc include": (n) => ({ files: { "content/_src/widget/_part.adoc": `Part ${n}` } }),
  "include that appears": (n) => ({ files: { "content/_src/widget/_later.adoc": n % 2 ? "Later" : null } }),
  data: (n) => ({ files: { "_data/facts.json": `{"port": ${n}}` } }),
  overlay: (n) => ({ files: { "_data/facts.overlay.yml": n % 2 ? `port: ${n}0` : null } }),
  image: (n) => ({ files: { "content/_src/widget/p.png": `${n}` } }),
  "linked title": (n) => ({ files: { "content/c.adoc": `= C ${n}` } }),
  "title in a sidebar": (n) => ({ files: { "content/listed.md": `---\ntitle: Listed ${n}\n---` } }),
  description: (n) => ({ files: { "content/described.md": `---\ndescription: About ${n}\n---` } }),
  nav: (n) => ({ files: { "nav/widget_2.yml": navFile("2", [`{text: A${n}, url: /a${n}/, src: a}`, ITEMS[1]]) } }),
  release: (n) => ({ files: { "nav/widget_3.yml": n % 2 ? navFile("3", ITEMS) : null } }),
  page: (n) => ({ files: { "content/gone.md": n % 2 ? "Here" : null } }),
  setting: (n) => ({ files: { "_data/site.yml": `title: Docs ${n}\nasciidoc: {attributes: {flavour: f${n}}}` } }),
  layout: (n) => ({ files: { "_layouts/default.html": n % 3 ? `<p>${n}</p><article>{{ content }}</article>` : null } }),
  config: (n) => ({
    files: {
      "eleventy.config.mjs":
        n % 3 ? `export default (c) => { c.addTransform("t", (html) => html + "<!--${n}-->"); };` : null,
    },
  }),
  audience: (n) => ({ options: { audiences: n % 2 ? ["internal"] : [] } }),
  "base URL": (n) => ({ options: { baseUrl: `/b${n}/` } }),
  attribute: (n) => ({ options: { attributes: { flavour: `c${n}` } } }),
};

test("after each random edit, the cached build is the clean one, byte for byte", async () => {
  await expectSameAfterEdits(() => makeSite({ ...FILES, "content/links.md": LINKING }), EDITS);
});

test("the search index of a cached build is the clean one's too", async () => {
  const site = makeSite(FILES);
  await site.build({ search: true });
  site.write(EDITS.include(1).files);
  await expectSameAsClean(site, { search: true });
});

test("unchanged files are left unwritten, and warnings and link errors come again", async () => {
  const site = makeSite(FILES);
  const first = await site.build({ check: true });
  const times = () =>
    Object.fromEntries(listFiles(site.output).map((file) => [file, statSync(site.path(`_site/${file}`)).mtimeMs]));
  const before = times();
  site.write(EDITS["AsciiDoc include"](1).files);
  expect((await site.build({ check: true })).diagnostics).toEqual(first.diagnostics);
  expect(first.diagnostics.map(({ code }) => code).sort()).toEqual([
    "broken-link",
    "missing-attribute",
    "undefined-variable",
  ]);
  const rewritten = Object.entries(times()).filter(([file, time]) => time !== before[file] && file.endsWith(".html"));
  expect(rewritten.map(([file]) => file)).toEqual(
    ["1", "2", "latest"].map((release) => `widget/${release}/b/index.html`),
  );
});

test("a build without the check keeps no link of an earlier one", async () => {
  const site = makeSite({ "content/index.md": "[Plans](/next-year/)" });
  await site.build({ check: true });
  expect(everythingIn(site.path(".cache"))).toContain("next-year");
  await site.write({ "content/index.md": "Nothing" }).build();
  expect(everythingIn(site.path(".cache"))).not.toContain("next-year");
});

test.each([
  ["MkDocs", { "mkdocs.yml": "site_name: K" }, "docs/index.md", "# K\n", "\n[Gone](gone.md)"],
  ["Jekyll", { "_config.yml": "title: K" }, "index.md", "---\n---\n", "\n[Gone](/gone/)"],
  [
    "Antora",
    { "antora.yml": "name: k\nversion: ~" },
    "modules/ROOT/pages/index.adoc",
    "= K\n",
    "\nlink:gone.html[Gone]",
  ],
])("in a cached %s site, a broken link follows its line", async (_, files, file, head, link) => {
  const site = makeSite(files);
  const lines = [];
  for (const gap of ["", "", "\n\n"]) {
    const { diagnostics } = await expectSameAsClean(site.write({ [file]: head + gap + link }));
    lines.push(diagnostics.find(({ code }) => code === "broken-link").line);
  }
  expect(lines).toEqual([lines[0], lines[0], lines[0] + 2]);
});

test("the cache serves a fresh checkout in another folder", async () => {
  const extension =
    "import { appendFileSync } from 'node:fs'; export function register(r) { r.treeProcessor(function () { this.process(() => appendFileSync(new URL('../log', import.meta.url), 'x')); }); }";
  const files = {
    "_data/site.yml": "asciidoc: {extensions: ext/count.mjs}",
    "ext/count.mjs": extension,
    "content/index.adoc": "= T\n\nText",
    log: "",
  };
  const [first, second] = [makeSite(files), makeSite(files)];
  await first.build();
  cpSync(first.path(".cache"), second.path(".cache"), { recursive: true });
  await second.build();
  expect([first.read("log"), second.read("log")]).toEqual(["x", ""]);
  expect(snapshotOf(second.output)).toEqual(snapshotOf(first.output));
});

test("a damaged cache, and a changed or missing output file, are mended", async () => {
  const site = makeSite(FILES);
  await site.build({ search: true });
  site.write({ "_site/c/index.html": "Changed", "_site/widget/1": null });
  await expectSameAsClean(site, { search: true });
  for (const [at, file] of listFiles(site.path(".cache"))
    .filter((name) => !name.endsWith("edition"))
    .entries()) {
    writeFileSync(
      site.path(`.cache/${file}`),
      at % 2 ? "" : site.read(`.cache/${file}`).replace("Note", "Nope").slice(0, -1),
    );
  }
  rmSync(site.output, { recursive: true });
  await expectSameAsClean(site, { search: true });
  site.write({ ".cache/stemma/cache": null }).write({ ".cache/stemma/cache": "a file" });
  await expectSameAsClean(site);
});

test("parts, copied together, are the whole site", async () => {
  const files = {
    ...FILES,
    "nav/cloud.yml": "generate: true\nitems: [{text: C, url: /c/}]",
    "content/_src/cloud/c.md": "[A](/widget/1/a/)",
    "content/index.md": "# Home",
  };
  const [whole, joined] = [makeSite(files), makeSite(files)];
  await whole.build({ search: true });
  for (const part of ["widget/1", "widget/latest", "cloud"]) {
    const site = makeSite(files);
    const { diagnostics } = await site.build({ only: [part], search: true, check: true });
    expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
    expect(site.has("/widget/1/a/")).toBe(part === "widget/1");
    cpSync(site.output, joined.output, { recursive: true });
  }
  // The marker is that of the part which was copied last.
  const wholeSite = { ...snapshotOf(whole.output), ".stemma": expect.any(String) };
  expect(snapshotOf(joined.output)).toEqual(wholeSite);
  expect((await joined.stemma("check")).status).toBe(0);

  await joined.build({ only: ["cloud"], search: true });
  expect(snapshotOf(joined.output)).toEqual(wholeSite);
  await Promise.all([whole, joined].map((site) => site.write({ "nav/widget_1.yml": null }).build({ search: true })));
  expect(snapshotOf(joined.output)).toEqual(snapshotOf(whole.output));
  expect(await joined.stemma("build", "--only", "widgt")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Did you mean widget?"),
  });
});

test("a link in the cache leads no write or removal outside it", async () => {
  const [site, outside] = [makeSite(FILES), makeSite({ "mine.txt": "Mine" })];
  await site.build();
  site.write({ ".cache/stemma/cache/converted": null, "content/c.adoc": "= Changed" });
  symlinkSync(outside.root, site.path(".cache/stemma/cache/converted"));
  await site.build();
  expect(listFiles(outside.root)).toEqual(["mine.txt"]);
});

test("a new title renders only the pages that show it", async () => {
  const site = makeSite({
    ...releases(["1", "2"], ITEMS),
    "content/_src/widget/a.md": "---\ntitle: A\n---",
    "content/_src/widget/b.adoc": "= B\n\nxref:a.md[]",
  });
  await site.build();
  const retitle = (file, from, to) => countRendered(site.write({ [file]: site.read(file).replace(from, to) }));
  // The nav files have their own words for both. Each has a page in two releases and under /latest/.
  expect(await retitle("content/_src/widget/b.adoc", "= B", "= Bee")).toBe(3);
  expect(await retitle("content/_src/widget/a.md", "A", "Ay")).toBe(6);
  expect(site.article("/widget/1/b/")).toContain(">Ay</a>");
});

test("a release's search index is the same whichever releases were indexed before it", async () => {
  const lists = { 1: "za", 2: "mb", 3: "zba", 4: "amz", 5: "b" };
  const itemsOf = (names) => [...names].map((name) => `{url: /${name}/}`);
  const files = Object.fromEntries([
    ...Object.entries(lists).map(([release, names]) => [`nav/widget_${release}.yml`, navFile(release, itemsOf(names))]),
    ...[..."abmz"].map((name) => [
      `content/_src/widget/${name}.md`,
      `Word${name} {% if_version gte:3 %}new{% endif_version %}`,
    ]),
  ]);
  const whole = makeSite(files);
  await whole.build({ search: true });
  for (const release of Object.keys(lists)) {
    const alone = makeSite(files);
    await alone.build({ search: true, only: [`widget/${release}`] });
    const [first, second] = [whole, alone].map((site) => snapshotOf(site.path(`_site/widget/${release}/pagefind`)));
    expect(first).toEqual(second);
    expect(Object.keys(first).filter((file) => file.startsWith("fragment/"))).toHaveLength(lists[release].length);
  }
});
