import { spawnSync } from "node:child_process";
import { skim } from "stemma-docs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { COMMAND, makeSite, placesOf } from "../support/site.js";

const GUIDE = `= Guide to {product}
:product: Widget
:toc:

== Install

[source,sh]
----
include::run.sh[]
----

=== On Linux

Port:: The number.
+
NOTE: Above 1024.

include::part.adoc[leveloffset=+1]

ifdef::beta[]
== Beta
endif::[]
:late: yes

== End

.Sizes
|===
|Name |Size

|a |1
|===
`;
const NOTES =
  "---\ntitle: Front\n---\n\n## One\n\n```sh\n# no\n```\n\n{% highlight sh %}\n# no\n{% endhighlight %}\n\n### Two `x`\n\nThree\n-----\n";
const folder = makeSite({
  "docs/guide.adoc": GUIDE,
  "docs/part.adoc": "[#use]\n= Use\n\nimage::a.png[A box]\n",
  "docs/run.sh": "a\nb\n",
  "docs/notes.md": NOTES.replaceAll("\n", "\r\n"),
});
const outline = async (file, options) => (await skim({ paths: [folder.path(file)], ...options })).outlines[0];

test("AsciiDoc gives a tree of sections and the usual blocks, as YAML", async () => {
  const section = (id, text, level, starts_at, ends_near, more) => ({
    id,
    text,
    level,
    starts_at,
    ends_near,
    sections: [],
    ...more,
  });
  expect(parse((await folder.stemma("skim", "docs/guide.adoc")).stdout)).toEqual({
    title: "Guide to Widget",
    lines: 32,
    attributes_custom: { product: "Widget", late: "yes" },
    sections_tree: [
      section("_install", "Install", 1, 5, 17, { sections: [section("_on_linux", "On Linux", 2, 12, 17)] }),
      section("use", "Use", 1, 2, 4, { file: "docs/part.adoc" }),
      section("_end", "End", 1, 25, 32),
    ],
    definition_lists: [{ starts_at: 14, section_id: "_on_linux", terms: [{ text: "Port", starts_at: 14 }] }],
    code_blocks: [{ starts_at: 8, section_id: "_install", language: "sh" }],
    literal_blocks: [],
    examples: [],
    sidebars: [],
    tables: [{ title: "Sizes", starts_at: 28, section_id: "_end", headers: ["Name", "Size"], rows: 1 }],
    images: [{ starts_at: 4, section_id: "use", file: "docs/part.adoc", target: "a.png", alt: "A box" }],
  });
});

test("forms, categories and attributes are chosen", async () => {
  const options = { forms: ["flat"], categories: ["admonitions", "attributes_builtin"], attributes: { beta: "" } };
  const found = await outline("docs/guide.adoc", options);
  expect(Object.keys(found)).toEqual(["title", "lines", "attributes_builtin", "sections_flat", "admonitions"]);
  expect(found.sections_flat.map(({ id, parent_id }) => `${id}<${parent_id}`).join(" ")).toBe(
    "_install<null _on_linux<_install use<null _beta<null _end<null",
  );
  expect(found.admonitions).toMatchObject([{ type: "NOTE", starts_at: 16 }]);
  expect(found.attributes_builtin).toMatchObject({ toc: "", doctype: "article" });
  expect(JSON.stringify(found.attributes_builtin)).not.toContain(folder.root);
});

test("Markdown gives flat sections, whose lines count the front matter", async () => {
  expect(await outline("docs/notes.md")).toEqual({
    title: "Front",
    lines: 18,
    frontmatter: { title: "Front" },
    sections_flat: [
      { id: "one", text: "One", level: 1, starts_at: 5, ends_near: 16, parent_id: null, children: ["two-x"] },
      { id: "two-x", text: "Two x", level: 2, starts_at: 15, ends_near: 16, parent_id: "one", children: [] },
      { id: "three", text: "Three", level: 1, starts_at: 17, ends_near: 18, parent_id: null, children: [] },
    ],
  });
  folder.write({ "h1.md": "---\ntitle: Front\n---\n# Own\n" });
  expect(await outline("h1.md")).toMatchObject({ title: "Own", sections_flat: [] });
});

test("a comment tag in a raw sample hides no heading", async () => {
  const text =
    "{% raw %}\n```\n{% comment %}\n```\n{% endraw %}\n## Seen\n{% comment %}\n## Unseen\n{% endcomment %}\n";
  const { outlines } = await skim({ site: makeSite({ "a.md": text }).root, paths: ["a.md"] });
  expect(outlines[0].sections_flat).toMatchObject([{ text: "Seen", starts_at: 6 }]);
});

test("a folder gives a list, and a missing file does not spoil it", async () => {
  const { status, stdout, stderr } = await folder.stemma("skim", "docs", "docs/gide.adoc", "--format", "json");
  expect(JSON.parse(stdout).map(({ file }) => file)).toEqual(["docs/guide.adoc", "docs/notes.md", "docs/part.adoc"]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("Did you mean docs/guide.adoc?")]);
  await expect(outline("docs", { categories: ["tabels"] })).rejects.toThrow("Did you mean tables?");
});

test("a string gives what its file would, and includes from the site's folder", async () => {
  const site = folder.path("docs");
  const ofText = async (text, markup) => (await skim({ site, text, markup })).outlines;
  expect(await ofText(GUIDE)).toEqual((await skim({ site, paths: ["guide.adoc"] })).outlines);
  expect(await ofText(NOTES, "markdown")).toEqual([await outline("docs/notes.md")]);
  expect(await ofText("")).toMatchObject([{ title: null, sections_tree: [] }]);
});

test("a fault in a string has its line", async () => {
  const placesIn = async (text) => placesOf((await skim({ site: folder.root, text })).diagnostics);
  expect(await placesIn("= T\n\ninclude::gone.adoc[]\n")).toEqual(["missing-include <stdin>:3"]);
  expect(await placesIn(Buffer.from([137, 80, 0, 78, 71]))).toEqual(["not-a-source <stdin>:1"]);
  await expect(skim({ text: "", markup: "html" })).rejects.toThrow("There is no markup html");
});

test("- is standard input, and may stand among files", () => {
  const args = [COMMAND, "skim", "-", "docs/part.adoc", "--markdown", "--format", "json"];
  const { stdout } = spawnSync(process.execPath, args, { cwd: folder.root, input: "\uFEFF# T\r\n## A\r\n### B\r\n" });
  expect(JSON.parse(stdout)).toMatchObject([
    { file: "<stdin>", title: "T", sections_flat: [{ id: "a", children: ["b"] }, { id: "b" }] },
    { file: "docs/part.adoc", title: "Use" },
  ]);
});
