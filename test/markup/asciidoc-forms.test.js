import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { convert, textOf } from "../support/fixtures.js";
import { makeSite, placesOf } from "../support/site.js";

const adoc = (text, files) => convert(text, files, "content/index.adoc");
const SOURCE_IN_LIST = "* a\n+\n[source]\nmake\n+\nthen *wait*\n";

test("a [source] paragraph in a list ends at the next +", async () => {
  expect((await adoc(SOURCE_IN_LIST)).html).toMatch(/>make<\/code>.*<strong>wait<\/strong>/s);
});

test("Asciidoctor still runs past that +, so its reader still needs the patch", async () => {
  // The CommonJS build is another copy of the library, which Stemma does not touch.
  const plain = createRequire(import.meta.url)("@asciidoctor/core");
  expect(await plain.convert(SOURCE_IN_LIST)).toContain("*wait*");
});

test("footnotes are numbered as they are read", async () => {
  const { html, diagnostics } = await adoc(
    "a footnote:one[A]\n\n.b footnote:[B]\n* c footnote:[C] footnote:one[]\n\n== d footnote:[D]",
  );
  expect(textOf(html).replace(/\W+/g, " ")).toMatch(/a 1 b 2 c 3 1 d 4 1 A 2 B 3 C 4 D$/);
  expect(html).toContain('id="_footnotedef_2"><a href="#_footnoteref_2">2</a>. B');
  expect(diagnostics).toEqual([]);
});

test.each([
  ["rows that make up for each other", "|===\n|A |B |C\n\n|1 |2\n|3 |4 |5 |6\n|===", [["warning", 4]]],
  ["a short row", "|===\n|A |B |C\n\n|1 |2\n|3 |4 |5\n|6 |7 |8\n|===", [["error", 4]]],
  ["a cell on each line", "[cols=2]\n|===\n|a\n|b\n\n|c\n\n|d\n|e\n\n|f\n|g\n|h\n|===", [["warning", 6]]],
  ["rows in parts, and two on a line", "[cols=3]\n|===\n|a |b\n|c\n\n|d |e\n|f\n\nmore\n|1 |2 |3 |4 |5 |6\n|===", []],
])("a table with %s", async (_, text, expected) => {
  expect((await adoc(text)).diagnostics.map(({ severity, line }) => [severity, line])).toEqual(expected);
});

test("a README gives pages its facts, and a file of attributes its layout too", async () => {
  const page = "= Home\n:description: own\n\n{version} {description}\n\n== Start";
  const from = async (header) =>
    textOf((await adoc(page, { "_data/site.yml": "asciidoc: {attributes_from: [a.adoc]}", "a.adoc": header })).html);
  expect(await from("= Widget\n:toc:\n:sectnums:\n:description: theirs\n:version: 2")).toBe("2 own Start");
  expect(await from(":sectnums:\n:version: 2")).toBe("2 own 1. Start");
});

test("an export names the references that lead nowhere", async () => {
  const site = makeSite({
    "nav/app_1.0.yml":
      "product: app\nrelease: 1.0\ngenerate: true\nitems:\n  - {text: A, url: /a}\n  - {text: B, url: /b}\n",
    "content/_src/app/a.adoc": "= A\n\nxref:b.adoc#here[]\n\nxref:gone.adoc[]\n\nxref:b.adoc#there[]\n",
    "content/_src/app/b.adoc": "= B\n\n[#here]\nText.\n",
  });
  const { stdout } = await site.stemma("export", "markdown", "app/1.0", "--output", "manual", "--format", "json");
  expect(placesOf(JSON.parse(stdout).diagnostics).sort()).toEqual([
    "broken-anchor content/_src/app/a.adoc:7",
    "broken-link content/_src/app/a.adoc:5",
  ]);
});
