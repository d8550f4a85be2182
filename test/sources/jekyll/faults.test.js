import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { listFiles, makeSite, placesOf } from "../../support/site.js";
import { builtSite, jekyllFiles, page } from "./support.js";

describe("a fault has its file, its line and a hint", () => {
  test.each([
    ["title: Tern\nmotto: slow: steady", "bad-yaml _config.yml:2"],
    ["title: Tern\nsource: nowhere", "bad-settings _config.yml:2"],
    ["- title", "bad-settings _config.yml:1"],
  ])("and the configuration %j leaves the last build as it is", async (config, place) => {
    const site = await builtSite("", { "index.md": page("First") });
    const { diagnostics } = await site.write({ "_config.yml": config, "index.md": page("Second") }).build();
    expect(placesOf(diagnostics)).toEqual([place]);
    expect(diagnostics[0].hint).toBeTruthy();
    expect(site.text("/")).toBe("First");
  });

  test("and the site is still written", async () => {
    const site = await builtSite("", {
      "a.md": page("A", "title: A\nlayout: plian"),
      "b.md": page("B\n\n{% include gone.html %} too"),
      "c.md": page("C\n\n[old]({% post_url 2020-01-01-gone %})"),
      "d.md": page("D", "title: one: two"),
      "e.scss": page("a { top: 0 }\nb { top: $unset }"),
      "_posts/undated.md": page(),
    });
    expect(placesOf(site.result.diagnostics).sort()).toEqual([
      "bad-sass e.scss:4",
      "bad-yaml d.md:2",
      "broken-link c.md:5",
      "ignored-config _posts/undated.md:1",
      "missing-include b.md:5",
      "unknown-layout a.md:3",
    ]);
    for (const { hint } of site.result.diagnostics) expect(hint).toBeTruthy();
    expect(["/a.html", "/b.html", "/c.html", "/d.html"].map(site.text)).toEqual(["A", "B too", "C old", "D"]);
  });

  test("and a broken link leads to the layout, include or post that holds it", async () => {
    const files = {
      "_layouts/menu.html": '<body>\n<a href="/no-menu/">Menu</a>{{ content }}</body>',
      "_includes/tip.md": "Tip\n\n[more](/no-tip/)",
      "index.md": page("[good](a.html#mast)\n[bad](a.html#mist)\n\n{% include tip.md %}", "layout: menu"),
      "a.md": page("## Mast\n\n{% include tip.md %}", "layout: menu"),
      "_posts/2021-01-01-gale.md": page("![wave](/no.png)"),
    };
    const { result } = await builtSite("", files, { check: true });
    const places = ["_includes/tip.md:3", "_layouts/menu.html:2", "_posts/2021-01-01-gale.md:3", "index.md:5"];
    expect(result.diagnostics.map(({ file, line }) => `${file}:${line}`).sort()).toEqual(places);
  });
});

describe("nothing private is published", () => {
  const holding = (site, word) => listFiles(site.output).filter((file) => site.page(`/${file}`).includes(word));

  test("by a list, a feed, an excerpt or a copy of a restricted page", async () => {
    const lists = "{{ site.posts | jsonify }} {{ site.pages | map: 'content' }} {{ site.tags | jsonify }}";
    const site = await builtSite(
      "url: https://example.com\nplugins: [jekyll-feed, jekyll-sitemap, jekyll-optional-front-matter]",
      {
        "_posts/2021-01-01-secret.md": page("secret", "audiences: [crew]\ntags: [secret]"),
        "_posts/2021-01-02-open.md": page("Open {% if_audience crew %}secret\n\nsecret{% endif_audience %}"),
        "plain.md": "Open {% if_audience crew %}secret{% endif_audience %}",
        "all.txt": page(lists),
      },
    );
    expect(holding(site, "Open")).toEqual(["2021/01/02/open.html", "all.txt", "feed.xml", "plain.html"]);
    expect(holding(site, "secret")).toEqual([]);
  });

  test("by a link out of the site, or as a hidden or excluded file", async () => {
    const outside = makeSite({ "note.txt": "secret" });
    const hidden = { ".env": "secret", "deck/.env": "secret", "hold/a.md": page("secret"), ".git/config": "secret" };
    const site = makeSite(
      jekyllFiles("exclude: [hold]", { ...hidden, "index.md": page("{% include_relative far/note.txt %}") }),
    );
    symlinkSync(outside.root, site.path("far"), "junction");
    const { diagnostics, written } = await site.build();
    expect([written, diagnostics.map(({ code }) => code)]).toEqual([true, ["outside-site", "outside-site"]]);
    expect(holding(site, "secret")).toEqual([]);
  });

  test("by front matter that cannot be read", async () => {
    const site = makeSite(
      jekyllFiles("", { "index.md": page(), "a.md": page("secret", "title: a: b\npublished: false") }),
    );
    expect(placesOf((await site.build()).diagnostics)).toContain("bad-yaml a.md:2");
    expect(site.has("/a.html")).toBe(false);
  });
});

test("files saved on Windows give the same site", async () => {
  const files = {
    "_config.yml": "permalink: pretty\nwood: oak\n",
    "_layouts/cabin.html": page("{{ site.wood }} {{ content }}", "layout: plain"),
    "_includes/tip.md": "* one\n* two\n",
    "deck.md": page("## Mast\n{: .tall}\n\n{% include tip.md %}\n```\ncode\n```", "layout: cabin"),
  };
  const saved = Object.entries(files).map(([name, text]) => [name, `\uFEFF${text.replaceAll("\n", "\r\n")}`]);
  const [usual, windows] = [await builtSite("", files), await builtSite("", Object.fromEntries(saved))];
  expect([windows.page("/deck/"), windows.result.diagnostics]).toEqual([usual.page("/deck/"), []]);
});
