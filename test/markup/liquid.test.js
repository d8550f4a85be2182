import { expect, test } from "vitest";
import { convert, textOf } from "../support/fixtures.js";
import { placesOf } from "../support/site.js";

test("includes take Jekyll's parameters and names", async () => {
  const { html, diagnostics } = await convert(
    `---\nname: b\n---\n{% include a.md x=page.name my-y='c d' z="it's" n=3.10 %} {% include_cached /sub/{{ page.name }}.md on=true %} {% include_relative _c.md %}`,
    {
      "_includes/a.md": "{{ include.x }},{{ include.my-y }},{{ include.z }},{{ include.n }}",
      "_includes/sub/b.md": "{% if include.on %}on{% endif %}",
      "content/_c.md": "near",
    },
  );
  expect([html, diagnostics]).toEqual(["<p>b,c d,it's,3.10 on near</p>", []]);
});

test("an include in a list item stays in the item", async () => {
  const { html } = await convert("1. a\n\n    {% include a.md %}\n\n    c\n2. d", {
    "_includes/a.md": "b\n\n```\nx\n```",
  });
  expect(html).toMatch(/^<ol><li><p>a<\/p><p>b<\/p><pre.*<\/pre><p>c<\/p><\/li><li>/s);
});

test.each([
  ["{{ '**a**' | markdownify }}", "<p><strong>a</strong></p>"],
  ["{{ 'a/' | relative_url }} {{ '/a/' | absolute_url }}", "<p>/base/a/ https://example.com/base/a/</p>"],
  ["{% if (true or false) and true %}a{% else ignored %}b{% endif true %}", "<p>a</p>"],
  ["{{ 'A b_C' | slugify }}", "<p>a-b-c</p>"],
  ["{{ site.data.pets | where: 'kind', 'cat' | map: 'name' | jsonify | size }}", "<p>7</p>"],
  ["{{ site.data.pets | where: 'tags', 'old' | size }} {{ site.data.pets | where: 'legs', '4' | size }}", "<p>1 2</p>"],
  ["{% assign pet = site.data.pets | find: 'legs', 4 %}{{ pet.name }}", "<p>Tom</p>"],
  ["{{ 7 | divided_by: 2 }} {{ 7 | divided_by: 2.0 }} {{ 7 | times: 1.0 | divided_by: 2 }}", "<p>3 3.5 3.5</p>"],
  ["{% if site.data contains 'pets' %}a{% endif %}{% if site.mine contains 'w' %}b{% endif %}", "<p>ab</p>"],
  ["---\nbeta: no\nlang: no\n---\n{% unless page.beta %}{{ page.lang }}{% endunless %}", "<p>no</p>"],
  ["{{ page.dir }} {{ page.name }}", "<p>/ index.md</p>"],
  ["[a]({{ site.baseurl }}/{{ '/' | relative_url }})", '<p><a href="/base/">a</a></p>'],
  ["{{ site.data.pets[0].says | liquify }}", "<p>Own</p>"],
  ["{% capture a %}x\ny{% endcapture %}\n{{ a | indent }}", '<pre tabindex="0"><code>x\ny\n</code></pre>'],
  ["{{ '2031-02-03' | date: '%d %b %Y' }}", "<p>03 Feb 2031</p>"],
  ["{% raw %}`{{ a }}`{% endraw %}{% comment %}{% nope %}{% endcomment %}", "<p><code>{{ a }}</code></p>"],
  ["---\nrender_with_liquid: false\n---\n{{ a }}", "<p>{{ a }}</p>"],
])("%s", async (liquid, expected) => {
  const files = {
    "_data/site.yml": "url: https://example.com\nbaseurl: base/\nmine: Own",
    "_data/pets.yml":
      "- {kind: cat, name: Tom, legs: 4, tags: [a, old], says: '{{ site.mine }}'}\n- {kind: dog, legs: '4'}",
  };
  expect(await convert(liquid, files)).toMatchObject({ html: expected, diagnostics: [] });
});

test("tabs and admonitions nest, hold Markdown, sit in list items and take unknown arguments", async () => {
  const { html, diagnostics } = await convert(
    '1. Step\n\n   {% navtabs codeblock %}\n   {% navtab Mac & PC %}\n   {% tip icon=false %}\n   **a** [r]\n   {% endtip %}\n   {% endnavtab %}\n   {% tab "Two" x=1 %}\n```\nb\n```\n   {% endtab %}\n   {% endnavtabs %}\n2. {% danger %}*c*{% enddanger %}\n\n| h |\n|---|\n| {% note %}d{% endnote %} |\n\n{% mermaid %}\nA --> B\n{% endmermaid %}\n\n[r]: #r',
  );
  expect(diagnostics).toEqual([]);
  expect(html).toContain('<li><p>Step</p><div class="tabs"><section class="tab" data-title="Mac &amp; PC">');
  expect(html).toContain(
    '<p><strong>a</strong> <a href="#r">r</a></p></div></section><section class="tab" data-title="Two">',
  );
  expect(html).toContain('</div></li><li><div class="admonition danger"');
  expect(html).toMatch(/<td><div class="admonition note".*<p>d<\/p><\/div><\/td>/);
  expect(html).toContain('<pre class="mermaid">A --&gt; B</pre>');
});

test("only printing an undefined variable is a warning", async () => {
  const { html, diagnostics } = await convert(
    "---\nempty:\ncolour: red\n---\n{% if nope %}{% endif %}{% assign a = nope %}{% include a.md x=nope %}{{ nope | default: 'd' }}{{ page.empty }}\n{{ page.color | upcase }}",
    { "_includes/a.md": "{% if include.x %}{% endif %}" },
  );
  expect(textOf(html)).toBe("d");
  expect(diagnostics).toMatchObject([
    { severity: "warning", code: "undefined-variable", line: 6, hint: "Did you mean page.colour?", pages: ["/"] },
  ]);
});

test.each([
  ["curly quotes", "{% include a.md x=“b” %}", /curly quotes/],
  ["an unclosed block", "{% if a %}\ntext", /\{% if %\} is not closed.*endif/],
  ["an unclosed tag", "{% include a.md\n\ntext {% if a %}{% endif %}", /\{% is not closed/],
  ["an unclosed output", "{{ a", /\{\{ is not closed/],
  ["a stray end tag", "{% endif %}", /matches no open tag/],
  ["a misspelt tag", "{% inclued a.md %}", /Did you mean include\?/],
  ["a code sample", "`{{ a ? b : c }}`", /\{% raw %\}/],
  ["a code sample with a variable", "`{{ secrets.KEY }}`", /\{% raw %\}/],
  ["an unknown filter", "{{ 1 | upcas }}", /Did you mean upcase\?/],
  ["a missing include", "{% include b.md %}", /no include named b.md.*a.md/],
])("the diagnostic names the cause: %s", async (_, liquid, cause) => {
  const { diagnostics } = await convert(`---\ntitle: T\n---\n\n${liquid}`, { "_includes/a.md": "" });
  expect(diagnostics).toMatchObject([{ file: "content/index.md", line: 5 }]);
  expect(`${diagnostics[0].message} ${diagnostics[0].hint}`).toMatch(cause);
});

test("every error is reported, where its text stands", async () => {
  const { diagnostics } = await convert("{% nope %}\n{% include a.md %}\n{{ site.data.d.text | liquify }}", {
    "_includes/a.md": "\n\n{% include gone.md %}",
    "_data/d.yml": "other: 1\ntext: |\n  fine\n  {{ missing }}",
  });
  expect(placesOf(diagnostics)).toEqual([
    "missing-include _includes/a.md:3",
    "bad-liquid content/index.md:1",
    "undefined-variable _data/d.yml:4",
  ]);
});

test("layouts nest, and one that does not exist is a warning", async () => {
  const { html, diagnostics, site } = await convert("---\nlayout: inner\n---\nText", {
    "_layouts/inner.html": "---\nlayout: default\ntone: calm\n---\n<b>{{ layout.tone }}</b>{{ content }}",
    "content/b.md": "---\n\nlayout: iner\n---\nText",
    "content/c.md": "---\nlayout: none\n---\nText",
  });
  expect(html).toBe("<b>calm</b><p>Text</p>");
  expect(site.page("/c/")).toBe("<p>Text</p>\n");
  expect(diagnostics).toMatchObject([
    { code: "unknown-layout", file: "content/b.md", line: 3, hint: "Did you mean inner?" },
  ]);
});

test.each([
  ["1. {% include two.md %}\n2. c", "<ol><li><p>a</p><p>b</p></li><li><p>c</p></li></ol>"],
  ["> {% include two.md %}", "<blockquote><p>a</p><p>b</p></blockquote>"],
  ["| h | i |\n|-|-|\n| {% include one.md %} | b |", "<tbody><tr><td>a</td><td>b</td></tr></tbody>"],
])("an include stays in what holds it: %s", async (text, expected) => {
  const { html } = await convert(text, { "_includes/one.md": "a\n", "_includes/two.md": "a\n\nb\n" });
  expect(html).toContain(expected);
});

test.each([
  ["a | b\n--|--\n", "c | d", "\ne | f"],
  ["- a\n", "- b", "\n- c"],
  ["- a\n  - b\n  ", "- c", "\n  - d"],
  ["```\na\n  ", "b", "\nc\n```"],
])("a condition around a whole line leaves the line or nothing: %j", async (before, line, after) => {
  const htmlOf = async (text) => (await convert(`---\nrelease: 2.0\n---\n${text}`)).html;
  const wrapped = (bound) => `${before}{% if_version ${bound} %}${line}{% endif_version %}${after}`;
  expect(await htmlOf(wrapped("eq:{{ page.release }}"))).toBe(await htmlOf(before + line + after));
  expect(await htmlOf(wrapped("lt:2.0"))).toBe(await htmlOf(before.trimEnd() + after));
});

test.each([
  ["{% tabs %}\n{% tab A %}\n{% endtabs %}", 2],
  ["{% if a = 1 %}\n{% else %}\n{% endif %}", 1],
  ["{% if_version gte:1 %}\n{% endif %}", 1],
  ["{% if_version above:1 %}\n{% endif_version %}", 1],
  ["{% nope %}\n{% endnope %}", 1],
])("one slip is one error: %j", async (text, line) => {
  expect(placesOf((await convert(text)).diagnostics)).toEqual([`bad-liquid content/index.md:${line}`]);
});

test("a title that YAML reads as a map is a warning", async () => {
  const { diagnostics } = await convert("---\ntitle: {{ site.title }}\n---\n");
  expect(diagnostics).toMatchObject([{ severity: "warning", code: "bad-yaml", line: 2 }]);
});
