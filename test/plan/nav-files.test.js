import { expect, test } from "vitest";
import { navFile, planOf, textOf } from "../support/fixtures.js";
import { makeSite, placesOf } from "../support/site.js";

const sources = (...names) => Object.fromEntries(names.map((name) => [`content/${name}`, "Text"]));

test("an item's source is its src, else its url, as a file or a folder, in either markup", async () => {
  const { sources: found, diagnostics } = await planOf({
    "nav/a.yml": navFile("1.0", [
      "{text: A, url: a}",
      "{title: B, url: /b/, items: [{text: C, url: /c.d, src: other}]}",
      "{text: E, url: /e/, src: /shared/e}",
    ]),
    ...sources("_src/widget/a.md", "_src/widget/b/index.adoc", "_src/widget/other.markdown", "_src/shared/e/index.md"),
  });
  expect(diagnostics).toEqual([]);
  expect(found).toEqual({
    "/widget/1.0/a/": "_src/widget/a.md",
    "/widget/1.0/b/": "_src/widget/b/index.adoc",
    "/widget/1.0/c.d/": "_src/widget/other.markdown",
    "/widget/1.0/e/": "_src/shared/e/index.md",
  });
});

test("the file's name gives the product and release, and with no release the product is unversioned", async () => {
  const nav = "generate: true\nitems: [{text: A, url: /a/, src: /a}]";
  const names = ["docs_nav_my_tool_3.10.x.yml", "cli_2.yaml", "docs_nav_cloud.yml", "my_api.yml"];
  const { pages } = await planOf({
    ...Object.fromEntries(names.map((name) => [`nav/${name}`, nav])),
    ...sources("_src/a.md"),
  });
  expect(pages.map(({ url, release }) => [url, release])).toEqual([
    ["/cli/2/a/", "2"],
    ["/cli/latest/a/", "2"],
    ["/cloud/a/", null],
    ["/my_api/a/", null],
    ["/my_tool/3.10.x/a/", "3.10.x"],
    ["/my_tool/latest/a/", "3.10.x"],
  ]);
});

test("a file without generate gives a sidebar and release variables to ordinary pages", async () => {
  const site = makeSite({
    "nav/widget_1.0.yml": "items: [{text: Alpha, url: /a/}, {text: Absent, url: /b/}]",
    "content/_src/widget/b.md": "Unused",
    "content/widget/1.0/a.md": "In {{ page.release }}",
  });
  expect((await site.build()).diagnostics).toEqual([]);
  expect(textOf(site.article("/widget/latest/a/"))).toBe("Alpha In 1.0");
  expect(site.page("/widget/1.0/a/")).toContain('href="/widget/1.0/b/"');
  expect(site.has("/widget/1.0/b/")).toBe(false);
});

test("assume_generated and generate are decided item by item", async () => {
  const items = [
    "{text: P, url: /p/, generate: true, items: [{text: C, url: /c/}]}",
    "{text: Q, url: /q/, generate: false, items: [{text: D, url: /d/, generate: true}]}",
  ];
  const files = sources(...["p", "c", "q", "d"].map((name) => `_src/widget/${name}.md`));
  const urls = async (more) =>
    Object.keys((await planOf({ "nav/a.yml": navFile("1", items, more), ...files })).sources);
  expect(await urls("assume_generated: false\n")).toEqual(["/widget/1/d/", "/widget/1/p/"]);
  expect(await urls("")).toEqual(["/widget/1/c/", "/widget/1/d/", "/widget/1/p/"]);
});

test("absolute URLs, fragments, the home page and unlisted items", async () => {
  const {
    pages,
    sources: found,
    diagnostics,
  } = await planOf({
    "nav/a.yml": navFile(
      "1.0",
      [
        "{text: Home, url: /widget/, absolute_url: true}",
        "{text: Link, url: /elsewhere/, absolute_url: true}",
        "{text: Log, url: /changes/, absolute_url: true, src: log}",
        "{text: Part, url: /x/#y}",
        "{text: Web, url: 'https://example.com/'}",
      ],
      "unlisted: [{url: /hidden/}]\n",
    ),
    ...sources("_src/widget/index.md", "_src/widget/log.md", "_src/widget/hidden.md"),
  });
  expect(diagnostics).toEqual([]);
  expect(found).toEqual({
    "/changes/": "_src/widget/log.md",
    "/widget/1.0/": "_src/widget/index.md",
    "/widget/1.0/hidden/": "_src/widget/hidden.md",
  });
  expect(pages.filter(({ listed }) => !listed).map(({ url }) => url)).toEqual([
    "/widget/1.0/hidden/",
    "/widget/latest/hidden/",
  ]);
});

test("under assume_generated: false an ordinary index is the home page", async () => {
  const nav = navFile("1.0", ["{text: Home, url: /widget/1.0/, absolute_url: true}"], "assume_generated: false\n");
  const { sources: found } = await planOf({
    "nav/a.yml": nav,
    ...sources("_src/widget/index.md", "widget/1.0/index.md"),
  });
  expect(found).toEqual({ "/widget/1.0/": "widget/1.0/index.md" });
});

test("one run reports every missing source and duplicate URL at its line", async () => {
  const { diagnostics } = await planOf({
    "nav/a.yml": navFile("1.0", [
      "{text: A, url: /instal/}",
      "{text: B, url: /b/}",
      "{text: B, url: /b}",
      "{text: C, url: /b/, src: install}",
      "{text: D, url: /B/, src: b}",
    ]),
    ...sources("_src/widget/install.md", "_src/widget/b.md"),
  });
  expect(placesOf(diagnostics).sort()).toEqual([
    "duplicate-url nav/a.yml:8",
    "duplicate-url nav/a.yml:9",
    "missing-source nav/a.yml:5",
  ]);
  const [missing, twice, cased] = [5, 8, 9].map((line) => diagnostics.find((one) => one.line === line));
  expect(missing.message).toContain("content/_src/widget/instal.md, content/_src/widget/instal/index.md");
  expect(missing.hint).toContain("content/_src/widget/install.md");
  expect(twice.message).toMatch(/widget\/b\.md and .*widget\/install\.md/);
  expect(cased.message).toContain("letter case");
});

test("validation is kind where the meaning is plain", async () => {
  const { diagnostics, sources: found } = await planOf({
    "nav/a.yml":
      'product: widget\nrelease: 3.10\ngenerate: "true"\nassume_generate: no\nown_key: 1\nitems:\n  text: 404\n  url: 404\n',
    ...sources("_src/widget/404.md"),
  });
  expect(found).toEqual({ "/widget/3.10/404/": "_src/widget/404.md" });
  expect(diagnostics).toMatchObject([
    { severity: "warning", code: "bad-nav", line: 3 },
    { severity: "warning", line: 4, hint: "Did you mean assume_generated?" },
  ]);
});

test("pages outside nav files get a sidebar from parent, nav_order and nav_exclude", async () => {
  const page = (keys) => `---\n${keys.join("\n")}\n---\n`;
  const site = makeSite({
    "_layouts/default.html": "{{ stemma.sidebar }}",
    "content/index.md": "# Start",
    "content/a.md": page(["title: Ant", "nav_order: 10"]),
    "content/b.md": page(["title: Bee", "nav_order: 2"]),
    "content/c.md": page(["title: Cub", "parent: Bee"]),
    "content/d.md": page(["title: Dog", "nav_exclude: yes"]),
  });
  await site.build();
  expect(textOf(site.page("/a/"))).toBe("Start Bee Cub Ant");
});

test("plan prints JSON without rendering", async () => {
  const site = makeSite({ "content/index.md": "{% broken" });
  const { status, stdout } = await site.stemma("plan", "--format", "json");
  expect(status).toBe(0);
  expect(JSON.parse(stdout).pages).toEqual([
    { url: "/", source: "content/index.md", product: null, release: null, listed: true },
  ]);
  expect(site.has("/")).toBe(false);
});
