import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { config, installedSite } from "../../eleventy/support.js";
import { placesOf } from "../../support/site.js";
import { builtSite, jekyllFiles, linksOf, page } from "./support.js";

const plugins = (...names) => `plugins: [${names.map((name) => `jekyll-${name}`)}]\n`;
const ADDRESS = "title: Tern\nurl: https://example.com\n";

describe("what the GitHub Pages plugins do", () => {
  test("redirects and the sitemap", async () => {
    const site = await builtSite(ADDRESS + plugins("redirect-from", "sitemap"), {
      "new.md": page("Text", "redirect_from: [/old/, older]"),
      "away.md": page("Text", "redirect_to: https://example.org/there"),
      "quiet.md": page("Text", "sitemap: false"),
    });
    const targets = ["/old/", "/older.html", "/away.html"].map((url) => /url=([^"]*)"/.exec(site.page(url))[1]);
    expect(targets).toEqual(["/new.html", "/new.html", "https://example.org/there"]);
    expect(site.page("/sitemap.xml").match(/(?<=<loc>)[^<]+/g)).toEqual(["https://example.com/new.html"]);
    expect(site.result.diagnostics).toEqual([]);
  });

  test("the feed and the SEO tags, in which a title stays text", async () => {
    const site = await builtSite(ADDRESS + plugins("feed", "seo-tag"), {
      "_layouts/head.html": "<head>{% seo %}{% feed_meta %}</head>",
      "_posts/2021-03-01-gale.md": page("It blew.", 'title: Wind & "rain"\nlayout: head'),
    });
    const head = site.page("/2021/03/01/gale.html");
    expect(head).toContain("<title>Wind &amp; “rain” | Tern</title>");
    expect(head).toContain('<meta name="description" content="It blew." />');
    expect(head).toContain('<link rel="canonical" href="https://example.com/2021/03/01/gale.html" />');
    expect(head).toContain('href="https://example.com/feed.xml"');
    expect(site.page("/feed.xml")).toMatch(/<entry>.*href="https:\/\/example.com\/2021\/03\/01\/gale.html".*It blew/s);
  });

  test("a folder of plain Markdown is a site when the Gemfile has github-pages", async () => {
    const files = {
      Gemfile: 'gem "github-pages", group: :jekyll_plugins',
      "_layouts/default.html": "{{ page.title }}: {{ content }}",
      "README.md": "# The *boat*\n\n[rig](deck/rig.md#mast) [deck](deck/README.md)",
      "deck/README.md": "Planks",
      "deck/rig.md": "Go [home][h]\n\n## Mast\n\n[h]: ../README.md",
      "LICENSE.md": "Free",
    };
    const site = await builtSite("", files, { check: true });
    expect(site.text("/")).toBe("The boat: The boat rig deck");
    expect([...linksOf(site.page("/")), ...linksOf(site.page("/deck/rig.html"))]).toEqual([
      "/deck/rig.html#mast",
      "/deck/",
      "/",
    ]);
    expect([site.has("/LICENSE.html"), site.result.diagnostics]).toEqual([false, []]);
  });

  test("and with no Gemfile, when its home page is plain Markdown", async () => {
    const files = {
      "index.md": "# Boat\n\n[rig](rig.md)",
      "rig.md": "Ropes",
      "style.scss": page('@import "jekyll-theme-primer";'),
    };
    const site = await builtSite("", files);
    expect(linksOf(site.page("/"))).toEqual(["/rig.html"]);
    expect(site.result.diagnostics).toMatchObject([{ code: "bad-sass", severity: "warning", line: 3 }]);
    expect((await builtSite("", { ...files, "index.md": page() })).has("/rig.html")).toBe(false);
  });

  test("site.github knows what follows from the repository's name", async () => {
    const body = "{{ site.github.owner_name }} {{ site.github.repository_url }} {{ site.github.url }} {{ site.title }}";
    const site = await builtSite(`repository: yard/tern\n${plugins("github-metadata")}`, { "index.html": page(body) });
    expect(site.text("/")).toBe("yard https://github.com/yard/tern https://yard.github.io/tern tern");
  });

  test("cached includes and liquify", async () => {
    const body =
      "{% include_cached flag.html is='red' %} {% include_cached flag.html is='blue' %} {{ page.note | liquify }}";
    const site = await builtSite(ADDRESS + plugins("include-cache"), {
      "_includes/flag.html": "{{ include.is }}",
      "_plugins/liquify.rb": "module L\n  def liquify(text)\n  end\nend\nLiquid::Template.register_filter(L)",
      "index.html": page(body, 'note: "of {{ site.title }}"'),
    });
    expect([site.text("/"), site.result.diagnostics]).toEqual(["red blue of Tern", []]);
  });

  test("emoji and mentions, outside code and only when they are on", async () => {
    const files = { "index.md": page(":anchor: @bo at 10:30:45 `:anchor:` :no_such:") };
    const site = await builtSite("plugins: [jemoji, jekyll-mentions]", files);
    expect(site.text("/")).toBe("⚓ @bo at 10:30:45 :anchor: :no_such:");
    expect(linksOf(site.page("/"))).toEqual(["https://github.com/bo"]);
    expect((await builtSite("", files)).text("/")).toMatch(/^:anchor: /);
  });

  test("pagination", async () => {
    const site = await builtSite(`paginate: 2\n${plugins("paginate")}`, {
      ...Object.fromEntries([1, 2, 3].map((day) => [`_posts/2021-01-0${day}-p${day}.md`, page()])),
      "index.html": page("{{ paginator.posts | map: 'title' | join }} {{ paginator.next_page_path }}"),
    });
    expect(["/", "/page2/"].map(site.text)).toEqual(["P3 P2 /page2", "P1"]);
  });
});

describe("what needs Ruby", () => {
  const FILES = {
    "_plugins/tide.rb": 'File.write("ran", "")',
    "a.md": page("Before {% depth 1 %} after\n\n{% depth 2 %}"),
    "b.md": page("{% depth 3 %} {% boxed %}inside{% endboxed %} {{ 'LOUD' | hush }}"),
  };

  test("is named once, and the pages are written without it", async () => {
    const site = await builtSite(plugins("sonar"), {
      ...FILES,
      Gemfile: 'group :jekyll_plugins do\n  gem "jekyll-radar"\nend',
    });
    const places = ["Gemfile:2", "_config.yml:1", "_plugins/tide.rb:1", "a.md:3", "b.md:3", "b.md:3"];
    expect(placesOf(site.result.diagnostics).sort()).toEqual(places.map((place) => `missing-plugin ${place}`));
    for (const { hint } of site.result.diagnostics) expect(hint).toContain("eleventy.config.js");
    expect(["/a.html", "/b.html"].map(site.text)).toEqual(["Before after", "inside LOUD"]);
    expect(existsSync(site.path("ran"))).toBe(false);
  });

  test("is named once for a folder of Ruby files", async () => {
    const files = { "index.md": page(), "_plugins/tide/high.rb": "", "_plugins/tide/low.rb": "" };
    expect(placesOf((await builtSite("", files)).result.diagnostics)).toEqual([
      "missing-plugin _plugins/tide/high.rb:1",
    ]);
    expect((await builtSite("stemma: { supplied: [tide] }", files)).result.diagnostics).toEqual([]);
  });

  test("is supplied by an Eleventy configuration", async () => {
    const body = `c.addPlugin(stemma);
      c.addShortcode("depth", (fathoms) => fathoms * 6 + " feet");
      c.addPairedShortcode("boxed", (text) => "(" + text + ")");
      c.addFilter("hush", (text) => text.toLowerCase());`;
    const site = installedSite(
      jekyllFiles("stemma:\n  supplied: [tide.rb]", FILES),
      config(body, { imports: 'import stemma from "stemma-docs";' }),
    );
    expect(await site.stemma("build", "--no-search", "--strict")).toMatchObject({ status: 0 });
    expect(site.page("/b.html")).toBe("<p>18 feet (inside) loud</p>\n");
    expect(site.has("/eleventy.config.js")).toBe(false);
  });
});
