import iconv from "iconv-lite";
import { beforeAll, expect, test } from "vitest";
import { convert, planOf } from "../support/fixtures.js";
import { listFiles, makeSite } from "../support/site.js";
import { snapshotOf } from "../support/snapshot.js";

const CLEAN = {
  "_data/site.yml": "title: Café\n",
  "_data/rows.csv": 'name,note\nzoë,"one\ntwo"\nb,"x;y"\n',
  "_data/facts.json": '{"list": ["é", 2]}\n',
  "_data/stylerules/tone.yml":
    "content:\n  - section: Tône\n    sectionrules:\n      - rule: |\n          Be\n          kind.\n        audience: [dev]\n",
  "nav/widget_1.yml": "generate: true\nitems:\n  - text: Été\n    url: /a/\n  - text: B\n    url: /b/\n",
  "_includes/note.md": "“Quoted”\nnote",
  "content/_src/widget/a.md":
    "---\ntitle: Déjà\n---\n{% include note.md %}\n\n{{ site.data.rows | jsonify }} {{ site.data.facts.list | join }}\n\n{% include get_all_rules.md filename='tone' %}\n\n```sh\nls\n```\n",
  "content/_src/widget/b.adoc": "---\nkey: é\n---\n= Bé\n\ninclude::_part.adoc[tag=t]\n",
  "content/_src/widget/_part.adoc": "// tag::t[]\nPàrt\n// end::t[]\n",
};

const everyFile = (change) =>
  Object.fromEntries(Object.entries(CLEAN).map(([file, text]) => [file, change(text, file)]));
const pages = (change) =>
  everyFile((text, file) => (text.startsWith("---") && file.startsWith("content") ? change(text) : text));
const renamed = (pairs) =>
  Object.fromEntries(
    Object.entries(CLEAN).map(([file, text]) => [
      pairs.reduce((name, [from, to]) => name.replace(from, to), file),
      text,
    ]),
  );
const csv = (text) => ({ ...CLEAN, "_data/rows.csv": text });
const nav = (text) => ({ ...CLEAN, "nav/widget_1.yml": text });

let clean;
beforeAll(async () => {
  const site = makeSite(CLEAN);
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.article("/widget/1/a/")).toMatch(/Déjà.*“Quoted”.*zoë.*Tône/s);
  clean = snapshotOf(site.output);
});

test.each([
  ["a byte-order mark", everyFile((text) => `\uFEFF${text}`)],
  ["UTF-16 LE", everyFile((text) => iconv.encode(text, "utf-16le", { addBOM: true }))],
  ["UTF-16 BE", everyFile((text) => iconv.encode(text, "utf-16be", { addBOM: true }))],
  ["UTF-16 with no mark", everyFile((text) => iconv.encode(text, "utf-16le"))],
  ["Windows-1252", everyFile((text) => iconv.encode(text, "windows-1252")), Array(9).fill("legacy-encoding")],
  [
    "one Windows-1252 byte in UTF-8",
    { ...CLEAN, "_includes/note.md": Buffer.concat([Buffer.from([0x93]), Buffer.from("Quoted”\nnote")]) },
    ["legacy-encoding"],
  ],
  ["CSV with a space after each comma", csv('name, note\nzoë, "one\ntwo"\nb, "x;y"\n')],
  ["CRLF", everyFile((text) => text.replaceAll("\n", "\r\n"))],
  ["CR", everyFile((text) => text.replaceAll("\n", "\r"))],
  ["no final newline", everyFile((text) => text.trimEnd())],
  ["blank lines before the front matter", pages((text) => `\n \n${text}`)],
  ["spaces after ---", pages((text) => text.replaceAll("---", "--- \t"))],
  [
    "upper-case extensions",
    renamed([
      [/a\.md$/, "a.MD"],
      [/b\.adoc$/, "b.ADOC"],
      [/\.yml$/, ".YML"],
      [".csv", ".CSV"],
      [".json", ".JSON"],
    ]),
  ],
  [
    ".yaml and .markdown",
    renamed([
      [/\.yml$/, ".yaml"],
      [/a\.md$/, "a.markdown"],
    ]),
  ],
  [
    "litter",
    {
      ...CLEAN,
      ...Object.fromEntries(
        [
          "content/.DS_Store",
          "content/Thumbs.db",
          "content/x.md~",
          "content/x.md.bak",
          "content/#x.md#",
          "content/.x.md.swp",
          "content/~$x.docx",
          "nav/._widget_1.yml",
          "nav/widget_1.yml.orig",
        ].map((file) => [file, "\0"]),
      ),
    },
  ],
  ["CSV with semicolons", csv('name;note\nzoë;"one\ntwo"\nb;"x;y"\n')],
  ["CSV with tabs", csv('name\tnote\nzoë\t"one\ntwo"\nb\tx;y\n')],
  ["CSV with a sep= line", csv('sep=|\nname|note\nzoë|"one\ntwo"\nb|x;y\n')],
  ["CSV with empty rows", csv('\nname,note\n,\nzoë,"one\ntwo"\n\nb,"x;y"\n,\n')],
  ["CSV with padded headers", csv(' name , note ,\nzoë,"one\ntwo",\nb,"x;y",\n')],
  ["CSV with a title", csv('Exported rows,\n\nname,note\nzoë,"one\ntwo"\nb,"x;y"\n')],
  [
    "JSON with comments and trailing commas",
    { ...CLEAN, "_data/facts.json": '// Facts\n{"list": ["é", /* two */ 2,],}' },
  ],
  [
    "anchors and merge keys",
    nav(
      "shared: &a\n  text: Été\n  url: /x/\ngenerate: true\nitems:\n  - <<: *a\n    url: /a/\n  - {text: B, url: /b/}\n",
    ),
  ],
  [
    "trailing tabs",
    nav("generate: true\t\nitems:\t\n  - text: Été\t\n    url: /a/\t\n\t\n  - text: B\n    url: /b/\n"),
  ],
  [
    "yes for a switch, and URLs without slashes",
    nav("generate: yes\nitems:\n  - {text: Été, url: a, absolute_url: no}\n  - {text: B, url: b/}\n"),
  ],
  [
    "a repeated key",
    nav("generate: true\nitems:\n  - text: Old\n    text: Été\n    url: /a/\n  - {text: B, url: /b/}\n"),
    ["duplicate-key"],
  ],
  ["one value for a list", everyFile((text) => text.replace("[dev]", "dev"))],
])("%s gives the clean file's site", async (_, files, warnings = []) => {
  const site = makeSite(files);
  const { diagnostics } = await site.build();
  expect(diagnostics.map(({ code }) => code)).toEqual(warnings);
  expect(snapshotOf(site.output)).toEqual(clean);
});

test("empty files and empty front matter are ordinary, and a number or a date is a title", async () => {
  const titles = {
    a: ["", "A"],
    b: ["---\n---", "B"],
    c: ["---\ntitle: 1.10\n---", "1.10"],
    d: ["---\ntitle: 2031-02-03\n---", "2031-02-03"],
    e: ["---\ntitle: 0\n---", "0"],
  };
  const empty = [
    "_data/site.yml",
    "_data/versions.yml",
    "_data/a.csv",
    "_data/b.json",
    "_data/terms.yml",
    "content/f.adoc",
  ].map((file) => [file, ""]);
  const site = makeSite(
    Object.fromEntries([...Object.entries(titles).map(([name, [text]]) => [`content/${name}.md`, text]), ...empty]),
  );
  expect((await site.build()).diagnostics).toEqual([]);
  for (const [name, [, title]] of Object.entries(titles)) expect(site.article(`/${name}/`)).toContain(`>${title}</h1>`);
});

test("names in any script and either Unicode form give one site, whose links work", async () => {
  const build = async (onDisk, typed) => {
    const name = "é 日本";
    const [file, text] = [name.normalize(onDisk), name.normalize(typed)];
    const site = makeSite({
      "nav/widget_1.yml": `generate: true\nitems: [{text: T, url: /${text}/}]`,
      [`content/_src/widget/${file}.md`]: `## ${"é 日本"}\n\n[a](<../../${text}.md#${text.replace(" ", "-")}>) ![b](<${text}.png>) ![c](</${text}.png>) {% include "${text}.md" %}`,
      [`content/_src/widget/${file}.png`]: "A",
      [`content/${file}.png`]: "B",
      [`content/${file}.md`]: `# Title\n\n## é 日本`,
      [`_includes/${file}.md`]: "Included",
    });
    expect((await site.build({ check: true })).diagnostics).toEqual([]);
    return listFiles(site.output);
  };
  const composed = await build("NFC", "NFC");
  expect(composed).toContain("widget/1/é 日本/index.html");
  expect(await build("NFD", "NFC")).toEqual(composed);
  expect(await build("NFC", "NFD")).toEqual(composed);
});

test.each([
  ["a tab as indentation", "nav/a.yml", "items:\n  - text: A\n\turl: /a/", "bad-yaml", 3, /tab/],
  [
    "an unquoted colon",
    "content/a.md",
    "---\nx: 1\ntitle: Step 1: Install\n---",
    "bad-yaml",
    3,
    /unquoted colon.*"Step 1: Install"/,
  ],
  ["a no-break space", "nav/a.yml", "product:\u00a0a\nitems: []", "bad-yaml", 1, /no-break space/],
  ["unclosed front matter", "content/a.md", "---\ntitle: A\n\nText", "bad-yaml", 1, /not closed/],
  ["front matter that is code", "content/a.md", "---\n- a: b\n---", "bad-yaml", 2, /not a map/],
  ["bad JSON", "_data/a.json", '{\n"a": 1\n"b": 2}', "bad-data", 3, /comma/],
  ["an unclosed quote in CSV", "_data/a.csv", 'a,b\n1,2\n3,"4\n5,6', "bad-data", 3, /quote/i],
  [
    "a near miss in the settings",
    "_data/site.yml",
    "title: T\nasciidoc:\n  atributes: {}",
    "unknown-key",
    3,
    /attributes/,
  ],
])("the diagnostic names the cause: %s", async (_, file, text, code, line, cause) => {
  const { diagnostics } = await planOf({ "content/index.md": "", [file]: text });
  expect(diagnostics).toMatchObject([{ code, file, line }]);
  expect(`${diagnostics[0].message} ${diagnostics[0].hint}`).toMatch(cause);
});

test.each([{}, { "eleventy.config.mjs": "export default () => {};" }])(
  "front matter is never run as code",
  async (files) => {
    const { html } = await convert("---js\n{ title: globalThis.ran = 1 }\n---\nText", files);
    expect(globalThis.ran).toBeUndefined();
    expect(html).toContain("Text");
  },
);

test("no means off where off is a choice", async () => {
  const site = makeSite({ "_data/site.yml": "lint: {rules: {duplicate-id: no}}", "content/index.md": "A" });
  expect((await site.build()).diagnostics).toEqual([]);
});
