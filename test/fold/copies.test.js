// Copies as people keep them, and the sites that they are folded into.
import { readFileSync, symlinkSync } from "node:fs";
import { fold, UsageError } from "stemma-docs";
import { expect, test } from "vitest";
import { hrefsOf, navFile } from "../support/fixtures.js";
import { commit, git } from "../support/git.js";
import { makeSite, placesOf } from "../support/site.js";
import { snapshotOf } from "../support/snapshot.js";
import { articlesOf, expectCopiesBack, folded, foldKiln, inCopies, SHARED, SOURCES, sourcesOf } from "./support.js";

const TWO = inCopies("a.md", SHARED, `${SHARED}\nSecond.\n`);

test("equal images are kept once, and each release shows its own", async () => {
  const [old, current] = [Buffer.from([137, 0, 255, 13, 10, 1]), Buffer.from([137, 0, 255, 13, 10, 2])];
  const page = `${SHARED}\n![Dial](<img/the dial.png>)\n`;
  const { site, sources } = await folded({
    ...inCopies("a.md", page, page, page),
    ...inCopies("img/the dial.png", old, current, current),
  });
  expect(Object.keys(sources)).toEqual(["a.md", "img/the dial-1.0.png", "img/the dial.png"]);
  const shown = Object.values(await articlesOf(site)).map((html) => decodeURI(hrefsOf(html)[0]));
  expect(shown.map((url) => readFileSync(site.output + url))).toEqual([old, current, current]);
});

test("a text that only looks like a path stays as it is", async () => {
  const [commented, raw] = ["<!-- ![Dial](dial.png) -->", "<div>\n![Dial](dial.png) [Back](a.md)\n</div>"];
  const files = {
    ...inCopies("a.md", ...Array(2).fill(`${SHARED}\n${commented}\n`)),
    ...inCopies("b.md", ...Array(2).fill(`Go [on](c.md).\n\n${raw}\n`)),
    ...inCopies("c.md", "The end.\n", "The end.\n"),
    ...inCopies("dial.png", "old", "new"),
  };
  const { site, sources, result } = await folded(files);
  expect(sources["a.md"]).toBe(files["old/1.0/a.md"]);
  expect(result.unfolded.map(({ url }) => url)).toEqual(["/kiln/1.0/b/"]);
  await expectCopiesBack(site, files);
});

test("files that another tool would publish are named once for each kind", async () => {
  const { result } = await folded({ ...TWO, ...inCopies("b.mdx", "B", "B"), ...inCopies("antora.yml", "a", "b") });
  expect(result.diagnostics.map(({ code, file }) => `${code} ${file}`)).toEqual([
    "not-folded old/1.0/antora.yml",
    "not-folded old/1.0/b.mdx",
  ]);
});

test("a link to a page that moved leads there in each release", async () => {
  const link = (to) => `Start with the shelves.\n\nThen read [on](${to}).\n`;
  const files = {
    ...inCopies("index.md", link("fire.md"), link("use/fire.md")),
    ...inCopies("fire.md", SHARED),
    ...inCopies("use/fire.md", null, SHARED),
  };
  const { site, sources } = await folded(files);
  expect(sources).toEqual({ "index.md": link("use/fire.md"), "use/fire.md": SHARED });
  await expectCopiesBack(site, files);
});

test("line ends, byte order marks, encodings and a missing last line end make no difference", async () => {
  const text = `---\ntitle: Café\n---\n${SHARED}`;
  const saved = [text.trimEnd(), `\uFEFF${text.replaceAll("\n", "\r\n")}`, Buffer.from(`\uFEFF${text}`, "utf16le")];
  const { sources } = await folded(inCopies("a.md", ...saved, Buffer.from(text, "latin1")));
  expect(sources).toEqual({ "a.md": text });
});

test("TOML front matter becomes YAML, and a description keeps its braces", async () => {
  const page = (title) => `+++\ntitle = "${title}"\ndescription = "Set {{ cone }}."\n+++\n${SHARED}`;
  const site = makeSite(inCopies("_index.md", page("Gas"), page("Wood")));
  await foldKiln(site, ["1.0", "2.0"]);
  expect(sourcesOf(site)["index.md"]).toMatch(/^---\ntitle: Wood\n.*Gas: \{ lte: "1.0" \}\n---\nThe kiln/s);
  await site.build();
  expect(site.page("/kiln/1.0/")).toContain('<meta name="description" content="Set {{ cone }}.">');
});

test("a copy's own conditions, and samples of them, stay as they are", async () => {
  const own =
    "ifdef::backend-pdf[]\nOnly on paper.\nendif::[]\n\n----\n\\ifdef::release-gte-2-0[]\nhot\n\\endif::[]\n----\n";
  const files = inCopies("a.adoc", `= A\n\n${own}\n${SHARED}`, `= A\n\n${own}\n${SHARED}\nSecond.\n`);
  const { site, sources } = await folded(files);
  expect(sources["a.adoc"]).toContain(own);
  await expectCopiesBack(site, files);
});

test("names that differ only in case get sources that any disk tells apart", async () => {
  const { sources } = await folded({ ...inCopies("Care.md", "Dust it.\n"), ...inCopies("care.md", null, SHARED) });
  expect(Object.keys(sources)).toEqual(["Care-1.0.md", "care.md"]);
});

test("a link within a copy is read as its file", async () => {
  const site = makeSite(TWO);
  symlinkSync("a.md", site.path("old/2.0/b.md"));
  await foldKiln(site, ["1.0", "2.0"]);
  expect(sourcesOf(site)["b.md"]).toBe(TWO["old/2.0/a.md"]);
});

test("a copy may be a folder at a git ref, whatever the work tree holds", async () => {
  const site = commit(makeSite({ "docs/a.md": SHARED }));
  git(site, "tag", "v1");
  commit(site.write({ "docs/a.md": `${SHARED}\nSecond.\n` })).write({ "docs/a.md": "Not committed." });
  await fold({ site: site.root, product: "kiln", copies: { "1.0": "git:v1:docs", "2.0": "git:HEAD:docs" } });
  expect(sourcesOf(site)).toEqual({ "a.md": `${SHARED}\n{% if_version gte:2.0 %}\nSecond.\n{% endif_version %}\n` });
  expect(site.read("docs/a.md")).toBe("Not committed.");
});

test("one more release joins the sources, which keep their line ends and the sidebar's order", async () => {
  const files = {
    ...inCopies("a.md", SHARED, SHARED, `${SHARED}\nThird.\n`),
    ...inCopies("b.md", ...Array(3).fill("---\ntitle: B\n---\nB.\n")),
  };
  const { site } = await folded(files, ["1.0", "2.0"]);
  const items = ["{ text: Last first, url: /b/ }", "{ text: A, url: /a/ }"];
  site.write({
    [`${SOURCES}a.md`]: SHARED.replaceAll("\n", "\r\n"),
    "nav/kiln_2.0.yml": navFile('"2.0"', items).replace("widget", "kiln"),
  });
  expect(await foldKiln(site, ["3.0"])).toMatchObject({ created: ["nav/kiln_3.0.yml"], changed: [`${SOURCES}a.md`] });
  expect(sourcesOf(site)["a.md"]).toBe(
    `${SHARED}\n{% if_version gte:3.0 %}\nThird.\n{% endif_version %}\n`.replaceAll("\n", "\r\n"),
  );
  expect(site.read("nav/kiln_3.0.yml")).toMatch(/Last first.*url: \/a\//s);
});

test("a source with text for a release that is still to come is left alone, and the page is listed", async () => {
  const { site } = await folded(TWO, ["1.0"]);
  const ahead = `${SHARED}\n{% if_version gte:9.0 %}\nIt flies.\n{% endif_version %}\n`;
  const { unfolded } = await foldKiln(site.write({ [`${SOURCES}a.md`]: ahead }), ["2.0"]);
  expect(sourcesOf(site)).toEqual({ "a.md": ahead, "a-2.0.md": TWO["old/2.0/a.md"] });
  expect(unfolded).toMatchObject([{ url: "/kiln/2.0/a/", source: `${SOURCES}a-2.0.md` }]);
});

test.each([
  ["a source is in the way", { [`${SOURCES}a.md`]: "Mine." }, `foreign-file ${SOURCES}a.md`],
  ["a nav file is in the way", { "nav/kiln_2.0.yml": "product: other\nitems: []\n" }, "foreign-file nav/kiln_2.0.yml"],
  ["two files would be one page", { "old/2.0/a/index.md": "Twin." }, "duplicate-url"],
  ["two names differ only in case", { "old/2.0/A.md": "Twin." }, "duplicate-url"],
  ["front matter is broken", { "old/2.0/b.md": "---\ntitle: [\n---\n" }, "bad-yaml"],
])("nothing is written if %s", async (_, more, problem) => {
  const site = makeSite({ ...TWO, ...more });
  const before = snapshotOf(site.root);
  const { diagnostics, created } = await foldKiln(site, ["1.0", "2.0"]);
  expect(placesOf(diagnostics)).toEqual([expect.stringContaining(problem)]);
  expect([created, snapshotOf(site.root)]).toEqual([[], before]);
});

test("a write that fails halfway is taken back", async () => {
  const site = makeSite({ ...TWO, nav: "A file where the folder must go." });
  const before = snapshotOf(site.root);
  expect((await site.stemma("fold", "--product", "kiln", "1.0=old/1.0", "2.0=old/2.0")).status).toBe(1);
  expect(snapshotOf(site.root)).toEqual(before);
});

test.each([
  [{ copies: { "1.0": "old/1.0" } }, "--product"],
  [{ product: "kiln" }, "Name each release"],
  [{ product: "kiln", copies: { "1.0": "old/none" } }, "not a folder"],
  [{ product: "kiln", copies: { "1.0": "old/1.0", "1.0.x": "old/2.0" } }, "one release"],
  [{ product: "kiln", copies: { "1.0": "." } }, "own folders"],
  [{ product: "wheel", copies: { "1.0": "content/wheel/1.0" } }, "Move it out of content/"],
])("%j is a wrong call", async (options, message) => {
  const thrown = await fold({ site: makeSite({ ...TWO, "content/wheel/1.0/a.md": "" }).root, ...options }).catch(
    (error) => error,
  );
  expect([thrown instanceof UsageError, thrown.message]).toEqual([true, expect.stringContaining(message)]);
});

test("the command's dry run gives the result as JSON, and writes nothing", async () => {
  const site = makeSite(TWO);
  const before = snapshotOf(site.root);
  const { stdout } = await site.stemma(
    "fold",
    "--product",
    "kiln",
    "1.0=old/1.0",
    "2.0=old/2.0",
    "--dry-run",
    "--format",
    "json",
  );
  expect(snapshotOf(site.root)).toEqual(before);
  expect(JSON.parse(stdout)).toMatchObject(await foldKiln(site, ["1.0", "2.0"]));
  expect(snapshotOf(site.root)).toMatchObject(before);
});
