import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { newPage, plan, UsageError } from "stemma-docs";
import { describe, expect, test } from "vitest";
import { listFiles, makeSite, placesOf } from "../support/site.js";

const NAV = "nav/widget_3.10.yml";
const HOME = "generate: true\nitems:\n  - text: Home\n    url: /\n";
const ENTRY = "  - text: Faq\n    url: /faq/\n";

function siteWith(nav, more) {
  const site = makeSite({ [NAV]: nav, "content/_src/widget/index.md": "Home", ...more });
  return Object.assign(site, { add: (page, options) => newPage({ site: site.root, page, ...options }) });
}

async function listed(site) {
  const { pages, diagnostics } = await plan({ site: site.root });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return pages.filter((page) => page.listed).map(({ url }) => url);
}

describe("stemma new page", () => {
  test("writes the source, and its entry in the newest nav file only", async () => {
    const site = siteWith(HOME, { "nav/widget_3.9.yml": HOME, "nav/widget_next.yml": HOME });
    const { status, stdout } = await site.stemma("new", "page", "widget/faq", "--title", "Q: A", "--format", "json");
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ created: ["content/_src/widget/faq.md"], changed: [NAV] });
    expect(site.read(NAV)).toBe(`${HOME}  - text: "Q: A"\n    url: /faq/\n`);
    expect((await site.build()).diagnostics).toEqual([]);
    expect(site.article("/widget/3.10/faq/")).toContain("Q: A");
  });

  test.each([
    ["comments", `# top\n${HOME.trimEnd()}  # home\n@\n# the end\nunlisted: []\n`, ENTRY],
    ["no indentation", "generate: true\nitems:\n- title: Home\n  url: /\n@", "- title: Faq\n  url: /faq/\n"],
    ["wide dashes", "generate: true\nitems:\n    -   url: /\n@", "    -   text: Faq\n        url: /faq/\n"],
    ["a block scalar", `${HOME}    note: |\n      Two\n      lines\n@\npdf: false\n`, ENTRY],
    ["an empty last value", `${HOME}    icon:\n@pdf: false\n`, ENTRY],
    ["no final newline", `${HOME.trimEnd()}@`, `\n${ENTRY.trimEnd()}`],
    ["empty items", "items: # none yet\n@generate: true\n", ENTRY],
    ["no items", "generate: true\n@", `items:\n${ENTRY}`],
    ["an empty flow list", "generate: true\nitems: [@] # none\n", '{"text": "Faq", "url": "/faq/"}'],
    ["a flow list", "generate: true\nitems: [{ url: / }@,]\n", ', {"text": "Faq", "url": "/faq/"}'],
    ["chosen pages", `assume_generated: false\n${HOME}@`, `${ENTRY}    generate: true\n`],
  ])("adds only the entry to a file with %s", async (_, marked, entry) => {
    const site = siteWith(marked.replace("@", ""));
    await site.add("widget/faq");
    expect(site.read(NAV)).toBe(marked.replace("@", entry));
    expect(await listed(site)).toContain("/widget/3.10/faq/");
  });

  test.each([
    ["utf8", "\uFEFF", "\r\n"],
    ["utf8", "", "\r"],
    ["utf16le", "\uFEFF", "\r\n"],
    ["win1252", "", "\n"],
  ])("keeps %s with the mark %j and the line end %j", async (encoding, mark, lineEnd) => {
    const saved = (text) => iconv.encode(`${mark}# café\n${text}`.replaceAll("\n", lineEnd), encoding);
    const site = siteWith(saved(HOME));
    await site.add("widget/faq");
    expect(readFileSync(site.path(NAV))).toEqual(saved(HOME + ENTRY));
  });

  test("escapes a label that the file's encoding lacks", async () => {
    const site = siteWith(iconv.encode(`# café\n${HOME}`, "win1252"));
    await site.add("widget/faq", { title: "質問" });
    await site.build();
    expect(site.page("/widget/3.10/")).toContain("質問");
  });

  test("edits a JSON nav file with comments", async () => {
    const json = '{\n  // sidebar\n  "generate": true,\n  "items": [\n    { "url": "/" }@\n  ]\n}\n';
    const site = siteWith(null, { "nav/widget_1.json": json.replace("@", "") });
    await site.add("widget/faq");
    expect(site.read("nav/widget_1.json")).toBe(json.replace("@", ',\n    {"text": "Faq", "url": "/faq/"}'));
  });

  const GROUPS =
    "generate: true\nitems:\n  - text: Guides\n    items:\n      - url: /guides/a\n@  - url: /\n    text: Home\n";
  const GUIDE = { "content/_src/widget/guides/a.md": "A" };

  test("goes beside the pages with the nearest URLs, or under a named item", async () => {
    const site = siteWith(GROUPS.replace("@", ""), GUIDE);
    await site.add("widget/guides/b");
    await site.add("widget/faq", { under: "home" });
    expect(site.read(NAV)).toBe(
      `${GROUPS.replace("@", "      - text: B\n        url: /guides/b/\n")}    items:\n      - text: Faq\n        url: /faq/\n`,
    );
  });

  test("patches an inherited group, and leaves the earlier release alone", async () => {
    const site = siteWith("inherit:\n  nav: widget_3.9.yml\n", {
      "nav/widget_3.9.yml": GROUPS.replace("@", ""),
      ...GUIDE,
    });
    for (const url of ["guides/b", "guides/c", "api", "api/keys"]) await site.add(`widget/${url}`);
    expect(site.read(NAV)).toBe(`inherit:
  nav: widget_3.9.yml
  patches:
    - action: insert
      path:
        - Guides
      text: B
      url: /guides/b/
    - action: insert
      path:
        - Guides
      text: C
      url: /guides/c/
items:
  - text: Api
    url: /api/
    items:
      - text: Keys
        url: /api/keys/
`);
    const urls = await listed(site);
    expect(urls).toEqual(expect.arrayContaining(["/widget/3.10/guides/c/", "/widget/3.10/api/keys/"]));
    expect(urls).not.toContain("/widget/3.9/guides/b/");
  });

  test("follows the product's markup, unless the name has an extension", async () => {
    const site = siteWith(HOME, { "content/_src/widget/index.md": null, "content/_src/widget/index.adoc": "= Home" });
    await site.add("widget/a");
    await site.add("widget/v1.2.md");
    expect(site.read("content/_src/widget/a.adoc")).toBe("= A\n");
    expect(site.read("content/_src/widget/v1.2.md")).toBe("---\ntitle: V1.2\n---\n");
  });

  test("writes an ordinary page for a nav file that generates nothing", async () => {
    const site = siteWith("- text: Elsewhere\n  url: https://example.com/\n");
    expect((await site.add("widget/faq")).created).toEqual(["content/widget/3.10/faq.md"]);
    expect(await listed(site)).toContain("/widget/3.10/faq/");
  });

  test("lists a source that exists in a named release, and writes only the source for an entry that exists", async () => {
    const site = siteWith(HOME + ENTRY, { "nav/widget_3.9.yml": HOME });
    expect(await site.add("widget/faq")).toMatchObject({ created: ["content/_src/widget/faq.md"], changed: [] });
    site.write({ "content/_src/widget/faq.md": "Mine" });
    expect(await site.add("widget/3.9/faq")).toMatchObject({ created: [], changed: ["nav/widget_3.9.yml"] });
    expect(site.read("content/_src/widget/faq.md")).toBe("Mine");
  });

  test.each([
    ["widgt/faq", /Did you mean widget/],
    ["widget", /Name the page too/],
    ["widget/../../../x", /cannot name a page/],
    ["widget/a#b", /cannot name a page/],
    ["widget/FAQ", /exists already/],
  ])("refuses %s", async (page, message) => {
    const site = siteWith(HOME + ENTRY, { "content/_src/widget/faq.md": "Mine" });
    const before = listFiles(site.root);
    const failure = await site.add(page).catch((thrown) => thrown);
    expect(failure).toBeInstanceOf(UsageError);
    expect(failure.message).toMatch(message);
    expect(listFiles(site.root)).toEqual(before);
  });

  test.each([
    ["items:\n\t- url: /\n", `bad-yaml ${NAV}:2`],
    ["generate: true\nall: &all [{ url: / }]\nitems: *all\n", `cannot-edit ${NAV}:3`],
  ])("changes nothing where it cannot edit %j", async (nav, place) => {
    const site = siteWith(nav);
    expect(placesOf((await site.add("widget/faq")).diagnostics)).toEqual([place]);
    expect([site.read(NAV), listFiles(site.path("content"))]).toEqual([nav, ["_src/widget/index.md"]]);
  });

  test("works on a site with an Eleventy configuration", async () => {
    const site = siteWith(HOME, { "eleventy.config.mjs": 'export default (config) => config.addFilter("a", String);' });
    expect((await site.stemma("new", "page", "widget/faq")).status).toBe(0);
    expect(site.read(NAV)).toBe(HOME + ENTRY);
  });

  test("takes its changes back when they would break the site", async () => {
    const site = siteWith(HOME, { "content/widget/3.10/a/b/index.html": "<!doctype html>" });
    const before = listFiles(site.root);
    expect((await site.add("widget/a/b")).diagnostics.map(({ code }) => code)).toEqual(["duplicate-url"]);
    expect([site.read(NAV), listFiles(site.root)]).toEqual([HOME, before]);
  });
});

describe("a page outside all products", () => {
  test("is written at its own place on a site without releases", async () => {
    const site = makeSite({ "content/index.md": "Home", "content/guides.md": "---\ntitle: Guides\n---\n" });
    const add = (page, options) => newPage({ site: site.root, page, ...options });
    expect((await add("guides/upgrade", { title: "Upgrade safely", under: "guides" })).created).toEqual([
      "content/guides/upgrade.md",
    ]);
    expect(site.read("content/guides/upgrade.md")).toBe("---\ntitle: Upgrade safely\nparent: Guides\n---\n");
    await add("faq.adoc", { under: "Guides" });
    expect((await site.build({ check: true })).diagnostics).toEqual([]);
    expect(site.page("/")).toMatch(/Guides.*href="\/faq\/".*href="\/guides\/upgrade\/"/s);
    await expect(add("guides")).rejects.toThrow("exists already");
    await expect(add("more", { under: "Guids" })).rejects.toThrow("Did you mean Guides?");
  });

  test("is taken beside products, unless it looks like a mistyped one", async () => {
    const site = siteWith(HOME, { "content/blog/first.md": "First" });
    expect((await site.add("about")).created).toEqual(["content/about.md"]);
    expect((await site.add("blog/second")).created).toEqual(["content/blog/second.md"]);
    for (const page of ["widgit", "gadget/install"]) await expect(site.add(page)).rejects.toThrow("no product");
  });
});
