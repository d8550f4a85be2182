import { existsSync } from "node:fs";
import { afterEach, describe, expect, it, vi } from "vitest";
import { hrefsOf } from "../../support/fixtures.js";
import { listFiles, placesOf } from "../../support/site.js";
import { built, mkdocsSite, sidebarOf } from "./support.js";

const pagesOf = (site) => listFiles(site.output).filter((file) => file.endsWith(".html") && file !== "404.html");
const docs = (...names) => Object.fromEntries(names.map((name) => [`docs/${name}`, "Text"]));

afterEach(() => vi.unstubAllEnvs());

describe("the sidebar", () => {
  it("follows nav, and a page that it leaves out is still published", async () => {
    const nav = "nav:\n- index.md\n- Trees:\n  - Late: z.md\n  - Old: [a/b.md]\n- c.md\n- Shop: https://example.org/";
    const site = await built(nav, {
      ...docs("z.md", "loose.md"),
      "docs/a/b.md": "# Bee",
      "docs/c.md": "---\ntitle: Sea\n---\n# C",
    });
    expect(sidebarOf(site)).toBe("[Home=/, Trees[Late=/z/, Old[Bee=/a/b/]], Sea=/c/, Shop=https://example.org/]");
    expect(site.has("/loose/")).toBe(true);
  });

  it("follows the folders where there is no nav", async () => {
    const site = await built("", docs("v1.2.md", "first-crop.md", "tree_care/about.md", "tree_care/README.md"));
    expect(sidebarOf(site)).toBe(
      "[Home=/, First crop=/first-crop/, V1.2=/v1.2/, Tree care[Index=/tree_care/, About=/tree_care/about/]]",
    );
  });

  it("links a section to its index with navigation.indexes", async () => {
    const config = "theme: {name: material, features: [navigation.indexes]}\nnav: [{Trees: [t/index.md, t/a.md]}]";
    expect(sidebarOf(await built(config, docs("t/index.md", "t/a.md")))).toBe("[Trees=/t/[A=/t/a/]]");
  });

  it("names a section that has no name after its index", async () => {
    const config =
      "theme: {name: material, features: [navigation.indexes]}\nnav: [{'': [t/index.md, t/a.md]}, {'': [b.md]}]";
    const site = await built(config, { ...docs("t/a.md", "b.md"), "docs/t/index.md": "# Trees" });
    expect(sidebarOf(site)).toBe("[Trees=/t/[A=/t/a/], B=/b/]");
  });

  it("keeps a label as text", async () => {
    const site = await built('nav: [{"<script>x</script> & Vec<T>": index.md}]');
    expect(sidebarOf(site)).toBe("[&lt;script&gt;x&lt;/script&gt; &amp; Vec&lt;T&gt;=/]");
  });
});

describe("addresses", () => {
  const files = {
    "text/index.md": "## Top",
    "text/t/a.md": '[b](b.md#bark) [top](../index.md#top) ![](../dot.png) <a href="../b/">b</a>',
    "text/t/b.md": "## Bark",
    "text/dot.png": "PNG",
    "text/raw.html": "{{ kept }}",
  };
  const config = "docs_dir: text\nsite_url: https://example.org/farm/";

  it("are folders under the path of site_url, and other files are copied", async () => {
    const site = await built(config, files, { check: true });
    expect(site.diagnostics).toEqual([]);
    expect(pagesOf(site)).toEqual(["index.html", "raw.html", "t/a/index.html", "t/b/index.html"]);
    expect(hrefsOf(site.article("/t/a/"))).toEqual(["/farm/t/b/#bark", "/farm/#top", "/farm/dot.png", "../b/"]);
    expect(site.page("/raw.html")).toBe("{{ kept }}");
    expect(site.page("/sitemap.xml")).toContain("https://example.org/farm/t/a/");
  });

  it("are named as written in the error for a missing source", async () => {
    const { diagnostics } = await built("", { "docs/t/a.md": "[b](../gone.md#bark)" }, { check: true });
    expect(diagnostics).toMatchObject([{ message: "../gone.md does not exist" }]);
  });

  it("are files without use_directory_urls", async () => {
    const site = await built(`${config}\nuse_directory_urls: false`, files);
    expect(pagesOf(site)).toEqual(["index.html", "raw.html", "t/a.html", "t/b.html"]);
    expect(hrefsOf(site.article("/t/a.html"))[0]).toBe("/farm/t/b.html#bark");
  });

  it("belong to index.md before README.md", async () => {
    const site = await built("", docs("README.md"));
    expect(placesOf(site.diagnostics)).toEqual(["duplicate-url docs/README.md:1"]);
    expect(site.article("/")).not.toContain("Text");
  });

  it("are redirected by the redirects plugin", async () => {
    const maps = "{old.md: 'a.md#bark', was/index.md: 'https://example.org/', lost.md: gone.md}";
    const site = await built(`plugins: [search, {redirects: {redirect_maps: ${maps}}}]`, docs("a.md"));
    expect(site.page("/old/")).toContain("url=/a/#bark");
    expect(site.page("/was/")).toContain("url=https://example.org/");
    expect(placesOf(site.diagnostics)).toEqual(["missing-source mkdocs.yml:2"]);
  });

  it("are redirected by Material's template for it", async () => {
    const site = await built("", {
      ...docs("t/a.md"),
      "docs/t/index.md": "---\ntemplate: redirect.html\nlocation: a/\n---",
    });
    expect([site.diagnostics, site.page("/t/")]).toEqual([[], expect.stringContaining("url=/t/a/")]);
  });

  it("are written to site_dir", async () => {
    expect((await built("site_dir: public")).read("public/index.html")).toContain("Home");
  });
});

describe("what is published", () => {
  it("leaves out exclude_docs, dot files and templates, unless a pattern takes them back", async () => {
    const kept = ["keep.py", "a/top.txt", ".well-known/id.txt"];
    const left = ["make.py", "a/make.py", "top.txt", ".env", "templates/a.txt"];
    const config = "exclude_docs: |\n  *.py\n  !keep.py\n  /top.txt\n  private/\n  !.well-known";
    const site = await built(config, docs(...kept, ...left, "a/private/b.md"));
    expect([...kept, ...left].filter((name) => site.has(`/${name}`))).toEqual(kept);
    expect(pagesOf(site)).toEqual(["index.html"]);
  });

  it("has draft_docs only when drafts are asked for", async () => {
    const site = await built("draft_docs: soon.md", docs("soon.md"));
    expect(site.has("/soon/")).toBe(false);
    await site.build({ drafts: true });
    expect(site.has("/soon/")).toBe(true);
  });

  it("is not changed by front matter that is only data to MkDocs", async () => {
    const site = await built("", { "docs/a.md": "---\npermalink: /b/\nlayout: none\ndraft: true\n---\nText" });
    expect([site.diagnostics, pagesOf(site)]).toEqual([[], ["a/index.html", "index.html"]]);
  });

  it("has front matter that is no map as text, and reads Key: value lines", async () => {
    const site = await built("", { "docs/a.md": "---\nJust words\n---\nb", "docs/b.md": "Title: Bark\n\nText" });
    expect(site.article("/a/")).toContain("Just words");
    expect(site.article("/b/")).toMatch(/^\s*<h1[^>]*>Bark<\/h1>\s*<p>Text/);
  });
});

describe("the configuration", () => {
  it("inherits maps, and takes values from the environment", async () => {
    const site = mkdocsSite("", {
      "mkdocs.yml":
        "INHERIT: base.yml\nsite_name: !ENV [NO_ORCHARD, ORCHARD, Usual]\nmarkdown_extensions: {attr_list: {}}",
      "base.yml": "site_name: Base\nmarkdown_extensions:\n  toc: {separator: _}",
      "docs/index.md": "## Two words\n\n## A {#own}",
    });
    await site.build();
    expect(site.page("/")).toMatch(/Usual.*id="two_words".*id="own"/s);
    vi.stubEnv("ORCHARD", "Chosen");
    await site.build();
    expect(site.page("/")).toContain("Chosen");
  });

  it("may have the same Python tag twice, and none is run", async () => {
    const made = "!!python/object/apply:os.mkdir [ran]";
    const site = await built(`extra:\n  a: ${made}\n  b: ${made}`);
    expect([site.diagnostics, existsSync(site.path("ran"))]).toEqual([[], false]);
  });

  it("gives the theme its logo, colour, links, styles and scripts", async () => {
    const config = (colour) =>
      `theme: {name: material, logo: a.svg, palette: {primary: ${colour}}}\nrepo_url: https://github.com/farm/orchard\nextra_css: [a.css]\nextra_javascript: [a.js, {path: b.js, type: module}]`;
    const files = docs("a.svg", "a.css", "a.js", "b.js");
    const [site, other] = [await built(config("teal"), files), await built(config("red"), files)];
    const repository = "https://github.com/farm/orchard";
    expect(hrefsOf(site.page("/")).map((url) => url.split("?")[0])).toEqual(
      expect.arrayContaining(["/a.svg", "/a.css", "/a.js", repository, `${repository}/edit/master/docs/index.md`]),
    );
    expect(site.page("/")).toMatch(/<script(?=[^>]*type="module")[^>]*b\.js/);
    expect(other.page("/")).not.toBe(site.page("/"));
  });

  it.each([
    ["{}", "#3f51b5"],
    ["[{scheme: slate, primary: black}, {primary: deep-orange}]", "#bf360c"],
    ["{primary: white}", undefined],
  ])("with the palette %s keeps the header's colour behind the logo", async (palette, colour) => {
    const site = await built(`theme: {name: material, logo: a.svg, palette: ${palette}}`, docs("a.svg"));
    const styles = site.page(hrefsOf(site.page("/")).find((url) => url.endsWith(".css")));
    expect(/--stemma-logo-background:(#\w+)/.exec(styles)?.[1]).toBe(colour);
  });

  it("names in one warning the theme's options and features that have no effect", async () => {
    const site = await built("theme:\n  name: material\n  icon: {}\n  features: [content.code.copy, navigation.tabs]");
    expect(site.diagnostics).toMatchObject([{ line: 2, message: expect.stringMatching(/: icon, navigation\.tabs$/) }]);
  });

  it.each(["mkdocs", "readthedocs"])("may name the theme %s", async (theme) => {
    expect(await built(`theme: ${theme}`)).toMatchObject({ diagnostics: [], pages: 1 });
  });

  it("sets how hard links and the nav are checked", async () => {
    const config = "nav: [index.md]\nvalidation: {omitted_files: warn, anchors: ignore, links: {not_found: info}}";
    const { diagnostics } = await built(config, { "docs/a.md": "[a](index.md#no)\n[b](no.md)" }, { check: true });
    expect(diagnostics.map(({ severity, line }) => `${severity} ${line}`).sort()).toEqual(["warning 1", "warning 2"]);
  });

  it("names once each thing that needs Python, with the pages that use it", async () => {
    const config = `plugins: [search, mkdocstrings, {rss: {enabled: false}}]\nhooks: [stamp.py]\nmarkdown_extensions: [own]\ntheme: {name: material, custom_dir: more}`;
    const site = await built(config, {
      "more/main.html": "",
      "more/a.css": "",
      "docs/a.md": "Kept\n\n::: a.B\n\n::: a.C",
    });
    expect(placesOf(site.diagnostics)).toEqual([2, 3, 4, 5].map((line) => `ignored-config mkdocs.yml:${line}`));
    expect(site.diagnostics[0].pages).toEqual(["/a/"]);
    expect([site.article("/a/").includes("Kept"), site.has("/a.css"), site.has("/main.html")]).toEqual([
      true,
      true,
      false,
    ]);
  });

  it.each([
    ["broken YAML", "copyright: a: b", {}, "mkdocs.yml:2"],
    ["no docs folder", "docs_dir: nowhere", {}, "mkdocs.yml:2"],
    ["a docs folder outside the site", "docs_dir: ../docs", {}, "mkdocs.yml:2"],
    ["a broken parent", "INHERIT: base.yml", { "base.yml": "a: b\nc: d: e" }, "base.yml:2"],
    ["no parent", "INHERIT: base.yml", {}, "mkdocs.yml:2"],
    ["a parent that is its child", "INHERIT: base.yml", { "base.yml": "INHERIT: mkdocs.yml" }, "base.yml:1"],
    ["a nav entry with no file", "nav:\n  - index.md\n  - Gone: gone.md", {}, "mkdocs.yml:4"],
    ["a nav entry with no value", "nav:\n  - index.md\n  - Gone:", {}, "mkdocs.yml:4"],
    ["a misspelt key", "site_ulr: https://example.org/", {}, "mkdocs.yml:2"],
    ["an address with no host", "site_url: /farm/", {}, "mkdocs.yml:2"],
    ["a page with a rare extension", "", docs("a.mkd"), "docs/a.mkd:1"],
    ["no logo", "theme:\n  logo: a.svg", {}, "mkdocs.yml:3"],
  ])("with %s gives one diagnostic, with a line and a hint", async (_, config, files, place) => {
    const { diagnostics } = await built(config, files, { check: true });
    expect(diagnostics.map(({ file, line }) => `${file}:${line}`)).toEqual([place]);
    expect(diagnostics[0].hint).toBeTruthy();
  });
});
