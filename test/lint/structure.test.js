import { describe, expect, test } from "vitest";
import { diagnosticsOf, found, lines, TWO_RELEASES } from "./support.js";

describe("in Markdown", () => {
  test("each rule names its line, counting the front matter", async () => {
    const page = lines(
      ...["---", "title: Home", "---", "# {{ page.title }}", "", "### Deep", "", "```", "code", "```", ""],
      ...["A long line", "that goes [here](/) and shows", "![](a.png).", "", "# Again", ""],
      ...["## One {#same}", "", "## Two {#same}"],
    );
    expect(await found({ "content/index.md": page })).toEqual([
      "alt-text content/index.md:14",
      "code-language content/index.md:8",
      "duplicate-id content/index.md:20",
      "link-text content/index.md:13",
      "multiple-h1 content/index.md:16",
      "skipped-heading content/index.md:6",
    ]);
  });

  test("code, comments, decoration and repeated headings are no fault", async () => {
    const page = lines(
      ...["# Home", "````md", "# Second", "```", "[here](/) ![](a.png)", "```", "````", ""],
      ...["`[here](/)` [`more`](/) [![Logo](a.png)](/)", "", "<!--", "# Hidden", "![](a.png)", "-->", ""],
      ...["{% comment %}", "#### Hidden", "{% endcomment %}", '<img src="a.png" alt="">', ""],
      ...["## Options", "", "## Options", "", "    # indented code"],
    );
    expect(await found({ "content/index.md": page })).toEqual([]);
  });

  test("raw HTML, tables and footnotes are read too", async () => {
    const page = lines(
      ...["# Home", "", "Text.[^1]", "", "[^1]: See [this page](/).", "", "<div>", '  <img src="a.png">'],
      ...['  <a href="/">Read more…</a>', "</div>", "", "| A | B |", "|---|---|", "| a \\| b | c |", "| d | [](/) |"],
    );
    expect(await found({ "content/index.md": page })).toEqual([
      "alt-text content/index.md:8",
      "link-text content/index.md:5",
      "link-text content/index.md:9",
      "link-text content/index.md:15",
    ]);
  });

  test("equal tabs, nested blocks, captures and includes keep their own lines", async () => {
    const tab = (title) => [`{% tab ${title} %}`, "  ```", "  code", "  ```", "{% endtab %}"];
    const page = lines(
      ...["# Home", "{% tabs %}", ...tab("A"), ...tab("B"), "{% tab C %}", "{% note %}", "Look", "[here](/)."],
      ...["{% include part.md %}", "{% endnote %}", "{% endtab %}", "{% endtabs %}"],
      ...[
        "{% capture kept %}",
        "![](a.png)",
        "{% endcapture %}",
        "{{ kept }}",
        "",
        "- Item",
        "  {% include item.md %}",
      ],
    );
    const includes = { "_includes/part.md": "\n\n![](b.png)\n", "_includes/item.md": "Text\n\n![](c.png)\n" };
    expect(await found({ "content/index.md": page, ...includes })).toEqual([
      "alt-text _includes/item.md:3",
      "alt-text _includes/part.md:3",
      "alt-text content/index.md:22",
      "code-language content/index.md:4",
      "code-language content/index.md:9",
      "link-text content/index.md:16",
    ]);
  });

  test("headings are judged as each release renders them", async () => {
    const guide = lines(
      ...[
        "{% if_version lte:1.0 %}",
        "# Old {#top}",
        "{% else %}",
        "# New {#top}",
        "## Only new",
        "{% endif_version %}",
      ],
      "{% include steps.md %}",
    );
    const files = { ...TWO_RELEASES, "content/_src/widget/guide.md": guide, "_includes/steps.md": "\n### Steps\n" };
    expect(await diagnosticsOf(files)).toMatchObject([
      { code: "skipped-heading", file: "_includes/steps.md", line: 2, pages: ["/widget/1.0/guide/"] },
    ]);
  });

  test("a tab's headings follow those above its group", async () => {
    const tabs = (...headings) => [
      "{% tabs %}",
      ...headings.flatMap((heading, at) => [`{% tab T${at} %}`, heading, "{% endtab %}"]),
      "{% endtabs %}",
    ];
    const fine = lines("# Home", "## A", "### B", ...tabs("## C", "#### D"));
    const wrong = lines("# Other", "## A", ...tabs("### C", "##### D"));
    const files = {
      "content/index.md": fine,
      "content/titles.md": lines(...tabs("# A", "# B")),
      "content/b.md": wrong,
    };
    expect(await found(files)).toEqual(["skipped-heading content/b.md:8"]);
  });

  test("the body of a site's own paired tag keeps its lines", async () => {
    const files = {
      "eleventy.config.mjs":
        'export default (config) => config.addPairedShortcode("box", (body) => ["<div>", body, "</div>"].join(""));',
      "content/index.md": lines("# Home", "{% box %}", "<p>Text.</p>", '<img src="a.png">', "{% endbox %}"),
    };
    expect(await found(files)).toEqual(["alt-text content/index.md:4"]);
  });

  test("an h1 further down is a second one, under the theme's title", async () => {
    const page = lines("---", "title: Home", "---", "## Start", "# Late");
    expect(await found({ "content/index.md": page })).toEqual(["multiple-h1 content/index.md:5"]);
  });

  test("a page without Liquid, a page in HTML and CRLF keep their lines", async () => {
    const files = {
      "content/a.md": lines("---", "liquid: false", "---", "{{ x }}", "", "![](a.png)"),
      "content/b.html": lines("---", "title: B", "---", "<p>", '<img src="a.png">'),
      "content/c.md": "\uFEFF# C\r\n\r\n![](a.png)",
    };
    expect(await found(files)).toEqual([
      "alt-text content/a.md:6",
      "alt-text content/b.html:5",
      "alt-text content/c.md:3",
    ]);
  });
});

describe("in AsciiDoc", () => {
  test("each rule names its line once, also in a tagged include", async () => {
    const page = lines(
      ...["= Home", "", "[#same]", "== One", "", "==== Deep", "", "[source]", "----", "code", "----", ""],
      ...["A long line that", "// goes here", "goes https://example.com[here].", "", "[#same]", "== Two", ""],
      "include::_part.adoc[tag=b]",
    );
    const part = lines(
      "image::left-out.png[]",
      "// tag::b[]",
      "",
      "image::a-b.png[width=20]",
      "",
      "----",
      "x",
      "----",
      "// end::b[]",
    );
    expect(await found({ "content/index.adoc": page, "content/_part.adoc": part })).toEqual([
      "alt-text content/_part.adoc:4",
      "code-language content/_part.adoc:6",
      "code-language content/index.adoc:8",
      "duplicate-id content/index.adoc:17",
      "link-text content/index.adoc:15",
      "skipped-heading content/index.adoc:6",
    ]);
  });

  test("comments, false conditions, literal blocks, book parts and given alt text are no fault", async () => {
    const page = lines(
      ...["= Book", ":doctype: book", "", "= Part", "", "== Chapter", "", "////", "==== Deep", "////", ""],
      ...["ifdef::absent[]", "image::a.png[]", "endif::[]", "", "....", "image::a.png[]", "....", ""],
      ...["[listing]", "----", "output", "----", "", "[,ruby]", "----", "code", "----", ""],
      ...["image::logo.png[logo]", "", 'image::line.png[alt=""]', "", "xref:index.adoc[]"],
    );
    expect(await found({ "content/index.adoc": page })).toEqual([]);
  });

  test("Liquid tabs, table cells and inline anchors keep their lines", async () => {
    const page = lines(
      ...[
        "= Home",
        ":page-liquid:",
        "",
        "{% tabs %}",
        "{% tab A %}",
        "Text.",
        "",
        "image::a.png[]",
        "{% endtab %}",
        "{% endtabs %}",
        "",
      ],
      ...["[cols=a]", "|===", "| Text.", "", "image::b.png[]", "|===", "", "[[same]]One", "and [[same]]two."],
    );
    expect(await found({ "content/index.adoc": page })).toEqual([
      "alt-text content/index.adoc:8",
      "alt-text content/index.adoc:16",
      "duplicate-id content/index.adoc:20",
    ]);
  });

  test("a second title is reported", async () => {
    const diagnostics = await found({ "content/index.adoc": lines("= Home", "", "Text.", "", "= Again") });
    expect(diagnostics).toContain("multiple-h1 content/index.adoc:5");
  });
});

describe("front matter", () => {
  const page = (...keys) => lines("---", ...keys, "---", "Text.");

  test("the rarer spelling of a tag or key is reported", async () => {
    const diagnostics = await diagnosticsOf({
      "content/a.md": page("tags: [getting-started, c++]", "content_type: guide", "Title: A"),
      "content/b.md": page("tags: getting-started c#", "content_type: guide", "Title: B"),
      "content/c.md": page("title: C", "content-type: guide", "tags:", "  - other", "  - Getting Started"),
      "content/d.adoc": lines("= D", ":page-tags: other, getting_started"),
    });
    expect(diagnostics.map(({ file, line, hint }) => `${file}:${line} ${hint.split(",")[0]}`)).toEqual([
      'content/a.md:4 Write "title"',
      'content/b.md:4 Write "title"',
      'content/c.md:3 Write "content_type"',
      'content/c.md:6 Write "getting-started"',
      'content/d.adoc:2 Write "getting-started"',
    ]);
  });

  test("a date must be one day that exists", async () => {
    const valid = ["2024-02-29", "2024-03-01 10:30:00 +0100", "2024-03-01T10:30:00Z", "March 5, 2024", "Last Modified"];
    const invalid = ["2023-02-29", "2024-13-01", "03/04/2024", "soon", "2024-01-01 25:00", "12"];
    const named = (dates, name) =>
      dates.map((date, at) => [`content/${name}${at}.md`, page("title: A", `date: ${date}`)]);
    const files = Object.fromEntries([...named(valid, "good"), ...named(invalid, "bad")]);
    expect(await found(files)).toEqual(invalid.map((_, at) => `invalid-date content/bad${at}.md:3`));
  });

  test("lint.require asks for keys in both markups", async () => {
    const files = {
      "_data/site.yml": "lint:\n  require: [title, description]\n",
      "content/a.md": page("title: A", "description: Text"),
      "content/b.md": page("title: B", "description:"),
      "content/c.adoc": lines("= C", ":description: Text"),
      "content/d.adoc": lines("= D"),
    };
    expect(await found(files)).toEqual(["required-key content/b.md:3", "required-key content/d.adoc:1"]);
  });
});

describe("attribute rules", () => {
  const files = {
    "content/index.adoc": lines(
      ...["= Home", ":product_name: A", ":product-name: A", ":Shout: A", ":source-language: js", ":page-role: a"],
      ...[":acme-id: 1", ":docs_url: http://example.com", ":home_url: https://example.com", ":api_url: {home_url}/api"],
      ...["// :In-Comment: a", "", "[listing]", "----", ":In-Code: a", "----"],
    ),
  };

  test("are off by default", async () => {
    expect(await found(files)).toEqual([]);
  });

  test("read pages and settings", async () => {
    const settings = lines(
      ...["lint:", "  rules: {attribute-name: warning, attribute-url: error}", "  attribute_prefixes: acme-"],
      ...["asciidoc:", "  attributes:", "    my-name: a"],
    );
    expect(await found({ ...files, "_data/site.yml": settings })).toEqual([
      "attribute-name _data/site.yml:6",
      "attribute-name content/index.adoc:3",
      "attribute-name content/index.adoc:4",
      "attribute-url content/index.adoc:8",
    ]);
  });
});

test("a repeated AsciiDoc id is reported where it is written, in any pair of spellings", async () => {
  const spellings = [
    (id) => [`[[${id}]]`, "== Section"],
    (id) => [`[#${id}.lead]`, ".Title", "Text."],
    (id) => [`[id="${id}{empty}"]`, "Text."],
    (id) => [`[source#${id},sh]`, "----", "ls", "----"],
    (id) => [`anchor:${id}[] Text.`],
    (id) => [`Some [[${id}]] text.`],
  ];
  const page = ["= Ids"];
  const write = (block) => page.push("", ...block) - block.length + 1;
  const expected = spellings.flatMap((first, a) =>
    spellings.map((second, b) => [write(first(`id${a}${b}`)), write(second(`id${a}${b}`))]),
  );
  const start = write(["One anchor:twice[]", "and", "two [[twice]]."]);
  const repeats = await diagnosticsOf({ "content/index.adoc": lines(...page) });
  const places = repeats.map(({ line, hint }) => [Number(/adoc:(\d+)/.exec(hint)?.[1]), line]);
  expect(places.sort(([a], [b]) => a - b)).toEqual([...expected, [start, start + 2]]);
});

test("an AsciiDoc revdate may be free text, but not a day that does not exist", async () => {
  expect(
    await found({
      "content/a.adoc": lines("= A", ":revdate: 2025-02-30"),
      "content/b.adoc": lines("= B", ":revdate: 2025-02-28 (draft)"),
      "content/c.adoc": lines(
        "= C",
        ":revdate: Spring 2025",
        "",
        "[source,adoc]",
        "----",
        ":revdate: 2025-02-30",
        "----",
      ),
    }),
  ).toEqual(["invalid-date content/a.adoc:2"]);
});
