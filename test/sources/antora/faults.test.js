import { expect, test } from "vitest";
import { placesOf } from "../../support/site.js";
import { descriptor, makeAntora, PAGES, PLAYBOOK, page, playbook } from "./support.js";

const INDEX = `${PAGES}index.adoc`;
const component = (text, header) => ({ "antora.yml": descriptor("~"), [INDEX]: page("Home", text, header) });
const SOURCES = "content:\n  sources:\n";

test("a broken reference is reported where it is written, with the id that was meant", async () => {
  const site = makeAntora(
    component("xref:blue.adoc[]\nxref:glaze:blue.adoc#no[x]\n\nimage::none.png[]\n\ninclude::partial$tip.adoc[]"),
    {
      "antora.yml": descriptor("~", "nav: [modules/ROOT/nav.adoc]\n"),
      "modules/ROOT/nav.adoc": "* xref:index.adoc[]\n* xref:sold.adoc[Sold]\n",
      "modules/ROOT/partials/tip.adoc": "Tip.\n\nxref:gone.adoc[More]\n",
      "modules/glaze/pages/blue.adoc": page("Blue"),
    },
  );
  const { diagnostics, written } = await site.build({ check: true });
  expect(written).toBe(true);
  expect(diagnostics.map(({ file, line }) => `${file}:${line}`)).toEqual([
    ...[3, 4, 6].map((line) => `${INDEX}:${line}`),
    "modules/ROOT/partials/tip.adoc:3",
    "modules/ROOT/nav.adoc:2",
  ]);
  expect(diagnostics[0].hint).toContain("glaze:blue.adoc");
});

test("the command names the branch of a fault, and prints its line", async () => {
  const site = makeAntora(playbook({ source: "branches: [old, main]" }), { "antora.yml": descriptor("true") });
  site.branch("old", { [INDEX]: page("Home", "See xref:gone.adoc[this].") }).branch("main", { [INDEX]: page("Home") });
  const { status, stderr } = await site.stemma("build", "--no-search", "--no-check");
  expect(status).toBe(1);
  expect(stderr).toMatch(/old.*index\.adoc:3.*See xref:gone\.adoc\[this\]\./s);
});

test("a component that is not in the build is one warning, and its links stay as text", async () => {
  const site = makeAntora(component("xref:shop::a.adoc[One] xref:shop:till:b.adoc[two]"), {
    [`${PAGES}more.adoc`]: page("More", "xref:2.0@shop::c.adoc[three]"),
  });
  expect((await site.build({ check: true })).diagnostics).toMatchObject([
    { code: "missing-component", severity: "warning", message: expect.stringContaining("shop") },
  ]);
  expect([site.text("/kiln/"), site.links("/kiln/")]).toEqual(["One two", []]);
});

test.each([
  ["include::partial$gone.adoc[]", "missing-include"],
  ["include::../../../antora.yml[]", "missing-include"],
  ["include::index.adoc[tag=none]", "missing-include"],
])("%s is reported at its line, and the site is written", async (text, code) => {
  const site = makeAntora(component(`Before.\n\n${text}\n\nAfter.`));
  expect(placesOf((await site.build()).diagnostics)).toEqual([`${code} ${INDEX}:5`]);
  expect(site.text("/kiln/")).toMatch(/^Before\..*After\.$/);
});

test.each([
  [":page-alias: old.adoc\n", "Did you mean page-aliases?"],
  [":page-aliases: index.adoc\n", "List only the ids that this page had before, such as old-name.adoc."],
])("%j makes no redirect, and says so", async (header, hint) => {
  const site = makeAntora(component("Text.", header));
  expect((await site.build()).diagnostics).toMatchObject([{ code: "bad-redirect", line: 2, hint }]);
});

test("an attribute that many lines miss is reported once", async () => {
  const { diagnostics } = await makeAntora(component(`${"{cone}\n\n".repeat(12)}{clay}`)).build();
  expect(placesOf(diagnostics)).toEqual([3, 27].map((line) => `missing-attribute ${INDEX}:${line}`));
  expect(diagnostics[0].message).toContain("11 more lines");
});

test("a macro that no extension gives is named once, and text that only shows one is not", async () => {
  const text =
    "glaze::./ash[]\n\nSee cone:six[] and cone:ten[].\n\ncone:four[]\n\n`clay:red[]`, +clay:red[]+ and \\xref:a.adoc[]";
  const { diagnostics } = await makeAntora(component(text)).build();
  expect(placesOf(diagnostics)).toEqual([3, 5].map((line) => `unknown-macro ${INDEX}:${line}`));
  expect(diagnostics[1].message).toMatch(/macro cone.*1 more line uses it/);
});

test("a UI bundle and each extension that cannot run are named once", async () => {
  const more = [
    "ui:\n  bundle: { url: ./ui.zip }",
    "antora:\n  extensions:\n  - '@antora/lunr-extension'\n  - require: antora-chimney",
    "asciidoc:\n  extensions:\n  - asciidoctor-smoke\n  - ./lib/fails.js\n  - ./lib/shout.js\n",
  ].join("\n");
  const macro = (name, body) =>
    `module.exports.register = (registry) => registry.inlineMacro("${name}", function () { this.process(function (parent, target) { ${body} }); });`;
  const site = makeAntora(playbook({ source: "branches: HEAD", more }), component("shout:hot[] fail:now[]"), {
    "lib/shout.js": macro("shout", 'return this.createInline(parent, "quoted", target.toUpperCase());'),
    "lib/fails.js": macro("fail", 'throw new Error("no catalog");'),
    [`${PAGES}more.adoc`]: page("More", "fail:again[]"),
  });
  const { diagnostics } = await site.build();
  expect(placesOf(diagnostics.filter(({ code }) => code !== "unknown-macro"))).toEqual(
    [14, 15, 7, 11].map((line) => `ignored-config ${PLAYBOOK}:${line}`),
  );
  expect(site.text("/kiln/")).toBe("HOT fail:now[]");
});

test.each([
  ["antora.yml", "name: kiln\nversion: ~\ntitle: a: b\n", "error", 3],
  ["antora.yml", "version: ~\nname: a/b\n", "error", 2],
  ["antora.yml", "name: kiln\nversion: false\n", "error", 2],
  ["antora.yml", "name: kiln\nversion: 1.10\n", "warning", 2],
  ["antora.yml", descriptor("~", "nav:\n- modules/ROOT/none.adoc\n"), "warning", 4],
  ["antora.yml", descriptor("~", "start_page: none.adoc\n"), "warning", 3],
  ["antora.yml", descriptor("~", "asciidoc:\n  attributes:\n    now: {page-version}\n"), "warning", 5],
  ["antora.yml", descriptor("~", "ext:\n  collector: {}\n"), "warning", 4],
  [PLAYBOOK, `${SOURCES}  - url: ./none\n`, "error", 3],
  [PLAYBOOK, `${SOURCES}  - url: .\n    start_path: none\n`, "error", 4],
  [PLAYBOOK, `${SOURCES}  - url: .\nurls:\n  html_extension_style: neat\n`, "error", 5],
])("%s with %j gets one %s, at line %i", async (file, text, severity, line) => {
  const { diagnostics } = await makeAntora(component("Text."), { [file]: text }).build();
  expect(diagnostics).toMatchObject([{ file, severity, line }]);
});
