import { readFileSync } from "node:fs";
import { textContent } from "domutils";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { makeSite, placesOf } from "../support/site.js";
import { faultsOf, hasEpubcheck, readEpub } from "./read-epub.js";
import { BOOK, DOT, exportFrom, WIDGET } from "./support.js";

async function epubOf(site, what, options) {
  const { diagnostics } = await exportFrom(site, "epub", what, "a.epub", options);
  return { ...readEpub(site.path("a.epub")), diagnostics };
}

describe("an EPUB of a release", () => {
  let epub;
  beforeAll(async () => {
    epub = await epubOf(makeSite(WIDGET), "widget/2.0");
  });

  it("has a title page, navigation in nav order and a cover with its name", () => {
    expect(epub.diagnostics).toEqual([]);
    expect(epub.spine).toEqual(["title.xhtml", "contents.xhtml", "text-1.xhtml", "text-2.xhtml", "text-3.xhtml"]);
    expect(epub.read("contents.xhtml")).toMatch(/epub:type="toc".*Start here.*Setup.*Guides.*Install it.*Prepare/s);
    expect(epub.read(epub.cover)).toMatch(/>Widget<.*>2\.0</s);
  });

  it("links between pages that share an id, and to the site for the rest", () => {
    expect(["installing", "below", "the start"].map((words) => textContent(epub.follow(words)))).toEqual([
      "Prepare",
      "Setup",
      "Setup",
    ]);
    expect(epub.read("text-1.xhtml")).toContain('href="https://docs.test/docs/about/"');
  });

  it("holds this edition's text and images", () => {
    expect(epub.text).toContain("New in two");
    expect(epub.text).not.toMatch(/Old in one|Partner|Secret|Robots|Only on paper/);
    expect(epub.read(epub.named("img")[0].attribs.src)).toContain("Emblem");
  });
});

it("an AsciiDoc book has its cover, authors, chapters, notes and index", async () => {
  const epub = await epubOf(makeSite(BOOK), "book.adoc");
  expect(epub.diagnostics).toEqual([]);
  expect(epub.bytesOf(epub.cover)).toEqual(DOT);
  expect(epub.read("package.opf").match(/(?<=<dc:creator>)[^<]*/g)).toEqual(["Kiln Team", "Glaze Team"]);
  expect(epub.read("text-2.xhtml")).toMatch(/href="text-2.xhtml#p1-_footnotedef_1" epub:type="noteref"/);
  expect(epub.named("aside").map((one) => [one.file, textContent(one).trim()])).toEqual([
    ["text-2.xhtml", "1. For a week."],
  ]);
  expect(textContent(epub.follow("Cones"))).toBe("Appendix A: Cones");
  expect(epub.text).toMatch(/clay, Shaping, Firing\s*red, Shaping/);
  expect(epub.follow("Firing").file).toBe("text-3.xhtml");
});

it("an image is known by its bytes, and one that is missing is reported", async () => {
  const site = makeSite({
    "a.md": "# A\n\n![One](dot.jpg)\n\n![Two](gone.png)\n\n![Far](https://far.test/a.png)",
    "dot.jpg": DOT,
  });
  const epub = await epubOf(site, "a.md");
  expect(epub.named("img").map(({ attribs }) => attribs.src.slice(-4))).toEqual([".png"]);
  expect(placesOf(epub.diagnostics)).toEqual(["missing-image a.md:5"]);
  expect(epub.text).toMatch(/Image: Two\s+Image: Far/);
});

it("replaces its own result from another machine, but not one that was saved again", async () => {
  const first = makeSite({ "a.md": "# A\n\nOld." });
  await exportFrom(first, "epub", "a.md", "a.epub");
  const made = readFileSync(first.path("a.epub"));
  const codesOver = async (bytes) =>
    (await exportFrom(makeSite({ "a.md": "# A\n\nNew.", "a.epub": bytes }), "epub", "a.md", "a.epub")).diagnostics.map(
      ({ code }) => code,
    );
  expect(await codesOver(made)).toEqual([]);
  expect(await codesOver(Buffer.from(zipSync(unzipSync(made))))).toEqual(["foreign-file"]);
});

const DIAGRAM = { "a.md": "# A\n\n```mermaid\ngraph LR\n  wet --> dry\n```\n" };

describeInBrowser("an EPUB", () => {
  it("has its diagrams as pictures", async () => {
    const epub = await epubOf(makeSite(DIAGRAM), "a.md");
    expect(epub.named("img").map(({ attribs }) => attribs)).toMatchObject([
      { src: expect.stringMatching(/png$/), alt: "graph LR\n  wet --> dry" },
    ]);
  });
});

it("without a browser, a diagram stays text, with a warning", async () => {
  vi.stubEnv("CHROME_PATH", "/no/such/browser");
  const epub = await epubOf(makeSite(DIAGRAM), "a.md").finally(vi.unstubAllEnvs);
  expect(epub.diagnostics).toMatchObject([{ code: "missing-browser", severity: "warning" }]);
  expect(epub.text).toContain("wet --> dry");
});

describe("any HTML", () => {
  const TAGS =
    `a b p div span ul ol li dl dt dd table thead tbody tfoot tr td th caption colgroup h2 pre code details summary
    figure figcaption center font blockquote section my-name x:y label button dfn aside header`.split(/\s+/);
  const ATTRIBUTES = [
    ...[
      "",
      "",
      " id=same",
      " align=center",
      " width=50%",
      " colspan=0",
      " onclick=x()",
      " lang='?'",
      " start=x",
      " 1=2",
    ],
    ...[
      " style='position: fixed; width: {'",
      " href='#same'",
      " href='http://{host}/a b'",
      " href='https://a.test/a|b#c#d'",
    ],
  ];
  const piece = fc.oneof(
    fc
      .tuple(fc.constantFrom(...TAGS), fc.constantFrom(...ATTRIBUTES))
      .map(([name, attribute]) => `<${name}${attribute}>`),
    fc.constantFrom(...TAGS).map((name) => `</${name}>`),
    fc.constantFrom(
      "WORD",
      "WORD",
      "WORD &nbsp;&\u0001",
      "<br>",
      "<hr>",
      "<input type=checkbox checked>",
      "<!-- -- -->",
    ),
    fc.constantFrom(
      "<svg viewBox='0 0 2 2'><circle r=1 /></svg>",
      "<math><mi>x</mi></math>",
      "<img src=../dot.png width=2em>",
    ),
  );
  let words = 0;
  const pages = fc
    .sample(fc.array(piece, { minLength: 20, maxLength: 60 }), { seed: 7, numRuns: 40 })
    .map((pieces, at) => [
      `content/soup/${at}.html`,
      `---\ntitle: Page ${at}\n---\n${pieces.join("").replaceAll("WORD", () => ` w${++words} `)}`,
    ]);
  const site = makeSite({
    ...Object.fromEntries(pages),
    "content/dot.png": DOT,
    "content/book.adoc": BOOK["book.adoc"],
  });
  let epub;
  beforeAll(async () => {
    epub = await epubOf(site, ".");
  });

  it("keeps every word", () => {
    expect(new Set(epub.text.match(/(?<= )w\d+/g)).size).toBe(words);
  });

  it.skipIf(!hasEpubcheck())("gives a book in which epubcheck finds no fault", async () => {
    expect(await faultsOf(site.path("a.epub"))).toBe("");
  });
});
