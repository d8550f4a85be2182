import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { makeSite } from "../support/site.js";
import { elementsOf, exportFrom, textsOf } from "./support.js";

async function markdownOf(name, source) {
  const site = makeSite({ [name]: source, "other.adoc": "= Other" });
  const { diagnostics } = await exportFrom(site, "markdown", name, "out/page.md");
  expect(diagnostics).toEqual([]);
  return site.read("out/page.md");
}

/** Builds a page, exports it, and builds the export beside it, at `/again/`. */
async function buildTwice(name, source) {
  const site = makeSite({ [`content/${name}`]: source });
  await exportFrom(site, "markdown", `content/${name}`, "content/again.md");
  expect((await site.build()).diagnostics).toEqual([]);
  return site;
}

describe("from AsciiDoc", () => {
  it.each([
    ["an explicit id", "[#go]\n== Going", '<a id="go"></a>\n## Going\n'],
    ["an id that repeats its heading", "[#go]\n== Go", '<a id="go"></a>\n## Go\n'],
    ["a cross reference", "[#go]\n== Going\n\nSee <<go>>.", "See [Going](#go)."],
    ["a link to another file", "xref:other.adoc#x[Other]", "[Other](other.md#x)"],
    ["attributes and conditions", ":a: one\n\nifdef::a[Has {a}.]\nifndef::a[Lacks.]", "\n\nHas one.\n"],
    ["callouts", "[source,ruby]\n----\nx # <1>\n----\n<1> Why", "```ruby\nx # (1)\n```\n\n1. Why\n"],
    ["callouts as icons", ":icons: font\n\n----\nx <1>\n----\n<1> Why", "```\nx (1)\n```\n\n1. Why\n"],
    ["an admonition", "[TIP]\n.Title\n====\nText\n====", "> [!TIP]\n> **Title**\n>\n> Text\n"],
    ["a description list", "Term:: Meaning", "**Term**\n: Meaning\n"],
    ["a horizontal one", "[horizontal]\nTerm:: Meaning", "**Term**\n: Meaning\n"],
    ["a nested one", "A::\nB::: deep", "<dl>\n<dt>A</dt>\n<dd>\n\n**B**\n: deep\n\n</dd>\n</dl>"],
    ["a footnote", "Fact.footnote:[A *source*.]", "Fact.[^1]\n\n[^1]: A **source**.\n"],
    ["tasks", "* [x] done\n* [ ] open", "- [x] done\n- [ ] open\n"],
    ["a table", '[cols="1,>1"]\n|===\n|A |B\n\n|`x\\|y` |2\n|===', "| A | B |\n| - | -: |\n| `x\\|y` | 2 |\n"],
    ["a table with no header", '[cols="h,1"]\n|===\n|k |v\n|===', "| | |\n| - | - |\n| **k** | v |\n"],
    ["merged cells as HTML", "|===\n|A |B\n\n2+|*Both*\n|===", '<td colspan="2"><strong>Both</strong></td>'],
    ["a list in a cell", "|===\n|A\n\na|* x\n|===", "<td>\n\n- x\n\n</td>"],
    ["tabs", "[tabs]\n====\nOne:: first\nTwo:: second\n====", "**One**\n\nfirst\n\n**Two**\n\nsecond\n"],
    ["a diagram", "[mermaid]\n----\ngraph LR; A-->B\n----", "```mermaid\ngraph LR; A-->B\n```"],
    ["a sentence on each line", "One.\nTwo.", "One.\nTwo.\n"],
  ])("keeps %s", async (_, source, expected) => {
    expect(await markdownOf("page.adoc", `= Title\n\n${source}\n`)).toContain(expected);
  });

  it("makes front matter of the header", async () => {
    const markdown = await markdownOf("page.adoc", "= A: title\n:description: no\n:page-my-key: x\n\nText\n");
    expect(parse(markdown.split("---\n")[1], { version: "1.1" })).toEqual({
      title: "A: title",
      description: "no",
      "my-key": "x",
    });
  });

  it("builds again to the same headings, code and ids", async () => {
    const source = `= The \`<b>\` guide
:sectnums:

== Use {{ braces }} #

[#sample]
[source,liquid]
----
{% raw %}{{ x }}{% endraw %}
\`\`\`

\ttabbed
----

=== Paths {#id}

. Step
+
 literal

Term::
+
[source,sh]
----
ls <1>
----
<1> Lists.

|===
a|
[source,js]
----
a

    <b>
----
|===

NOTE: [[inline]]Done.
`;
    const site = await buildTwice("page.adoc", source);
    const kept = /^(h\d|pre)$/;
    expect(textsOf(site, "/page/", kept)).toHaveLength(7);
    expect(textsOf(site, "/again/", kept)).toEqual(textsOf(site, "/page/", kept));
    const ids = (url) => elementsOf(site, url, /./).flatMap(({ attribs }) => attribs.id ?? []);
    expect(ids("/again/")).toEqual(expect.arrayContaining(ids("/page/")));
  });
});

describe("from Markdown", () => {
  it.each([
    ["no anchor where the heading implies it", "## Going", "\n\n## Going\n"],
    ["an explicit id", "## Going {#go}", '<a id="go"></a>\n## Going\n'],
    ["a code title and marked lines", '```js title="a.js" {1}\nx\n```', '```js title="a.js" {1}\nx\n```'],
    ["a quote that is a note", "{:.warning}\n> Mind.", "> [!WARNING]\n> Mind.\n"],
    ["danger", "{% danger %}\nHot.\n{% enddanger %}", "> [!CAUTION]\n> **Danger**\n>\n> Hot.\n"],
    ["a footnote", "Fact[^a].\n\n[^a]: Source.", "Fact[^1].\n\n[^1]: Source.\n"],
    ["tasks", "- [x] done\n- [ ] open", "- [x] done\n- [ ] open\n"],
    ["an icon", '| A |\n|---|\n| <i class="fa fa-check"></i> |', '| <i class="fa fa-check"></i> |'],
    ["a card", '<div><a href="https://a.test/"><div>Go</div><div>now</div></a></div>', "[Go now](https://a.test/)"],
  ])("keeps %s", async (_, source, expected) => {
    expect(await markdownOf("page.md", `# Title\n\n${source}\n`)).toContain(expected);
  });

  it("keeps front matter, with its Liquid resolved where it is Liquid", async () => {
    const header = 'title: T\ntags: [a, b]\nsummary: "{{ page.title }}!"\nsample: "{{ open"';
    const markdown = await markdownOf("page.md", `---\n${header}\n---\nText\n`);
    expect(parse(markdown.split("---\n")[1])).toEqual({
      title: "T",
      tags: ["a", "b"],
      summary: "T!",
      sample: "{{ open",
      render_with_liquid: false,
    });
  });

  it("leaves out scripts and styles", async () => {
    expect(await markdownOf("page.md", "# T\n\n<script>run()</script>\n<style>p{}</style>\n\nText\n")).toMatch(
      /# T\n\nText\n$/,
    );
  });
});

it("keeps any text as text", async () => {
  const marks = [
    ..."\\`*_[]()<>&#|~{}!:=+-.%^ \n",
    "a",
    "b c",
    "1",
    "{{",
    "{:",
    "&amp;",
    "[^1]",
    "---",
    "http://x.y",
    ":::tip",
    "!!! note",
  ];
  const phrase = fc.array(fc.constantFrom(...marks), { minLength: 1, maxLength: 7 }).map((parts) => parts.join(""));
  const texts = fc.sample(phrase, { seed: 7, numRuns: 500 }).filter((text) => text.trim());
  const html = texts
    .map((text) => text.replace(/[&<{]/g, (mark) => `&#${mark.charCodeAt(0)};`))
    .map((text, at) => `<h2>${text}</h2><p>${text}</p><p><${["em", "strong", "code"][at % 3]}>x${text}x</p>`);
  const site = await buildTwice("page.html", `---\ntitle: T\n---\n${html.join("\n")}`);
  const read = (url) => textsOf(site, url, /^(h2|p|em|strong|code)$/).map((text) => text.replace(/\s+/g, " "));
  expect(read("/again/")).toEqual(read("/page/"));
});
