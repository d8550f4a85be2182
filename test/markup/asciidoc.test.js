import { expect, test } from "vitest";
import { convert, hrefsOf, releases, textOf } from "../support/fixtures.js";
import { makeSite, placesOf } from "../support/site.js";

const adoc = (text, files) => convert(text, files, "content/index.adoc");
const BARE = { "_layouts/default.html": "<article>{{ content }}</article>" };

test.each(["adoc", "asciidoc", "asc", "ad", "ADOC"])(
  "a .%s page has front matter, a title and page- attributes",
  async (type) => {
    const layout = { "_layouts/own.html": "<article>{{ page.title }}|{{ page.a }}|{{ page.foo }}</article>" };
    const { html } = await convert(
      "---\na: 1\n---\n= A & *B*\n:name: x\n:page-foo: {name}y\n:page-layout: own\n",
      layout,
      `content/index.${type}`,
    );
    expect(html).toBe("A & B|1|xy");
  },
);

test("includes resolve from the including file, with tags, lines and leveloffset, in the header too", async () => {
  const { html, diagnostics } = await adoc(
    "include::../shared/head.adoc[]\n= {name}\n\ninclude::_a/one.adoc[leveloffset=+1]\n\n----\ninclude::../code.rb[tags=a;!b]\ninclude::../code.rb[lines=1;6..]\n----",
    {
      "shared/head.adoc": ":name: Name",
      "content/_a/one.adoc": "= One\n\ninclude::two.adoc[tag=t]",
      "content/_a/two.adoc": "no\n// tag::t[]\ntwo\n// end::t[]\nno",
      "code.rb": "first\n# tag::a[]\n# tag::b[]\nb\n# end::b[]\na\n# end::a[]",
    },
  );
  expect(diagnostics).toEqual([]);
  expect(textOf(html)).toBe("Name One two a first a # end::a[]");
  expect(html).toContain('<h2 id="_one">');
});

test("a missing file or tag, and a file outside the site, are errors at their line", async () => {
  const outer = makeSite({
    "secret.adoc": "SECRET",
    "open/a.adoc": "OPEN",
    "site/_data/site.yml": "asciidoc: {include_roots: ../open}",
    "site/content/_p.adoc": "// tag::one[]\n\ninclude::gone.adoc[]\n// end::one[]",
  });
  outer.write({
    "site/content/index.adoc":
      "---\n---\n= T\n\ninclude::_p.adoc[tag=on]\n\ninclude::_p.adoc[tag=one,leveloffset=1]\n\ninclude::../../secret.adoc[]\n\ninclude::../../open/a.adoc[]\n\ninclude::no.adoc[opts=optional]",
  });
  const { diagnostics } = await outer.build({ site: outer.path("site") });
  expect(placesOf(diagnostics)).toEqual([
    "missing-include content/_p.adoc:3",
    "missing-include content/index.adoc:5",
    "outside-site content/index.adoc:9",
  ]);
  expect(diagnostics[1].hint).toBe("Did you mean one?");
});

test("cross references reach the same release and take the title, and images use imagesdir", async () => {
  const site = makeSite({
    ...BARE,
    ...releases(["1", "2"], ["{text: A, url: /x/a/, src: a}", "{text: B, url: /b/, src: sub/b}"]),
    "content/_src/widget/a.adoc":
      "= A\n:imagesdir: pics\n\n* xref:sub/b.adoc#id[]\n* <<sub/b.adoc#id>>\n* xref:sub/b.adoc[own]\n\nimage::p.png[P]",
    "content/_src/widget/sub/b.adoc": "= Bee {page-release}\n\n[#id]\n== S",
    "content/_src/widget/pics/p.png": "PNG",
  });
  expect((await site.build()).diagnostics).toEqual([]);
  expect(["1", "2"].map((release) => textOf(site.article(`/widget/${release}/x/a/`)))).toEqual([
    "A Bee 1 Bee 1 own",
    "A Bee 2 Bee 2 own",
  ]);
  const links = hrefsOf(site.article("/widget/1/x/a/"));
  expect(links.slice(0, 3)).toEqual(["/widget/1/b/#id", "/widget/1/b/#id", "/widget/1/b/"]);
  expect(site.page(links[3])).toBe("PNG");
});

test("attributes come from the settings, the page, the command line and the release", async () => {
  const site = makeSite({
    ...BARE,
    ...releases(["3.9.x", "3.10.x"], ["{text: A, url: /a/}"]),
    "_data/site.yml": "asciidoc:\n  attributes: {hard: site, soft: site@, flag: site, v: 1.10}",
    "content/_src/widget/a.adoc":
      ":hard: page\n:soft: page\n\n{hard} {soft} {flag} {v} {page-product} {page-release}\nifdef::release-gte-3-10[new]\nifdef::release-lt-3-10[old]",
  });
  expect((await site.stemma("build", "--attribute", "flag=cli", "--no-check", "--no-search")).status).toBe(0);
  expect(textOf(site.article("/widget/3.9.x/a/"))).toBe("site page cli 1.10 widget 3.9.x old");
  expect(textOf(site.article("/widget/3.10.x/a/"))).toBe("site page cli 1.10 widget 3.10.x new");
});

test("a site's extensions and templates apply", async () => {
  const { html, diagnostics } = await adoc("shout:hi[] mark:x[]\n\n'''\n\n<<<", {
    "_data/site.yml": "asciidoc:\n  extensions: [ext/a.mjs, ext/b.cjs]\n  templates: [templates]",
    "ext/a.mjs":
      "export function register(registry) { registry.inlineMacro('shout', function () { this.process((parent, target) => this.createInline(parent, 'quoted', target.toUpperCase())); }); }",
    "ext/b.cjs":
      "module.exports = function () { this.inlineMacro('mark', function () { this.process((parent, target) => this.createInline(parent, 'quoted', target + '!')); }); };",
    "templates/thematic_break.cjs": "module.exports = ({ node }) => '<hr class=' + node.context + '>';",
    "templates/more.mjs": "export default { page_break: () => '<br id=own>' };",
  });
  expect(diagnostics).toEqual([]);
  expect(html).toContain("<p>HI x!</p></div><hr class=thematic_break><br id=own>");
});

test("Liquid runs only where a file asks for it", async () => {
  const text = "{{ 1 | plus: 1 }}";
  const site = makeSite({
    ...BARE,
    "_data/site.yml": "asciidoc: {liquid: [asc]}",
    "content/a.adoc": `${text}\n\ninclude::_p.adoc[]`,
    "content/_p.adoc.liquid": text,
    "content/b.adoc.liquid": text,
    "content/c.adoc": `---\nliquid: true\n---\n${text}`,
    "content/d.adoc": `:page-liquid:\n\n${text}`,
    "content/e.asc": `{% tabs %}{% tab One %}{% note %}${text}{% endnote %}{% endtab %}{% endtabs %}`,
  });
  expect((await site.build()).diagnostics).toEqual([]);
  expect([..."abcde"].map((name) => textOf(site.article(`/${name}/`)))).toEqual([
    `${text} 2`,
    "2",
    "2",
    "2",
    "One Note 2",
  ]);
});

test("Asciidoctor's messages have the file and line, inside includes and after Liquid too", async () => {
  const { diagnostics } = await adoc(
    "---\n---\n= T\n:a: {in-header}\n\n----\n{in-text}\n----\n\nOne\n{in-text}\n\n.{in-title}\n* {in-list}\n\ninclude::_p.adoc[tag=t]\n\ninclude::_q.adoc[]",
    {
      "content/_p.adoc": "skipped\n// tag::t[]\n[cols=2]\n|===\n|a |b\n|c\n|===\n// end::t[]",
      "content/_q.adoc.liquid": "{% if false %}\n\n\n{% endif %}\n{after-liquid}",
    },
  );
  expect(placesOf(diagnostics)).toEqual([
    "bad-asciidoc content/_p.adoc:6",
    "missing-attribute content/_q.adoc.liquid:5",
    ...[4, 11, 13, 14].map((line) => `missing-attribute content/index.adoc:${line}`),
  ]);
  expect(diagnostics.map(({ severity }) => severity)).toEqual(["error", ...Array(5).fill("warning")]);
});

test("code keeps its callouts and marked lines, and tabs and diagrams match Markdown's", async () => {
  const { html } = await adoc(
    "[source,ruby,highlight=2]\n----\nx = 1 <1>\nend\n----\n<1> One\n\n[tabs]\n====\nA:: a\nB::\n+\n--\nb\n--\n====\n\n[mermaid]\n....\nA --> B\n....",
  );
  expect(html).toMatch(/t-constant">1 ?<\/span> ?<b class="conum">\(1\)<\/b><mark class="line">/);
  expect(html).toContain(
    '<section class="tab" data-title="A"><p class="tab-title">A</p><p>a</p></section><section class="tab" data-title="B">',
  );
  expect(html).toContain('<pre class="mermaid">A --&gt; B</pre>');
});

test("an AsciiDoc cell keeps its content inside a description list", async () => {
  expect(textOf((await adoc("Term:: text\n+\n[cols=a]\n|===\n| kept\n|===")).html)).toBe("Term text kept");
});

test("a one-line condition does not shift the lines after it", async () => {
  expect(placesOf((await adoc("ifndef::x[:y: 1]\n\ninclude::nope.adoc[]\n\nText")).diagnostics)).toEqual([
    "missing-include content/index.adoc:3",
  ]);
});

test("a footnote in a heading and one in the text have their own numbers", async () => {
  const site = makeSite({ "content/a.adoc": "= A\n\n== H footnote:[a]\n\nText.footnote:[b]" });
  await site.build();
  expect(site.article("/a/").match(/(?<=id="_footnotedef_)\d/g)).toEqual(["1", "2"]);
});
