import { symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { textOf } from "../../support/fixtures.js";
import { makeSite, placesOf } from "../../support/site.js";
import { built, describeSamples, mkdocsSite, sidebarOf } from "./support.js";

const snippets = (options = "") =>
  `markdown_extensions: [abbr, admonition, pymdownx.superfences, {pymdownx.snippets: {${options}}}]`;

describeSamples(
  "snippets",
  snippets("base_path: [., parts], auto_append: [terms.md], dedent_subsections: true"),
  [
    ["one within another", '--8<-- "NEWS.md"', '<h2 id="news">News</h2><p>One</p>'],
    ["in a frame", '!!! note\n\n    --8<-- "NEWS.md"', "<p>One</p></div>"],
    ["a block of them", "--8<--\none.md\n; NEWS.md\none.md\n--8<--", /^<p>One\nOne<\/p>$/],
    ["a range", '--8<-- "lines.txt:2:3"', "<p>b\nc</p>"],
    ["several ranges", '--8<-- "lines.txt::1,4:"', "<p>a\nd</p>"],
    ["a section", '```\n--8<-- "pick.py:basket"\n```', "<code>fill()</code>"],
    ["a whole file, without its marks", '```\n--8<-- "pick.py"\n```', "<code>def pick():\n    fill()</code>"],
    ["an escaped line", '```\n;--8<-- "one.md"\n```', /<code>--8&lt;-- (&quot;|")one/],
    ["what every page gets", "NPK", '<abbr title="Feed">NPK</abbr>'],
  ],
  {
    "NEWS.md": '## News\n\n--8<-- "one.md"',
    "parts/one.md": "One",
    "parts/terms.md": "*[NPK]: Feed",
    "parts/lines.txt": "a\nb\nc\nd",
    "parts/pick.py": "def pick():\n    # --8<-- [start:basket]\n    fill()\n    # --8<-- [end:basket]",
  },
);

test("a snippet that cannot be had is named at its line, and the page is written without it", async () => {
  const lines = ["gone.md", "one.md:nowhere", "../private.md", "https://example.org/a.md", "loop.md"];
  const site = await built(snippets("base_path: parts"), {
    "docs/a.md": `${lines.map((name) => `--8<-- "${name}"\n`).join("")}\nKept`,
    "parts/one.md": "One",
    "parts/loop.md": 'Once\n--8<-- "loop.md"',
    "private.md": "Private",
  });
  expect(placesOf(site.diagnostics)).toEqual([
    ...[1, 2, 3, 4].map((line) => `missing-include docs/a.md:${line}`),
    "include-cycle parts/loop.md:2",
  ]);
  expect(site.diagnostics.filter(({ severity, hint }) => severity !== "warning" || !hint)).toEqual([]);
  expect(textOf(site.article("/a/"))).toBe("A Once Kept");
});

test("the meta extension drops the front matter of a snippet that starts a page", async () => {
  const files = { "docs/a.md": '---\ntitle: A\n---\n\n--8<-- "b.md"', "b.md": "---\ntitle: B\n---\nText" };
  const site = await built("markdown_extensions: [meta, pymdownx.snippets]", files);
  expect(textOf(site.article("/a/"))).toBe("A Text");
});

test("with check_paths a missing snippet is an error", async () => {
  const site = await built(snippets("check_paths: true"), { "docs/a.md": '--8<-- "gone.md"' });
  expect(site.diagnostics).toMatchObject([{ code: "missing-include", severity: "error" }]);
});

test("a base path may be the folder of the page", async () => {
  const files = { "docs/a/b.md": '--8<-- "c.txt"', "docs/a/c.txt": "Beside" };
  expect((await built(snippets("base_path: !relative ''"), files)).article("/a/b/")).toContain("Beside");
});

test("a configuration in a folder finds snippets from there and from the site folder", async () => {
  const files = {
    "site/mkdocs.yml": `site_name: Orchard\n${snippets()}`,
    "site/docs/a.md": '--8<-- "near.md"\n--8<-- "far.md"',
    "site/near.md": "Near",
    "far.md": "Far",
  };
  expect(textOf((await built("", files, { config: "site/mkdocs.yml" })).article("/a/"))).toBe("A Near Far");
});

test("nothing outside the site is published, through a snippet or a link", async () => {
  const outside = makeSite({ "o.md": "Private" });
  const name = path.relative(path.dirname(outside.root), outside.path("o.md"));
  const site = mkdocsSite(snippets("restrict_base_path: false"), { "docs/a.md": `--8<-- "../${name}"\n--8<-- "o.md"` });
  for (const link of ["o.md", "docs/o.md"]) symlinkSync(outside.path("o.md"), site.path(link));
  const { diagnostics } = await site.build();
  expect(diagnostics.map(({ code }) => code)).toEqual(Array(3).fill("outside-site"));
  expect([site.has("/o/"), textOf(site.article("/a/"))]).toEqual([false, "A"]);
});

test("a cached build follows a snippet that changes or appears, with a BOM and CRLF", async () => {
  const site = await built(snippets(), { "docs/a.md": '--8<-- "one.md"\n\n--8<-- "two.md"', "one.md": "# Old" });
  await site.write({ "one.md": "\uFEFF# New\r\n", "two.md": "!!! tip\r\n    Two\r\n" }).build();
  expect([sidebarOf(site), textOf(site.article("/a/"))]).toEqual(["[Home=/, New=/a/]", "New Tip Two"]);
});

test("a broken link is traced through frames and snippets, and reported once", async () => {
  const files = {
    "tip.md": "A tip.\n\n[more](gone.md)",
    "docs/a.md": '## Bark\n\n--8<-- "tip.md"\n\n![leaf](leaf.png)',
    "docs/b.md":
      '---\ntitle: B\n---\n[a](a.md#bark)\n[a](a.md#bork)\n\n--8<-- "tip.md"\n\n!!! note\n\n    a\n    [c](c.md)',
  };
  const { diagnostics } = await built(snippets(), files, { check: true });
  expect(diagnostics.map(({ file, line }) => `${file}:${line}`).sort()).toEqual([
    "docs/a.md:5",
    "docs/b.md:12",
    "docs/b.md:5",
    "tip.md:3",
  ]);
});
