import { appendFileSync, existsSync, linkSync, lstatSync, readFileSync, symlinkSync, utimesSync } from "node:fs";
import { check, exportDocs, importMarkdown, render, sync, UsageError } from "stemma-docs";
import { describe, expect, test } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { releases } from "../support/fixtures.js";
import { commit } from "../support/git.js";
import { makeSite, placesOf } from "../support/site.js";
import { aged, cloneOf } from "./support.js";

const manual = (word) => ({
  "kettle.adoc": `= kettle(1)\n\n== Name\n\nkettle - boils ${word} water for a cup of tea\n`,
});
const WIDGET = {
  ...releases(["1", "2"], ["{text: A, url: /a/}"]),
  "content/_src/widget/a.md": "Release {{ page.release }}",
};
const REFUSED = { written: false, diagnostics: [{ code: "foreign-file" }] };
const WRITTEN = { written: true, diagnostics: [] };

const exportTo = (site, format, output, more) =>
  exportDocs({ site: site.root, format, what: "kettle.adoc", output: site.path(output), ...more });
const edit = (site, file, old, now) => site.write({ [file]: site.read(file).replace(old, now) });

/** The manual and its export in a folder that Stemma has no notes of, as after an upgrade. */
async function unnoted(format) {
  const first = makeSite(manual("cold"));
  await exportTo(first, format, "out");
  return aged(makeSite({ ...manual("cold"), out: readFileSync(first.path("out")) }));
}

describe.each(["markdown", "man", "docbook"])("an export as %s", (format) => {
  test("replaces its earlier result, but not an edited one or another file", async () => {
    const site = makeSite({ ...manual("cold"), mine: "A week of work.", out: "" });
    await exportTo(site, format, "out");
    expect(await exportTo(site.write(manual("fresh")), format, "out")).toMatchObject(WRITTEN);
    edit(site, "out", "tea", "coffee").write(manual("soft"));
    for (const file of ["out", "mine"]) expect(await exportTo(site, format, file)).toMatchObject(REFUSED);
    const { copies } = await exportTo(site, format, "out", { force: true });
    expect(readFileSync(copies[0], "utf8") + site.read("out")).toMatch(/coffee.*soft/s);
  });

  test("that Stemma has no note of is replaced if its sources have changed, and else counts as edited", async () => {
    const [stale, edited] = [await unnoted(format), await unnoted(format)];
    expect(await exportTo(stale.write(manual("soft")), format, "out")).toMatchObject({
      ...WRITTEN,
      copies: [expect.any(String)],
    });
    expect(await exportTo(edit(edited, "out", "tea", "coffee"), format, "out")).toMatchObject(REFUSED);
  });
});

describeInBrowser("a PDF that Stemma has no note of", () => {
  test("is replaced unless a reader has saved notes in it", async () => {
    const site = await unnoted("pdf");
    site.write({ noted: readFileSync(site.path("out")), ...manual("soft") });
    appendFileSync(site.path("noted"), "\n9 0 obj << /Subtype /Text >> endobj\nstartxref\n0\n%%EOF");
    expect([await exportTo(site, "pdf", "out"), await exportTo(site, "pdf", "noted")]).toMatchObject([
      WRITTEN,
      REFUSED,
    ]);
  });
});

test("in a fresh clone, history tells a stale export from an edited one", async () => {
  const site = makeSite(manual("cold"));
  await exportTo(site, "markdown", "out.md");
  commit(commit(site), manual("soft"));
  expect(await exportTo(cloneOf(site), "markdown", "out.md")).toMatchObject(WRITTEN);
  commit(edit(site, "out.md", "tea", "coffee"));
  expect(await exportTo(cloneOf(site), "markdown", "out.md")).toMatchObject(REFUSED);
});

describe("a folder of Markdown", () => {
  const exportRelease = (site, more) => exportTo(site, "markdown", "md", { what: "widget/2", ...more });

  test("keeps a file that a reviewer has edited", async () => {
    const site = makeSite(WIDGET);
    await exportRelease(site, { what: "widget/1" });
    expect(await exportRelease(edit(site, "md/a.md", /\n/g, "\r\n"))).toMatchObject(WRITTEN);
    expect(await exportRelease(edit(site, "md/a.md", "Release", "Edition"))).toMatchObject(REFUSED);
    await expect(site.build({ output: site.path("md"), force: true })).rejects.toThrow("it holds an export");
    expect(readFileSync((await exportRelease(site, { force: true })).copies[0], "utf8")).toContain("Edition");
  });

  test("with a marker of version 1 is judged by its times", async () => {
    const files = {
      ...WIDGET,
      "md/.stemma": '{"generator":"stemma","exported":["a.md","b.md"]}',
      "md/a.md": "A",
      "md/b.md": "B",
    };
    const [stale, edited] = [aged(makeSite(files)), aged(makeSite(files))];
    utimesSync(edited.path("md/b.md"), new Date(), new Date());
    expect([await exportRelease(stale), await exportRelease(edited)]).toMatchObject([WRITTEN, REFUSED]);
    expect([stale, edited].map((site) => existsSync(site.path("md/b.md")))).toEqual([false, true]);
  });
});

describe("render", () => {
  const FILES = {
    "t.liquid": "# Notes {{ vars.v }}\n\n{% for n in list %}- {{ n }}\n{% endfor %}\n{% include_relative intro.md %}\n",
    "intro.md": "Written by hand.\n",
    "d.yml": "list: [new]",
  };
  const renderTo = (site, output, v = "2") =>
    render({ site: site.root, template: "t.liquid", data: ["d.yml"], vars: { v }, output: site.path(output) });

  test("never replaces an input, by any name", async () => {
    const site = makeSite(FILES);
    symlinkSync(site.path("d.yml"), site.path("soft"));
    linkSync(site.path("intro.md"), site.path("hard"));
    for (const output of ["intro.md", "soft", "hard"]) await expect(renderTo(site, output)).rejects.toThrow(UsageError);
  });

  test.each([
    ["# Notes 1\n\n- an older change\n- and one more\n\nWritten by hand.\n", WRITTEN],
    ["# Notes 1\n\n- new\n\nWritten by hand.\n\nMy own.\n", REFUSED],
    ["- milk\n- eggs\n", REFUSED],
    ["# Notes for Ann\n\nA week of work.\n", REFUSED],
  ])("judges %j by whether the template could give it", async (text, outcome) => {
    expect(await renderTo(aged(makeSite(FILES)).write({ out: text }), "out")).toMatchObject(outcome);
  });

  test("still knows its result after sync has filled it", async () => {
    const block = (text) => `# tag::universal-a\n${text}# end::universal-a\n`;
    const site = makeSite({ ...FILES, "intro.md": block(""), prime: block("Shared.\n") });
    await renderTo(site, "out");
    await sync({ site: site.root, prime: "prime", targets: ["out"] });
    expect([site.read("out"), await renderTo(site, "out", "3")]).toMatchObject([
      expect.stringContaining("Shared"),
      WRITTEN,
    ]);
  });

  test("writes through a link, keeps one that leads nowhere, and spares an edit", async () => {
    const site = makeSite({ ...FILES, real: "" });
    for (const target of ["real", "absent"]) symlinkSync(site.path(target), site.path(`to-${target}`));
    expect([await renderTo(site, "to-real"), await renderTo(site, "to-absent")]).toMatchObject([WRITTEN, REFUSED]);
    expect(lstatSync(site.path("to-real")).isSymbolicLink()).toBe(true);
    expect(await renderTo(site, "real", "3")).toMatchObject(WRITTEN);
    expect(await renderTo(edit(site, "real", "new", "mine"), "real")).toMatchObject(REFUSED);
  });
});

test("import changes nothing if its manifest is another file, and frees the export once all is applied", async () => {
  const site = makeSite({ "m/kettle.adoc": "= Kettle\n\n== Filling\n\nPour in cold water.\n", "package.json": "{}" });
  const again = () => exportTo(site, "markdown", "r.md", { what: "m/kettle.adoc" });
  const importTo = (manifest) =>
    importMarkdown({ site: site.root, file: "r.md", into: "m", apply: true, manifest: site.path(manifest) });
  await again();
  edit(site, "r.md", "cold water.", "soft water.\n\n\n");
  expect((await importTo("package.json")).diagnostics).toMatchObject([{ code: "foreign-file" }]);
  expect([site.read("package.json"), site.read("m/kettle.adoc")]).toEqual(["{}", expect.stringContaining("cold")]);
  expect(await again()).toMatchObject(REFUSED);
  await importTo("manifest.json");
  expect(await again()).toMatchObject(WRITTEN);
});

test("diff replaces a comparison in any format, and nothing else", async () => {
  const [site, other] = [makeSite(WIDGET), makeSite(WIDGET)];
  const diff = (where, ...more) => where.stemma("diff", "widget", "1", "2", "--output", ...more);
  for (const format of ["text", "json", "html"]) {
    await diff(site, "out", "--format", format);
    other.write({ [format]: site.read("out").replace("Release", "Older") });
    expect((await diff(other, format)).status).toBe(0);
  }
  expect(await diff(site, "content/_src/widget/a.md")).toMatchObject({ status: 1, stderr: /foreign-file/ });
  expect(site.read("content/_src/widget/a.md")).toBe(WIDGET["content/_src/widget/a.md"]);
});

test.each(['{"version":2,"links":{}}', '{"name":"mine"}'])("the baseline does not replace %s", async (text) => {
  const site = makeSite({ "content/index.md": "[A](/gone/)", "linkcheck-baseline.json": text });
  await site.build();
  const { diagnostics } = await check({ site: site.root, writeBaseline: true });
  expect([diagnostics.at(-1).code, site.read("linkcheck-baseline.json")]).toEqual(["foreign-file", text]);
});

describe("sync", () => {
  const [START, END] = ["tag", "end"].map((kind) => `<!-- ${kind}::universal-help[] -->\n`);
  const [ADOC_START, ADOC_END] = ["tag", "end"].map((kind) => `// ${kind}::universal-help[]\n`);
  async function synced(name, text) {
    const site = makeSite({ "prime.md": `${START}New.\n${END}`, [name]: text });
    const { diagnostics } = await sync({ site: site.root, prime: "prime.md", targets: [name] });
    return [site.read(name), placesOf(diagnostics).map((place) => place.replace(/ .*:/, " "))];
  }

  test.each([
    ...[
      "<!-- end:universal-help[] -->",
      "<!-- END::universal-help[] -->",
      "<!-- /universal-help -->",
      "<!-- edn::universal-help[] -->",
      `Old. ${END.trim()}`,
    ].map((slip) => ["t.md", `${START}${slip}\nMine.\n${END}`, 2]),
    ["t.md", `${START}Old.\n\nMine.\n\n~~~\n${END}~~~\n`, 1],
    ["t.md", `${START}Old.\n\nMine.\n\n    ${END}`, 1],
    ["t.md", `\`\`\`\n${START}\`\`\`\n\nMine.\n\n\`\`\`\n${END}\`\`\`\n`, 2],
    ["t.adoc", `${ADOC_START}Old.\n\nMine.\n\n----\n${ADOC_END}----\n`, 1],
  ])("does not run past a lost marker in %s: %j", async (name, text, line) => {
    expect(await synced(name, text)).toEqual([text, [`unclosed-block ${line}`]]);
  });

  test.each([
    `\`\`\`sh\n${START}Old.\n${END}\`\`\`\n`,
    `${START}\`\`\`sh\nold\n\`\`\`\n${END}`,
    `${START}## Universal help\n<!-- Stemma fills universal-help in from the prime -->\n${END}`,
  ])("still fills %j", async (text) => {
    expect(await synced("t.md", text)).toEqual([expect.stringContaining(`${START}New.\n${END}`), []]);
  });
});
