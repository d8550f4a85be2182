import { expect, test } from "vitest";
import { convert, hrefsOf, textOf } from "../../support/fixtures.js";
import { placesOf } from "../../support/site.js";
import { built, describeSamples } from "./support.js";

const using = (...extensions) => `markdown_extensions:\n${extensions.map((one) => `  - ${one}\n`).join("")}`;
const MERMAID =
  "pymdownx.superfences: {custom_fences: [{name: mermaid, class: mermaid, format: !!python/name:pymdownx.superfences.fence_code_format ''}]}";

describeSamples("frames", using("admonition", "pymdownx.details", "pymdownx.tabbed", "pymdownx.superfences"), [
  ["a title", '!!! warning "Sharp *shears*"\n\n    a', /class="admonition warning".*Sharp <em>shears<\/em><\/p><p>a/],
  ["a title from the kind", "!!! tip\n    a\n\nb", '<p class="admonition-title">Tip</p><p>a</p></div><p>b</p>'],
  ["no title", '!!! danger ""\n    a', 'role="note"><p>a</p>'],
  ["a kind of the site's own", "!!! harvest inline end\n    a", 'class="admonition note harvest inline end"'],
  ["a closed fold", '??? note "A"\n    b', '<details class="note"><summary>A</summary><p>b</p></details>'],
  ["an open fold", "???+ tip\n    b", '<details class="tip" open=""><summary>Tip</summary>'],
  ["a fence in a frame", "!!! note\n\n    ```\n    a\n\n    b\n    ```", /<code>a\n\nb<\/code><\/pre><\/div>/],
  ["a frame on an item's line", "- !!! note\n\n        a", /<li><div class="admonition note".*<p>a<\/p><\/div><\/li>/],
  ["tabs", '=== "A"\n    a\n\n=== "B"\n    b', /^<div class="tabs">.*id="__tabbed_1_1".*id="__tabbed_1_2"/],
  ["a new group of tabs", '=== "A"\n    a\n\n===! "B"\n    b', /id="__tabbed_1_1".*class="tabs".*id="__tabbed_2_1"/],
  ["a chosen tab", '=== "A"\n    a\n\n===+ "B"\n    b', /data-chosen=""[^>]*data-title="B"/],
  ["a frame in a tab", '=== "A"\n\n    !!! tip\n        a', "<p>a</p></div></section>"],
]);

describeSamples(
  "blocks between slashes",
  using(...["admonition", "details", "tab", "html", "caption"].map((name) => `pymdownx.blocks.${name}`)),
  [
    ["an admonition", "/// tip | Thin\na\n///\n\nb", /admonition tip.*Thin<\/p><p>a<\/p><\/div><p>b/],
    ["options", "/// details | A\n    type: warning\n    open: true\n\nb\n///", '<details class="warning" open="">'],
    ["nesting", "//// tab | A\n/// note\nb\n///\n////", /<section class="tab".*admonition note.*<\/div><\/section>/],
    ["an element", "/// html | div.wide#w\n*a*\n///", '<div class="wide" id="w"><p><em>a</em></p></div>'],
    ["a caption", "a\n\n/// caption\nb\n///", "<figure><p>a</p><figcaption><p>b</p></figcaption></figure>"],
    ["numbers", "a\n\n/// figure-caption\nb\n///\n\nc\n\n/// figure-caption\nd\n///", /caption_2".*Figure 2\. d/],
  ],
);

describeSamples(
  "code and formulas",
  `theme: {name: material, features: [content.code.annotate]}\n${using(MERMAID, "pymdownx.inlinehilite", "pymdownx.arithmatex")}`,
  [
    ["a title", '```py title="pick.py"\na\n```', "<figcaption>pick.py</figcaption>"],
    ["marked lines", '```text hl_lines="2"\na\nb\n```', /<code[^>]*>a\s*<mark class="line">b/],
    ["line numbers", '```text linenums="7"\na\nb\n```', /data-line="7".*data-line="8"/s],
    ["a list of attributes", "``` { .yaml .wide #crop }\na: 1\n```", /(?=.*\bwide\b)(?=.*id="crop")(?=.*yaml)/],
    ["a fence in a step", "1. a\n\n    ```\n    b\n    ```\n\n2. c", /<\/pre><\/li><li><p>c/],
    ["a fence in a quote", "> ```\n> a\n> ```", /<blockquote><pre.*<\/pre><\/blockquote>/],
    ["Pygments' name of a language", "```pycon\nimport a\n```", "t-keyword"],
    ["a highlighted span", "`#!python import a`", /<code[^>]*><span class="t-keyword">import/],
    ["annotations", "```yaml\na: 1 # (1)!\n```\n\n1. b", /class="[^"]*annotate/],
    ["a diagram", "```mermaid\ngraph LR\n  A --> B\n```", /class="mermaid"[^>]*>graph LR/],
    ["a formula in a line", "$a*b*c$ and \\(d\\)", /^<p><span[^>]*><math.*<\/math><\/span> and <span[^>]*><math/],
    ["a formula of several lines", "$$\na\n- b\n$$", /^<div class="arithmatex"><math[^>]*display="block"/],
    ["prices", "$5 or $6", "<p>$5 or $6</p>"],
  ],
);

describeSamples("extra", using("extra", "sane_lists", "pymdownx.tasklist"), [
  ["a heading's id", "## Soil { #earth .wide }", '<h2 id="earth" class="wide">Soil</h2>'],
  ["a span's attributes", '[a](#b){ .md-button title="c d" }', '<a href="#b" class="md-button" title="c d">a</a>'],
  ["a paragraph's attributes", "a\n{: .b }", '<p class="b">a</p>'],
  ["an escape among attributes", '*a*{ title="b\\_c" }', '<em title="b_c">a</em>'],
  ["definitions", "a\n:   b\n\n    c", /<dl><dt>a<\/dt><dd><p>b<\/p><p>c<\/p><\/dd><\/dl>/],
  ["a footnote", "a[^pip]\n\n[^pip]: b\n\n    c", /href="#fn:pip"[^>]*>1<.*id="fn:pip".*<p>b<\/p><p>c/],
  ["an abbreviation", "NPK\n\n*[NPK]: Feed", '<abbr title="Feed">NPK</abbr>'],
  ["an abbreviation of no letters", "a b\n\n*[ ]: Feed", "<p>a b</p>"],
  ["Markdown in HTML", '<div class="grid cards" markdown>\n\n- *a*\n\n</div>', '<div class="grid cards"><ul><li><em>a'],
  ["spans in HTML", '<p markdown="1">*a*</p>', "<p><em>a</em></p>"],
  ["sane lists", "3. a\n\n- b", '<ol start="3"><li>a</li></ol><ul>'],
  ["tasks", "- [x] a\n- [ ] b", /<input[^>]*checked[^>]*>.*a.*<input(?![^>]*checked)/],
]);

describeSamples(
  "spans",
  using(
    ...["keys", "mark", "caret", "tilde", "critic", "smartsymbols", "progressbar"].map((name) => `pymdownx.${name}`),
    "pymdownx.emoji: {options: {custom_icons: [icons]}}",
    "pymdownx.magiclink: {repo_url_shorthand: true, repo_url_shortener: true, user: farm, repo: orchard}",
    ...["smarty", "wikilinks", "attr_list"],
  ),
  [
    ["keys", '++ctrl+page-up+"Any"++', /<kbd>Ctrl<\/kbd>.*<kbd>Page Up<\/kbd>.*<kbd>Any<\/kbd>/],
    ["marks", "==a== ^^b^^ ~~c~~ d^2^ e~3~", "<mark>a</mark> <ins>b</ins> <del>c</del> d<sup>2</sup> e<sub>3</sub>"],
    ["tracked changes", "{~~a~>b~~}", "<del>a</del><ins>b</ins>"],
    ["symbols", "(c) --> 1/2 2nd `(c)`", "© → ½ 2<sup>nd</sup> <code>(c)</code>"],
    ["quotes and dashes", '"a" -- b...', "“a” – b…"],
    ["a progress bar", '[=3/4 "Ripe"]', '<progress value="3" max="4"></progress> Ripe'],
    ["a wiki link", "[[Old trees]]", '<a href="/Old_trees/">Old trees</a>'],
    ["emoji", ":pear: :no-such: 1:2:3", '<span class="twemoji">🍐</span> :no-such: 1:2:3'],
    ...["material-leaf", "fontawesome-solid-tree", "octicons-sun-24", "simple-git"].map((name) => [
      `the icon ${name}`,
      `:${name}:{ .lg }`,
      /^<p><span class="twemoji lg"><svg viewBox="[\d ]+"[^>]*><path/,
    ]),
    ["an icon of the site's own", ":farm-gate:", '<svg id="gate"></svg>'],
    ["an icon in a heading", "## :material-leaf: Leaves", '<h2 id="leaves">'],
    ["a bare address", "See https://example.org/a.", '<a href="https://example.org/a">https://example.org/a</a>.'],
    ["an issue's number", "a #12", '<a href="https://github.com/farm/orchard/issues/12">#12</a>'],
    ["a shortened address", "https://github.com/farm/barn/pull/3", ">barn!3</a>"],
  ],
  { "icons/farm/gate.svg": '<?xml version="1.0"?>\n<svg id="gate"></svg>' },
);

describeSamples(
  "the options of ids",
  using(
    "toc: {baselevel: 2, separator: _, slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}}",
    "pymdownx.tabbed: {slugify: !!python/name:markdown.extensions.toc.slugify '', combine_header_slug: true}",
  ),
  [
    ["a heading", "## Crème Brûlée", '<h3 id="crème_brûlée">'],
    ["a tab", '## Pick\n\n=== "By hand"\n    a', 'id="pick-by-hand"'],
  ],
);

test("the theme has the rules that a formula's classes need", async () => {
  const site = await built(using("pymdownx.arithmatex"), { "docs/a.md": "$\\overline{a}$" });
  const styles = site.page(hrefsOf(site.page("/a/")).find((url) => url.endsWith(".css")));
  expect(styles).toContain(`.${/tml-[\w-]+/.exec(site.article("/a/"))[0]}{`);
  const fonts = [...styles.matchAll(/url\(([^)]*\.woff2)\)/g)].map(([, name]) => site.has(`/assets/stemma/${name}`));
  expect(fonts).toEqual([true]);
});

test("a site that loads its own typesetter keeps its TeX", async () => {
  const config = `${using("pymdownx.arithmatex")}extra_javascript: [https://example.org/mathjax/tex-mml-chtml.js]`;
  const site = await built(config, { "docs/a.md": "$\\own{a}$" });
  expect(site.article("/a/")).toContain('<span class="arithmatex">\\(\\own{a}\\)</span>');
});

test("an option that has no effect is named, and one that only chooses a look is not", async () => {
  const site = await built(using("toc:\n      permalink: true\n      slugify: !!python/name:own.slug\n      depht: 2"));
  expect(placesOf(site.diagnostics)).toEqual(["ignored-config mkdocs.yml:5", "ignored-config mkdocs.yml:6"]);
});

test("a site of Stemma's own turns extensions on, and keeps Liquid and CommonMark", async () => {
  const { html, diagnostics } = await convert(
    '!!! tip inline "{{ site.title }}"\n    - a\n      - b\n\n=== "C"\n\n    ++tab++ :pear:\n\n/// note | D\ne\n///\n\n--8<-- "f.md"',
    {
      "_data/site.yml": `title: Orchard\nstemma:\n  markdown_extensions: [admonition, pymdownx.tabbed, pymdownx.keys, pymdownx.emoji, pymdownx.snippets, pymdownx.blocks.admonition]`,
      "f.md": "*Fallen*",
    },
  );
  expect(diagnostics).toEqual([]);
  expect(textOf(html)).toBe("Orchard a b C Tab 🍐 D e Fallen");
  expect(html).toMatch(/class="admonition tip inline".*<li>a\s*<ul>.*class="tabs".*<kbd>.*admonition note.*<em>/s);
});

test("a misspelt extension in a site of Stemma's own is named", async () => {
  const { diagnostics } = await convert("a", {
    "_data/site.yml": "stemma:\n  markdown_extensions:\n    - admonitions",
  });
  expect(diagnostics).toMatchObject([{ file: "_data/site.yml", line: 3, hint: "Did you mean admonition?" }]);
});
