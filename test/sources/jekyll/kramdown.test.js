import { describe, expect, test } from "vitest";
import { placesOf } from "../../support/site.js";
import { builtSamples, builtSite, page } from "./support.js";

/** The HTML is what Jekyll 4.3 writes, without its line breaks, its indentation and its comments. */
const RULES = {
  headings: [
    [
      "an id keeps digits, accents and underscores",
      "## 3. Café & `tea_time`",
      '<h2 id="3-café--tea_time">3. Café &amp; <code class="language-plaintext highlighter-rouge">tea_time</code></h2>',
    ],
    ["a repeated id is counted", "## Mast\n\n## Mast", '<h2 id="mast">Mast</h2><h2 id="mast-1">Mast</h2>'],
    [
      "an id may be given in two ways",
      "## One {#first}\n\n## Two\n{: #second .wide}",
      '<h2 id="first">One</h2><h2 id="second" class="wide">Two</h2>',
    ],
    [
      "one inside HTML has kramdown's own id",
      '<div markdown="1">\n## 3. Café time\n</div>',
      '<div><h2 id="caf-time">3. Café time</h2></div>',
    ],
    [
      "the contents leave out no_toc",
      "* x\n{:toc}\n\n## A\n{: .no_toc}\n\n## B\n\n### C",
      '<ul id="markdown-toc"><li><a href="#b" id="markdown-toc-b">B</a><ul><li><a href="#c" id="markdown-toc-c">C</a></li></ul></li></ul><h2 class="no_toc" id="a">A</h2><h2 id="b">B</h2><h3 id="c">C</h3>',
    ],
  ],
  HTML: [
    [
      "a block hides its Markdown, across empty lines",
      "<div>\n\n*raw*\n\n</div>\n\n*text*",
      "<div>*raw*</div><p><em>text</em></p>",
    ],
    [
      'markdown="1" reads blocks or spans, as the element allows',
      '<div markdown="1">\n*a*\n</div>\n<p markdown="1">*b*</p>',
      "<div><p><em>a</em></p></div><p><em>b</em></p>",
    ],
    ["an element that is left open is closed", "<div><b>bold\n\nmore", "<div><b>boldmore</b></div>"],
    ["a span is closed with its paragraph", "An <em>open one\n\nNext", "<p>An <em>open one</em></p><p>Next</p>"],
    ["an end tag with no start is text", "Text\n\n</div>", "<p>Text</p><p>&lt;/div&gt;</p>"],
    ["attributes get quotes", "<p CLASS=wide hidden>A<br></p>", '<p class="wide" hidden="">A<br /></p>'],
  ],
  lists: [
    [
      "each item is tight or loose by itself",
      "* a\n* b\n\n* c\n* d",
      "<ul><li>a</li><li><p>b</p></li><li>c</li><li>d</li></ul>",
    ],
    [
      "numbers start at one, and any bullet continues a list",
      "3. a\n4. b\n\nText\n\n* c\n- d",
      "<ol><li>a</li><li>b</li></ol><p>Text</p><ul><li>c</li><li>d</li></ul>",
    ],
    ["a caret ends a list", "* a\n^\n* b", "<ul><li>a</li></ul><ul><li>b</li></ul>"],
    [
      "an item takes attributes and a task's box",
      "* {:.on} a\n* [x] b",
      '<ul class="task-list"><li class="on">a</li><li class="task-list-item"><input type="checkbox" class="task-list-item-checkbox" disabled="disabled" checked="checked" />b</li></ul>',
    ],
    ["terms have definitions", "Mast\nSpar\n: A pole", "<dl><dt>Mast</dt><dt>Spar</dt><dd>A pole</dd></dl>"],
  ],
  tables: [
    [
      "a table needs no head",
      "| a | b |\n| c |",
      "<table><tbody><tr><td>a</td><td>b</td></tr><tr><td>c</td><td>\u00A0</td></tr></tbody></table>",
    ],
    [
      "it may have alignment and a foot",
      "| a | b |\n|:-:|--:|\n| `c|d` | e |\n|===\n| f | g |",
      '<table><thead><tr><th style="text-align: center">a</th><th style="text-align: right">b</th></tr></thead><tbody><tr><td style="text-align: center"><code class="language-plaintext highlighter-rouge">c|d</code></td><td style="text-align: right">e</td></tr></tbody><tfoot><tr><td style="text-align: center">f</td><td style="text-align: right">g</td></tr></tfoot></table>',
    ],
    ["one straight under a paragraph is text", "Text\n| a |\n|---|\n| b |", "<p>Text| a ||—|| b |</p>"],
  ],
  spans: [
    [
      "quotes, dashes and dots are set",
      '"It\'s" -- a --- b... << c >> `"d"`',
      '<p>“It’s” – a — b… «\u00A0c\u00A0» <code class="language-plaintext highlighter-rouge">"d"</code></p>',
    ],
    [
      "emphasis does not start within a word",
      "snake_case_name, un*believ*able, ** no **",
      "<p>snake_case_name, un<em>believ</em>able, ** no **</p>",
    ],
    [
      "a link's address may have spaces, and a link takes attributes",
      '[a](my file.html){: target="_blank"} <https://example.com> https://example.org',
      '<p><a href="my file.html" target="_blank">a</a> <a href="https://example.com">https://example.com</a> https://example.org</p>',
    ],
    ["an abbreviation is marked", "An RIB.\n\n*[RIB]: Rigid boat", '<p>An <abbr title="Rigid boat">RIB</abbr>.</p>'],
    ["two backslashes break a line", "a\\\\\nb", "<p>a<br />b</p>"],
    ["a formula is left for a script", "$$a_1 < b_1$$ and\n\n$$\nc\n$$", "<p>\\(a_1 &lt; b_1\\) and</p>\\[c\\]"],
    [
      "a footnote leads back",
      "A[^n]\n\n[^n]: Note",
      '<p>A<sup id="fnref:n" role="doc-noteref"><a href="#fn:n" class="footnote" rel="footnote">1</a></sup></p><div class="footnotes" role="doc-endnotes"><ol><li id="fn:n" role="doc-endnote"><p>Note\u00A0<a href="#fnref:n" class="reversefootnote" role="doc-backlink">&#8617;</a></p></li></ol></div>',
    ],
  ],
  blocks: [
    [
      "attribute lists go before or after, and may be named",
      '{:warn: .red title="Hot"}\n\n{: .first}\n> a\n\nb\n{: warn}',
      '<blockquote class="first"><p>a</p></blockquote><p class="red" title="Hot">b</p>',
    ],
    ["extensions hide or keep text", "{::comment}\nno\n{:/comment}\n\n{::nomarkdown}*a*{:/}", "<p>*a*</p>"],
    [
      "options change within a page",
      '{::options parse_block_html="true" /}\n\n<div>\n*a*\n</div>',
      "<div><p><em>a</em></p></div>",
    ],
    [
      "code has the wrappers that Rouge's styles expect",
      "    a < b",
      '<div class="language-plaintext highlighter-rouge"><div class="highlight"><pre class="highlight"><code>a &lt; b</code></pre></div></div>',
    ],
  ],
};

const tight = (html) => html.replace(/ tabindex="0"|\s*\n\s*/g, "");
const samples = Object.values(RULES).flatMap((rules) => rules.map(([, markdown]) => markdown));
const htmlOf = await builtSamples(samples, "md");

describe.each(Object.entries(RULES))("%s", (_, rules) => {
  test.each(rules)("%s", (_name, markdown, html) => expect(tight(htmlOf(markdown))).toBe(html));
});

test.each([
  [
    "{ auto_id_prefix: s-, toc_levels: 2..2 }",
    "* x\n{:toc}\n\n## A\n### B",
    /^<ul[^>]*><li><a href="#s-a"[^>]*>A<\/a><\/li><\/ul><h2 id="s-a">/,
  ],
  ["{ auto_ids: false }", "## A", /^<h2>A/],
  ["{ hard_wrap: true }", "a\nb", /a<br \/>b/],
  ["{ parse_block_html: true }", "<div>\n*a*\n</div>", /<em>a/],
  ["{ input: kramdown }", "## 3. Café\n\n~~a~~", /id="caf".*~~a~~/],
  ["{ smart_quotes: [apos, apos, quot, quot] }", '"a"', /"a"/],
])("kramdown: %s has its effect", async (options, markdown, html) => {
  const read = await builtSamples([markdown], "md", `kramdown: ${options}`);
  expect(tight(read(markdown))).toMatch(html);
});

test("what kramdown reads otherwise than its writer meant is a warning at its line", async () => {
  const { result } = await builtSite("", {
    "a.md": page("Text\n| a |\n|---|\n| b |"),
    "b.md": page("Text\n\n</div>\n\nMore\n\n</div> again"),
    "c.md": page("Text\n\nport | starboard"),
  });
  expect(placesOf(result.diagnostics)).toEqual(["a.md:4", "b.md:5", "c.md:5"].map((place) => `bad-markdown ${place}`));
});
