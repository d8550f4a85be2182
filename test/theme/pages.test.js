import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { findAll, textContent } from "domutils";
import { parseDocument } from "htmlparser2";
import { beforeAll, describe, expect, it } from "vitest";
import { listFiles, makeSite, placesOf } from "../support/site.js";
import { page, SITE } from "./fixture.js";

const elementsOf = (html, test) => findAll(test, parseDocument(html).children);
const partOf = (html, name) => elementsOf(html, ({ attribs }) => attribs.class?.split(" ").includes(name))[0];
const linksIn = (html, name) =>
  findAll((one) => one.name === "a", [partOf(html, name)]).map((link) => [textContent(link), link.attribs.href]);
const hrefOf = (html, rel) => elementsOf(html, ({ attribs }) => attribs.rel === rel)[0]?.attribs.href;
const assetOf = (site, type) => site.page(new RegExp(`"(/assets/[^"]*theme[^"]*\\.${type})"`).exec(site.page("/"))[1]);

describe("a site with releases, under a base URL", () => {
  const site = makeSite(SITE);
  beforeAll(async () => expect((await site.build({ baseUrl: "/repo/" })).diagnostics).toEqual([]));

  it("opens the sidebar at the current page, with icons and new tabs", () => {
    const html = site.page("/widget/2.0/tour/");
    expect(html.match(/<a [^>]*aria-current="page">[^<]*/g)).toEqual([
      '<a href="/repo/widget/2.0/tour/" aria-current="page">Tour',
    ]);
    expect(html).toContain('<details open><summary><img src="/repo/icon.svg" alt="">Start');
    expect(html).toContain("<details><summary>More");
    expect(html).toContain('<a href="https://example.com/" target="_blank" rel="noopener">');
  });

  it("has breadcrumbs, an outline, previous and next, and a link to the single source", () => {
    const html = site.page("/widget/2.0/tour/");
    expect(textContent(partOf(html, "stemma-breadcrumbs"))).toBe("Widget 2.0StartTour");
    expect(linksIn(html, "stemma-outline").map(([, href]) => href)).toEqual([
      "#tabs",
      "#inside-a-tab",
      "#code",
      "#last",
    ]);
    expect([hrefOf(html, "prev"), hrefOf(html, "next")]).toEqual([
      "/repo/widget/2.0/install/",
      "/repo/widget/2.0/blocks/",
    ]);
    expect(partOf(html, "stemma-edit").attribs.href).toBe(
      "https://git.example.com/edit/main/content/_src/widget/tour.md",
    );
    expect(html.match(/<article|<h1/g)).toEqual(["<article", "<h1"]);
  });

  it("links each release to the same page, the same source or its home", () => {
    expect(linksIn(site.page("/widget/latest/install/"), "versions")).toEqual([
      ["4.0 preview", "/repo/widget/4.0/admin/install/"],
      ["3.0 latest", "/repo/widget/latest/install/"],
      ["2.0", "/repo/widget/2.0/install/"],
      ["1.0 end of life", "/repo/widget/1.0/setup/"],
    ]);
    expect(linksIn(site.page("/widget/1.0/legacy/"), "versions")[2][1]).toBe("/repo/widget/2.0/#page-not-here");
  });

  it("offers a release's guides, and switches between them", () => {
    expect(linksIn(site.page("/widget/4.0/"), "cards")).toEqual([
      ["Admin", "/repo/widget/4.0/admin/"],
      ["Developer", "/repo/widget/4.0/developer/"],
    ]);
    const other = (url) => linksIn(site.page(url), "guides")[1][1];
    expect(other("/widget/4.0/admin/tour/")).toBe("/repo/widget/4.0/developer/tour/");
    expect(other("/widget/4.0/admin/backup/")).toBe("/repo/widget/4.0/developer/#page-not-here");
  });

  it.each([
    ["/widget/1.0/setup/", "end of life"],
    ["/widget/2.0/install/", "older version"],
    ["/widget/4.0/admin/install/", "unreleased"],
  ])("gives %s a banner that links to the latest", (url, words) => {
    expect(textContent(partOf(site.page(url), "stemma-banner"))).toContain(words);
    expect(linksIn(site.page(url), "stemma-banner")[0][1]).toBe("/repo/widget/latest/install/");
  });

  it("gives the latest release no banner", () => {
    for (const release of ["3.0", "latest"])
      expect(site.page(`/widget/${release}/tour/`)).not.toContain("stemma-banner");
  });

  it("lists the products on a home page, and has a 404 page", () => {
    expect(linksIn(site.page("/"), "cards").slice(0, 2)).toEqual([
      ["Gadget", "/repo/gadget/latest/use/"],
      ["Widget", "/repo/widget/latest/"],
    ]);
    expect(site.page("/404.html")).toContain("<title>Page not found | Acme</title>");
  });

  it("names the /latest/ URL as canonical, and lists only canonical pages in the sitemap", () => {
    const html = site.page("/widget/1.0/setup/");
    expect(html).toContain("<title>Install Widget | Widget 1.0 | Acme</title>");
    expect(html).toContain('<meta property="og:description" content="How to install 1.0.">');
    expect(hrefOf(html, "canonical")).toBe("https://docs.example.com/repo/widget/latest/install/");
    const canonical = listFiles(site.output)
      .filter((file) => file.endsWith(".html"))
      .flatMap((file) => hrefOf(site.page(`/${file}`), "canonical") ?? []);
    const listed = site.page("/sitemap.xml").match(/(?<=<loc>)[^<]*/g);
    // 4.0 is a preview, which comes after the latest release.
    expect(listed).toEqual([...new Set(canonical)].filter((url) => !url.includes("/4.0/")).sort());
    expect(listed).toContain("https://docs.example.com/repo/widget/1.0/legacy/");
    expect(site.page("/robots.txt")).toContain("Sitemap: https://docs.example.com/repo/sitemap.xml");
  });

  it("writes redirects and .nojekyll", () => {
    expect(site.page("/old/install/")).toContain('content="0; url=/repo/widget/latest/install/"');
    expect(site.page("/_redirects")).toContain("/repo/old/install/ /repo/widget/latest/install/ 301!\n");
    expect(site.has("/.nojekyll")).toBe(true);
  });

  it("links only to files that exist under the base URL", () => {
    for (const file of listFiles(site.output).filter((name) => name.endsWith(".html"))) {
      for (const [url] of site.page(`/${file}`).matchAll(/(?<=(href|src|data-twin)=")\/[^"#]*/g))
        expect(url.startsWith("/repo/") && site.has(url.slice(5)), `${url} in ${file}`).toBe(true);
    }
  });

  it("keeps CSS and JavaScript under 30 kB gzipped, and loads Mermaid only for a diagram", () => {
    const assetsOf = (url) => site.page(url).match(/(?<="\/repo)\/[^"]*\.[\da-f]{10}\.(css|js)(?=")/g);
    const assets = assetsOf("/widget/3.0/tour/");
    expect(assets).toHaveLength(2);
    expect(assets.reduce((sum, url) => sum + gzipSync(readFileSync(site.output + url)).length, 0)).toBeLessThan(30_000);
    expect(assetsOf("/widget/3.0/flow/")).toEqual([...assets, expect.stringContaining("mermaid")]);
  });
});

describe("changing the theme", () => {
  const home = { "content/index.md": "# Hello\n" };

  it("takes colours, fonts, the logo and links from the settings", async () => {
    const site = makeSite({
      ...home,
      "content/my logo.svg": "<svg/>",
      "_data/site.yml": `theme:\n  accent: "#006644"\n  font: Georgia\n  logo: my logo.svg\n  favicon: /absent.png\n  lang: de
  links: [{text: Code, url: "https://example.com/"}, {text: Bad, url: "javascript:alert(1)"}]\n`,
    });
    expect(placesOf((await site.build()).diagnostics)).toEqual(["missing-icon _data/site.yml:5"]);
    expect(assetOf(site, "css")).toMatch(/--stemma-accent-light:#006644;.*--stemma-font:Georgia,/);
    expect(site.page("/")).toMatch(/<html lang="de">[\s\S]*<img src="\/my%20logo.svg"/);
    expect(linksIn(site.page("/"), "stemma-products")).toEqual([["Code", "https://example.com/"]]);
  });

  it("takes a logo that the site's own code copies", async () => {
    const site = makeSite({
      ...home,
      "eleventy.config.mjs": 'export default (config) => void config.addPassthroughCopy({ public: "/" });',
      "public/logo.svg": "<svg/>",
      "_data/site.yml": "theme: {logo: /logo.svg}",
    });
    expect((await site.build({ check: true })).diagnostics).toEqual([]);
  });

  it("says when YAML takes a colour for a comment", async () => {
    const site = makeSite({ ...home, "_data/site.yml": "title: A\ntheme:\n  accent: #006644\n" });
    expect(placesOf((await site.build()).diagnostics)).toEqual(["bad-settings _data/site.yml:3"]);
  });

  it.each([
    ["nothing but a nav file", { "nav/a_1.yml": "generate: true\nitems: [{url: /b/}]", "content/_src/a/b.md": "" }],
    [
      "an empty nav file",
      { ...home, "nav/a_1.yml": "guides: [x]\nitems: []", "nav/a_2.yml": "items: []", "nav/b.yml": "" },
    ],
    ["an old theme's name", { ...home, "_data/site.yml": "theme: minima" }],
  ])("has no warning of its own on a site with %s", async (_, files) => {
    const { diagnostics, written } = await makeSite(files).build();
    expect([written, diagnostics.filter(({ file }) => file?.startsWith("stemma:"))]).toEqual([true, []]);
  });

  it("follows edits to the site's partials, words and styles on a cached build", async () => {
    const site = makeSite({
      ...home,
      "_includes/theme/words.yml": "skip: Jump\n",
      "_includes/theme/custom.css": "a{}",
    });
    await site.build();
    site.write({ "_includes/theme/words.yml": "skip: Zum <Inhalt>\ncopied: Kopiert\nprevius: Zurück\n" });
    expect(placesOf((await site.build()).diagnostics)).toEqual(["bad-data _includes/theme/words.yml:3"]);
    expect(site.page("/")).toMatch(/Zum &lt;Inhalt&gt;.*aria-label="Menu"/s);
    expect(assetOf(site, "js")).toContain('"copied":"Kopiert"');
    site.write({ "_includes/theme/custom.css": '@import url("/fonts.css?a;b");\nh1{color:red}' });
    await site.build();
    expect(assetOf(site, "css")).toMatch(/^@import url\("\/fonts.css\?a;b"\);.*h1\{color:red\}$/s);
    site.write({ "_includes/theme/footer.html": "<footer>{{ stemma.brand.title }} ends</footer>" });
    await site.build();
    expect(site.page("/")).toContain("<footer>Documentation ends</footer>");
  });

  it("lets the site's own files win, and puts its own redirects first", async () => {
    const site = makeSite({
      "content/index.md": page("Home", "", 'alias: ["/a b/", "/x/*"]\n'),
      "content/robots.txt": "Mine",
      "content/_redirects": "/blog/* https://example.com/:splat 302",
    });
    await site.build();
    expect(site.page("/robots.txt")).toBe("Mine");
    expect(site.page("/_redirects")).toBe("/blog/* https://example.com/:splat 302\n/a%20b/ / 301!\n/x/%2A/ / 301!\n");
    expect(listFiles(site.output).join()).not.toContain("mermaid");
  });

  it("keeps titles and labels as text everywhere", async () => {
    const evil = `'"><script>alert(1)</script>'`;
    const site = makeSite({
      "_data/site.yml": `title: ${evil}\ndescription: ${evil}\ntheme: {footer: ${evil}}\nsearch: true\n`,
      "nav/a_1.yml": `generate: true\ntitle: ${evil}\nguides: [{name: g, title: ${evil}}]\nitems:\n  - text: ${evil}\n    url: /p/\n    items: [{text: ${evil}, url: /q/}]\n`,
      "content/_src/a/p.md": page(evil, "## `<script>`", `description: ${evil}\n`),
      "content/_src/a/q.md": page(evil),
    });
    await site.build({ search: true });
    for (const url of ["/", "/a/1/", "/a/1/g/p/", "/a/1/g/q/"]) {
      expect(site.page(url)).toContain("&quot;&gt;&lt;script&gt;alert(1)");
      expect(site.page(url)).not.toContain("<script>");
    }
  });

  it("marks a draft, and honours toc, noindex and edit_url in front matter", async () => {
    const site = makeSite({
      "_data/site.yml": "edit_url: https://git.example.com/{path}?edit\n",
      "content/a b.md": page("A", "## One", "draft: true\nlayout: page\n"),
      "content/b.md": page("B", "## One", "toc: no\nnoindex: true\nedit_url: false\n"),
    });
    expect((await site.build({ drafts: true })).diagnostics).toEqual([]);
    expect(site.page("/a b/")).toMatch(/Draft: .*stemma-outline.*https:\/\/git.example.com\/content\/a%20b.md\?edit/s);
    expect(site.page("/b/")).not.toMatch(/Draft: |stemma-outline|stemma-edit/);
    expect(site.page("/b/")).toContain('content="noindex"');
  });

  it("switches audience on a generated ruleset page", async () => {
    const site = makeSite({
      "_data/site.yml": "audiences: {dev: Developers, tw: Writers}\nstyleguide: {generate: true}\nbaseurl: /x\n",
      "_data/stylerules/tone.yml":
        "content:\n  - section: Voice\n    sectionrules:\n      - rule: Be brief.\n        audience: [dev, tw]\n",
    });
    await site.build();
    expect(linksIn(site.page("/dev/tone/"), "stemma-audiences")).toEqual([
      ["Developers", "/x/dev/tone/"],
      ["Writers", "/x/tw/tone/"],
    ]);
  });
});
