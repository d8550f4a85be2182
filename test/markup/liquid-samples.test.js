// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are a workflow's expressions
import { Liquid } from "liquidjs";
import { expect, test } from "vitest";
import { convert, textOf } from "../support/fixtures.js";
import { placesOf } from "../support/site.js";

test("a sample's own braces stay, and Liquid's variables are still filled in", async () => {
  const sample = "${{ github.ref == 'a' }} ${{ !cancelled() }} ${{ a || 'b' }} {{.State.Running}} {{% note %}}";
  const { html, diagnostics } = await convert(
    `---\nprice: 5\n---\n\`\`\`\n${sample} \${{ price }}\n{% include a.yml %}\n\`\`\`\n\n\${{ page.price }}`,
    { "_includes/a.yml": "${{ secrets.KEY }}" },
  );
  expect([textOf(html), diagnostics]).toEqual([`${sample} $5 \${{ secrets.KEY }} $5`, []]);
});

test("Jinja in a sample is a warning", async () => {
  const { diagnostics } = await convert(
    "{% if a %}{% endif %}\n```\n{% for b in users %}{% endfor %}\n{% if debug %}{% endif %}\n{{ c == 1 }}\n{% if page.d %}{% endif %}\n```",
  );
  expect(placesOf(diagnostics).sort()).toEqual([3, 4, 5].map((line) => `undefined-variable content/index.md:${line}`));
});

test.each([
  [String.raw`{{ "^\d+\.\d+$" }}`, String.raw`^\d+\.\d+$`],
  [String.raw`{{ 'C:\new\table' }}`, String.raw`C:\new\table`],
  [String.raw`{{ 'a\q' | replace: '\', '/' }}`, "a/q"],
  [String.raw`{{ "a\nb" | split: "\n" | size }} {{ 'it\'s' }} {{ "\\" }}`, "2 it's \\"],
])("backslashes in %s", async (liquid, expected) => {
  const { html, diagnostics } = await convert(`\`${liquid}\``);
  expect([textOf(html), diagnostics]).toEqual([expected, []]);
});

test("a backslash that may be either is a warning", async () => {
  expect(placesOf((await convert('\n{{ "docs\\new" }}')).diagnostics)).toEqual(["bad-liquid content/index.md:2"]);
});

test("LiquidJS still drops backslashes, so its strings still need the patch", () => {
  expect(new Liquid().parseAndRenderSync("{{ 'a\\q' }}")).toBe("aq");
});

test.each([
  [
    "a sentence",
    "Run {% highlight text %}a *b*{% endhighlight %} now.",
    '<p>Run <code class="language-text">a *b*</code> now.</p>',
  ],
  ["a cell", "| a |\n|---|\n| {% highlight text %}b | c{% endhighlight %} |", "b | c\n</code></pre></td>"],
  [
    "HTML",
    "<div>\n    {% highlight text %}\n    a\n\n      b\n    {% endhighlight %}\n    <hr>\n</div>",
    ">a\n\n  b\n</code></pre><hr>",
  ],
  [
    "a list",
    '- a\n\n  {% highlight text mark_lines="1" %}\n  b\n  {% endhighlight %}\n- c',
    '<mark class="line">b</mark></code></pre></li>',
  ],
])("highlight in %s", async (_, markdown, expected) => {
  const { html, diagnostics } = await convert(markdown);
  expect(html).toContain(expected);
  expect(diagnostics).toEqual([]);
});

test("link gives the address wherever it stands", async () => {
  const { html, diagnostics } = await convert(
    '{% link a.md %} {{ site.baseurl }}{% link a.md %} <i data-to="{% link a.md %}"></i> [b]({% link a.md %})\n{% link gone.md %}\n{% link staff.md %}',
    {
      "content/a.md": "A",
      "content/staff.md": "---\naudiences: [staff]\npermalink: /secret/\n---\nB",
      "_data/site.yml": "baseurl: /base\naudiences: {staff: Staff}",
    },
  );
  expect(html).toBe('<p>/base/a/ /base/a/ <i data-to="/base/a/"></i> <a href="/base/a/">b</a>\n/gone.md</p>');
  expect(placesOf(diagnostics).sort()).toEqual(["broken-link content/index.md:2", "broken-link content/index.md:3"]);
});

test.each([
  [
    "{{ a.pythons | uniq | join: ' ' }} {{ a.zip }} {{ a.id }} {{ b.price }}",
    "3.9 3.10 01234 12345678901234567890 5.50",
  ],
  ["{% for one in a.pythons limit: 2 %}{{ 'py' | append: one }} {% endfor %}{{ a.names['3.10'] }}", "py3.9 py3.10 new"],
  ["{{ a.wait }} {{ a.wait | plus: 1 }} {% if a.wait == 30 and a.wait > 7 %}yes{% endif %}", "30.0 31 yes"],
  [
    "{{ b | jsonify | size }} {{ a.rows | sort: 'n' | map: 'n' | join: ' ' }} {{ a.rows | where: 'n', 10 | size }}",
    "13 9.0 10.0 1",
  ],
])("numbers in data print as written and count as numbers: %s", async (liquid, expected) => {
  const { html, diagnostics } = await convert(liquid, {
    "_data/a.yml":
      "pythons: [3.9, 3.10, 3.10]\nzip: 01234\nid: 12345678901234567890\nwait: 30.0\nnames: {3.1: old, 3.10: new}\nrows: [{n: 10.0}, {n: 9.0}]",
    "_data/b.json": '{"price": 5.50}',
  });
  expect([textOf(html), diagnostics]).toEqual([expected, []]);
});
