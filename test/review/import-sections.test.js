import { existsSync } from "node:fs";
import { applyPatch } from "diff";
import { describe, expect, test } from "vitest";
import { makeManual } from "./review.js";

const INDEX = `= Guide
:product: Widget
:sectnums:
:context: guide

Welcome.

// First
include::modules/con_about.adoc[leveloffset=+1]

[appendix]
include::modules/proc_install.adoc[leveloffset=+1]
`;
const ABOUT = `[id="about_{context}"]
= About {product}

It's a "small" tool -- see link:https://a.example/x[the *site*].

Use {product}
with care.

== Limits

Few of them.
`;
const INSTALL = `[id="install_{context}"]
= Installing

NOTE: Read <<about_guide>> first.

.Procedure
. Run \`make_all\`.
. Wait.

== Limits

Ten at most.
`;
const FILES = { "index.adoc": INDEX, "modules/con_about.adoc": ABOUT, "modules/proc_install.adoc": INSTALL };

const PASTED = `# **Guide**

Welcome.

## **Table of Contents**

[1\\. About Widget](https://docs.example.com/guide/#about_guide)

## [**Chapter 1\\. About\u00A0Widget**](https://docs.example.com/guide/#about_other-book)

It’s a “small” tool — see [the __site__](https://www.google.com/url?q=https://a.example/x&sa=D).

Use Widget with care.

### **1.1. LIMITS**

Few of
them.

## Installing {#installing}

| Note | Read [About Widget](https://docs.example.com/guide/#about_guide) first. |
| :-- | :-- |

**Procedure**

1) Run make\\_all.

2) Wait.

### Limits

Ten at most.
`;

const outcomes = (sections) =>
  sections.map(({ status, module, matched_by }) => [status, module?.split("/").at(-1), matched_by].join(" ").trim());

describe("matching", () => {
  test("an export that nobody edited changes nothing", async () => {
    const { changed, diagnostics, manifest } = await makeManual(FILES).review();
    expect([changed, diagnostics]).toEqual([{}, []]);
    expect(manifest.summary).toEqual({ matched: 4, new: 0, skipped: 0, preamble_skipped: 1, total: 5 });
  });

  test("what a word processor does to pages is no edit", async () => {
    const manual = makeManual(FILES);
    const { changed, diagnostics, sections } = await manual.import(PASTED);
    expect([changed, diagnostics]).toEqual([{}, []]);
    expect(outcomes(sections)).toEqual([
      "preamble_skipped",
      "preamble_skipped",
      "matched con_about.adoc anchor",
      "matched con_about.adoc heading",
      "matched proc_install.adoc heading",
      "matched proc_install.adoc heading",
    ]);
    expect(sections[3].markdown).toBe("### **1.1. LIMITS**\n\nFew of\nthem.");
    const edited = await manual.import(PASTED.replace("make\\_all", "make\\_one").replace("with care", "with joy"));
    expect(edited.changed).toEqual({
      "modules/con_about.adoc": ABOUT.replace("care", "joy"),
      "modules/proc_install.adoc": INSTALL.replace("_all", "_one"),
    });
  });

  test("a heading that two sections have is skipped, with both named", async () => {
    const { changed, sections, diagnostics } = await makeManual(FILES).import("## Limits\n\nFew of these.\n");
    expect(changed).toEqual({});
    expect(sections).toMatchObject([
      {
        status: "skipped",
        candidates: [expect.stringMatching(/con_about.adoc:9$/), expect.stringMatching(/proc_install.adoc:10$/)],
      },
    ]);
    expect(diagnostics).toMatchObject([{ code: "skipped-section", line: 1 }]);
  });

  test("of two sections with one heading, the one with the module's text stands for it", async () => {
    const manual = makeManual({ "a.adoc": "= A\n\n== Use\n\nTurn the key now.\n" });
    const { changed, sections } = await manual.import("## Use\n\nOther words.\n\n## Use\n\nTurn the key later.\n");
    expect(outcomes(sections)).toEqual(["skipped", "matched a.adoc heading"]);
    expect(changed).toEqual({ "a.adoc": "= A\n\n== Use\n\nTurn the key later.\n" });
  });

  test("the title that a build gives a link to another page is no edit", async () => {
    const text = (word) => `= A\n\n== Use\n\nSee xref:b.adoc[] ${word}.\n`;
    const manual = makeManual({ "a.adoc": text("now") });
    const { changed, unplaced } = await manual.import(
      "## Use\n\nSee [Version 2.0 now](https://x.example/b/) *later*.\n",
    );
    expect([changed, unplaced]).toEqual([{ "a.adoc": text("_later_") }, []]);
  });

  test("a renamed section without an anchor is known by its text", async () => {
    const { changed } = await makeManual(FILES).import(PASTED.replace("Installing {#installing}", "Setting up"));
    expect(changed).toEqual({ "modules/proc_install.adoc": INSTALL.replace("Installing", "Setting up") });
  });

  test("the folder of modules is enough, with the assembly above it or with none", async () => {
    const manual = makeManual(FILES);
    const markdown = (await manual.export()).replace("Ten", "Six");
    const options = { into: manual.path("modules"), site: manual.root };
    expect(await manual.import(markdown, options)).toMatchObject({
      changed: { "modules/proc_install.adoc": INSTALL.replace("Ten", "Six") },
      unplaced: [],
    });

    const bare = makeManual({ "a.adoc": '[id="a_{context}"]\n= A\n\nUse {product} now.\n\nOld.\n' });
    const { changed, unplaced } = await bare.import(
      "## [One](https://x.example/#a_book)\n\nUse Widget now.\n\nNew.\n\n## More\n\nText.\n",
    );
    expect(changed).toEqual({
      "a.adoc": '[id="a_{context}"]\n= One\n\nUse {product} now.\n\nNew.\n',
      "more.adoc": '[id="more"]\n= More\n\nText.\n',
    });
    expect(unplaced.map(({ reason }) => reason)).toEqual([
      expect.stringMatching(/^\{product\} has no value/),
      expect.stringMatching(/^No assembly/),
    ]);
  });
});

describe("a new section", () => {
  const headingsOf = async (manual) => (await manual.export()).match(/^#+ .*/gm);

  test("becomes a module like its neighbours, included from the assembly", async () => {
    const manual = makeManual(FILES);
    const added = "## Upgrading\n\n**Procedure**\n\n1. Stop.\n\n### Why\n\n| A | B |\n|-|-|\n| 1 | 2 |\n\n";
    const { changed, manifest } = await manual.review(['<a id="install_guide">', `${added}$&`]);
    const includes =
      "include::modules/proc_upgrading.adoc[leveloffset=+1]\n\ninclude::modules/ref_why.adoc[leveloffset=+2]\n\n";
    expect(changed).toEqual({
      "index.adoc": INDEX.replace("[appendix]", `${includes}$&`),
      "modules/proc_upgrading.adoc": '[id="upgrading_{context}"]\n= Upgrading\n\n.Procedure\n. Stop.\n',
      "modules/ref_why.adoc": '[id="why_{context}"]\n= Why\n\n[cols="2*",options="header"]\n|===\n|A |B\n|1 |2\n|===\n',
    });
    expect(manifest.summary.new).toBe(2);
    expect((await headingsOf(manual)).slice(2, 6)).toEqual([
      "### 1.1. Limits",
      "## 2. Upgrading",
      "### 2.1. Why",
      "## Appendix A: Installing",
    ]);
    expect((await manual.import(manual.read("review.md"))).changed).toEqual({});
  });

  test.each([
    ["first", '<a id="about_guide">', "## New\n\nText.\n\n$&", 1, "## 1. New"],
    ["between an anchor and its heading", "## Appendix A", "## New\n\nText.\n\n$&", 3, "## 2. New"],
    ["last, with a heading that others have", /$/, "\n## New\n\n### Limits\n\nText.\n", 6, "### 2.1. Limits"],
  ])("may come %s", async (_name, from, to, index, heading) => {
    const manual = makeManual(FILES);
    const { changed, unplaced } = await manual.review([from, to]);
    expect([unplaced, changed["modules/con_about.adoc"], changed["modules/proc_install.adoc"]]).toEqual([
      [],
      undefined,
      undefined,
    ]);
    expect((await headingsOf(manual))[index]).toBe(heading);
  });

  test("stays inside an assembly that saves and restores its context", async () => {
    const assembly = (more) =>
      `ifdef::context[:parent-context: {context}]\n\n= Part\n\n:context: part\n\ninclude::../modules/con_a.adoc[leveloffset=+1]\n${more}\nifdef::parent-context[:context: {parent-context}]\n`;
    const concept = (id, title) => `:_mod-docs-content-type: CONCEPT\n\n[id="${id}_{context}"]\n= ${title}\n\nText.\n`;
    const manual = makeManual({
      "index.adoc": "= Book\n:context: book\n\ninclude::assemblies/part.adoc[leveloffset=+1]\n",
      "assemblies/part.adoc": assembly(""),
      "modules/con_a.adoc": concept("a", "A"),
    });
    expect((await manual.review([/$/, "\n### After\n\nText.\n"])).changed).toEqual({
      "assemblies/part.adoc": assembly("\ninclude::../modules/con_after.adoc[leveloffset=+1]\n"),
      "modules/con_after.adoc": concept("after", "After"),
    });
  });

  test("that takes its parent's text takes the source too, and is reported", async () => {
    const manual = makeManual(FILES);
    const { changed, sections, diagnostics } = await manual.review(["Use Widget", "### Care\n\n$&"]);
    expect(changed).toEqual({
      "modules/con_about.adoc": ABOUT.replace("Use {product}\nwith care.", "include::con_care.adoc[leveloffset=+1]"),
      "modules/con_care.adoc": '[id="care_{context}"]\n= Care\n\nUse {product}\nwith care.\n',
    });
    expect(sections[1].moved_to).toEqual(["Care"]);
    expect(diagnostics).toMatchObject([{ code: "moved-text", line: 2 }]);
  });
});

test("only --apply changes modules, and --dry-run writes nothing at all", async () => {
  const manual = makeManual(FILES);
  manual.write({ "e.md": (await manual.export()).replace("Ten", "Six") });
  const run = (...more) => manual.stemma("import", "e.md", "--into", ".", ...more);
  const { stdout: diff } = await run("--apply", "--dry-run");
  expect([applyPatch(INSTALL, diff), existsSync(manual.path("match-manifest.json"))]).toEqual([
    INSTALL.replace("Ten", "Six"),
    false,
  ]);
  const { status, stdout } = await run("--format", "json");
  const manifest = JSON.parse(manual.read("match-manifest.json"));
  expect([status, JSON.parse(stdout)]).toEqual([
    0,
    { manifest_path: "match-manifest.json", summary: manifest.summary },
  ]);
  expect(manifest.sections.at(-1).edits).toEqual([
    { module: "modules/proc_install.adoc", line: 12, original: "Ten at most.", edited: "Six at most." },
  ]);
  expect(manual.read("modules/proc_install.adoc")).toBe(INSTALL);
});

test("JSON has the diagnostics only when the command fails", async () => {
  const manual = makeManual({ "index.adoc": "= M\n\n== Same\n\nA.\n\n== Same\n\nB.\n", "e.md": "## Same\n\nC.\n" });
  const run = (...more) => manual.stemma("import", "e.md", "--into", ".", "--format", "json", ...more);
  const keys = (await Promise.all([run(), run("--strict")])).map(({ stdout }) => Object.keys(JSON.parse(stdout)));
  expect(keys).toEqual([
    ["manifest_path", "summary"],
    ["manifest_path", "summary", "diagnostics"],
  ]);
});

test("a folder without modules is an error", async () => {
  const { diagnostics, manifest } = await makeManual({}).import("## A\n");
  expect([manifest, diagnostics[0].code]).toEqual([undefined, "missing-source"]);
});
