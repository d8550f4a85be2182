// The ways in which restricted text could reach a public edition. Each has names of its own, so they can be mixed.

export const MARKER = "quokka";
export const SETTINGS = {
  "_data/site.yml": "title: Docs\nurl: https://example.com\naudiences: [internal, partner]\n",
  "content/index.md": "# Home\n",
};

const STAFF = "audiences: [internal]";
export const page = (matter, text = "Text") => `---\n${matter}\n---\n${text}\n`;
const secret = (text = "A quokka") => page(`title: Quokka\n${STAFF}`, text);
const tagged = (text, comment = "<!-- %s -->") =>
  `${comment.replace("%s", "tag::x[]")}\n${text}\n${comment.replace("%s", "end::x[]")}`;
const liquidOnly = (text) => `{% if_audience internal %}\n${text}\n{% endif_audience %}\n`;
const asciidocOnly = (text) => `ifdef::audience-internal[]\n${text}\nendif::[]\n`;
const nav = (items, top = "") => `generate: true\n${top}items:\n${items.map((item) => `  - ${item}\n`).join("")}`;
const openAndPlan = nav(["{text: Open, url: /open}", `{text: Plan, url: /plan, ${STAFF}}`]);

/** The public edition builds, without the restricted text. */
export const LEFT_OUT = {
  "a page with its redirect and its image": {
    "content/quokka.md": page(`${STAFF}\nredirect_from: /old-quokka/`, "![](/a/quokka.png)"),
    "content/a/quokka.png": "quokka",
  },
  "a region of a Liquid passage, in a snippet": {
    "content/b.md": '{% snippet "_b.md" tag="x" %}\n\n{% snippet "_b.md" lines="3" %}\n',
    "content/_b.md": liquidOnly(tagged("A quokka")),
  },
  "a passage with a nested else, in a whole snippet": {
    "content/c.md": '{% snippet "_c.txt" %}\n',
    "content/_c.txt": liquidOnly("{% if a %}x{% else %}quokka{% endif %} quokka"),
  },
  "a region of an AsciiDoc passage": {
    "content/d.adoc": "= D\n\ninclude::_d.adoc[tag=x]\n\ninclude::_d.adoc[lines=3]\n",
    "content/_d.adoc": asciidocOnly(tagged("A quokka", "// %s")),
  },
  "a region that holds the end of another condition": {
    "content/e.adoc": "= E\n\ninclude::_e.adoc[lines=4..5]\n",
    "content/_e.adoc": asciidocOnly("ifndef::beta[]\nNew\nendif::[]\nA quokka"),
  },
  "an AsciiDoc passage in a snippet, and in a listing of a text file": {
    "content/f.md": '{% snippet "_f.txt" tag="x" %}\n',
    "content/f2.adoc": "= F\n\n----\ninclude::_f.txt[]\n----\n",
    "content/_f.txt": `${tagged("ifdef::audience-internal[A quokka]")}\n${asciidocOnly("A quokka")}`,
  },
  "a region of a Liquid passage in AsciiDoc": {
    "content/g.adoc": "= G\n\ninclude::_g.adoc[tag=x]\n",
    "content/_g.adoc": `:page-liquid:\n\n${liquidOnly(tagged("A quokka", "// %s"))}`,
  },
  "the title of a restricted file that opens a page": {
    "content/h.adoc": "include::_h.adoc[]\n\nOpen\n",
    "content/_h.adoc": page(STAFF, "= Quokka\n:description: A quokka\n\nendif::[]\nA quokka"),
  },
  "entries of a data file": {
    "_data/people.yml": `- {name: Ada}\n- {name: quokka, photo: /i/quokka.png, ${STAFF}}\n`,
    "_data/rows.csv": "name,audiences\nopen,\nquokka,internal\n",
    "content/i.md":
      "{% for one in site.data.people %}![{{ one.name }}]({{ one.photo | default: '/i/a.png' }}){% endfor %} {{ rows | jsonify }}",
    "content/i/a.png": "a",
    "content/i/quokka.png": "quokka",
  },
  "a part that restricts itself under no title, and a file that only a restricted page includes": {
    "content/aa.adoc": "= A\n\ninclude::_aa.adoc[]\n",
    "content/_aa.adoc": "== Part\n:page-audiences: internal\n\nA quokka",
    "content/aa2.md": secret('{% snippet "aa.py" %}'),
    "content/aa.py": "quokka",
  },
  "an entry whose audiences a template prints": {
    "_data/tools.yml": `- {name: quokka, ${STAFF}}\n`,
    "content/ab.md": "{% for one in site.data.tools %}{{ one.name }} {{ one.audiences }}{% endfor %}",
  },
  "a term": {
    "_data/terms.yml": `- {term: quokka, definition: x, ${STAFF}}\n- {term: open, definition: x}\n`,
    "content/j.md": "{% for one in site.data.terms %}{{ one.term }}{% endfor %}",
  },
  "a release, with its entry, its files and the links to it": {
    "_data/versions.yml": "- {edition: ops, release: '1.0', codename: quokka}\n",
    "nav/ops_1.0.yml": nav(["{text: Quokka, url: /desk}"], `${STAFF}\n`),
    "content/_src/ops/desk.md": "A quokka",
    "content/ops/1.0/quokka.zip": "quokka",
    "nav/k_1.0.yml": nav(["{text: A, url: /a}", "{text: Quokka, url: /ops/, absolute_url: true}"]),
    "content/_src/k/a.md": "{{ site.data.versions | jsonify }}",
  },
  "an image that only a restricted stylesheet uses": {
    "content/l.md": secret('<link rel="stylesheet" href="/l/staff.css">'),
    "content/l/staff.css": "h1 { background: url(map.png) }",
    "content/l/map.png": "quokka",
    "content/l2.md": "The file is named `/l/map.png`, or 'map.png'.",
  },
  "an image in a restricted page's layout, and one in a layout's passage": {
    "content/m.md": page(`${STAFF}\nlayout: staff`),
    "content/m2.md": page("layout: mixed"),
    "_layouts/staff.html": '<img data-src="/m/one.png">{{ content }}',
    "_layouts/mixed.html": `${liquidOnly('<img src="/m/two.png" alt="">')}{{ content }}`,
    "content/m/one.png": "quokka",
    "content/m/two.png": "quokka",
  },
  "a folder that its data restricts, with a file that nothing names": {
    "content/n/n.11tydata.json": '{"audiences": ["internal"]}',
    "content/n/a.md": "# Quokka",
    "content/n/quokka.csv": "quokka",
  },
  "a Nunjucks page, its image, and the data that another prints": {
    "content/o.njk": secret('<img src="/o/a.png" alt="">'),
    "content/o/a.png": "quokka",
    "content/o/b.png": "quokka",
    "content/o2.njk": "{% for one in hosts %}{{ one.name }}{% endfor %}{{ site.data.hosts | dump }}",
    "_data/hosts.json": '[{"name": "open"}, {"name": "quokka", "map": "/o/b.png", "audiences": ["internal"]}]',
  },
};

/** The public edition asks for restricted text, so it stops at a line. */
export const REFUSED = {
  "a snippet of a restricted page": [
    "content/p.md:3",
    { "content/p.md": '# P\n\n{% snippet "p2.md" lines="5" %}', "content/p2.md": secret() },
  ],
  "a Markdown page in AsciiDoc": [
    "content/q.adoc:3",
    { "content/q.adoc": "= Q\n\ninclude::q2.md[lines=5]\n", "content/q2.md": secret() },
  ],
  "an include of a page that a nav item restricts": [
    "content/_src/r/open.md:1",
    {
      "nav/r_1.0.yml": openAndPlan,
      "content/_src/r/open.md": "{% include_relative plan.md %}",
      "content/_src/r/plan.md": "quokka",
    },
  ],
  "the same in AsciiDoc, where only one release restricts it": [
    "content/_src/s/open.adoc:3",
    {
      "nav/s_1.0.yml": nav(["{text: Plan, url: /plan}"]),
      "nav/s_2.0.yml": openAndPlan,
      "content/_src/s/open.adoc": "= Open\n\ninclude::plan.adoc[]\n",
      "content/_src/s/plan.adoc": 'Plan\n\nifeval::["{page-release}" == "2.0"]\nA quokka\nendif::[]\n',
    },
  ],
  "a snippet in a title": [
    "content/t.md:2",
    { "content/t.md": page(`title: '{% snippet "content/t2.md" lines="5" %}'`), "content/t2.md": secret() },
  ],
  "a snippet of a data file with a restricted entry": [
    "content/u.md:1",
    { "content/u.md": '{% snippet "_data/u.yml" %}', "_data/u.yml": `- {name: quokka, ${STAFF}}` },
  ],
  "a data file that is restricted whole": [
    "content/v.md:2",
    { "content/v.md": "Open\n{{ site.data.v.name }}", "_data/v.yml": `${STAFF}\nname: quokka\n` },
  ],
  "attributes from a restricted page": [
    "nav/w_1.0.yml:2",
    {
      "nav/w_1.0.yml": nav(["{text: A, url: /a}"], "attributes_from: [content/w.adoc]\n"),
      "content/_src/w/a.adoc": "= A\n\n{code}",
      "content/w.adoc": "= W\n:page-audiences: internal\n:code: quokka\n",
    },
  ],
  "a part in a restricted folder": [
    "content/x.md:1",
    {
      "content/x.md": "{% include_relative x2/_part.md %}",
      "content/x2/_part.md": "quokka",
      "content/x2/x2.json": '{"audiences": "internal"}',
    },
  ],
  "a Nunjucks include": [
    "content/y.njk:2",
    { "content/y.njk": 'Open\n{% include "y.html" %}', "_includes/y.html": secret() },
  ],
  "a layout that restricts itself": [
    "content/z.md:2",
    { "content/z.md": page("layout: z"), "_layouts/z.html": page(STAFF, "quokka {{ content }}") },
  ],
};

/** A restriction is misspelt or misplaced, so every edition stops at its line. */
export const SLIPS = {
  "a capital": ["content/a1.md:2", page("Audiences: [internal]", "quokka")],
  "a misspelt key in an include": [
    "_includes/a2.md:2",
    page("audiances: [internal]", "quokka"),
    { "content/a2.md": "{% include a2.md %}" },
  ],
  "the singular": ["content/a3.md:2", page("audience: partner", "quokka")],
  "the singular in AsciiDoc": ["content/a4.adoc:2", "= A\n:page-audience: internal\n\nquokka"],
  "an attribute without page-": ["content/a5.adoc:2", "= A\n:audiences: internal\n\nquokka"],
  "an attribute in Markdown": ["content/a6.md:2", "# A\n:page-audiences: internal\n\nquokka"],
  "front matter below a comment": [
    "content/a7.md:4",
    `<!-- Checked -->\n${page("title: A\naudiences:\n  - ops", "quokka")}`,
  ],
  "front matter in TOML": ["content/a8.md:2", '+++\naudiences = ["internal"]\n+++\nquokka'],
  "front matter with no opening": ["content/a9.md:1", "audiences: internal\n---\nquokka"],
  "a comment": ["content/b1.md:1", "<!-- audiences: internal -->\nquokka"],
  "a misspelt name before an else": [
    "content/b2.md:1",
    "{% if_audience patner %}Open{% else %}quokka{% endif_audience %}",
  ],
  "a misspelt name in ifndef": ["content/b3.adoc:3", "= A\n\nifndef::audience-partners[]\nquokka\nendif::[]"],
  "a misspelt prefix in ifndef": ["content/b4.adoc:3", "= A\n\nifndef::audiences_partner[]\nquokka\nendif::[]"],
  "a name in the wrong case": ["content/b5.md:2", page("audiences: Internal", "quokka")],
  "if_audience with Liquid off": ["content/b6.md:4", page("liquid: false", liquidOnly("quokka"))],
  "if_audience in AsciiDoc": ["content/b7.adoc:3", `= A\n\n${liquidOnly("quokka")}`],
  "if_audience in a value": [
    "_data/b8.yml:1",
    `text: ${JSON.stringify(liquidOnly("quokka"))}`,
    { "content/b8.md": "{{ b8.text }}" },
  ],
  "if_audience in a value that Eleventy hands on": [
    "_data/e3.yml:1",
    `text: ${JSON.stringify(liquidOnly("quokka"))}`,
    { "content/e3.md": "{{ e3.text }}", "eleventy.config.mjs": "export default function () {}" },
  ],
  "if_audience in an AsciiDoc title": [
    "content/b9.adoc:1",
    "= A {% if_audience internal %}quokka{% endif_audience %}\n",
  ],
  "if_audience in a nav item": [
    "nav/c1_1.0.yml:3",
    nav(["{text: '{% if_audience internal %}quokka{% endif_audience %}', url: 'https://example.org'}"]),
  ],
  "if_audience in a copied file": ["content/c2.txt:1", liquidOnly("quokka")],
  "ifdef in a Markdown include": [
    "_includes/c3.md:1",
    asciidocOnly("quokka"),
    { "content/c3.md": "{% include c3.md %}" },
  ],
  "an indented ifdef": ["content/c4.adoc:3", `= A\n\n  ${asciidocOnly("quokka")}`],
  "an ifdef with one colon": ["content/c5.adoc:3", "= A\n\nifdef:audience-internal[]\nquokka\n"],
  "the singular on a data entry": ["_data/d1.yml:2", "- name: quokka\n  audience: internal\n"],
  "a stray dash": ["_data/d2.yml:2", `- name: quokka\n- ${STAFF}\n`],
  "a key inside another": ["content/d3.md:3", page(`meta:\n  ${STAFF}`, "quokka")],
  "directory data under another name": [
    "content/d4/old.11tydata.json:1",
    '{"audiences": ["internal"]}',
    { "content/d4/a.md": "quokka" },
  ],
  "a condition in a page that is raw": ["content/d5.md:2", `{% raw %}\n${liquidOnly("quokka")}{% endraw %}`],
  "an indented ifdef in a YAML listing": [
    "content/d6.adoc:5",
    `= A\n\n[source,yaml]\n----\n  ${asciidocOnly("quokka")}----\n`.replace("endif", "  endif"),
  ],
  "the singular beside an include that reads another's": [
    "content/d7.md:2",
    page("audience: internal", "quokka"),
    { "_includes/d7.md": "{{ course.audience }}" },
  ],
  "a key under inherit": [
    "nav/e1_2.0.yml:3",
    `inherit:\n  nav: e1_1.0.yml\n  ${STAFF}\n`,
    { "nav/e1_1.0.yml": "items: []" },
  ],
  "an override on a page with no release": [
    "content/e2.md:3",
    page("overrides:\n  audiences: {internal: {gte: 1}}", "quokka"),
  ],
  "the singular on a nav item": [
    "nav/c6_1.0.yml:3",
    nav(["{text: quokka, url: 'https://example.org', audience: ops}"]),
  ],
  "the singular in directory data": [
    "content/c7/c7.json:1",
    '{"audience": "internal"}',
    { "content/c7/a.md": "quokka" },
  ],
  "directory data that nothing reads": ["content/c8/c8.11tydata.yml:1", STAFF, { "content/c8/a.md": "quokka" }],
};

export function filesOfSlip([place, text, more]) {
  return { [place.split(":")[0]]: text, ...more };
}
