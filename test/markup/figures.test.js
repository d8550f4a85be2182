import { describe, expect, test } from "vitest";
import { png } from "../support/images.js";
import { makeSite, placesOf } from "../support/site.js";

async function convert(text, type = "md", more = {}) {
  const site = makeSite({ [`content/a.${type}`]: text, ...more });
  const { diagnostics } = await site.build();
  return { site, html: site.article("/a/"), problems: placesOf(diagnostics) };
}

describe("formulas", () => {
  test.each([
    ["within a line", "So $$a_1 * b_1 * c$$ holds.", /<p>So <span class="arithmatex"><math><sem.*<\/span> holds/s],
    ["between spaced marks", "So $$ x^2 $$.", /<msup>/],
    [
      "of several lines",
      "Text\n$$\na\n- b\n\n= c\n$$\nmore",
      /<p>Text<\/p>\s*<div class="arithmatex"><math display="block".*<p>more/s,
    ],
    ["in a list", "1. A\n\n   $$\n   \\frac{a}{b}\n   $$\n2. B", /<li>.*<mfrac>.*<\/li>\s*<li>/s],
    ["in a fence", "```math\n\\sqrt{{x}}\n```", /<msqrt>/],
    ["with braces that Liquid would take", "$$\\frac{{a+b}^2}{{c}}$$", /<mfrac>.*<mi>c<\/mi>/],
    ["with Liquid", "{% assign n = 7 %}$$x^{{ n }}$$", /<mn[^>]*>7<\/mn>/],
  ])("are set %s", async (_, text, expected) => {
    const { html, problems } = await convert(text);
    expect([problems, html]).toEqual([[], expect.stringMatching(expected)]);
  });

  test("are not prices, ratings, shell words or code", async () => {
    const texts = [
      "$5 or $10",
      "$$5 or $$10",
      "From $$ to $$$",
      "Rated $$, $$ and $$$$",
      "Use $$ here and $$ there",
      "$$A and $$B",
      "`$$x^2$$`",
      "\\$\\$x^2\\$\\$",
      "$$\n\nText",
    ];
    const { html, problems } = await convert(texts.join("\n\n"));
    expect([problems, html.includes("arithmatex")]).toEqual([[], false]);
  });

  test("are set in both of AsciiDoc's notations, and keep a heading's id", async () => {
    const text =
      "= A\n\n== Root stem:[x^2]\n\nstem:[a < b] latexmath:[\\frac{a}{b}]\n\n[stem]\n++++\nsqrt(4)\n\nsum_i x\n++++\n";
    const { html, problems, site } = await convert(text, "adoc");
    expect([problems, html.match(/<math/g).length]).toEqual([[], 5]);
    expect(site.page("/a/")).toContain('<a href="#_root_x2">Root x2</a>');
  });

  test("are left to a site's own MathJax", async () => {
    const own = { "_data/site.yml": "theme:\n  scripts: [https://cdn.example/mathjax/tex-chtml.js]" };
    expect((await convert("$$\\own$$ is", "md", own)).html).toContain("\\(\\own\\)");
    expect((await convert("= A\n\nlatexmath:[\\own]", "adoc", own)).html).toContain("\\(\\own\\)");
  });
});

test.each([
  ["md", "Fine.\n\n$$\na +\n\\nope\n$$", "bad-markdown content/a.md:5"],
  ["md", "Fine.\n\n```dot\ndigraph {\n  a -> b\n  c -> ;\n}\n```", "bad-diagram content/a.md:6"],
  ["md", "Fine.\n\nPress :icon-chekc:.", "missing-icon content/a.md:3"],
  ["md", 'Fine.\n\n:::tip[T]{icon="x"}\nA\n:::', "foreign-syntax content/a.md:3"],
  ["adoc", "= A\n\nFine.\nlatexmath:[\\frac{a}{]", "bad-asciidoc content/a.adoc:4"],
  ["adoc", "= A\n\n[graphviz]\n....\ndigraph {\n  c -> ;\n}\n....", "bad-diagram content/a.adoc:6"],
  ["adoc", "= A\n\nFine.\nicon:chekc[]", "missing-icon content/a.adoc:4"],
])("a fault gets its line: %s %j", async (type, text, place) => {
  expect((await convert(text, type)).problems).toEqual([place]);
});

test("a graph is drawn with a name, working links and nothing that runs", async () => {
  const dot = 'digraph { a [label="<script>", href="b.md"]; a -> "größe" }';
  const { html, problems, site } = await convert(`\`\`\`dot\n${dot}\n\`\`\`\n\n$$a^2$$`, "md", { "content/b.md": "B" });
  expect(problems).toEqual([]);
  expect(html).toMatch(/<svg role="group" aria-label="&lt;script&gt;, größe".*<a href="\/b\/"/);
  expect(html).not.toContain("<script");
  expect(site.page("/a/index.md")).toContain(`\`\`\`dot\n${dot}\n\`\`\`\n\n$$\na^2\n$$`);
});

test.each([
  ["md", "```js showLineNumbers\na\nb\n```", "1 2"],
  ["md", '```js title="linenos" {1}\na\n```', ""],
  ["md", "```js:line-numbers=4 {1}\na\n```", "4"],
  ["md", '```text linenums="9"\na\nb\n```', "9 10"],
  ["md", "{% highlight js linenos %}\na\n{% endhighlight %}", "1"],
  ["adoc", "[source%linenums,js,start=3]\n----\na\n----", "3"],
  ["adoc", "[source,js,linenums]\n----\na\n----", "1"],
])("lines are numbered on request: %s %j", async (type, text, numbers) => {
  const { html } = await convert(text, type);
  expect([...html.matchAll(/data-line="(\d+)"/g)].map(([, number]) => number).join(" ")).toBe(numbers);
  expect(html).toMatch(/class="language-(js|text)"/);
});

test("icons are drawn by old and new names, and keep a heading's id", async () => {
  const { html, problems } = await convert(
    "= A\n\n== icon:cog[] Set up\n\nicon:file-o[2x] icon:github[link=#_cog_set_up]",
    "adoc",
  );
  expect([problems, html.match(/<svg/g).length, html.includes('id="_cog_set_up"')]).toEqual([[], 3, true]);
  expect((await convert("= A\n:icons: font\n\nicon:check[title=Yes]", "adoc")).html).toContain(
    'role="img" aria-label="Yes"',
  );
  expect((await convert("A :icon-check: at 10:icon-x:30")).html.match(/<svg/g)).toHaveLength(1);
});

test("steps, cards and a hero are containers", async () => {
  const { html, problems } = await convert(":::steps\n1. A\n\n   :::note\n   N\n   :::\n2. B\n:::\n\n:::hero\nH\n:::");
  expect([problems, html]).toEqual([
    [],
    expect.stringMatching(/"steps">\s*<ol>.*admonition note.*B.*<\/ol>\s*<\/div>\s*<div class="hero">/s),
  ]);
});

test("images get their size and load late, and a changed image changes its page", async () => {
  const images = [
    "![](p.png)",
    '![](p.png){: width="50"}',
    '<img src="p.png" style="height:1em" loading="eager">',
    "![](fills.svg)",
    "![](https://example.com/p.png)",
  ];
  const files = { "content/p.png": png(200, 100), "content/fills.svg": '<svg viewBox="0 0 9 9"/>' };
  const { html, site } = await convert(images.join("\n\n"), "md", files);
  const sizes = (text) =>
    text.match(/<img[^>]*>/g).map((tag) => tag.match(/(?<=(width|height|loading)=")\w+/g).join(" "));
  expect(sizes(html)).toEqual(["200 100 lazy", "50 25 lazy", "eager", "lazy", "lazy"]);
  await site.write({ "content/p.png": png(30, 40) }).build();
  expect(sizes(site.article("/a/"))[0]).toBe("30 40 lazy");
});
