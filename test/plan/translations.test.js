import { readdirSync, readFileSync } from "node:fs";
import { diff, exportDocs, lint, retire } from "stemma-docs";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { commit, git } from "../support/git.js";
import { listFiles, makeSite, PROJECT, placesOf } from "../support/site.js";

const settings = (more = "", languages = "[en, de, ar]") => ({
  "_data/site.yml": `title: Kiln\nurl: https://kiln.example\nstemma:\n  languages: ${languages}\n${more}`,
});
const nav = (release) => ({
  [`nav/kiln_${release}.yml`]: `generate: true\nitems:\n  - text: Start\n    items:\n      - {text: Fire, url: /fire/}\n      - {text: Glaze, url: /glaze/}\n`,
});
const RELEASES = {
  ...nav("1.0"),
  ...nav("2.0"),
  "content/_src/kiln/fire.md": "# Fire\n\nHeat {{ page.release }}.",
  "content/_src/kiln/fire.de.md": "# Brennen\n\nHitze {{ page.release }} {{ page.language }}. [Glasur](glaze.md)",
  "content/_src/kiln/glaze.md": "# Glaze",
};
const hrefsIn = (html) => [...html.matchAll(/ (?:href|src)="([^"#][^"]*)"/g)].map(([, href]) => href);
const everything = (site) =>
  ["_site", ".cache"]
    .flatMap((folder) => listFiles(site.path(folder)).map((file) => file + site.read(`${folder}/${file}`)))
    .join();

async function built(files, options) {
  const site = makeSite({ ...settings(), ...files });
  expect((await site.build({ check: true, ...options })).diagnostics).toEqual([]);
  return site;
}

describe("a page in another language", () => {
  test("is the translation, or the original with a notice and no claim to be translated", async () => {
    const site = await built({ "content/a.md": "# One", "content/a.DE.adoc": "= Eins\n\nNOTE: Ja." });
    expect([site.has("/a.de/"), site.has("/a.DE/"), site.has("/de/"), site.has("/de/404.html")]).toEqual([
      false,
      false,
      true,
      false,
    ]);
    expect(site.article("/de/a/")).toMatch(/Eins.*Hinweis/s);
    expect(site.page("/de/a/")).not.toContain("untranslated");
    expect(site.page("/a/").match(/hreflang="[^"]*" href="[^"]*"/g)).toEqual([
      'hreflang="en" href="https://kiln.example/a/"',
      'hreflang="de" href="https://kiln.example/de/a/"',
      'hreflang="x-default" href="https://kiln.example/a/"',
    ]);
    expect(site.page("/ar/a/")).toMatch(
      /<html lang="ar" dir="rtl">.*canonical" href="https:\/\/kiln.example\/a\/".*untranslated.*<article lang="en" dir="ltr">/s,
    );
    for (const list of ["/sitemap.xml", "/llms.txt"])
      expect(["/de/a/", "/ar/a/"].map((url) => site.page(list).includes(url))).toEqual([true, false]);
  });

  test("keeps every kind of link in its language, under a base URL too", async () => {
    const links =
      "[1](b.md) [2](/b/) [3](../b/) [4](/old/) [5](only.de.md) [6](/only/) ![7](../p.svg) [8](https://kiln.example/r/b/)";
    const site = await built(
      {
        "content/a.md": "[Part](b.md#part) [All](b.md)",
        "content/a.de.md": links,
        "content/b.md": "---\nredirect_from: /old/\n---\n## Part",
        "content/b.de.md": "---\npermalink: /zwei/\n---\n## Teil",
        "content/b.ar.md": "## جزء",
        "content/only.de.md": "# Nur hier",
        "content/p.svg": "<svg/>",
      },
      { baseUrl: "/r" },
    );
    expect(hrefsIn(site.article("/de/a/"))).toEqual([
      ...["/r/de/zwei/", "/r/de/zwei/", "/r/de/zwei/", "/r/de/old/", "/r/de/only/", "/r/de/only/", "/r/p.svg"],
      "https://kiln.example/r/b/",
    ]);
    expect(hrefsIn(site.article("/ar/a/"))).toEqual(["/r/b/#part", "/r/ar/b/"]);
    expect(site.page("/_redirects")).toContain("/r/de/old/ /r/de/zwei/ 301!");
    expect([site.has("/only/"), site.has("/ar/only/")]).toEqual([false, false]);
    expect(site.page("/de/a/")).toContain(">Nur hier</a>");
  });

  test("has its release's switcher, labels and redirects", async () => {
    const site = await built({ ...RELEASES, ...settings("  labels:\n    de: {Start: Anfang, Kiln: Ofen}\n") });
    expect(site.article("/de/kiln/1.0/fire/")).toMatch(/Hitze 1.0 de.*"\/de\/kiln\/1.0\/glaze\/"/s);
    const html = site.page("/de/kiln/1.0/glaze/");
    for (const part of [
      ">Anfang<",
      ">Brennen<",
      "Ofen 1.0",
      '"/de/kiln/2.0/glaze/"',
      '"/de/kiln/latest/glaze/"',
      '"/kiln/1.0/glaze/" lang="en"',
    ])
      expect(html).toContain(part);
    expect(site.page("/_redirects")).toContain("/de/kiln/ /de/kiln/latest/fire/ 302!");
  });

  test("may have an original that names its language, and Norwegian is no switch", async () => {
    const site = await built({
      ...settings("  labels:\n    no: {Kiln: Ovn}\n", "[de, no]"),
      "_includes/theme/words.no.yml": "skip: Hopp over",
      "content/index.de.md": "[Zwei](b.md)",
      "content/b.de.md": ":::tip\nZwei\n:::",
      "content/b.no.md": "To",
    });
    expect(hrefsIn(site.article("/no/"))).toEqual(["/no/b/"]);
    expect(site.page("/no/b/")).toMatch(/Hopp over.*Ovn.*Suchen|Hopp over.*Ovn.*Startseite/s);
    expect(site.article("/b/")).toContain(">Tipp<");
  });

  test("is built the same through Eleventy, where a page that falls back is in no collection", async () => {
    const files = {
      ...RELEASES,
      "content/a.md": "---\ntags: pots\n---\n{{ page.url }}",
      "content/b.md": "# B",
      "content/b.de.md": "# Be",
    };
    const plain = await built(files);
    const list = "{% for one in collections.pots %}{{ one.url }};{% endfor %}";
    const site = await built({
      ...files,
      "eleventy.config.mjs": "export default () => {};",
      "content/pots.txt.liquid": list,
    });
    for (const url of ["/a/", "/de/a/", "/de/b/", "/de/kiln/latest/fire/", "/ar/"])
      expect(site.page(url)).toBe(plain.page(url));
    expect(site.page("/pots.txt")).toBe("/a/;");
  });

  test("works in an MkDocs site", async () => {
    const site = await built({
      "mkdocs.yml": "site_name: Kiln\n",
      "docs/index.md": "[Use](use.md)",
      "docs/index.de.md": "[Nutzen](use.md)",
      "docs/use.md": "# Use",
      "docs/use.de.md": "# Nutzen",
    });
    expect(hrefsIn(site.article("/de/"))).toEqual(["/de/use/"]);
    expect(site.page("/")).not.toMatch(/Nutzen|\.de\//);
  });
});

describe("what is withheld", () => {
  const secret = "---\naudiences: [staff]\n---\n";
  test.each([
    [
      "its original is restricted",
      { "content/a.md": `${secret}A`, "content/a.de.md": "---\naudiences: []\n---\n# Geheim\n![](s.png)" },
    ],
    [
      "its original is a draft",
      { "content/a.md": "---\ndraft: true\n---\n", "content/a.de.md": "---\ndraft: false\n---\nGeheim" },
    ],
    ["it is restricted itself", { "content/a.md": "A", "content/a.de.md": `${secret}# Geheim\n![](s.png)` }],
    [
      "its nav item is restricted",
      {
        "nav/k_1.yml": "generate: true\nitems: [{url: /a/, audiences: staff}]",
        "content/_src/k/a.md": "A",
        "content/_src/k/a.de.md": "# Geheim",
      },
    ],
    [
      "it is an include whose original is restricted",
      {
        "content/a.md": "A",
        "content/a.de.md": "{% include n.de.md %}",
        "_includes/n.md": `${secret}N`,
        "_includes/n.de.md": "Geheim",
      },
    ],
  ])("a translation is, if %s", async (_, files) => {
    const image = Object.values(files).join().includes("s.png") && { "content/s.png": "Geheim" };
    const site = makeSite({ ...settings(), "content/index.md": "", ...files, ...image });
    await site.build();
    expect(
      JSON.stringify(
        listFiles(site.root)
          .filter((file) => /^(_site|\.cache)/.test(file))
          .map(site.read),
      ),
    ).not.toContain("Geheim");
  });

  test("is there for its audience, and a draft gives way to the original", async () => {
    const files = {
      "content/a.md": `${secret}A`,
      "content/a.de.md": "Geheim",
      "content/b.md": "Ready",
      "content/b.de.md": "---\ndraft: true\n---\nHalb",
    };
    const site = await built(files, { audiences: ["staff"] });
    expect(site.article("/de/a/") + site.article("/de/b/")).toMatch(/Geheim.*Ready/s);
    expect(everything(site)).not.toContain("Halb");
  });
});

test("what has no effect is named at its line", async () => {
  const site = makeSite({
    ...settings("  labels:\n    fr: {Kiln: Four}\n    de:\n      Kilm: Ofen\n", "\n    - en\n    - de\n    - sw"),
    "content/de/a.md": "A",
    "content/404.md": "Lost",
    "content/404.de.md": "Verloren",
  });
  expect(placesOf((await site.build()).diagnostics).sort()).toEqual([
    "bad-settings _data/site.yml:7",
    "unused-translation _data/site.yml:11",
    "unused-translation _data/site.yml:9",
    "unused-translation content/404.de.md:1",
    "unused-translation content/de/a.md:1",
  ]);
  site.write({ ...settings("", "[en, ../x, EN]"), content: null, "content/a.md": "" });
  expect(placesOf((await site.build()).diagnostics)).toEqual([
    "bad-settings _data/site.yml:4",
    "bad-settings _data/site.yml:4",
  ]);
});

test("lint names a translation that is older than its original, or lacks its condition", async () => {
  const site = commit(makeSite(), {
    ...settings(),
    "content/a.md": "# A",
    "content/a.de.md": "# A",
    "content/a.ar.md": "# A",
  });
  const found = async (root = site.root) => placesOf((await lint({ site: root })).diagnostics).sort();
  expect(await found()).toEqual([]);
  commit(site, { "content/a.md": "# A\n\nMore.", "content/a.ar.md": "# A\n\nأكثر" });
  expect(await found()).toEqual(["stale-translation content/a.de.md:1"]);
  site.write({
    "content/a.de.md": "# A\n\nMehr.",
    "content/a.md": "# A\n\n{% if_audience staff %}More.{% endif_audience %}",
  });
  expect(await found()).toEqual(["translation-audience content/a.ar.md:1", "translation-audience content/a.de.md:1"]);
  git(site, "clone", "--depth=1", `file://${site.root}`, "shallow");
  expect(await found(site.path("shallow"))).toEqual(["stale-translation _data/site.yml:4"]);
});

test("export, diff and retire know the languages", async () => {
  const site = makeSite({ ...settings(), ...RELEASES });
  await exportDocs({ site: site.root, format: "html", what: "de/kiln/1.0", output: site.path("de.html") });
  expect(site.read("de.html")).toMatch(/<html lang="de">.*Inhalt.*Hitze 1.0.*lang="en"/s);
  const { added, removed, changed } = await diff({ site: site.root, product: "kiln", from: "1.0", to: "2.0" });
  expect([added, removed, changed]).toEqual([[], [], []]);
  expect((await retire({ site: site.root, release: "kiln/1.0" })).diagnostics).toEqual([]);
  expect((await site.build({ check: true })).diagnostics).toEqual([]);
  expect(site.page("/_redirects")).toContain("/de/kiln/1.0/fire/ /de/kiln/2.0/fire/ 301!");
});

test("each language of the theme has every word, with the same places to fill", () => {
  const folder = `${PROJECT}/_includes/theme`;
  const shapeOf = (file) =>
    Object.entries(parse(readFileSync(`${folder}/${file}`, "utf8"))).map(([key, text]) => [
      key,
      text.match(/\{\w+\}/g)?.sort(),
    ]);
  const files = readdirSync(folder).filter((file) => /^words\..+\.yml$/.test(file));
  expect(files.length).toBeGreaterThan(10);
  for (const file of files) expect(shapeOf(file), file).toEqual(shapeOf("words.yml"));
});
