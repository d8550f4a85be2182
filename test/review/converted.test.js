import { expect, test } from "vitest";
import { edited, moduleOf, oneModule } from "./review.js";

const TABLE = "|===\n|Model |Use\n\n|Small |One cup of old tea\n|Large |A full pot\n|===";
const TERMS = "Hard water:: Leaves old scale.\n`pH`:: Tells acid.";
const CODE = "[source,sh]\n----\n# old way\n## step\n\tmake -j 2 \\[x]\n----";

/** The shapes in which pandoc gives a module's text back, after a word processor or by itself. */
const SHAPES = [
  ["terms joined to their descriptions", TERMS, "**Hard water** : Leaves old scale.\n\n`pH` : Tells acid."],
  ["terms as paragraphs", TERMS, "**Hard water**\n\nLeaves old scale.\n\n`pH`\n\nTells acid."],
  ["terms in a division", TERMS, "::: Term\n**Hard water**\n:::\n\n:   Leaves old scale.\n\n`pH`\n\n:   Tells acid."],
  [
    "a simple table",
    TABLE,
    "  Model   Use\n  ------- --------------------\n  Small   One cup of old tea\n  Large   A full pot",
  ],
  [
    "a table of wrapped cells",
    TABLE,
    "  ---------------------\n  Model     Use\n  --------- -----------\n  Small     One cup of\n            old tea\n\n  Large     A full pot\n  ---------------------",
  ],
  [
    "a table without a header",
    "|===\n|old one |b\n|c |d\n|===",
    "  --------- ---\n  old one   b\n  c         d\n  --------- ---",
  ],
  [
    "a grid",
    "|===\na|* old one\n* two\n|three\n|===",
    "+-------------+-------+\n| -   old one | three |\n| -   two     |       |\n+-------------+-------+",
  ],
  [
    "raw HTML",
    "|===\n2+|The old #key#\n|===",
    '```{=html}\n<table><tr><td colspan="2">\n```\nThe old `<mark>`{=html}key`</mark>`{=html}\n```{=html}\n</td></tr></table>\n```',
  ],
  ["alerts that ran together", "NOTE: The old one.\n\nTIP: Two.", "> \\[!NOTE\\] The old one. \\[!TIP\\] Two."],
  [
    "an alert in a step",
    ". Go.\n+\nNOTE: The old one is here.",
    "1.  Go.\n\n-   \\[!NOTE\\] The old one\n    > is here.",
  ],
  ["code as paragraphs", CODE, "\\# old way\n\n\\## step\n\nmake -j 2 \\[x\\]"],
  ["code with other indents", CODE, "    # old way\n    ## step\n        make -j 2 \\[x]"],
  ["code with a line of dashes", "....\nold\n----\nmore\n----\n....", "    old\n    ----\n    more\n    ----"],
  [
    "an image with a size and a caption",
    "image::https://a.example/a.png[The lid]\n\nThe old one.",
    '![The lid](media/rId2.png){width="5in"\nheight="3in"}\n\nThe lid\n\nThe old one.',
  ],
  ["text that was read as markup", "The old H~2~O in C:\\dir\\file :smile: costs.", "The old H2O in C: 😄 costs."],
  ["bold that ends in a blank", ".The _old_ pot\n|===\n|a\n|===", "**Table 1. The ***old*** pot**\n\n| |\n|-|\n| a |"],
  ["a footnote without its syntax", "The old one.footnote:[Why.]", "The old one.\\[1\\]\n\n\\[1\\] Why."],
  ["the text of a footnote", "One.footnote:[The old note.]", "One.[^1]\n\n[^1]: The old note."],
  ["a footnote by way of HTML", "The old one.footnote:[Why.]", "The old one.[^1^](#fn1){#r1}\n\n1.  Why.[↩︎](#r1)"],
  ["a number that became text", ". The old step.", "1.  1\\. The old step."],
  ["an underlined span", "The old one.", "The [old]{.underline} one."],
];

/** Pandoc drops the front matter and the anchors, and escapes a heading that had one above it. */
const converted = (body) => `# Manual\n\n\\## 1. Topic\n\n${body}\n\n\\## 2. The end\n\nBye.\n`;

test.each(SHAPES)("%s: no edit changes nothing, and one word changes one word", async (_name, body, markdown) => {
  const manual = oneModule(body);
  await manual.export();
  expect(await manual.import(converted(markdown))).toMatchObject({ files: [], diagnostics: [] });
  const { changed, diagnostics } = await manual.import(edited(converted(markdown), ["old", "recent"]));
  expect([changed, diagnostics]).toEqual([{ "topic.adoc": moduleOf(body.replace("old", "recent")) }, []]);
});

test("a heading that was wrapped after its anchor is still one", async () => {
  const manual = oneModule("Text.");
  await manual.export();
  const markdown = converted("Text.").replace(
    "\\## 1. Topic",
    '`<a id="topic">`{=html}`</a>`{=html} \\## 1. A new\nsubject',
  );
  expect((await manual.import(markdown)).changed).toEqual({ "topic.adoc": '[id="topic"]\n= A new subject\n\nText.\n' });
});

test("a heading with no text under it is known by its place", async () => {
  const manual = oneModule("== Care\n\n=== Daily\n\nWipe it.");
  await manual.export();
  const { changed } = await manual.import(converted("\\### 1.1. Upkeep\n\n\\#### 1.1.1. Daily\n\nWipe it."));
  expect(changed).toEqual({ "topic.adoc": moduleOf("== Upkeep\n\n=== Daily\n\nWipe it.") });
});

test("a converted file is merged with newer text too, and its paragraphs may come, go and split", async () => {
  const manual = oneModule("One is cold. Two is hot.\n\nThree goes away.\n\nFour stays.");
  await manual.export();
  manual.write({ "topic.adoc": manual.read("topic.adoc").replace("stays", "is new") });
  const { changed } = await manual.import(converted("One is cold.\n\nTwo is hot.\n\nFour stays.\n\nFive comes."));
  expect(changed).toEqual({ "topic.adoc": moduleOf("One is cold.\n\nTwo is hot.\n\nFour is new.\n\nFive comes.") });
});

test.each([
  ["a table that was HTML", "Text.\n\n|===\n2+|Wide\n|a |b\n|===", "Text.", /may have dropped/],
  [
    "a table's header",
    TABLE,
    "| | |\n|-|-|\n| Small | One cup of old tea |\n| Large | A full pot |",
    /may have dropped/,
  ],
  ["signs that may be markup", "Run make_all now.", "Run make all now.", /signs that a converter/],
])("%s is left for a person when it is missing", async (_name, body, markdown, reason) => {
  const manual = oneModule(body);
  await manual.export();
  const { changed, unplaced } = await manual.import(converted(markdown));
  expect([changed, unplaced]).toMatchObject([{}, [{ reason: expect.stringMatching(reason) }]]);
});
