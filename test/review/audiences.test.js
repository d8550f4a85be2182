import { describe, expect, test } from "vitest";
import { edited, makeManual, moduleOf, oneModule } from "./review.js";

const INTERNAL = { audiences: ["internal"] };
const SECRET = "Zebra ships in May. Okapi comes after that.";
const within = (text) => `Open text.\n\nifdef::audience-internal[]\n${text}\nendif::[]\n\nMore for all.`;

const FORMS = {
  "a condition": () => oneModule(within(SECRET)),
  "a condition on one line": () => oneModule(`Open text.\n\nifdef::audience-internal[${SECRET}]\n\nMore for all.`),
  "a condition around an include": () => oneModule(within("include::plan.adoc[]"), { "plan.adoc": `${SECRET}\n` }),
  "an attribute of the audience": () =>
    oneModule(`ifdef::audience-internal[:staff:]\n\n${within(SECRET).replace("audience-internal", "staff")}`),
  "a module": () =>
    oneModule("Open text.\n\ninclude::plan.adoc[leveloffset=+1]\n\n== Rest\n\nMore for all.", {
      "plan.adoc": `= Plan\n:page-audiences: internal\n\n${SECRET}\n`,
    }),
};

const EDITS = {
  moved: [[/(Zebra.*)([\s\S]*Bye.)/, "$2\n\n$1"]],
  copied: [[/(Zebra.*)([\s\S]*Bye.)/, "$1$2\n\n$1"]],
  "moved and reworded": [
    [/Zebra.*/, ""],
    ["Bye.", "Bye. We expect Okapi soon, and Zebra too."],
  ],
  "joined to public text": [[/(Zebra.*)([\s\S]*More for all.)/, "$2 $1"]],
  "split and reworded": [[" Okapi comes after that.", "\n\nGiraffe follows."]],
  "split at its start": [["Zebra ships in May. ", "Zebra leads.\n\n"]],
  "split into a section": [[" Okapi", "\n\n## Giraffe\n\nOkapi"]],
  "split into a section and reworded": [[" Okapi comes after that.", "\n\n## Later\n\nGiraffe follows."]],
  "given a sequel": [["after that.", "after that.\n\nGiraffe is last."]],
};

describe.each(Object.entries(FORMS))("text that is restricted by %s", (_form, make) => {
  test.each(Object.entries(EDITS))("stays restricted when it is %s", async (_name, replacements) => {
    const manual = make();
    await manual.import(edited(await manual.export("index.adoc", INTERNAL), ...replacements));
    const open = await manual.export("index.adoc", { output: manual.path("public.md") });
    expect(open).not.toMatch(/zebra|okapi|giraffe/i);
    expect(open).toContain("More for all.");
    expect(await manual.export("index.adoc", INTERNAL)).toMatch(/Zebra/);
  });

  test("is reworded in its place, in the edition that was exported", async () => {
    const manual = make();
    const { changed, diagnostics } = await manual.import(
      edited(await manual.export("index.adoc", INTERNAL), ["May", "June"]),
    );
    expect([Object.values(changed), diagnostics]).toEqual([[expect.stringContaining("in June. Okapi")], []]);
  });

  test("is in nothing that the review of a public export writes", async () => {
    const manual = make().commit();
    const { changed, diagnostics } = await manual.review(["Open", "Free"]);
    expect([Object.keys(changed), diagnostics]).toEqual([["topic.adoc"], []]);
    expect(manual.read("review.md") + manual.read("manifest.json")).not.toMatch(/zebra/i);
  });

  test("is not taken for new text when the edition is not known", async () => {
    const manual = make();
    const markdown = await manual.export("index.adoc", INTERNAL);
    const files = ["index.adoc", "topic.adoc", "plan.adoc"].filter((file) => manual.sources()[file]);
    const copy = makeManual(Object.fromEntries(files.map((file) => [file, manual.read(file)])));
    await copy.import(markdown);
    expect(await copy.export("index.adoc", { output: copy.path("public.md") })).not.toMatch(/zebra/i);
  });
});

test("the halves of a split paragraph stay under its condition", async () => {
  const manual = oneModule(within(SECRET));
  const { changed } = await manual.import(
    edited(await manual.export("index.adoc", INTERNAL), [" Okapi comes after", "\n\nThen"]),
  );
  expect(changed).toEqual({ "topic.adoc": moduleOf(within("Zebra ships in May.\n\nThen that.")) });
});

test("words do not cross a condition inside a paragraph", async () => {
  const manual = oneModule(
    "It is open to all of us.\nifdef::audience-internal[]\nZebra ships.\nendif::[]\nThat is all.",
  );
  const markdown = edited(await manual.export("index.adoc", INTERNAL), [/(It is.*)\n(Zebra ships.)/, "$2 $1"]);
  expect(await manual.import(markdown)).toMatchObject({ changed: {}, unplaced: [{}] });
});
