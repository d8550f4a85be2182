import { expect, test } from "vitest";
import { planOf, releases, textOf, tidy } from "../support/fixtures.js";
import { makeSite, placesOf } from "../support/site.js";

const NAVS = {
  ...releases(["3.2.x", "3.9.x", "3.10.x"], ["{text: A, url: /a/}"]),
  "_layouts/default.html": "<article>{{ content }}</article>",
};

async function inEachRelease(text, files) {
  const site = makeSite({ ...NAVS, "content/_src/widget/a.md": text, ...files });
  const { diagnostics, written } = await site.build();
  const html = written
    ? ["3.2.x", "3.9.x", "3.10.x"].map((release) => tidy(site.article(`/widget/${release}/a/`)))
    : [];
  return { site, diagnostics, html, text: html.map(textOf) };
}

test.each([
  ["the highest", "", "3.10.x"],
  ["the highest without a label", "- {edition: widget, release: 3.10, label: dev}", "3.9.x"],
  [
    "the one marked so",
    "- {edition: widget, release: 3.2.0, latest: yes}\n- {edition: widget, release: 9.0, latest: true}",
    "3.2.x",
  ],
])("the latest release is %s", async (_, versions, latest) => {
  const { pages } = await planOf({ ...NAVS, "content/_src/widget/a.md": "", "_data/versions.yml": versions });
  expect(pages.find(({ url }) => url === "/widget/latest/a/").release).toBe(latest);
});

test("a product, and a release with no home page, redirect", async () => {
  const { site } = await inEachRelease("Text");
  expect(site.page("/widget/")).toContain("url=/widget/latest/");
  expect(site.page("/widget/3.2.x/")).toContain("url=/widget/3.2.x/a/");
});

test("a page sees its release's variables", async () => {
  const names = [
    "release",
    "product",
    "edition",
    "version",
    "versions.ee",
    "short_version",
    "major_minor_version",
    "version_data.lts",
    "own",
  ];
  const { site } = await inEachRelease(`---\nown: mine\n---\n${names.map((name) => `{{ page.${name} }}`).join(" ")}`, {
    "_data/versions.yml": "- {edition: widget, release: 3.10.x, version: 3.10.2, ee-version: 3.10.2.1, lts: true}",
  });
  expect(textOf(site.article("/widget/latest/a/"))).toBe("3.10.x widget widget 3.10.2 3.10.2.1 3.10 310 true mine");
});

test.each([
  ["gte:3.9", "no yes yes"],
  ["gt: 3.9.0", "no no yes"],
  ["lt:3.10.x", "yes yes no"],
  ["gte:3.2.x lte:3.9.x inline:true", "yes yes no"],
  ["eq:3.2, 3.10", "yes no yes"],
  ["neq:3.2.x,3.10.x", "no yes no"],
  ["gte:page.since", "no no yes"],
])("if_version %s", async (condition, expected) => {
  const { text, diagnostics } = await inEachRelease(
    `---\nsince: 3.10\n---\n{%- if_version ${condition} -%} yes {% else %} no {% endif_version %}`,
  );
  expect([text.join(" "), diagnostics]).toEqual([expected, []]);
});

test("conditions on lines of their own leave tables, lists and code whole", async () => {
  const wrap = (line, indent = "") => `${indent}{% if_version gte:3.10 %}\n${line}\n${indent}{% endif_version %}\n`;
  const { html } = await inEachRelease(
    `| h |\n|---|\n| a |\n${wrap("| b |")}| c |\n\n- a\n${wrap("- b")}- c\n\n\`\`\`\na\n${wrap("b", "  ")}c\n\`\`\`\n`,
  );
  expect(html[0]).toContain("<tbody><tr><td>a</td></tr><tr><td>c</td></tr></tbody>");
  expect(html[2]).toContain("<tr><td>a</td></tr><tr><td>b</td></tr><tr><td>c</td></tr>");
  expect(html[0]).toContain("<ul><li>a</li><li>c</li></ul>");
  expect(html[2]).toContain("<ul><li>a</li><li>b</li><li>c</li></ul>");
  expect(html.map((one) => /<code>([^<]*)/.exec(one)[1])).toEqual(["a\nc\n", "a\nc\n", "a\nb\nc\n"]);
});

test("an unknown operator is one error for all releases, and a missing colon a warning", async () => {
  const { diagnostics } = await inEachRelease(
    "---\n---\n{% if_version ge:3.2 %}a{% else %}b{% endif_version %}\n{% if_version lte 3.2 %}{% endif_version %}",
  );
  expect(diagnostics).toMatchObject([
    { severity: "error", code: "bad-liquid", line: 3, hint: "Did you mean gte?", pages: { length: 4 } },
    { severity: "warning", code: "bad-liquid", line: 4 },
  ]);
});

test("overrides set a key in some releases", async () => {
  const { text } = await inEachRelease(
    "---\nbadge: old\nbeta: true\noverrides:\n  badge:\n    new: {gte: 3.10}\n  beta:\n    false: {gte: 3.9.x, lte: 3.9.x}\n---\n{{ page.badge }}{% if page.beta %} beta{% endif %}",
  );
  expect(text).toEqual(["old beta", "old", "new beta"]);
});

test("version limits, drafts and unpublished pages drop the page and its sidebar entry", async () => {
  const site = makeSite({
    ...releases(
      ["1.9", "1.10"],
      [
        "{text: Kept, url: /a/}",
        "{text: Newer, url: /b/}",
        "{text: Older, url: /c/}",
        "{text: Group, items: [{text: Draft, url: /d/}]}",
      ],
    ),
    "_layouts/default.html": "{{ stemma.sidebar }}",
    "content/_src/widget/a.md": "",
    "content/_src/widget/b.md": "---\nminimum_version: 1.10\n---\n",
    "content/_src/widget/c.adoc": "= C\n:page-maximum-version: 1.9\n",
    "content/_src/widget/d.md": "---\ndraft: true\n---\n",
    "content/e.md": "---\npublished: no\n---\n",
  });
  await site.build();
  expect(["1.9", "1.10"].map((release) => textOf(site.page(`/widget/${release}/a/`)))).toEqual([
    "Kept Older",
    "Kept Newer",
  ]);
  expect(["/widget/1.9/b/", "/widget/1.10/c/", "/widget/1.9/d/", "/e/"].filter(site.has)).toEqual([]);
});

test("a permalink moves an ordinary page, and may hold Liquid", async () => {
  const { sources, diagnostics } = await planOf({
    "content/a.md": "---\nname: Big Cat\npermalink: /pets/{{ page.name | slugify }}\n---\n",
    "content/b.md": "---\npermalink: v1.2\n---\n",
    "content/c.adoc": "= C\n:page-permalink: /c.html\n",
    "content/d.md": "---\n\npermalink: /../out/\n---\n",
  });
  expect(Object.keys(sources)).toEqual(["/c.html", "/pets/big-cat/", "/v1.2/"]);
  expect(placesOf(diagnostics)).toEqual(["outside-site content/d.md:3"]);
});
