import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { makeSite } from "../support/site.js";
import { at, brokenIn, lines, nav } from "./sites.js";

describe("a link in Markdown", () => {
  test("is reported once, at the include that holds it, with every page", async () => {
    const found = await brokenIn({
      "content/index.md": lines("---", "title: Home", "---", "{% include outer.md %}"),
      "content/other.md": "{% include outer.md %}",
      "_includes/outer.md": lines("Text.", "", "{% include inner.md %}"),
      "_includes/inner.md": lines("One.", "Two, [gone](/gone/)."),
    });
    expect(found).toMatchObject([
      { severity: "error", code: "broken-link", file: "_includes/inner.md", line: 2, pages: ["/", "/other/"] },
    ]);
  });

  test("is not its copy in code, in a comment or in a longer URL", async () => {
    const found = await brokenIn({
      "content/gone/too.md": "Here.",
      "content/index.md": lines(
        "`[a](/gone/)` and /gone/ and [b](/gone/too/)",
        "",
        "```md",
        '[c](/gone/) <a href="/gone/">',
        "```",
        "",
        "    [d](/gone/)",
        "",
        '<!-- <ul> <a href="/gone/"> <a href="/only-in-comment/"> -->',
        "{% comment %}[e](/gone/){% endcomment %}",
        "",
        "[f](/gone/)",
        "",
        "<script>const a = '<ul><a href=\"/only-in-script/\">';</script>",
        "",
        "<a",
        "  href='/gone/'>g</a>",
      ),
    });
    expect(at(found)).toEqual(["content/index.md:12", "content/index.md:17"]);
  });

  test("through a reference is reported at the definition that is used", async () => {
    const found = await brokenIn({
      "content/index.md": lines(
        "[a][ref] and [b][ref] and ![c][]",
        "",
        "[unused]: /gone/",
        "[ref]: /gone/",
        "[c]:",
        "  </no pic.png>",
      ),
    });
    expect(at(found)).toEqual(["content/index.md:4", "content/index.md:6"]);
  });

  test("keeps its line inside tabs, captures and markdownify", async () => {
    const found = await brokenIn({
      "content/index.md": lines(
        "{% capture unused %}[a](/gone/){% endcapture %}",
        "{% capture used %}",
        "See [b](/gone/) here.",
        "{% endcapture %}",
        "{% tabs %}",
        "{% tab One %}",
        "  First, [c](/gone/).",
        "  {{ used }}",
        "{% endtab %}",
        "{% tab Two %}",
        "`[d](/gone/)`",
        "{% note %}",
        "[e](/gone/)",
        "{% endnote %}",
        "{% endtab %}",
        "{% endtabs %}",
        "",
        "{% capture html %}[f](/café/){% endcapture %}",
        "{{ html | markdownify }}",
        '{% assign text = "[g](/assigned/)" %}',
        "{{ text }}",
      ),
    });
    expect(at(found)).toEqual([3, 7, 13, 18, 20].map((line) => `content/index.md:${line}`));
  });

  test("is found whatever escapes it is written with", async () => {
    const found = await brokenIn({
      "content/index.md": lines(
        "[a](/é/?a=1&amp;b=2)",
        "[b](/a\\_b/)",
        "[c](</two words/>)",
        '[d](/x_(y)/ "Title")',
        "[e](missing.md#top)",
        "[f](/[x]/)",
      ),
    });
    expect(found.map(({ line }) => line)).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test("is found beside a very large embedded image, and in a file saved on Windows", async () => {
    const found = await brokenIn({
      "content/index.md": lines(`![a](data:image/png;base64,${"A".repeat(9_000_000)})`, "", "[a](/gone/)"),
      "content/windows.md": Buffer.from("\uFEFF---\r\ntitle: A\r\n---\r\n[a](/gone/)", "utf16le"),
    });
    expect(at(found)).toEqual(["content/index.md:3", "content/windows.md:4"]);
  });

  test("on a page without Liquid, and in HTML, has its line", async () => {
    const found = await brokenIn({
      "content/index.md": lines("---", "liquid: false", "---", "{% x %}", "[a](/gone/)"),
      "content/page.html": lines("---", "title: Page", "---", "<p>[a](/gone/)</p>", '<img src="/gone/" alt="">'),
      "content/bare.html": lines("<!doctype html>", "<p>", "<a href=/gone/>a</a>"),
    });
    expect(at(found)).toEqual(["content/bare.html:3", "content/index.md:5", "content/page.html:5"]);
  });

  test("in two branches of a condition is two causes, each with its releases", async () => {
    const found = await brokenIn({
      ...nav("1.0", "/a/"),
      ...nav("2.0", "/a/"),
      "content/_src/widget/a.md": lines(
        "{% if_version lt:2.0 %}",
        "[a](/gone/)",
        "{% else %}",
        "[a](/gone/)",
        "{% endif_version %}",
      ),
    });
    expect(found).toMatchObject([
      { line: 2, pages: ["/widget/1.0/a/"] },
      { line: 4, pages: ["/widget/2.0/a/", "/widget/latest/a/"] },
    ]);
  });

  test("is reported on exactly the lines where it is a link, in any mix of blocks", async () => {
    const blocks = [
      ["[a](/gone/)", 0],
      ["- item\n  - ![a](/gone/)", 1],
      ["> quote\n> [a](/gone/)", 1],
      ["| a |\n|---|\n| [a](/gone/) |", 2],
      ["{% tip %}\n[a](/gone/)\n{% endtip %}", 1],
      ['{% if true %}<a href="/gone/">a</a>{% endif %}', 0],
      ["{% if false %}[a](/gone/){% endif %}"],
      ["```\n[a](/gone/)\n```"],
      ["{% tip %}\n`[a](/gone/)`\n{% endtip %}"],
      ["\\[a](/gone/)"],
      ["<!-- [a](/gone/) -->"],
    ];
    const pages = fc.sample(fc.array(fc.constantFrom(...blocks), { maxLength: 8 }), { seed: 5, numRuns: 60 });
    const expected = pages.flatMap((page, number) => {
      let line = 1;
      return page.flatMap(([text, offset]) => {
        const start = line;
        line += text.split("\n").length + 1;
        return offset === undefined ? [] : [`content/p${number}.md:${start + offset}`];
      });
    });
    const files = pages.map((page, number) => [`content/p${number}.md`, page.map(([text]) => text).join("\n\n")]);
    expect(at(await brokenIn(Object.fromEntries(files))).sort()).toEqual(expected.sort());
  });
});

describe("a link from data", () => {
  test("is reported in the data file when the value holds the whole link", async () => {
    const found = await brokenIn({
      "_data/notes.yml": lines(
        "plain: |",
        "  One.",
        "  Two, [a](/a/).",
        "marked: See [b](/b/).",
        "liquid: >",
        "  One,",
        "  [c]({{ page.url }}c/).",
      ),
      "content/index.md": lines(
        "{{ site.data.notes.plain }}",
        "{{ site.data.notes.marked | markdownify }}",
        "",
        "{{ site.data.notes.liquid | liquify }}",
      ),
    });
    expect(at(found)).toEqual(["_data/notes.yml:3", "_data/notes.yml:4", "_data/notes.yml:7"]);
  });

  test("in a style rule is one cause, though its URL differs on each page", async () => {
    const page = (audience) => `{% include get_rules_for_audience.md filename="tone" audience="${audience}" %}`;
    const found = await brokenIn({
      "_data/stylerules/tone.yml": lines(
        "content:",
        "  - section: Words",
        "    sectionrules:",
        "      - audience: [dev, tw]",
        "        rule: |",
        "          Be brief.",
        "          See [more]({{ page.url }}more/).",
        "        examples:",
        "          - Like [this](#nowhere).",
      ),
      "content/dev.md": page("dev"),
      "content/tw.md": page("tw"),
    });
    expect(found).toMatchObject([
      {
        file: "_data/stylerules/tone.yml",
        line: 7,
        pages: ["/dev/", "/tw/"],
        hint: expect.stringContaining("/tw/more/"),
      },
      { file: "_data/stylerules/tone.yml", line: 9, code: "broken-anchor" },
    ]);
  });

  test("built from a variable is reported where it is built, and the hint names the value's file", async () => {
    const found = await brokenIn({
      "_data/site.yml": lines("title: Docs", "api: /api"),
      "_data/links.yml": lines("home: /", "install: /install/", "all:", "  - /one/", "  - /two/"),
      "_includes/button.html": '<a href="{{ include.to }}">Go</a>',
      "content/index.md": lines(
        "[a]({{ site.data.links.install }})",
        "[b]({{ site.api }}/b/)",
        "{% for url in site.data.links.all %}[c]({{ url | relative_url }}) {% endfor %}",
        '{% assign folder = "/d" %}',
        "[d]({{ folder }}/d/)",
        "[e](/e/{{ page.nothing }}/e/)",
        '{% include button.html to="/f/" %}',
      ),
    });
    expect(
      found.map(({ file, line, hint }) => [`${file}:${line}`, /comes from (\S+)\.|is empty/.exec(hint)?.[0]]),
    ).toEqual([
      ["_includes/button.html:1", "comes from content/index.md:7."],
      ["content/index.md:1", "comes from _data/links.yml:2."],
      ["content/index.md:2", "comes from _data/site.yml:2."],
      ["content/index.md:3", "comes from _data/links.yml:4."],
      ["content/index.md:3", "comes from _data/links.yml:5."],
      ["content/index.md:5", "comes from content/index.md:4."],
      ["content/index.md:6", "is empty"],
    ]);
  });
});

describe("a link around the content", () => {
  test("in a nav file is reported at its item, apart from the same link in a page", async () => {
    const found = await brokenIn({
      "nav/widget_1.0.yml": lines(
        "generate: true",
        "items:",
        "  - text: A",
        "    url: /a/",
        "  - text: B",
        "    url: /b/",
        "    generate: false",
        "  - text: Part",
        "    url: /a/#part",
        "  - text: Hub",
        "    url: /hub/",
        "    absolute_url: true",
      ),
      "content/_src/widget/a.md": "[hub](/hub/)",
    });
    expect(found.map(({ code, file, line }) => `${code} ${file}:${line}`)).toEqual([
      "broken-link content/_src/widget/a.md:1",
      "broken-link nav/widget_1.0.yml:6",
      "broken-anchor nav/widget_1.0.yml:9",
      "broken-link nav/widget_1.0.yml:11",
    ]);
  });

  test.each(["<article>{{ content }}</article>", "{{ content }}"])(
    "in a layout with %s is reported there",
    async (content) => {
      const found = await brokenIn({
        "_layouts/default.html": lines(
          "---",
          "layout: base",
          "---",
          content,
          '<a href="{{ page.url }}print/">Print</a>',
        ),
        "_layouts/base.html": lines(
          "<!doctype html>",
          "{% include head.html %}",
          "{{ content }}",
          '<a href="/gone/">Gone</a>',
        ),
        "_includes/head.html": lines("<title>Docs</title>", '<link rel="stylesheet" href="/site.css">'),
        "content/index.md": "[a](/gone/)",
        "content/other.md": "Other",
      });
      expect(at(found)).toEqual([
        "_includes/head.html:2",
        "_layouts/base.html:4",
        "_layouts/default.html:5",
        "content/index.md:1",
      ]);
      expect(found[2].pages).toEqual(expect.arrayContaining(["/", "/other/"]));
      expect(found[3].pages).toEqual(["/"]);
    },
  );

  test("that the site's own code makes is reported at the call, or in the code", async () => {
    const found = await brokenIn({
      "eleventy.config.mjs": lines(
        "export default (config) => {",
        '  config.addShortcode("button", (url) => "<a href=\\"" + url + "\\">Go</a>");',
        '  config.addTransform("legal", (html) => html.replace("</body>", \'<a href="/legal/">Legal</a></body>\'));',
        "};",
      ),
      "content/index.md": lines("Text.", "", '{% button "/gone/" %}'),
    });
    expect(at(found)).toEqual(["content/index.md:3", "eleventy.config.mjs:3"]);
  });
});

describe("a link in AsciiDoc", () => {
  test("is reported at each line that writes it, and not in code or comments", async () => {
    const found = await brokenIn({
      "content/index.adoc": lines(
        "= Home",
        "",
        "The path /gone/ and +link:/gone/[literal]+,",
        "then link:/gone/[one]",
        "// link:/gone/[comment]",
        "and link:/gone/[two].",
        "",
        "----",
        "link:/gone/[code]",
        "----",
        "",
        "* xref:missing.adoc[]",
        "* <<nowhere>> and",
        "<<nowhere,again>>",
        "",
        ".See link:/title/[this]",
        "image::no.png[Alt]",
        "",
        "|===",
        "|a |b",
        "",
        "|c",
        "|link:/cell/[d]",
        "|===",
        "",
        "== Heading with link:/heading/[a link]",
        "",
        "++++",
        '<a href="/passed/">x</a>',
        "++++",
        "",
        "Term:: link:/term/[x]",
        "",
        "NOTE: A note.footnote:[link:/footnote/[x\\]]",
        "",
        "include::_part.adoc[tag=used]",
      ),
      "content/_part.adoc": lines(
        "link:/gone/[unused]",
        "// tag::used[]",
        "Text,",
        "link:/gone/[used]",
        "// end::used[]",
      ),
    });
    expect(at(found)).toEqual([
      "content/_part.adoc:4",
      ...[4, 6, 12, 13, 14, 16, 17, 23, 26, 29, 32, 34].map((line) => `content/index.adoc:${line}`),
    ]);
  });

  test("that an attribute holds is reported where the attribute is set", async () => {
    const found = await brokenIn({
      "_data/site.yml": lines("asciidoc:", "  attributes:", "    product: Widget", "    url-faq: /faq/"),
      "content/_attributes.adoc": lines(":url-base: /base", ":url-help: /help/", ":see-more: xref:more.adoc[More]"),
      "content/index.adoc": lines(
        "= Home",
        "include::_attributes.adoc[]",
        "",
        "link:{url-faq}[FAQ]",
        "link:{url-help}[Help] and link:{url-help}[help]",
        "{see-more}",
        "link:{url-base}/deep/[Deep]",
      ),
    });
    expect(at(found)).toEqual([
      "_data/site.yml:4",
      "content/_attributes.adoc:2",
      "content/_attributes.adoc:3",
      "content/index.adoc:7",
    ]);
    expect(found[3].hint).toContain("{url-base} comes from content/_attributes.adoc:1");
  });

  test("keeps its line under imagesdir, conditions and Liquid", async () => {
    const found = await brokenIn({
      "content/index.adoc": lines(
        "= Home",
        ":imagesdir: pictures",
        "",
        "Text",
        "ifdef::never[]",
        "image:a.png[Old]",
        "endif::[]",
        "image:a.png[New]",
      ),
      "content/page.adoc.liquid": lines(
        "= Page",
        "",
        "{% for n in (1..3) %}",
        "Line {{ n }}.",
        "{% endfor %}",
        "",
        "link:/gone/[x]",
      ),
    });
    expect(at(found)).toEqual(["content/index.adoc:8", "content/page.adoc.liquid:7"]);
  });
});

describe("a broken link that a setting makes", () => {
  const pages = { ...nav("1.0", "/a/"), "content/_src/widget/a.md": "# A", "content/index.md": "# Home" };

  test("is reported once for a logo, and says that it breaks outside the releases too", async () => {
    const site = makeSite({
      ...pages,
      "_data/site.yml": "title: A\ntheme: {logo: img/my logo.svg, image: card.png}\n",
    });
    const { diagnostics } = await site.build({ check: true });
    expect(diagnostics.map(({ line, message }) => `${line} ${message}`)).toEqual([
      "2 /img/my logo.svg does not exist (the link breaks in widget 1.0, and on pages without a release)",
      "2 There is no image card.png",
    ]);
  });

  test("is reported at edit_url, and not on each page", async () => {
    const broken = await brokenIn({
      ...pages,
      "_data/site.yml": "title: A\nedit_url: example.com/edit/main\n",
      "content/own.md": "---\ntitle: Own\nedit_url: /edit/own\n---\n",
    });
    expect(at(broken)).toEqual(["_data/site.yml:2", "content/own.md:3"]);
    expect(broken[0].hint).toContain("Did you mean https://example.com/edit/main/");
  });
});

test("every entry of a data file that holds a broken link is named", async () => {
  const found = await brokenIn({
    "content/index.md": "{% for one in site.data.cards %}\n[a]({{ one.url }}) {{ one.text }}\n{% endfor %}",
    "_data/cards.yml": lines(
      "- was: /gone/",
      "  url: /gone/",
      "  text: See [b](/lost/)",
      "- url: /gone/",
      "  text: See [b](/lost/)",
    ),
  });
  expect(found.map(({ file, line }) => `${file}:${line}`).sort()).toEqual([
    "_data/cards.yml:3",
    "_data/cards.yml:5",
    "content/index.md:2",
  ]);
  expect(found.find(({ line }) => line === 2).hint.match(/cards\.yml:\d/g)).toEqual(["cards.yml:2", "cards.yml:4"]);
});
