import { expect, test } from "vitest";
import { textOf } from "../../support/fixtures.js";
import { placesOf } from "../../support/site.js";
import { built, describeSamples } from "./support.js";

describeSamples("Python-Markdown's blocks", "", [
  ["an id without accents or marks", "## Crème & `pear_jam` -- 1.5?", '<h2 id="creme-pear_jam-15">'],
  ["repeated ids", "## Prune\n\n## Prune\n\n## Prune", /id="prune".*id="prune_1".*id="prune_2"/],
  ["an id of no letters", "## 果樹", '<h2 id="_1">'],
  ["a heading with no space", "##Graft", '<h2 id="graft">Graft</h2>'],
  ["a heading within a paragraph", "a\n## B\nc", '<p>a</p><h2 id="b">B</h2><p>c</p>'],
  ["an underlined heading", "Roots\n---", '<h2 id="roots">Roots</h2>'],
  ["a table of contents", "[TOC]\n\n## Bark", /<div class="toc">.*<a href="#bark">Bark<\/a>/],
  ["nesting by four spaces", "1. a\n\n    b\n\n    - c", "<ol><li><p>a</p><p>b</p><ul><li>c</li></ul></li></ol>"],
  ["no nesting by two", "- a\n  - b", "<ul><li>a</li><li>b</li></ul>"],
  ["no list straight under text", "a\n- b", "<p>a\n- b</p>"],
  ["one list, whatever the markers", "3. a\n- b", "<ol><li>a</li><li>b</li></ol>"],
  ["only the items beside a gap are loose", "- a\n- b\n\n- c", "<li>a</li><li><p>b</p></li><li><p>c</p></li>"],
  ["quotes with a gap are one", "> a\n\n> b", "<blockquote><p>a</p><p>b</p></blockquote>"],
  ["indented code", "    a\n\n    b", /<pre[^>]*><code>a\n\nb<\/code>/],
  ["a fence in indented code", "    ```\n    a\n    ```", /<code>```\na\n```<\/code>/],
  ["a table", "a | b\n:-|-:\n`|` | \\|", /left"><code>\|<\/code><\/td><td style="text-align:right">\|</],
  ["no table straight under text", "a\nb | c\n-|-", "<p>a\nb | c\n-|-</p>"],
  ["HTML up to its closing tag", "<div>\n\n*a*\n\n</div>\n\n*b*", /<div>\s*\*a\*<\/div><p><em>b<\/em>/],
]);

describeSamples("Python-Markdown's spans", "", [
  ["punctuation inside strong", "**Note:**a", "<strong>Note:</strong>a"],
  ["a space inside strong", "**Note: **a", "<strong>Note: </strong>a"],
  ["underscores within a word", "a_b_c", "<p>a_b_c</p>"],
  ["a backslash that escapes nothing", "C:\\$ \\*", "<p>C:\\$ *</p>"],
  ["a space in a destination", "[a](https://example.org/b c)", 'href="https://example.org/b%20c"'],
  ["a space before a label", "[a] [b]\n\n[b]: https://example.org/", '<a href="https://example.org/">a</a></p>'],
  ["the last definition wins", "[a]\n\n[a]: #one\n[a]: #two", '<a href="#two">a</a>'],
  ["a definition under text", "[a]\n[a]: #one", '<p><a href="#one">a</a></p>'],
  ["an image's text is not Markdown", "![*a*](https://example.org/a.png)", 'alt="*a*"'],
  ["an address in angle brackets", "<pip@example.org>", '<a href="mailto:pip@example.org">pip@example.org</a>'],
]);

test("Liquid does not run, and what no extension turns on stays text", async () => {
  const lines = ["{{ site.title }} {% nothing %}", "!!! tip", "++tab++ :pear: $x$ ~~a~~", "It's -- so...", "a {: .b }"];
  const site = await built("", { "docs/a.md": lines.join("\n\n") });
  expect(textOf(site.article("/a/"))).toBe(`A ${lines.join(" ")}`);
  expect(site.diagnostics).toEqual([]);
});

test("a page can ask for Liquid", async () => {
  const site = await built("", { "docs/a.md": "---\nliquid: true\n---\n{{ site.title }}" });
  expect(site.article("/a/")).toContain("<p>Orchard</p>");
});

test("markup that Python-Markdown would garble is published, with a warning at its line", async () => {
  const site = await built("", {
    "docs/cells.md": "a | b\n-|-\nc | d | e",
    "docs/div.md": "Text\n\n<div>\n\nMore",
    "docs/open.md": "Text\n\n```sh\nls",
    "docs/step.md": "1. Run\n    ```sh\n    ls\n    ```",
  });
  expect(placesOf(site.diagnostics)).toEqual(
    ["cells.md:3", "div.md:3", "open.md:3", "step.md:2"].map((place) => `bad-markdown docs/${place}`),
  );
  expect(site.article("/div/")).toContain("More");
});
