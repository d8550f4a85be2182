import { existsSync, symlinkSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { navFile } from "../support/fixtures.js";
import { COMMAND, makeSite, placesOf, run } from "../support/site.js";
import { everythingIn } from "../support/snapshot.js";

const range = (length) => Array.from({ length }, (_, at) => at);
const chain = (length, name, text) => Object.fromEntries(range(length).map((at) => [name(at), text(at + 1)]));
const BOMB = `a0: &a0 [x, x, x, x, x, x, x, x, x]\n${range(12)
  .map((at) => `a${at + 1}: &a${at + 1} [${Array(9).fill(`*a${at}`)}]`)
  .join("\n")}`;

test.each([
  ["a text file over 20 MB", { "content/index.md": "x".repeat(21 * 2 ** 20) }, "content/index.md"],
  ["a data file over 20 MB", { "_data/a.csv": "x".repeat(21 * 2 ** 20) }, "_data/a.csv"],
  [
    "deep Liquid tags",
    { "content/index.md": "{% note %}".repeat(3000) + "{% endnote %}".repeat(3000) },
    "content/index.md",
  ],
  [
    "deep Liquid tags in an include of itself",
    {
      "content/index.md": "{% include a.md %}",
      "_includes/a.md": `${"{% note %}".repeat(150)}{% include a.md %}${"{% endnote %}".repeat(150)}`,
    },
    "_includes/a.md",
  ],
  [
    "a deep AsciiDoc list",
    {
      "content/index.adoc": range(1500)
        .map((at) => `*${"*".repeat(at)} x\n`)
        .join(""),
    },
    "content/index.adoc",
  ],
  [
    "deep AsciiDoc blocks",
    {
      "content/index.adoc": [...range(300), ...range(300).reverse()].map((at) => `====${"=".repeat(at)}\n`).join(""),
    },
    "content/index.adoc",
  ],
  [
    "deep Liquid includes",
    {
      "content/index.md": "{% include 0.md %}",
      ...chain(
        70,
        (at) => `_includes/${at}.md`,
        (at) => `{% include ${at}.md %}`,
      ),
    },
    "_includes/63.md",
  ],
  [
    "deep AsciiDoc includes",
    {
      "content/index.adoc": "include::_0.adoc[]",
      ...chain(
        70,
        (at) => `content/_${at}.adoc`,
        (at) => `include::_${at}.adoc[]`,
      ),
    },
    "content/_63.adoc",
  ],
  [
    "Liquid includes that multiply",
    {
      "content/index.md": "{% include 0.md %}",
      ...chain(
        40,
        (at) => `_includes/${at}.md`,
        (at) => (at < 40 ? `{% include ${at}.md %}`.repeat(2) : "x"),
      ),
    },
    "_includes/",
  ],
  [
    "AsciiDoc includes that multiply",
    {
      "content/index.adoc": "include::_0.adoc[]",
      ...chain(
        40,
        (at) => `content/_${at}.adoc`,
        (at) => (at < 40 ? `include::_${at}.adoc[]\n`.repeat(2) : "x"),
      ),
    },
    "content/_",
  ],
  [
    "AsciiDoc attributes that multiply",
    {
      "content/index.adoc": `:a0: xxxxxxxx\n${range(40)
        .map((at) => `:a${at + 1}: {a${at}}{a${at}}`)
        .join("\n")}\n\n{a40}`,
    },
    "content/index.adoc",
  ],
  ["YAML aliases that explode", { "_data/a.yml": BOMB }, "_data/a.yml"],
  ["aliases in front matter", { "content/index.md": `---\n${BOMB}\n---` }, "content/index.md"],
  [
    "nav nesting past 32",
    { "nav/a.yml": `items: ${"[{text: A, items: ".repeat(33)}[]${"}]".repeat(33)}` },
    "nav/a.yml",
  ],
  ["a huge range", { "content/index.md": "{% for i in (1..9999999999) %}x{% endfor %}" }, "content/index.md"],
  [
    "loops within loops",
    { "content/index.md": `${"{% for i in (1..999) %}".repeat(4)}${"{% endfor %}".repeat(4)}` },
    "content/index.md",
  ],
  [
    "text that doubles",
    { "content/index.md": "{% assign a = 'x' %}{% for i in (1..99) %}{% assign a = a | append: a %}{% endfor %}" },
    "content/index.md",
  ],
  [
    "captures that double",
    {
      "content/index.md":
        "{% assign a = 'x' %}{% for i in (1..99) %}{% capture a %}{{ a }}{{ a }}{% endcapture %}{% endfor %}{{ a }}",
    },
    "content/index.md",
  ],
])("%s is refused with too-large, within a small heap", async (_, files, file) => {
  const site = makeSite({ "content/other.md": "", ...files });
  const { status, stdout } = await run(
    process.execPath,
    ["--max-old-space-size=600", COMMAND, "build", "--format", "json"],
    { cwd: site.root },
  );
  expect(status).toBe(1);
  expect(JSON.parse(stdout).diagnostics).toMatchObject([
    { code: "too-large", file: expect.stringContaining(file), line: expect.any(Number) },
  ]);
});

test.each([
  [
    {
      "content/index.md": "{% include a.md %}",
      "_includes/a.md": "{% include b.md %}",
      "_includes/b.md": "\n{% include a.md %}",
    },
    "_includes/a.md → _includes/b.md → _includes/a.md",
  ],
  [
    { "content/index.adoc": "include::_b.adoc[]", "content/_b.adoc": "\ninclude::index.adoc[]" },
    "content/index.adoc → content/_b.adoc → content/index.adoc",
  ],
])("an include cycle shows its chain", async (files, cycle) => {
  expect((await makeSite(files).build()).diagnostics).toMatchObject([
    { severity: "error", line: 2, message: expect.stringContaining(cycle) },
  ]);
});

test.each([
  ["an include", { "content/index.md": "{% include ../../secret.md %}" }, "content/index.md:1"],
  [
    "an absolute AsciiDoc include",
    (outer) => ({ "content/index.adoc": `include::${outer.path("secret.md")}[]` }),
    "content/index.adoc:1",
  ],
  ["a src", { "nav/a.yml": navFile("1", ["{text: A, url: /a/, src: ../../../../secret}"]) }, "nav/a.yml:5"],
  ["an image", { "content/index.md": "\n![a](../../secret.png)" }, "content/index.md:2"],
  [
    "an AsciiDoc image",
    { "content/index.adoc": ":data-uri:\n\nimage::../../secret.png[opts=inline]" },
    "content/index.adoc:3",
  ],
  ["a layout", { "content/index.md": "---\nlayout: ../../secret.md\n---" }, "content/index.md:2"],
  [
    "attributes_from",
    { "content/index.md": "", "_data/site.yml": "asciidoc:\n  attributes_from: ../secret.md" },
    "_data/site.yml:2",
  ],
  [
    "a url",
    { "nav/a.yml": navFile("1", ["{text: A, url: /../../../out/, src: /a}"]), "content/_src/a.md": "" },
    "nav/a.yml:5",
  ],
  [
    "an encoded url",
    { "nav/a.yml": navFile("1", ["{text: A, url: /%2e%2e/%2e%2e/%2e%2e/out/, src: /a}"]), "content/_src/a.md": "" },
    "nav/a.yml:5",
  ],
  ["a release", { "nav/a.yml": navFile("../../../out", []) }, "nav/a.yml:2"],
  ["a permalink with backslashes", { "content/a.md": "---\npermalink: ..\\..\\out\n---" }, "content/a.md:2"],
  ["a redirect", { "content/a.md": "---\nredirect_from: /../../out/\n---" }, "content/a.md:2"],
])("%s cannot leave the site", async (_, files, place) => {
  const outer = makeSite({ "secret.md": "SECRET", "secret.png": "SECRET" });
  for (const [file, text] of Object.entries(typeof files === "function" ? files(outer) : files))
    outer.write({ [`site/${file}`]: text });
  const { diagnostics } = await outer.build({ site: outer.path("site") });
  expect(placesOf(diagnostics)).toEqual([`outside-site ${place}`]);
  expect(everythingIn(outer.path("site"))).not.toContain("SECRET");
  expect(existsSync(outer.path("out"))).toBe(false);
});

test("a symbolic link is followed inside the site, and refused outside it", async () => {
  const outside = makeSite({ "secret.md": "SECRET" });
  const site = makeSite({ "README.md": "Inside", "content/index.md": "", "_includes/.keep": "" });
  symlinkSync(site.path("README.md"), site.path("content/about.md"));
  symlinkSync(site.path("content"), site.path("content/loop"));
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.article("/about/")).toContain("Inside");
  symlinkSync(outside.root, site.path("content/folder"));
  symlinkSync(outside.path("secret.md"), site.path("_includes/a.md"));
  site.write({ "content/index.md": "{% include a.md %}" });
  expect((await site.build()).diagnostics.map(({ code, file }) => `${code} ${file}`)).toEqual([
    "outside-site content/index.md",
    "outside-site content/folder",
  ]);
});

test.each([
  ["nav/a.yml", navFile("1", ["{text: A, url: ' JaVa\tScript:alert(1)', absolute_url: true}"])],
  ["content/a.md", "---\nalias: javascript:alert(1)\n---"],
])("%s may not link to a script", async (file, text) => {
  expect((await makeSite({ [file]: text }).build()).diagnostics).toMatchObject([{ severity: "error", file }]);
});

test("a label or a message stays text in the terminal and in workflow annotations", async () => {
  const site = makeSite({
    "nav/a.yml": 'inherit:\n  nav: _b.yml\n  patches: [{action: delete, path: ["\\e[31m\\n::error::x"]}]',
    "nav/_b.yml": "items: []",
  });
  const [text, github] = [await site.stemma("build"), await site.stemma("build", "--format", "github")];
  expect(text.stderr).toContain("::error::x");
  expect(text.stderr + github.stdout).not.toMatch(/^::error::x/m);
  expect(text.stderr + github.stdout).not.toContain("\u001b");
  expect(github.stdout).toMatch(/^::error file=nav\/a.yml,line=3,title=bad-nav::.*\n$/);
});

test("mutated nav files, front matter and conditions give a site or diagnostics, never an exception", async () => {
  const files = {
    "_data/site.yml":
      "url: https://example.com\naudiences: {dev: Developers}\nstyleguide: {generate: true}\nasciidoc: {attributes: {a: b}}",
    "_data/versions.yml": "- {edition: widget, release: 1, latest: true, endOfLifeDate: 2020-01-01}",
    "_data/stylerules/a.yml": "content: [{section: S, sectionrules: [{rule: R, audience: [dev], featured: F}]}]",
    "nav/widget_1.yml": navFile(
      "1",
      ["{text: A, url: /a/, items: [{text: B, url: /b/, src: a, audiences: [x]}]}"],
      "unlisted: [{url: /c/}]\n",
    ),
    "nav/widget_2.yml":
      "guides: [x, {name: y}]\ninherit:\n  nav: widget_1.yml\n  patches:\n    - {path: [A], action: insert, index: 0, text: N, url: /n/, src: a}\n    - {path: [A, B], action: modify, src: c}",
    "content/_src/widget/a.md":
      "---\ntitle: A\ndescription: D\nlayout: default\nminimum_version: 1\nalias: [old]\noverrides: {title: {B: {gte: 2}}}\n---\n{% if_version gte:1 lt:2 %}a{% else %}{% if_audience x, y %}b{% endif_audience %}{% endif_version %}{% tabs %}{% tab A %}c{% endtab %}{% endtabs %}",
    "content/_src/widget/c.adoc": "= C\n:page-audiences: x\n\nifdef::release-gte-2[]\nx\nendif::[]",
    "content/d.md": "---\npermalink: /d/\nparent: D\nnav_order: 1\ntitle: D\naudiences: [x]\n---",
  };
  const pieces = [
    "",
    "null",
    "[]",
    "{}",
    "[[1]]",
    "[null]",
    "{a: [b]}",
    "true",
    "-1",
    "1e99",
    "..",
    "/",
    "*a",
    "&a ",
    "<<: ",
    '"',
    ": ",
    "\n",
    "\t",
    "{{",
    "%}",
    "__proto__",
    "constructor",
    "\0",
    "%",
    "#",
    "é",
    "\\ud800",
  ];
  const mutation = fc.tuple(fc.constantFrom(...Object.keys(files)), fc.nat(), fc.constantFrom(...pieces), fc.boolean());
  const property = fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 3 }), async (mutations) => {
    const mutated = { ...files };
    for (const [file, at, piece, asValue] of mutations) {
      const spots = [...mutated[file].matchAll(asValue ? /(?<=: )(\[[^[\]]*\]|\{[^{}]*\}|[^,}\n]+)/g : /\w+|\W/g)];
      const spot = spots[at % spots.length];
      if (spot)
        mutated[file] = mutated[file].slice(0, spot.index) + piece + mutated[file].slice(spot.index + spot[0].length);
    }
    const { written, diagnostics } = await makeSite(mutated).build({ audiences: ["x"], cache: false });
    expect(written || diagnostics.some(({ severity }) => severity === "error")).toBe(true);
    expect(diagnostics.filter(({ file }) => !(file in files))).toEqual([]);
  });
  await fc.assert(property, {
    seed: Number(process.env.STEMMA_SEED ?? 9),
    numRuns: Number(process.env.STEMMA_RUNS ?? 120),
  });
}, 600_000);
