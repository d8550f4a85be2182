import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { moduleOf, oneModule } from "./review.js";

async function placed(_name, body, from, to, expected) {
  const { changed, unplaced } = await oneModule(body).review([from, to]);
  expect({ changed, unplaced }).toEqual({ changed: { "topic.adoc": moduleOf(expected) }, unplaced: [] });
}

const TABLE = "|===\n|Name |Safe\n\n|a |Yes\n|b |No\n|c |Yes\n|===";

describe("words", () => {
  test.each([
    [
      "lines and comments",
      "One is here.\n// why\nTwo is here.\nThree.",
      "Two is",
      "Two was",
      "One is here.\n// why\nTwo was here.\nThree.",
    ],
    ["a whole line", "The one.\nThe two.\nThe three.", "The two.\n", "", "The one.\nThe three."],
    ["a first line", "* Go on.\nStop now.", "Go on.\n  ", "", "* Stop now."],
    ["the start of a line", "Stop.\nRun it.", "Run it", "Then Run it", "Stop.\nThen Run it."],
    ["the start of a paragraph", "Run it.", "Run it", "Then Run it", "Then Run it."],
    ["rewrapped text", "a b\nc d e", "a b\nc d e", "a\nb c\nd f", "a b\nc d f"],
    ["beside references", "Use {product} {version} now.", "now", "today", "Use {product} {version} today."],
    ["within a reference", "Use {product} {version}.", "Acme Widget", "Acme Gadget", "Use Acme Gadget {version}."],
    [
      "a reference that moves",
      "{product} is what we all use daily.",
      /Acme.*/,
      "Daily we all use what is Acme Widget.",
      "Daily we all use what is {product}.",
    ],
    ["within marks", "Press *the big* `red` _one_.", /big.*red/, "small** `blue", "Press *the small* `blue` _one_."],
    ["a marked word goes", "Press *this* key.", "**this** ", "", "Press key."],
    [
      "marks come and go",
      "Press *this* {product} key.",
      /\*\*this.*key/,
      "this **Acme Widget** *k*ey",
      "Press this *{product}* __k__ey.",
    ],
    [
      "a link's text",
      "See https://a.example[the site^] now.",
      "the site",
      "our site",
      "See https://a.example[our site^] now.",
    ],
    ["a link's address", "See https://a.example[it].", "a.example", "b.example", "See link:https://b.example[it]."],
    ["a new cross reference", "See below.", "below", "[below](#end)", "See xref:end[below]."],
    [
      "beside macros",
      "Press kbd:[Ctrl+C], see <<end>> -- or [[here]]stop.footnote:[Why.]",
      "Press",
      "Hit",
      "Hit kbd:[Ctrl+C], see <<end>> -- or [[here]]stop.footnote:[Why.]",
    ],
    ["a footnote", "Stop.footnote:[Old note.]", "Old", "New", "Stop.footnote:[New note.]"],
    [
      "a footnote whose note is cut off",
      "Stop.footnote:[Why.]",
      /Stop([\s\S]*)\[\^1\]: Why./,
      "Go$1",
      "Go.footnote:[Why.]",
    ],
    ["a line break", "One +\ntwo", "One", "One more", "One more +\ntwo"],
    ["a blank", "Stop,go.", ",go", ", go", "Stop, go."],
    [
      "text that looks like markup",
      "Set it.",
      "Set it",
      "Set {name} to \\*x\\* or `a->b`",
      "Set \\{name} to ++*x*++ or `+a->b+`.",
    ],
    [
      "a condition",
      "A one.\nifdef::on[]\nB two.\nendif::[]\nifndef::on[]\nB too.\nendif::[]",
      "two",
      "2",
      "A one.\nifdef::on[]\nB 2.\nendif::[]\nifndef::on[]\nB too.\nendif::[]",
    ],
    ["a condition on one line", "ifdef::on[Shown here.]", "here", "now", "ifdef::on[Shown now.]"],
    ["other scripts", "これは本です。", "本", "机", "これは机です。"],
  ])("%s", placed);
});

describe("blocks", () => {
  test.each([
    ["a title", ".Old steps\n. Go", "Old", "New", ".New steps\n. Go"],
    ["a caption", ".Old sizes\n|===\n|a\n|===", "Old", "New", ".New sizes\n|===\n|a\n|==="],
    ["a note", "NOTE: Be careful.", "careful", "quick", "NOTE: Be quick."],
    ["a cell", TABLE, "| a | Yes", "| a | No \\| maybe", TABLE.replace("Yes", "No \\| maybe")],
    ["a row comes", TABLE, "| c |", "| x | No |\n| c |", TABLE.replace("|c", "|x |No\n|c")],
    ["a first row comes", TABLE, "| a |", "| x | No |\n| a |", TABLE.replace("|a", "|x |No\n|a")],
    ["a row comes under no header", "|===\n|a |1\n|===", "| a |", "| x | 0 |\n| a |", "|===\n|x |0\n|a |1\n|==="],
    [
      "a table with no header comes",
      "One.",
      "One.",
      "One.\n\n| | |\n|-|-|\n| a | 1 |",
      'One.\n\n[cols="2*"]\n|===\n|a |1\n|===',
    ],
    ["a row goes", TABLE, "| b | No |\n", "", TABLE.replace("|b |No\n", "")],
    [
      "a term and its description",
      "Port:: The number.\nHost:: The name.",
      /Port([\s\S]*)name/,
      "Gate$1address",
      "Gate:: The number.\nHost:: The address.",
    ],
    ["a description under a term with marks", "*-a*=_X_:: The old.", "old", "new", "*-a*=_X_:: The new."],
    [
      "a term comes",
      "Port:: The number.",
      "number.",
      "number.\n\n**Host**\n: The name.",
      "Port:: The number.\nHost:: The name.",
    ],
    ["an item comes", ". One\n+\nMore.\n. Two", "2. Two", "2. Half\n\n3. Two", ". One\n+\nMore.\n. Half\n. Two"],
    ["a first item comes", "- One\n\n- Two", "- One", "- Zero\n- One", "- Zero\n\n- One\n\n- Two"],
    ["a nested list comes", "* One\n* Two", "- One", "- One\n  - Inner", "* One\n** Inner\n* Two"],
    ["a paragraph comes in an item", "* One\n* Two", "- One", "- One\n\n  More.\n", "* One\n+\nMore.\n* Two"],
    ["an item goes", "* One\n* Two\n** Inner\n* Three", "- Two\n  - Inner\n", "", "* One\n* Three"],
    ["a paragraph comes", "One.\n\nTwo.", "One.", "One.\n\nA *new* one.", "One.\n\nA _new_ one.\n\nTwo."],
    ["a first paragraph comes", "[#p]\nOne.", "Topic\n", "Topic\n\nFirst.\n", "First.\n\n[#p]\nOne."],
    [
      "a paragraph comes after a condition",
      "ifdef::on[]\nOne.\nendif::[]",
      "One.",
      "One.\n\nAlways.",
      "ifdef::on[]\nOne.\nendif::[]\n\nAlways.",
    ],
    [
      "a paragraph comes in a note",
      "[TIP]\n====\nOne.\n====",
      "One.",
      "One.\n>\n> Two.",
      "[TIP]\n====\nOne.\n\nTwo.\n====",
    ],
    [
      "a note and code come",
      "One.",
      "One.",
      "One.\n\n> [!WARNING]\n> Hot.\n\n```sh\nls\n```",
      "One.\n\nWARNING: Hot.\n\n[source,sh]\n----\nls\n----",
    ],
    ["a paragraph goes", "One.\n\n// why\n\n[.lead]\nTwo.\n\nThree.", "Two.\n", "", "One.\n\n// why\n\nThree."],
    [
      "a paragraph is split",
      "First we stop here. Then {product} runs.",
      " Then",
      "\n\nThen",
      "First we stop here.\n\nThen {product} runs.",
    ],
    [
      "a paragraph moves",
      "Use\n{product}.\n\nB b.\n\nC c.",
      /(Use\nAcme Widget.)\n\n([\s\S]*C c.)/,
      "$2\n\n$1",
      "B b.\n\nC c.\n\nUse\n{product}.",
    ],
    [
      "two paragraphs become one",
      "One is here now.\n\nSo is {product}.",
      "now.\n\n",
      "now. ",
      "One is here now. So is {product}.",
    ],
    ["code goes", "One.\n\n[source,sh]\n----\nls\n----\n\nTwo.", /```[\s\S]*```/, "", "One.\n\nTwo."],
    ["code", "----\na\nb\n  c\n----", "b\n  c", "  c\n  d", "----\na\n  c\n  d\n----"],
    [
      "code with references and callouts",
      "[subs=+attributes]\n----\nget v{version} # <1>\n----\n<1> Why.",
      "get",
      "put",
      "[subs=+attributes]\n----\nput v{version} # <1>\n----\n<1> Why.",
    ],
  ])("%s", placed);

  test("a heading keeps the id that links depend on", async () => {
    const { changed } = await oneModule("See <<_old_name>>.\n\n== Old name\n\nText.").review([
      "1.1. Old name",
      "1.1. New name",
    ]);
    expect(changed).toEqual({ "topic.adoc": moduleOf('See <<_old_name>>.\n\n[id="_old_name"]\n== New name\n\nText.') });
  });
});

describe("what is left for a person", () => {
  test.each([
    ["the title of a link's target", "See <<end>> now.", "[The end]", "[The finish]", /text that <<end>> gives/],
    [
      "a block with a condition",
      "A.\n\n* One\nifdef::off[]\nhidden\nendif::[]\nmore",
      /- One\n.*more/,
      "",
      /holds a comment, a condition/,
    ],
    ["a change across a condition", "Aa bb\nifdef::on[]\ncc dd.\nendif::[]", "bb\ncc", "xx", /across a condition/],
    ["a block that others link to", "See <<p,it>>.\n\n[#p]\nGone soon.", "Gone soon.", "", /id p/],
    ["another kind of note", "NOTE: Hot.", "NOTE", "WARNING", /another kind/],
    ["an image", "image::https://a.example/a.png[Old]", "Old", "New", /image/],
    ["included code", "----\ninclude::run.sh[]\n----", "make all", "make one", /not one of the modules/],
    ["text that would become a list", "Aa bb cc.", "Aa", "Aa::", /would not read/],
    ["a remark", "Text.", "Text.", "Text. <!-- Is this true? -->", /a comment/],
    ["the title", "Text.", "# Manual", "# Handbook", /before the first/],
    ["a deleted section", "Text.", /<a id="end">[\s\S]*/, "", /does not have this section/],
  ])("%s", async (_name, body, from, to, reason) => {
    const manual = oneModule(body, { "run.sh": "make all\n" });
    const { changed, unplaced, diagnostics } = await manual.review([from, to]);
    expect(changed).toEqual({});
    expect(unplaced).toMatchObject([{ reason: expect.stringMatching(reason), line: expect.any(Number) }]);
    expect(diagnostics).toMatchObject([{ severity: "warning", code: "unplaced-edit", file: unplaced[0].module }]);
  });

  test("one edit that cannot be placed does not stop the others", async () => {
    const manual = oneModule("First one.\n\nAa bb.\nDd ee.\n\nLast one.");
    const { changed, unplaced } = await manual.review(["First", "1st"], ["Aa", "Aa::"], ["Last", "Final"]);
    expect(changed).toEqual({ "topic.adoc": moduleOf("1st one.\n\nAa bb.\nDd ee.\n\nFinal one.") });
    expect(unplaced).toMatchObject([{ line: 6, original: "Aa bb. Dd ee.", edited: "Aa:: bb. Dd ee." }]);
  });

  test("a snippet that is included twice changes only if both are changed alike", async () => {
    const manual = oneModule("include::snip.adoc[]\n\nMiddle.\n\ninclude::snip.adoc[]", {
      "snip.adoc": "Shared old text.\n",
    });
    const once = await manual.review(["old", "new"]);
    expect([once.changed, once.unplaced[0].reason]).toEqual([{}, expect.stringContaining("2 places")]);
    expect((await manual.review([/old/g, "new"])).changed).toEqual({ "snip.adoc": "Shared new text.\n" });
  });

  test("a paragraph after a snippet goes into the module", async () => {
    const manual = oneModule("include::snip.adoc[]", { "snip.adoc": "Shared.\n" });
    const { changed } = await manual.review(["Shared.", "Shared.\n\nMine."]);
    expect(changed).toEqual({ "topic.adoc": moduleOf("include::snip.adoc[]\n\nMine.") });
  });
});

test("a module keeps its encoding, its line ends and its lack of a last one", async () => {
  const saved = (word) => Buffer.from(`\uFEFF[id="topic"]\r\n= Topic\n\r\nCafé ${word}.  \r\nLast`, "utf16le");
  const manual = oneModule("", { "topic.adoc": saved("old") });
  await manual.review(["old", "new"]);
  expect(readFileSync(manual.path("topic.adoc"))).toEqual(saved("new"));
});
