import { describe, expect, it } from "vitest";
import { makeSite, placesOf, run } from "../support/site.js";
import { exportFrom, hasProgram } from "./support.js";

const hasXmllint = hasProgram("xmllint");
const FILES = {
  "_data/site.yml": "asciidoc:\n  attributes:\n    product: Widget\n",
  "content/widget.adoc": `= widget(1)
:docinfo: shared

== Name

widget - runs {product}

== Options

include::_options.adoc[]

ifdef::audience-partner[For partners.]
`,
  "content/_options.adoc": "*--fast*:: Hurries &copy; <now>.\n",
  "content/docinfo.xml": "<productname>{product}</productname>\n",
};

describe("DocBook", () => {
  const site = makeSite(FILES);

  it("has the site's attributes, includes, docinfo and audiences", async () => {
    await exportFrom(site, "docbook", "content/widget.adoc", "a.xml", { audiences: ["partner"] });
    const xml = site.read("a.xml");
    for (const text of ['xmlns="http://docbook.org/ns/docbook"', "runs Widget", "Hurries", "For partners."])
      expect(xml).toContain(text);
    expect(xml).toContain("<productname>Widget</productname>");
  });

  it.skipIf(!hasXmllint)("is accepted by xmllint", async () => {
    await exportFrom(site, "docbook", "content/widget.adoc", "b.xml");
    expect(await run("xmllint", ["--nonet", "--noout", site.path("b.xml")])).toMatchObject({ status: 0, stderr: "" });
  });

  it.skipIf(!hasXmllint)("is mended where marks overlap or a passthrough holds HTML", async () => {
    const odd = makeSite({
      "a.adoc": "= A\n\nSee link:https://a.test/?_p=1&q[it] at _a.test_ now.\n\nx pass:[<br> & &nope;] <y>\n",
    });
    const { diagnostics } = await exportFrom(odd, "docbook", "a.adoc", "a.xml");
    expect(placesOf(diagnostics)).toEqual(["bad-docbook a.adoc:3"]);
    expect(odd.read("a.xml")).toMatch(/xl:href="https:\/\/a.test\/\?_p=1&amp;q"[\s\S]*&lt;y&gt;/);
    expect(await run("xmllint", ["--nonet", "--noout", odd.path("a.xml")])).toMatchObject({ status: 0, stderr: "" });
  });

  it("reads no docinfo from outside the site", async () => {
    const outer = makeSite({ "docinfo.xml": "<x/>", "in/a.adoc": "= A\n:docinfo: shared\n:docinfodir: ..\n" });
    const { diagnostics } = await exportFrom(outer, "docbook", "a.adoc", "x", { site: outer.path("in") });
    expect(new Set(diagnostics.map(({ code }) => code))).toEqual(new Set(["outside-site"]));
  });
});

describe("a man page", () => {
  it.skipIf(!hasProgram("man"))("is shown by man", async () => {
    const site = makeSite(FILES);
    expect((await site.stemma("export", "man", "content/widget.adoc", "--output", "widget.1")).status).toBe(0);
    const { stdout } = await run("man", ["-l", site.path("widget.1")]);
    expect(stdout).toMatch(/WIDGET\(1\)[\s\S]*NAME\s+widget . runs Widget\s+OPTIONS\s+--fast\s+Hurries/);
    expect(stdout).not.toContain("partners");
  });

  it("needs a man page's title and NAME section", async () => {
    const result = await exportFrom(makeSite({ "a.adoc": "= A guide\n\nText.\n" }), "man", "a.adoc", "a.1");
    expect(result.written).toBe(false);
    expect(result.diagnostics[0]).toMatchObject({
      severity: "error",
      line: 1,
      hint: expect.stringContaining("name(1)"),
    });
  });
});
