import { expect, test } from "vitest";
import { convert } from "../support/fixtures.js";

test.each([
  ["a list before a block", "{:.note}\n> Hi", '<blockquote class="note"><p>Hi</p></blockquote>'],
  ["a list after a block", 'Hi\n{: .a .b #c title="d e"}', '<p class="a b" id="c" title="d e">Hi</p>'],
  ["a list after a list", "- a\n- b\n{:.x}", '<ul class="x"><li>a</li><li>b</li></ul>'],
  ["a list before a table", "{:.wide}\n| a |\n|---|\n| b |", '<table class="wide">'],
  ["a list on an item", "- {:.x} a", '<li class="x">a</li>'],
  [
    "inline lists",
    '*a*{:.x} [b](#b){:target="_blank"} `c`{:.y}',
    '<em class="x">a</em> <a href="#b" target="_blank">b</a> <code class="y">c</code>',
  ],
  ["a heading's id", "## Title {#own}", '<h2 id="own">Title</h2>'],
  ["an id after closing marks", "## Title ## {#own}", '<h2 id="own">Title</h2>'],
  ["extensions in a line", "a {::comment}b{:/comment}c {::nomarkdown}*d*{:/}", "<p>a c *d*</p>"],
  ["the end of a block", "- a\n^\n- b", "<ul><li>a</li></ul><ul><li>b</li></ul>"],
  ["a footnote used twice", "a[^1] b[^1]\n\n[^1]: c", 'id="fnref1:1">[1]</a>'],
  ["a list before HTML", "{:.a #b}\n<div class='c'>d</div>", '<div id="b" class="c a">d</div>'],
  ["a list after HTML", '<div markdown="1">\na\n</div>\n{:.b}\n\nc', '<div class="b"><p>a</p></div><p>c</p>'],
  ["a list between HTML and a block", "<div>a</div>\n{:.b}\n> c", '<div>a</div><blockquote class="b">'],
  ["a list after a tag", "{% tip %}a{% endtip %}\n{:.b}", '<div class="admonition tip b"'],
  ["an anchor that repeats its heading's id", 'a\n\n<a id="go"></a>\n## Go', '<p>a</p><h2 id="go">'],
  ["a caret that ends no list", "a\n^\n\n^", "<p>a\n^</p><p>^</p>"],
  ["other braces", "## GET /a/{id}\n\n/b/{id} {.c} {#d}", '<h2 id="get-aid">GET /a/{id}</h2><p>/b/{id} {.c} {#d}</p>'],
  ["GitHub's ids", "## Über `x.y`!\n## Über x.y", '<h2 id="über-xy-1">'],
  [
    "contents",
    "## A\n{:.no_toc}\n\n- TOC\n{:toc}\n\n## B\n### C\n## D",
    '<ul id="markdown-toc"><li><a href="#b">B</a><ul><li><a href="#c">C</a></li></ul></li><li><a href="#d">D</a></li></ul>',
  ],
  [
    "Markdown in HTML",
    '<div markdown="1">\n    **a**\n\n    - b\n</div>\n*c*',
    "<div><p><strong>a</strong></p><ul><li>b</li></ul></div><p><em>c</em></p>",
  ],
  ["spans in HTML", '<p markdown="1">**a**</p>', "<p><strong>a</strong></p>"],
  ["code in HTML", '<div markdown="block">\n```\n</div>\n```\n</div>', "&lt;/div&gt;\n</code></pre></div>"],
  ["indented HTML", "<table>\n\n    <tr><td>a</td></tr>\n\n</table>", "<tr><td>a</td></tr></table>"],
  [
    "an alert",
    "> [!WARNING]\n> Hot",
    '<div class="admonition warning" role="note"><p class="admonition-title">Warning</p><p>Hot</p></div>',
  ],
  ["a task list", "- [x] a", '<input type="checkbox" disabled checked> a'],
  ["strikethrough", "~~a~~", "<s>a</s>"],
  ["a footnote", "a[^1]\n\n[^1]: b", 'href="#fn1"'],
  ["a definition list", "a\n: b", "<dl><dt>a</dt><dd>b</dd></dl>"],
  [
    "a pipe in code",
    "| a | b |\n|---|--:|\n| `x|y` | z |",
    '<td><code>x|y</code></td><td style="text-align:right">z</td>',
  ],
  ["highlighted code", "```js\nlet a\n```", '<span class="t-keyword">let'],
  ["an unknown language", "```nope\n<a>\n```", '<code class="language-nope">&lt;a&gt;\n</code>'],
  ["a title and marked lines", '```text title="a <b>" {2}\nx\ny\n```', 'x\n<mark class="line">y</mark>'],
  ["code indented less than its item", "1. a\n\n   ```\n   b\nc\n   ```\n2. d", "b\nc\n</code></pre></li><li>"],
  ["a diagram", "```mermaid\na --> b\n```", '<pre class="mermaid">a --&gt; b\n</pre>'],
])("%s", async (_, markdown, expected) => {
  const { html, diagnostics } = await convert(markdown);
  expect(html).toContain(expected);
  expect(diagnostics).toEqual([]);
});

test("two tables with a blank line between stay two", async () => {
  expect((await convert("| a |\n|---|\n| b |\n\n| c |\n|---|\n| d |")).html.match(/<table/g)).toHaveLength(2);
});

test("a page's own h1 is its title, and it gets no second", async () => {
  const { site } = await convert("# Own *title*\n", {
    "_layouts/default.html": null,
    "content/b.md": "---\ntitle: Given\n---\nText",
  });
  expect(site.page("/").match(/<h1/g)).toHaveLength(1);
  expect(site.page("/")).toMatch(/<title>Own title/);
  expect(site.article("/b/")).toMatch(/<h1[^>]*>Given<\/h1>/);
});

test("an unclosed fence is a warning at its line, also in an include", async () => {
  const { diagnostics } = await convert("```\na\n```\n\n{% include a.md %}", { "_includes/a.md": "Text\n\n```\nb" });
  expect(diagnostics).toMatchObject([{ severity: "warning", code: "unclosed-fence", file: "_includes/a.md", line: 3 }]);
});
