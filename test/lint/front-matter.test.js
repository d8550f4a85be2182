import { expect, test } from "vitest";
import { diagnosticsOf, found, TWO_RELEASES } from "./support.js";

const page = (title, body) => `---\nlayout: default\ntitle: ${JSON.stringify(title)}\n---\n${body}\n`;
const numbered = (texts, type = "md") => Object.fromEntries(texts.map((text, at) => [`content/${at}.${type}`, text]));

test("a title that disagrees with the h1 is reported at its line", async () => {
  const pages = {
    ...numbered([
      page("Install Widget", "# Remove Widget"),
      page("Install Widget", "Uninstall Widget\n==="),
      page("Upgrade to 2.0", "<h1>Upgrade to 2.1</h1>"),
      page("The start command", "# The `stop` command"),
      page("安装指南", "# 删除指南"),
    ]),
    "content/5.adoc": page("Install Widget", ":verb: Remove\n= {verb} Widget"),
  };
  expect(await found(pages)).toEqual(Object.keys(pages).map((file) => `title-mismatch ${file}:3`));
});

test("another form, a shorter title or a later h1 is no disagreement", async () => {
  const pages = numbered([
    page("Q&A: what's new?", "# Q&amp;A – *What’s* `New` {#news}"),
    page("Installation", "# Installing Widget on Linux"),
    page("Migration", "# Migrating"),
    page("Quickstart", "# Quick start"),
    page("Home", "# Docs for people in a hurry"),
    page("Logo", "# ![Acme](logo.png)"),
    page("Shell", "```sh\n# a comment\n```"),
    page("First", "## Part\n\n# Second"),
  ]);
  const release = {
    "content/_src/widget/guide.md": page("Release {{ page.release }}", "# Release {{ page.release }}"),
  };
  expect(await found({ ...pages, ...TWO_RELEASES, ...release })).toEqual(["multiple-h1 content/7.md:7"]);
});

const labs = (usual, odd, more = {}) => ({
  ...Object.fromEntries([1, 2, 3].map((n) => [`content/labs/${n}.md`, `---\ntitle: Lab ${n}\n${usual}\n---\n`])),
  "content/labs/odd.md": `---\ntitle: Odd\n${odd}\n---\n`,
  ...more,
});

test.each([
  ["a known synonym", "skill_level: beginner", "difficulty: hard"],
  ["the same values", "platform: linux", "os: Linux"],
  ["a plural", "reviewer: Ann", "reviewers: [Bo]"],
  ["a slip", "product: a", "prodcut: b"],
])("another name for the siblings' key is found by %s", async (_, usual, odd) => {
  expect(await diagnosticsOf(labs(usual, odd))).toMatchObject([
    { code: "key-synonym", file: "content/labs/odd.md", line: 3, hint: expect.stringContaining(usual.split(":")[0]) },
  ]);
});

test("AsciiDoc's page attributes are keys too", async () => {
  const texts = ["skill-level", "skill-level", "difficulty"].map((key) => `= Lab\n:page-${key}: easy\n`);
  expect(await found(numbered(texts, "adoc"))).toEqual(["key-synonym content/2.adoc:2"]);
});

test.each([
  ["an unlike key", labs("skill_level: beginner", "video: intro")],
  ["two switches", labs("toc: true", "beta: true")],
  [
    "a page with both",
    labs("skill_level: a", "difficulty: a", { "content/x.md": "---\nskill_level: a\ndifficulty: b\n---\n" }),
  ],
  ["another folder", labs("skill_level: a", "skill_level: a", { "content/x.md": "---\ndifficulty: a\n---\n" })],
])("%s is no synonym", async (_, files) => {
  expect(await found(files)).toEqual([]);
});
