import { expect, test } from "vitest";
import { convert } from "../support/fixtures.js";
import { placesOf } from "../support/site.js";

test.each([
  ["bullets two spaces under a number", "1. a\n  - b\n2. c", "<ol><li>a\n<ul><li>b</li></ul></li><li>c</li></ol>"],
  ["a paragraph indented too little", "10. a\n\n   b\n11. c", "<p>a</p><p>b</p></li><li><p>c</p></li></ol>"],
  ["a fence straight under a step", "1. a\n```\nx\n  y\n```\n1. b", "x\n  y\n</code></pre></li><li>b</li>"],
  ["a closing fence indented too far", "- a\n  ```\n  x\n        ```\n- b", "<code>x\n</code></pre></li><li>b</li>"],
  ["the same outside a list", "```\nx\n    ```\n\n```text\ny\n```", "<code>x\n</code></pre><pre"],
  ["fences shown in a fence", "```text\n    ```sh\n    x\n    ```\n```", "    x\n    ```\n</code>"],
  ["a paragraph one space under a bullet", "- a\n\n b", "<ul><li>a</li></ul><p>b</p>"],
  [
    "a list that a quote introduces",
    "> Notes:\n* a\n{:.x}",
    '<blockquote class="x"><p>Notes:</p><ul><li>a</li></ul></blockquote>',
  ],
  ["a list after a quote", "> a\n- b", "</blockquote><ul>"],
  ["a tag that ends on its own line", '<a href="#a"\n>b</a> *c*', '<p><a href="#a"\n>b</a> <em>c</em></p>'],
  ["a blank line in a tag", '<div class="a\n b"\n\n  hidden\n>c</div>', "hidden\n>c</div>"],
  ["text in indented HTML", "<div>\n    <b>a</b>\n\n    c\n</div>", "\n    c\n</div>"],
  ["a processing instruction", "<?php\n\n  echo '>';\n\n?>\na", "echo '>';\n\n?><p>a</p>"],
  ["a tag that is not well formed", "<a b='c'd=e>", "<p>&lt;a b='c'd=e&gt;</p>"],
  ["a list after an element", "<summary>a</summary>\n{: .b}\n- c", '<summary class="b">a</summary><ul>'],
  [
    "parse_block_html",
    '{::options parse_block_html="true" /}\n<div>\n*a*\n<p markdown="0">*b*</p>\n</div>',
    "<div><p><em>a</em></p><p>*b*</p></div>",
  ],
  ["toc_levels", '{::options toc_levels="2..2" /}\n- a\n{:toc}\n\n## B\n### C', '<li><a href="#b">B</a></li></ul><h2'],
  ["a named list", '{:big: .a title="b"}\n\nc\n{:big}', '<p class="a" title="b">c</p>'],
  [
    "a list under a link definition",
    'a [b]\n\n[b]: #c\n{:target="_blank"}',
    '<p>a <a href="#c" target="_blank">b</a></p>',
  ],
  ["an abbreviation", "TLS `TLS`\n\n*[TLS]: Safe", '<p><abbr title="Safe">TLS</abbr> <code>TLS</code></p>'],
  [
    "terms that share a definition",
    "a\n: b\n\nc\nd\n: e",
    "<dl><dt>a</dt><dd>b</dd><dt>c</dt><dt>d</dt><dd>e</dd></dl>",
  ],
  ["a footer", "| a |\n|---|\n| == |\n|====|\n| c |", "<td>==</td></tr></tbody><tfoot><tr><td>c</td></tr></tfoot>"],
  ["a rule above the header", "|---|\n| a |\n|---|\n| b |", "<thead><tr><th>a</th></tr></thead><tbody><tr><td>b</td>"],
  ["a short row", "| a | b |\n|---|---|\n| c |", "<td>c</td><td></td>"],
  ["a line break", "a \\\\\nb C:\\\\\nc", "a <br>\nb C:\\\nc"],
  [
    "a space in a destination",
    "[a](https://example.com/b c.pdf) `[a](b c.pdf)`",
    'b%20c.pdf">a</a> <code>[a](b c.pdf)</code>',
  ],
  ["bold beside CJK punctuation", "**警告：**危険", "<strong>警告：</strong>危険"],
  ["a container", "::::note\n:::tip[A *b*]\nc\n```\n:::\n```\n:::\n::::\nd", "A <em>b</em></p><p>c</p><pre"],
  ["an indented admonition", "!!! info\n\n    a\n\nb", '<p class="admonition-title">Info</p><p>a</p></div><p>b</p>'],
  ["a folded one", '???+ tip "A"\n    b', "<details open><summary>A</summary><p>b</p></details>"],
])("%s", async (_, markdown, expected) => {
  const { html, diagnostics } = await convert(markdown);
  expect(html.replace(/>\n</g, "><")).toContain(expected);
  expect(diagnostics).toEqual([]);
});

const FOREIGN = [
  '=== "Linux"',
  '--8<-- "a.md"',
  "!!! note\nnot indented",
  ":::tip\nnever closed",
  "::: widget.Client",
  "Press ++ctrl+c++.",
  "[a](#a){ .button }",
  "[TOC]",
  "import Tabs from '@theme/Tabs';",
  '<TabItem value="a">',
  "{{< note >}}",
  "See {ref}`setup`.",
  ".. warning:: Hot",
  "{::toc}",
  "word{: .a}more",
  '{::options smart_quotes="a" /}',
  "Type <your-token> there.",
];

test("another tool's syntax is a warning at its line, and is none in code", async () => {
  const prose = FOREIGN.join("\n\n");
  const sample = `~~~\n${prose}\n~~~\n\n\`[TOC]\`, \\<TabItem>, <my-icon></my-icon>, $$ or $$\n\n`;
  const { diagnostics } = await convert(`${sample}{% include a.md %}\n\n\`\`\`{toctree}\n\`\`\``, {
    "_includes/a.md": prose,
  });
  const lines = FOREIGN.map((form) => prose.slice(0, prose.indexOf(form)).split("\n").length);
  expect(placesOf(diagnostics).sort()).toEqual(
    [
      ...lines.map((line) => `foreign-syntax _includes/a.md:${line}`),
      `foreign-syntax content/index.md:${sample.split("\n").length + 2}`,
    ].sort(),
  );
});

test.each([
  ["a row with an extra cell", "| a |\n|---|\n| b |\n| c | d |", "bad-markdown", 4, "<td>c</td><td>d</td>"],
  ["a header that lacks a cell", "| a |\n|---|\n| b | c |\n| d | e |", "bad-markdown", 1, "<td>e</td>"],
  ["an unclosed comment", "a\n\n{::comment}\nb", "bad-markdown", 3, "<p>a</p>"],
  ["a fence that the next block closes", "a\n\n```text\nb\n\n```text\nc\n```", "unclosed-fence", 3, "```text\nc"],
  ["a page without Liquid", "---\nliquid: false\n---\n\n{{< a >}}", "foreign-syntax", 5, "{{&lt; a"],
  ["a tab's body", "{% tabs %}\n{% tab A %}\na\n\n[TOC]\n{% endtab %}\n{% endtabs %}", "foreign-syntax", 5, "[TOC]"],
])("%s is a warning", async (_, markdown, code, line, expected) => {
  const { html, diagnostics } = await convert(markdown);
  expect(placesOf(diagnostics)).toEqual([`${code} content/index.md:${line}`]);
  expect(html).toContain(expected);
});
