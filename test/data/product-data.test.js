import { expect, test } from "vitest";
import { convert, navFile, releases, textOf } from "../support/fixtures.js";
import { makeSite, placesOf } from "../support/site.js";

async function dataOf(files, name = "x") {
  const site = makeSite({ ...files, "content/out.json.liquid": `{{ site.data.${name} | jsonify }}` });
  const { diagnostics } = await site.build();
  return { value: JSON.parse(site.page("/out.json")), diagnostics };
}

test("CSV and TSV values stay as typed", async () => {
  expect((await dataOf({ "_data/a/x.csv": "id,v\n007,1.10\n" }, "a.x")).value).toEqual([{ id: "007", v: "1.10" }]);
  expect((await dataOf({ "_data/x.tsv": "id\tv\n1,5\ttrue\n" })).value).toEqual([{ id: "1,5", v: "true" }]);
});

test("an overlay merges maps and lists, removes with null, and warns of an entry that matches nothing", async () => {
  const { value, diagnostics } = await dataOf({
    "_data/x.json": '{"props": {"a": {"d": 1, "e": 2}}, "rows": [{"id": 1, "v": "x"}, {"id": 2}]}',
    "_data/x.overlay.yml":
      "props:\n  a: {docs: More, e: null}\n  gone: {docs: Old}\nrows:\n  - {id: 2, v: y}\n  - {id: 3}",
  });
  expect(value).toEqual({
    props: { a: { d: 1, docs: "More" } },
    rows: [
      { id: 1, v: "x" },
      { id: 2, v: "y" },
    ],
  });
  expect(placesOf(diagnostics)).toEqual([
    "unmatched-overlay _data/x.overlay.yml:3",
    "unmatched-overlay _data/x.overlay.yml:6",
  ]);
  expect((await dataOf({ "_data/x.csv": "name,v\na,1", "_data/x.overlay.yml": "- {name: a, docs: D}" })).value).toEqual(
    [{ name: "a", v: "1", docs: "D" }],
  );
});

test("attributes_from gives both markups the same values, and a nav file its own", async () => {
  const site = makeSite({
    "_data/site.yml": "asciidoc:\n  attributes_from: [README.adoc, _data/p.yml:widget, _data/n.csv]",
    "README.adoc": "= Read me\n:major: 4\n:full: {major}.1\n\n:in-body: no",
    "_data/p.yml": "widget: {v: 1.10}\nother: {v: 9}",
    "_data/n.csv": "name,value\nport,080",
    "nav/a.yml": navFile("1", ["{text: A, url: /a/}"], "attributes_from: _data/p.yml:other\nattributes: {port: 1}\n"),
    "content/a.adoc": "= A\n\n{full} {v} {port}",
    "content/_src/widget/a.md":
      "{{ site.attributes.full }} {{ site.attributes.v }} {{ site.attributes.port }}{{ site.attributes.in-body | default: '' }}",
  });
  expect((await site.build()).diagnostics).toEqual([]);
  expect([textOf(site.article("/a/")), textOf(site.article("/widget/1/a/"))]).toEqual(["A 4.1 1.10 080", "A 4.1 9 1"]);
  site.write({
    "_data/site.yml": "asciidoc:\n  attributes_from:\n    - gone.adoc\n    - _data/p.yml:widgit",
    "content/a.adoc": "",
    "content/_src/widget/a.md": "",
  });
  expect(placesOf((await site.build()).diagnostics)).toEqual([
    "missing-include _data/site.yml:3",
    "bad-data _data/site.yml:4",
  ]);
});

test.each([
  ["md", "a.md"],
  ["adoc", "a.adoc.liquid"],
])("settings_reference.%s understands each spelling, and limits entries to releases", async (type, source) => {
  const site = makeSite({
    ...releases(["1.9", "1.10"], ["{text: A, url: /a/}"]),
    [`content/_src/widget/${source}`]: `{% include settings_reference.${type} data=site.data.c.properties %}\n{% include settings_reference.${type} data=site.data.rows %}`,
    "_data/c.yml": `properties:
  on_off: {type: boolean, desc: Switch <it>., docs: More., dflt: false, required: true}
  n: {description: Count., default: 0, span: 0..9, deprecated: Use m., minimum_version: 1.10}
  s: {default: "", enum: [a, <b>], maximum_version: 1.9}
  box: {required: [in], properties: {in: {opts: {x: Ex.}, range: [1, 2]}}}`,
    "_data/rows.csv": "name,type,default,required\nrow,string,,no",
  });
  expect((await site.build()).diagnostics).toEqual([]);
  const rest = "box box.in Required Range: 1 to 2 Options: x : Ex. row Type: string";
  const first = "A on_off Required Switch &lt;it&gt;. More. Type: boolean Default: false";
  expect(textOf(site.article("/widget/1.9/a/"))).toBe(
    `${first} s Default: &quot;&quot; Options: a , &lt;b&gt; ${rest}`,
  );
  expect(textOf(site.article("/widget/1.10/a/"))).toBe(
    `${first} n Deprecated Use m. Count. Default: 0 Range: 0..9 ${rest}`,
  );
  expect(site.article("/widget/1.9/a/")).toMatch(/id="on_off".*id="box-in"/s);
});

test("terms link to the glossary and carry their definition, in both markups", async () => {
  const site = makeSite({
    "_data/terms.yml": '- {term: Zone, definition: A *place*.}\n- {term: "API <key>", definition: A "secret".}',
    "content/words.md": "{% include glossary.md %}",
    "content/a.md": '{% term "zone" %} {% term "API <key>" %}',
    "content/b.adoc": "term:Zone[zones] and term:API <key>[]",
  });
  expect((await site.build({ check: true })).diagnostics).toEqual([]);
  expect(textOf(site.article("/words/"))).toBe("Words API &lt;key&gt; A &quot;secret&quot;. Zone A place .");
  for (const url of ["/a/", "/b/"]) {
    expect(site.article(url)).toMatch(
      /<a href="\/words\/#term-zone" aria-describedby="(\S+)">zones?<\/a><span[^>]* id="\1"[^>]*>A place.</,
    );
    expect(site.article(url)).toContain(">API &lt;key&gt;</a>");
  }
  site.write({ "content/a.md": '\n{% term "Zoon" %}', "content/b.adoc": "= T\n\nOne\nterm:Nope[]" });
  expect(placesOf((await site.build()).diagnostics)).toEqual([
    "unknown-term content/a.md:2",
    "unknown-term content/b.adoc:4",
  ]);
});

test("a snippet quotes a tagged region, dedented", async () => {
  const code = { "src/a.py": "def f():\n    # tag::body[]\n    if x:\n        y()\n    # end::body[]\n" };
  expect((await convert('- a\n  ```\n  {% snippet "src/a.py" tag="body" %}\n  ```', code)).html).toContain(
    "<code>if x:\n    y()\n</code>",
  );
  expect(
    placesOf((await convert('{% snippet "src/a.py" tag="bod" %}\n{% snippet "../../x" %}', code)).diagnostics),
  ).toEqual(["missing-include content/index.md:1", "outside-site content/index.md:2"]);
});

test.each([
  ['{"$schema":"s","version":1,"a":{"b":1}}', "gone: {docs: x}"],
  ["[]", "- {name: gone, docs: x}"],
])("an overlay's entry that %s lacks is left out", async (json, overlay) => {
  const { value, diagnostics } = await dataOf({ "_data/x.json": json, "_data/x.overlay.yml": overlay });
  expect(value).toEqual(JSON.parse(json));
  expect(placesOf(diagnostics)).toEqual(["unmatched-overlay _data/x.overlay.yml:1"]);
});

test("a reference follows a JSON Schema's $ref, allOf and oneOf, and stops where it refers to itself", async () => {
  const schema = {
    $defs: { port: { type: "integer", description: "A port." } },
    properties: {
      port: { allOf: [{ $ref: "#/$defs/port" }], default: 80 },
      size: { oneOf: [{ type: "string" }, { type: "number" }] },
      child: { $ref: "#" },
    },
  };
  const { html, diagnostics } = await convert("{% include settings_reference.md data=site.data.x %}", {
    "_data/x.json": JSON.stringify(schema),
  });
  expect(diagnostics).toEqual([]);
  expect(textOf(html)).toContain("port A port. Type: integer Default: 80 size Type: string or number child child.port");
  expect(html).not.toContain("child.child.port");
});

test("a word that ends in -term is no glossary macro", async () => {
  const { html, diagnostics } = await convert("A long-term:goal[x]", {}, "content/index.adoc");
  expect([textOf(html), diagnostics]).toEqual(["A long-term:goal[x]", []]);
});

test("attributes_from values stay text in AsciiDoc, and Liquid finds them as they were typed", async () => {
  const site = makeSite({
    "_data/site.yml": "asciidoc: {attributes_from: [README.adoc, _data/x.yml]}",
    "README.adoc": "= R\n:address: <host>\n:bold: pass:[<b>b</b>]\n",
    "_data/x.yml": "portName: <port> & co",
    "content/a.adoc": "{address} {portName} {bold}",
    "content/b.md": "`{{ site.attributes.address }} {{ site.attributes.portName }}`",
  });
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.article("/a/")).toContain("&lt;host&gt; &lt;port&gt; &amp; co <b>b</b>");
  expect(site.article("/b/")).toContain("&lt;host&gt; &lt;port&gt; &amp; co");
});
