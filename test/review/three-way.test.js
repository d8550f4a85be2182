import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { listFiles } from "../support/site.js";
import { edited, makeManual, moduleOf, oneModule } from "./review.js";

const BODY = "Wipe the lid with a damp cloth.\n\nBoil vinegar in it once a month.";
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

/** Exports a module, lets a writer change it, and imports the reviewer's changes. */
async function merge(body, written, ...replacements) {
  const manual = oneModule(body);
  const markdown = edited(await manual.export(), ...replacements);
  manual.write({ "topic.adoc": moduleOf(written) });
  return { ...(await manual.import(markdown)), text: manual.read("topic.adoc") };
}

describe("what a writer changed after the export", () => {
  test.each([
    ["a word of the same sentence", "A damp cloth.", "A damp rag.", ["damp", "soft"], "A soft rag."],
    [
      "a new warning",
      BODY,
      `${BODY}\n\nWARNING: Hot.`,
      ["damp", "soft"],
      `${BODY.replace("damp", "soft")}\n\nWARNING: Hot.`,
    ],
    ["a deletion", "One is here.\n\nTwo went.", "One is here.", ["is", "was"], "One was here."],
    ["marks", "Press the red key.", "Press the *red* key.", ["Press", "Hit"], "Hit the *red* key."],
    [
      "the same change",
      "A damp cloth here.",
      "A soft cloth here.",
      ["damp cloth here", "soft cloth now"],
      "A soft cloth now.",
    ],
    ["the same deletion", "One is here.\n\nTwo went.", "One is here.", ["Two went.", ""], "One is here."],
    ["an item", "* Aa\n* Bb", "* Aa\n* Cc\n* Bb", ["- Bb", "- Bb\n- Dd"], "* Aa\n* Cc\n* Bb\n* Dd"],
    ["a line of code", "----\na 1\nb\nc 1\n----", "----\na 2\nb\nc 1\n----", ["c 1", "c 3"], "----\na 2\nb\nc 3\n----"],
    [
      "a heading",
      "== Old name\n\nIt is here.",
      "== New name\n\nIt is here.",
      ["is", "was"],
      "== New name\n\nIt was here.",
    ],
    [
      "a new section",
      "It is here.",
      "It is here.\n\n== More\n\nText.",
      ["is", "was"],
      "It was here.\n\n== More\n\nText.",
    ],
    ["a section that went", "It is here.\n\n== More\n\nText.", "It is here.", ["is", "was"], "It was here."],
  ])("stays: %s", async (_name, body, written, replacement, expected) => {
    const { text, diagnostics, files } = await merge(body, written, replacement);
    expect([text, diagnostics]).toEqual([moduleOf(expected), []]);
    expect(files.length).toBeLessThan(2);
  });

  test.each([
    ["the same word", BODY.replace("month", "fortnight"), ["month", "season"]],
    ["a paragraph that the reviewer deleted", BODY.replace("month", "week"), [/Boil.*/, ""]],
    ["the deletion of an edited paragraph", "Wipe the lid with a damp cloth.", ["month", "season"]],
    ["a paragraph that the reviewer moved", BODY.replace("damp", "dry"), [/(Wipe.*)([\s\S]*Bye.)/, "$2\n\n$1"]],
    ["the deletion of a moved paragraph", "Boil vinegar in it once a month.", [/(Wipe.*)([\s\S]*Bye.)/, "$2\n\n$1"]],
    [
      "nearly the same new paragraph",
      `${BODY}\n\nRinse it twice after that.`,
      ["month.", "month.\n\nRinse it once after that."],
    ],
  ])("conflicts: %s", async (_name, written, replacement) => {
    const result = await merge(BODY, written, replacement);
    expect(result.changed).toEqual({});
    expect(codesOf(result)).toContain("conflicting-edit");
  });

  test("a conflict shows all three texts, and the other edits are made", async () => {
    const long = `${"Mind the gap. ".repeat(20)}Boil it once a month.`;
    const written = `Wipe it.\n\n${long.replace("month", "week")}`;
    const { text, diagnostics, unplaced } = await merge(
      `Wipe it.\n\n${long}`,
      written,
      ["month", "year"],
      ["Wipe", "Dry"],
    );
    expect(text).toBe(moduleOf(written.replace("Wipe", "Dry")));
    expect(diagnostics).toMatchObject([{ line: 6, hint: expect.stringMatching(/month.*year.*week/) }]);
    expect(unplaced).toMatchObject([{ original: long, current: long.replace("month", "week") }]);
  });

  test("an edit in a section that is gone is reported, and does not bring it back", async () => {
    const result = await merge("One.\n\n== More\n\nOld text.", "One.", ["Old", "New"]);
    expect([result.changed, codesOf(result)]).toEqual([{}, ["skipped-section"]]);
  });

  test("a second import of one file changes nothing, even after another export", async () => {
    const manual = oneModule(BODY);
    const markdown = edited(
      await manual.export(),
      ["damp", "soft"],
      ["month.", "month.\n\nRinse it.\n\n### Why\n\nScale."],
    );
    await manual.import(markdown);
    manual.write({ "topic.adoc": manual.read("topic.adoc").replace("vinegar", "lemon") });
    expect(await manual.import(markdown)).toMatchObject({ changed: {}, diagnostics: [] });
    await manual.export("index.adoc", { output: manual.path("second.md") });
    expect((await manual.import(markdown)).changed).toEqual({});
  });
});

describe("the text as exported", () => {
  const NEWER = moduleOf(`${BODY.replace("vinegar", "lemon")}\n\nWARNING: Unplug it first.`);
  const MERGED = { "topic.adoc": NEWER.replace("damp", "soft") };
  const returned = async (manual) => edited(await manual.export(), ["damp", "soft"]);

  test("is found for a file with another name, among several exports, and is not kept beside them", async () => {
    const manual = oneModule(BODY);
    manual.write({ "back.md": await returned(manual), "topic.adoc": NEWER });
    expect(listFiles(manual.root)).toEqual(["back.md", "index.adoc", "review.md", "topic.adoc"]);
    await manual.export("index.adoc", { output: manual.path("later.md") });
    const { changed } = await manual.import("", { file: manual.path("back.md") });
    expect(changed).toEqual(MERGED);
  });

  test("is found in the history of another clone, and past a damaged record", async () => {
    const manual = oneModule(BODY.replace("lid", "top")).commit();
    manual.write({ "topic.adoc": moduleOf(BODY) });
    const markdown = await returned(manual.commit());
    const exported = manual.git("rev-parse", "HEAD");
    manual.write({ "topic.adoc": NEWER });
    manual.commit();
    const store = manual.path(".git/stemma/exports");
    for (const file of listFiles(store)) writeFileSync(`${store}/${file}`, "{");
    const { changed, diagnostics, manifest } = await manual.import(markdown);
    expect([changed, diagnostics, manifest.base]).toEqual([MERGED, [], { from: "commit", commit: exported }]);
  });

  test("is found for an extract, though the manual has since lost much else", async () => {
    const manual = oneModule(
      `${BODY}\n\n== Long\n\nMany more words stand here than in the extract, and all of them go.`,
    ).commit();
    manual.write({ "topic.adoc": NEWER });
    const { changed } = await manual.commit().import(`## Topic\n\n${BODY.replace("damp", "soft")}\n`);
    expect(changed).toEqual(MERGED);
  });

  test("is the older of two commits that fit alike, so that a conflict shows", async () => {
    const manual = oneModule(BODY).commit();
    const markdown = edited(await manual.export(), ["month", "season"]);
    rmSync(manual.path(".git/stemma"), { recursive: true });
    manual.write({ "topic.adoc": moduleOf(BODY.replace("month", "week")) });
    const result = await manual.commit().import(markdown);
    expect([result.changed, codesOf(result)]).toEqual([{}, ["conflicting-edit"]]);
  });

  test("may be an earlier commit when the reviewer takes back the last change, so a person decides", async () => {
    const manual = oneModule(BODY).commit();
    manual.write({ "topic.adoc": moduleOf(`${BODY}\n\nRinse it twice.`) });
    const { changed, unplaced } = await manual.commit().review(["Rinse it twice.", ""]);
    expect([changed, unplaced]).toMatchObject([{}, [{ reason: expect.stringContaining("may have had a version") }]]);
  });

  test("when it is not found, words change with a warning, and no sentence is deleted", async () => {
    const manual = oneModule(BODY);
    const markdown = await returned(manual);
    const copy = makeManual({});
    for (const file of readdirSync(manual.root)) cpSync(manual.path(file), copy.path(file));
    const newer = moduleOf(`${BODY} Use no bleach at all.\n\nWARNING: Unplug it first.`);
    copy.write({ "topic.adoc": newer });
    const result = await copy.import(markdown);
    expect(result.changed).toEqual({ "topic.adoc": newer.replace("damp", "soft") });
    expect([result.manifest.base, result.unplaced.length]).toEqual([{ from: "none" }, 2]);
    expect(codesOf(result)).toContain("missing-export");
  });

  test("can be named, as a file or a commit", async () => {
    const manual = oneModule(BODY).commit();
    manual.write({ "sent.md": await manual.export(), "topic.adoc": NEWER });
    const markdown = edited(manual.read("sent.md"), ["damp", "soft"]);
    for (const [base, from] of [
      [manual.path("sent.md"), "file"],
      ["HEAD", "commit"],
    ]) {
      manual.write({ "topic.adoc": NEWER });
      expect(await manual.import(markdown, { base })).toMatchObject({ changed: MERGED, manifest: { base: { from } } });
    }
    await expect(manual.import(markdown, { base: "nothing" })).rejects.toThrow(/--base needs/);
  });
});

describe("a split that cannot be made in full is not made", () => {
  const files = { "hot.adoc": "Let it cool first. Steam can scald your hands.\n" };
  test.each([
    ["into a section", " Steam can", "\n\n## Hazards\n\nSteam can"],
    ["into paragraphs, and reworded", " Steam can scald your hands.", "\n\nVapour burns."],
    ["with one word left over", " hands.", "\n\n## Hazards\n\nhands."],
  ])("%s", async (_name, from, to) => {
    const manual = oneModule("include::hot.adoc[]\n\n== Again\n\ninclude::hot.adoc[]", files);
    const { changed, unplaced } = await manual.review([from, to]);
    expect([changed, unplaced.length]).toEqual([{}, 2]);
  });
});
