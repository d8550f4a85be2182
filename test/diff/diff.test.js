import { diff, diffAsHtml } from "stemma-docs";
import { describe, expect, test } from "vitest";
import { makeSite } from "../support/site.js";

const SOURCES = "content/_src/widget";
const nav = (...items) => `generate: true\nitems:\n${items.map((item) => `  - {${item}}\n`).join("")}`;
const either = (old, now) => `{% if_version lte:3.4.x %}${old}{% else %}${now}{% endif_version %}`;
const marked = ({ parts }) =>
  parts.map(({ kind, text }) => (kind === "same" ? text : `${kind === "added" ? "{+" : "{-"}${text.trim()}}`)).join("");

/** The changed passages of one source between 3.4.x and 3.5.x. */
async function passagesOf(source, extension = "md") {
  const { root } = makeSite({
    "_data/versions.yml": [4, 5]
      .map(
        (minor) =>
          `- {edition: widget, release: 3.${minor}.x, version: 3.${minor}.${minor + 3}, cli-version: ${minor}.0.1}`,
      )
      .join("\n"),
    "nav/widget_3.4.x.yml": nav("url: /a/"),
    "nav/widget_3.5.x.yml": nav("url: /a/"),
    [`${SOURCES}/a.${extension}`]: source,
  });
  const { changed, diagnostics } = await diff({ site: root, product: "widget", from: "3.4", to: "latest" });
  expect(diagnostics).toEqual([]);
  return changed.flatMap(({ passages }) => passages.map(marked));
}

describe("is no change", () => {
  test.each([
    [
      "each form of the release",
      "{{ page.release }} v{{ page.version }}, {{ page.versions.cli }} {{ page.short_version }}.0 w-{{ page.major_minor_version }}",
    ],
    [
      "the release in a URL or title",
      "# Widget {{ page.release }}\n`https://example.com{{ page.url }}` [Home](/widget/{{ page.release }}/)",
    ],
    ["a fixed number beside the release", "New in 3.4.x and 3.5.x, and this is {{ page.release }}."],
    ["wrapping and emphasis", either("One two\nthree.", "One *two* three.")],
    ["a comment", either("<!-- a -->", "<!-- b -->")],
  ])("%s", async (_, source) => expect(await passagesOf(source)).toEqual([]));

  test("the release in AsciiDoc", async () => {
    expect(await passagesOf("= Widget {page-release}\n\nGet {page-version}.", "adoc")).toEqual([]);
  });
});

describe("is a change", () => {
  test.each([
    [
      "a word beside the release",
      `Widget {{ page.release }} is ${either("slow", "fast")}.`,
      "Widget 3.5.x is{-slow}{+fast}.",
    ],
    ["a number that only holds the release's digits", `Use ${either("13.4", "13.5")}.`, "Use{-13.4}{+13.5}."],
    ["a bare number like the release's", `Wait ${either("34", "35")} s.`, "Wait{-34}{+35} s."],
    ["the two numbers swapped", `Use ${either("3.5", "3.4")}.`, "Use{-3.5}{+3.4}."],
    ["indentation in code", `\`\`\`yaml\na:\n${either("", "  ")}b: c\n\`\`\``, "{+}b: c"],
    [
      "a table cell, shown in its row",
      `| Key | Value |\n|---|---|\n| port | ${either("80", "443")} |`,
      "port |{-80}{+443}",
    ],
    ["a new paragraph", `First.\n\n${either("", "Second.")}`, "First.{+Second.}"],
  ])("%s", async (_, source, expected) => expect(await passagesOf(source)).toEqual([expected]));

  test("with only a few words around it", async () => {
    const words = Array.from({ length: 30 }, (_, at) => `w${at}`).join(" ");
    expect(await passagesOf(`Same.\n\n${words} ${either("old", "new")} ${words}\n\nSame.`)).toEqual([
      "… w22 w23 w24 w25 w26 w27 w28 w29{-old}{+new} w0 w1 w2 w3 w4 w5 w6 w7 …",
    ]);
  });
});

describe("pages", () => {
  const shared = "url: /support/, absolute_url: true, src: support";
  const site = makeSite({
    "nav/widget_3.4.x.yml": nav("url: /kept/", "url: /gone/", "url: /setup/", "url: /swapped/, src: first", shared),
    "nav/widget_3.5.x.yml": nav(
      "url: /kept/",
      "url: /new/",
      "url: /install/, src: setup",
      "url: /swapped/, src: second",
      "url: /staff/, audiences: [staff]",
      shared,
    ),
    ...Object.fromEntries(
      ["kept", "gone", "first", "second", "support", "staff"].map((name) => [`${SOURCES}/${name}.md`, "# Same\nText."]),
    ),
    [`${SOURCES}/new.md`]: "---\ntitle: <script>alert(1)</script>\n---\n",
    [`${SOURCES}/setup.md`]: `# Setup\n## Ports\nOpen ${either("80", "`<b>443`")} now.`,
    "content/widget/3.4.x/notes.md": "# Notes for 3.4",
    "content/widget/3.5.x/notes.md": "# Notes for 3.5",
  });
  const compare = (options) => diff({ site: site.root, product: "widget", from: "3.4.x", to: "3.5.x", ...options });

  test("are added, removed, moved and changed, by their URL in the release", async () => {
    expect(await compare()).toMatchObject({
      added: [{ url: "/new/" }],
      removed: [{ url: "/gone/" }],
      moved: [{ from: "/setup/", url: "/install/" }],
      changed: [{ url: "/install/", passages: [{ section: "Ports" }] }],
    });
    expect((await compare({ audiences: ["staff"] })).added).toHaveLength(2);
    expect(await compare({ from: "latest" })).toMatchObject({ added: [], removed: [], moved: [], changed: [] });
  });

  test("of guides are compared within each guide", async () => {
    const guided = `guides: [admin, user]\n${nav("url: /a/")}`;
    const { root } = makeSite({
      "nav/widget_3.4.x.yml": guided,
      "nav/widget_3.5.x.yml": guided,
      [`${SOURCES}/a.md`]: `{% if_audience admin %}${either("Old", "New")}{% endif_audience %}`,
    });
    expect(await compare({ site: root })).toMatchObject({ added: [], moved: [], changed: [{ url: "/admin/a/" }] });
  });

  test("stay text in the review page", async () => {
    const html = diffAsHtml(await compare());
    expect(html).toContain("<td>Open <del>80</del> now.</td><td>Open <ins>&lt;b&gt;443</ins> now.</td>");
    expect(html).not.toMatch(/<script|<link|src=/);
  });

  test("the command prints each format, and exits 2 for an unknown release", async () => {
    const run = (...more) => site.stemma("diff", "widget", "3.4.x", ...more);
    const text = await run("3.5.x");
    expect(text.stdout).toContain("Open [-80-] {+<b>443+} now.");
    expect(text.stderr).toContain("1 added, 1 removed, 1 moved, 1 changed");
    expect(JSON.parse((await run("3.5.x", "--format", "json")).stdout).moved).toHaveLength(1);
    expect(await run("3.5.x", "--format", "html", "--output", "out/review.html")).toMatchObject({
      status: 0,
      stdout: "",
    });
    expect(site.read("out/review.html")).toMatch(/^<!doctype html>/);
    expect(await run("4.0")).toMatchObject({ status: 2, stderr: expect.stringContaining("It has 3.4.x, 3.5.x") });
  });
});
