import { describe, expect, onTestFinished, test, vi } from "vitest";
import { placesOf } from "../../support/site.js";
import { built, builtSite, LAYOUT, linksOf, page } from "./support.js";

describe("the configuration", () => {
  test("names the source folder and the destination", async () => {
    const site = await built({
      "_config.yml": "source: web\ndestination: public\ndata_dir: _facts\nport_of_call: Leith",
      "outside.md": page(),
      "web/_layouts/plain.html": LAYOUT,
      "web/_facts/boat.yml": "name: Tern",
      "web/index.md": page("{{ site.data.boat.name }} of {{ site.port_of_call }}"),
    });
    expect(site.result.pages).toBe(1);
    expect(site.read("public/index.html")).toContain("<p>Tern of Leith</p>");
  });

  test("gives defaults by the longest path, by type and by glob, under a page's own keys", async () => {
    const config = `defaults:
      - { scope: { path: deck/aft }, values: { watch: aft } }
      - { scope: { path: deck }, values: { watch: deck, crew: { cook: Bo } } }
      - { scope: { path: "" }, values: { watch: any, crew: { mate: Al } } }
      - { scope: { type: posts }, values: { watch: log } }
      - { scope: { path: "hold/*/list.md" }, values: { watch: hold } }`;
    const body = "{{ page.watch }} {{ page.crew.mate }} {{ page.crew.cook }}";
    const files = ["index", "deck/a", "deck/aft/b", "hold/fore/list", "_posts/2021-01-02-c"];
    const site = await builtSite(config, {
      ...Object.fromEntries(files.map((name) => [`${name}.md`, page(body)])),
      "deck/own.md": page(body, "watch: own"),
    });
    const urls = [
      "/",
      "/deck/a.html",
      "/deck/aft/b.html",
      "/hold/fore/list.html",
      "/2021/01/02/c.html",
      "/deck/own.html",
    ];
    expect(urls.map(site.text)).toEqual(["any Al", "deck Al Bo", "aft Al Bo", "hold Al", "log Al", "own Al Bo"]);
  });

  test.each([
    ["date", "crew.html", "sea/log/2021/02/03/Calm-day.html"],
    ["pretty", "crew/index.html", "sea/log/2021/02/03/Calm-day/index.html"],
    ["ordinal", "crew.html", "sea/log/2021/034/Calm-day.html"],
    ["weekdate", "crew.html", "sea/log/2021/W05/Wed/Calm-day.html"],
    ["none", "crew.html", "sea/log/Calm-day.html"],
    ["/:short_year/:i_month/:slug/", "crew/index.html", "21/2/calm-day/index.html"],
  ])("with permalink: %s gives %s and %s", async (style, ...expected) => {
    const site = await builtSite(`permalink: ${style}`, {
      "crew.md": page(),
      "deck/index.md": page(),
      "own.md": page("Text", "permalink: /bare"),
      "_posts/2021-02-03-Calm-day.md": page("Text", "categories: [Sea, log]"),
    });
    expect(site.published()).toEqual([...expected, "bare.html", "deck/index.html"].sort());
  });

  test("orders collections, keeps them in collections_dir, and writes only those with output", async () => {
    const config = `collections_dir: stores
collections:
  knots: { output: true, permalink: "/tie/:path/", order: [reef.md, bends/sheet.md] }
  sails: { output: true, sort_by: area }
  crew:`;
    const lists =
      "{{ site.knots | map: 'url' | join }}; {{ site.sails | map: 'title' | join }}; {{ site.crew[0].content }}";
    const site = await builtSite(config, {
      "stores/_knots/bends/sheet.md": page("{{ page.collection }} {{ page.path }} {{ page.previous.title }}"),
      "stores/_knots/reef.md": page(),
      "stores/_sails/jib.md": page("Text", "area: 12"),
      "stores/_sails/storm-sail.md": page("Text", "area: 3"),
      "stores/_sails/plan.png": "image",
      "stores/_crew/bo.md": page("Cooks."),
      "_knots/misplaced.md": page(),
      "index.html": page(lists),
    });
    expect(site.published()).toEqual([
      ...["index.html", "sails/jib.html", "sails/plan.png", "sails/storm-sail.html"],
      ...["tie/bends/sheet/index.html", "tie/reef/index.html"],
    ]);
    expect(site.text("/")).toBe("/tie/reef/ /tie/bends/sheet/; Storm Sail Jib; Cooks.");
    expect(site.text("/tie/bends/sheet/")).toBe("knots _knots/bends/sheet.md Reef");
  });

  test("puts a post's date in its time zone, and holds back future posts unless future is on", async () => {
    const files = {
      "_posts/2021-01-01-late.md": page("{{ page.date | date_to_xmlschema }}", "date: 2021-01-01 23:30:00 +0000"),
      "_posts/2998-01-01-ahead.md": page(),
    };
    const site = await builtSite("timezone: Asia/Tokyo", files);
    expect(site.published()).toEqual(["2021/01/02/late.html"]);
    expect(site.text("/2021/01/02/late.html")).toBe("2021-01-02T08:30:00+09:00");
    expect((await builtSite("future: true", files)).has("/2998/01/01/ahead.html")).toBe(true);
  });

  test("puts the base URL on a link once, however the link is written", async () => {
    const links = [
      "{{ '/a/' | relative_url }}",
      "{{ site.baseurl }}/a/",
      "{% link a.md %}",
      "{{ site.baseurl }}{% link a.md %}",
    ];
    const files = {
      "a.md": page(),
      "index.md": page([...links, "{{ '/a/' | absolute_url }}"].map((url) => `[a](${url})`).join("\n")),
    };
    const site = await builtSite("url: https://example.com\nbaseurl: /boat\npermalink: pretty", files, { check: true });
    expect(linksOf(site.page("/"))).toEqual([...links.map(() => "/boat/a/"), "https://example.com/boat/a/"]);
    expect(site.result.diagnostics).toEqual([]);
  });

  test("names once each setting that has no effect", async () => {
    const { result } = await builtSite("lsi: true\nmarkdown: redcarpet\nkramdown:\n  header_offset: 1", {
      "a.md": page(),
    });
    expect(placesOf(result.diagnostics)).toEqual([1, 2, 4].map((line) => `ignored-config _config.yml:${line}`));
  });
});

test("JEKYLL_ENV is jekyll.environment, and a change of it is not lost in the cache", async () => {
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv("JEKYLL_ENV", "");
  const site = await builtSite("", { "index.md": page("{{ jekyll.environment }}") });
  expect(site.text("/")).toBe("development");
  vi.stubEnv("JEKYLL_ENV", "production");
  await site.build();
  expect(site.text("/")).toBe("production");
});

describe("which files are published", () => {
  test("a file with front matter is a page, and any other is copied unless it is special or excluded", async () => {
    const copied = { "plain.md": "# {{ kept }}", "raw.html": "{{ kept }}", "_well/a.txt": "a", ".htaccess": "b" };
    const hidden = ["_own/a.txt", ".env", "a.txt~", "#a", "Gemfile", "node_modules/a/a.js", "tmp/a.txt", "deep/a.bak"];
    const site = await builtSite("name: Tern\ninclude: [_well, .htaccess]\nexclude: [tmp/, '*.bak']", {
      ...copied,
      ...Object.fromEntries(hidden.map((file) => [file, ""])),
      "index.markdown": page(),
      "boat.json": page("{{ site.name | jsonify }}"),
      "off.md": page("Text", "published: no"),
      "_drafts/soon.md": page(),
    });
    expect(site.published()).toEqual([...Object.keys(copied), "boat.json", "index.html"].sort());
    for (const [file, text] of Object.entries(copied)) expect(site.page(`/${file}`)).toBe(text);
    expect(JSON.parse(site.page("/boat.json"))).toBe("Tern");
  });

  test("YAML that only starts with --- is copied", async () => {
    const text = "---\nkind: {{ kept }}\n";
    const site = await builtSite("", { "index.md": page(), "boat.yaml": text });
    expect([site.page("/boat.yaml"), site.result.diagnostics]).toEqual([text, []]);
  });

  test("a redirect that many pages ask for is one warning", async () => {
    const files = ["de", "en", "fr"].map((name) => [`${name}.md`, page("Text", "redirect_from: /old/")]);
    const site = await builtSite("plugins: jekyll-redirect-from", Object.fromEntries(files));
    expect(site.page("/old/")).toContain("url=/fr.html");
    expect(site.result.diagnostics).toMatchObject([{ file: "de.md", message: expect.stringContaining("1 other") }]);
  });

  test("--drafts adds the drafts", async () => {
    const site = await builtSite("permalink: none", { "_drafts/soon.md": page() }, { drafts: true });
    expect(site.published()).toEqual(["soon.html"]);
  });

  test("of a page and a redirect at one URL, the one that Jekyll writes last stays", async () => {
    const site = await builtSite("plugins: [jekyll-redirect-from]\ncollections: { knots: { output: true } }", {
      "a.md": page("Page A", "permalink: /one/"),
      "b.md": page("Page B", "redirect_from: [/one/, /two/]"),
      "_knots/c.md": page("Knot", "permalink: /two/"),
    });
    expect(site.page("/one/")).toContain("url=/b.html");
    expect(site.text("/two/")).toBe("Knot");
    expect(placesOf(site.result.diagnostics)).toEqual(["duplicate-url a.md:1", "duplicate-url b.md:1"]);
  });
});

test("nav files among the data make each release's pages from one source", async () => {
  const nav = (release, source) =>
    `product: tern\nrelease: ${release}\ngenerate: true\nitems:\n  - title: Use\n    items:\n      - { text: Rig, url: /rig }\n      - { text: Moor, url: /moor, src: ${source} }`;
  const files = {
    "jekyll.yml": "source: app\npermalink: pretty\ndefaults: [{ values: { layout: plain } }]",
    "app/_layouts/plain.html": LAYOUT,
    "app/_data/docs_nav_tern_1.0.x.yml": nav("1.0.x", "moor"),
    "app/_data/docs_nav_tern_2.0.x.yml": nav("2.0.x", "anchor"),
    "app/_data/docs_nav_auk_1.0.x.yml": "generate: true\ninherit: { nav: ../_src/absent/nav.yml }",
    "app/_src/tern/rig.md": page("Rig {{ page.release }}{% if_version gte:2.0.x %} twice{% endif_version %}"),
    "app/_src/tern/moor.md": page("Rope"),
    "app/_src/tern/anchor.md": page("Chain"),
  };
  const site = await built(files, { tool: "jekyll", config: "jekyll.yml" });
  const urls = ["1.0.x/rig", "2.0.x/rig", "1.0.x/moor", "2.0.x/moor"].map((name) => `/tern/${name}/`);
  expect(urls.map((url) => site.article(url).trim())).toEqual(
    ["Rig 1.0.x", "Rig 2.0.x twice", "Rope", "Chain"].map((text) => `<p>${text}</p>`),
  );
  expect(site.has("/_src")).toBe(false);
  expect(placesOf(site.result.diagnostics)).toEqual(["bad-nav app/_data/docs_nav_auk_1.0.x.yml:2"]);
});
