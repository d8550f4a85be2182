import fc from "fast-check";
import { expect, test } from "vitest";
import { diagnosticsOf, found, lines } from "./support.js";

const RULES = {
  "_data/stylerules/words.yml": lines(
    ...["content:", "  - section: Words", "    sectionrules:"],
    ...[
      "      - rule: |",
      "          ### Plain words",
      "          Never say *simply*.",
      "        audience: [dev, sales]",
    ],
    ...["        examples: ['**No:** Simply click [here](/).']"],
    ...['        lint: {avoid: [simply, of course, "don\'t"], replace: {utilize: use, javascript: JavaScript}}'],
    ...["      - rule: Spell out Latin.", "        audience: [dev]", "        lint: {pattern: 'e\\.g\\.'}"],
  ),
};
const withPattern = (pattern) => ({
  "_data/stylerules/a.yml": `content:\n  - section: A\n    sectionrules:\n      - rule: No.\n        audience: all\n        lint: {pattern: '${pattern}'}\n`,
});
const linesOf = async (files) => (await diagnosticsOf({ ...RULES, ...files })).map(({ line }) => line);

test("whole words match in any case, across line breaks and emphasis", async () => {
  const page = lines(
    ...[
      "---",
      "title: Simply home",
      "---",
      "SIMPLY so. Unsimply, simplyé, utilized.",
      "",
      "It is, of",
      "*course*, so.",
    ],
    ...["Don’t. JavaScript is right,", "and Javascript is not."],
  );
  expect(await linesOf({ "content/index.md": page })).toEqual([2, 4, 6, 8, 9]);
});

test("code, comments, addresses and Liquid are not prose in Markdown", async () => {
  const page = lines(
    ...["`simply` <code>simply</code> [Text](/simply/) https://example.com/simply <!-- simply -->", ""],
    ...["{% assign simply = 1 %}{{ simply }}{% comment %}simply{% endcomment %}", "```text", "simply", "```"],
    ...["of `x` course", "{: .simply}", "", "[simply]: /simply/", "", "simply"],
  );
  expect(await linesOf({ "content/index.md": page })).toEqual([12]);
});

test("nor in AsciiDoc, whose lists and tables keep their lines", async () => {
  const page = lines(
    ...["= Simply home", ":simply: x", "", "// simply", "`simply` {simply} link:/simply/[Text]", "and simply so.", ""],
    ...[
      "[,text]",
      "----",
      "simply",
      "----",
      "",
      "* One",
      "* Two, simply",
      "",
      "|===",
      "| a | b",
      "| c | utilize",
      "|===",
    ],
  );
  expect(await linesOf({ "content/index.adoc": page })).toEqual([1, 6, 14, 18]);
});

test("words from data are reported in the data file, once", async () => {
  const show = "{{ site.data.notes.second }}";
  const files = {
    "content/a.md": show,
    "content/b.md": show,
    "_data/notes.yml": "first: a\nsecond: |\n  Do it\n  simply.\n",
  };
  expect(await diagnosticsOf({ ...RULES, ...files })).toMatchObject([
    { file: "_data/notes.yml", line: 4, pages: ["/a/", "/b/"] },
  ]);
});

test("a page is held to its audience, else to lint.audience, else to what all share", async () => {
  const page = (audience) => `---\n${audience}\n---\nsimply\ne.g.\n`;
  const files = {
    ...RULES,
    "content/dev.md": page("audience: dev"),
    "content/sales.md": page("audience: sales"),
    "content/any.md": page(""),
  };
  const latin = async (settings) =>
    (await found({ ...files, "_data/site.yml": settings })).filter((one) => one.endsWith(":5"));
  expect(await latin("")).toEqual(["style-rule content/dev.md:5"]);
  expect(await latin("lint: {audience: dev}")).toEqual(["style-rule content/any.md:5", "style-rule content/dev.md:5"]);
  expect(await found({ ...files, "_data/site.yml": "audiences: [dev, sales, internal]" })).toContain(
    "style-rule content/any.md:4",
  );
  expect(await found({ ...files, "_data/site.yml": "lint: {audience: dve}" })).toContain(
    "unknown-audience _data/site.yml:1",
  );
});

test("the message quotes the rule and links to it, and the guide does not flag itself", async () => {
  const page = { ...RULES, "content/index.md": "---\naudience: dev\n---\nUtilize it, e.g. so." };
  const messages = async (files) => (await diagnosticsOf({ ...page, ...files })).map(({ message }) => message);
  expect(await messages({})).toEqual([
    '"Utilize" should be "use", by the style rule "Plain words: Never say simply." See _data/stylerules/words.yml:4',
    '"e.g." breaks the style rule "Spell out Latin." See _data/stylerules/words.yml:10',
  ]);
  const generated = await messages({
    "_data/site.yml": "url: https://docs.example.com/x\nstyleguide: {generate: true}",
  });
  expect(generated).toHaveLength(2);
  expect(generated[0]).toMatch(/ https:\/\/docs.example.com\/x\/dev\/words\/#plain-words$/);
  const written = "{% include get_rules_for_audience.md filename=site.data.stylerules.words audience='dev' %}";
  expect((await messages({ "content/rules.md": written }))[0]).toMatch(/ \/rules\/#plain-words$/);
});

test("a pattern ignores case unless it has a capital", async () => {
  const page = { "content/index.md": "Click on it.\n\nLOUD words." };
  expect(await found({ ...page, ...withPattern("\\bclick\\s+on") })).toEqual(["style-rule content/index.md:1"]);
  expect(await found({ ...page, ...withPattern("[A-Z]{4}") })).toEqual(["style-rule content/index.md:3"]);
});

test("a pattern that is wrong or runs away is an error at its rule, and the other rules still run", async () => {
  const page = { "content/index.md": `${"a".repeat(60)}!\n\n![](a.png)` };
  expect(await found({ ...page, ...withPattern("(a") })).toEqual([
    "alt-text content/index.md:3",
    "bad-data _data/stylerules/a.yml:4",
  ]);
  expect(await found({ ...page, ...withPattern("(a+)+$") })).toEqual([
    "alt-text content/index.md:3",
    "too-large _data/stylerules/a.yml:4",
  ]);
});

test("in any nesting of blocks, exactly the lines with the word are reported", async () => {
  const leaves = [
    ["Do it simply."],
    ["Plain text,", "then **simply** more."],
    ["## Go simply"],
    ["```text", "Do it simply. (code)", "```"],
    ["<!-- simply (code) -->"],
    ["- One", "- Do it simply."],
    ["| A | B |", "|---|---|", "| simply | b |"],
    ["> [!NOTE]", "> Do it simply."],
    ["<div>", "Do it simply.", "</div>"],
    ['<div markdown="1">', "Do it simply.", "</div>"],
  ];
  const wrappers = [
    (body) => ["{% note %}", ...body, "{% endnote %}"],
    (body) => [
      "{% tabs %}",
      "{% tab A %}",
      ...body,
      "{% endtab %}",
      "{% tab B %}",
      ...body,
      "{% endtab %}",
      "{% endtabs %}",
    ],
    (body) => ["{% if true %}", ...body, "{% endif %}"],
  ];
  const { blocks } = fc.letrec((tie) => ({
    blocks: fc.array(tie("block"), { minLength: 1, maxLength: 3 }).map((all) => all.flatMap((block) => [...block, ""])),
    block: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...leaves),
      fc.tuple(fc.constantFrom(...wrappers), tie("blocks")).map(([wrap, body]) => wrap(body)),
    ),
  }));
  await fc.assert(
    fc.asyncProperty(blocks, async (page) => {
      const expected = page.flatMap((line, at) =>
        line.includes("simply") && !line.includes("(code)") ? [at + 1] : [],
      );
      expect(await linesOf({ "content/index.md": lines(...page) })).toEqual(expected);
    }),
    { seed: 5, numRuns: 60 },
  );
});

test("an accent matches in either Unicode form", async () => {
  const rule =
    "content:\n- section: Words\n  sectionrules:\n  - rule: Be plain.\n    audience: [dev]\n    lint: {avoid: [voil\u00e0, de\u0301ja\u0300]}\n";
  const page = lines("# Home", "", "Voila\u0300.", "", "D\u00e9j\u00e0.", "", "Voila, deja.");
  expect(await found({ "_data/stylerules/words.yml": rule, "content/index.md": page })).toEqual([
    "style-rule content/index.md:3",
    "style-rule content/index.md:5",
  ]);
});
