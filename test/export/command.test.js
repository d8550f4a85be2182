import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { COMMAND, listFiles, makeSite, placesOf, run } from "../support/site.js";
import { exportFrom, WIDGET } from "./support.js";

describe("a release as Markdown", () => {
  it("is a folder of files that link to one another", async () => {
    const site = makeSite(WIDGET);
    const { status, stdout } = await site.stemma("export", "markdown", "widget/latest", "--output=md", "--format=json");
    expect([status, JSON.parse(stdout)]).toMatchObject([0, { pages: 3, written: true, diagnostics: [] }]);
    const files = listFiles(site.path("md"));
    expect(files.filter((file) => file.endsWith(".md"))).toEqual(["archive.md", "guides/install.md", "start.md"]);
    const start = site.read("md/start.md");
    expect(start).toContain("description: First steps with 2.0\nowner: team-red\n");
    expect(start).toContain(
      "[installing](guides/install.md#setup), [below](#setup) and [us](https://docs.test/docs/about/)",
    );
    expect(start).not.toMatch(/Old in one|Partner|Robots/);
    expect(files).toContain(/!\[Logo\]\((.*)\)/.exec(start)[1]);
    expect(site.read("md/guides/install.md")).toContain("[the start](../start.md#setup)");
  });

  it("leaves nothing of another edition behind, and keeps the writer's own files", async () => {
    const site = makeSite(WIDGET);
    await exportFrom(site, "markdown", "widget/2.0", "md", { audiences: ["partner"] });
    expect(site.read("md/guides/pricing.md")).toContain("Cheap.");
    site.write({ "md/notes.txt": "mine" });
    await exportFrom(site, "markdown", "widget/2.0", "md");
    const everything = listFiles(site.path("md")).map((file) => file + site.read(`md/${file}`));
    expect(everything.join()).not.toMatch(/pricing|partner/i);
    expect(site.read("md/notes.txt")).toBe("mine");
  });

  it("refuses to replace what it did not write", async () => {
    const site = makeSite({ ...WIDGET, "mine/start.md": "mine" });
    await site.build();
    for (const folder of ["mine", "_site", "content/x", "."])
      await expect(exportFrom(site, "markdown", "widget/2.0", folder)).rejects.toThrow(/will not/);
    await exportFrom(site, "markdown", "widget/1.0", "md");
    site.write({ "md/archive.md": "mine" });
    await expect(exportFrom(site, "markdown", "widget/2.0", "md")).rejects.toThrow(/did not write/);
    expect([site.read("mine/start.md"), site.read("md/archive.md")]).toEqual(["mine", "mine"]);
  });

  it("takes an unversioned product, and one guide of a release", async () => {
    const site = makeSite({
      "nav/tool.yml": "product: tool\ngenerate: true\nitems:\n- {text: A, url: /a}\n",
      "nav/kit.yml": 'product: kit\nrelease: "1"\ngenerate: true\nguides: [admin, dev]\nitems:\n- {text: A, url: /a}\n',
      "content/_src/tool/a.md": "# A tool\n",
      "content/_src/kit/a.md": "{% if_audience dev %}Code.{% else %}Click.{% endif_audience %}\n",
    });
    await exportFrom(site, "markdown", "tool", "tool");
    expect(site.read("tool/a.md")).toContain("# A tool");
    await exportFrom(site, "markdown", "kit/1/dev", "dev");
    expect(site.read("dev/a.md")).toContain("Code.");
    await expect(exportFrom(site, "markdown", "kit/1", "x")).rejects.toThrow("kit/1/admin, kit/1/dev");
  });
});

describe("one file", () => {
  it("needs no site, and reads includes and images from the current folder", async () => {
    const site = makeSite({
      "doc/a.adoc": "= A\n\ninclude::../part.adoc[]\n\nimage::img/x.svg[X]\n\nimage::../y.svg[Y]\n",
      "part.adoc": "Shared by {who}.\n",
      "doc/img/x.svg": "<svg/>",
      "y.svg": "<svg></svg>",
      "out/images/y.svg": "someone else's",
    });
    const { status } = await site.stemma(
      "export",
      "markdown",
      "doc/a.adoc",
      "--output=out/a.md",
      "--attribute=who=all",
    );
    expect(status).toBe(0);
    const markdown = site.read("out/a.md");
    expect(markdown).toContain("Shared by all.");
    const copies = [...markdown.matchAll(/\]\((.*)\)/g)].map(([, url]) => site.read(`out/${url}`));
    expect([...copies, site.read("out/images/y.svg")]).toEqual(["<svg/>", "<svg></svg>", "someone else's"]);
    expect(existsSync(site.path(".cache"))).toBe(false);
  });

  it("finds the site around it, and is exported as in the latest release", async () => {
    const site = makeSite({ ...WIDGET, "content/broken.md": "---\na: [\n---\n" });
    const elsewhere = makeSite();
    const args = [COMMAND, "export", "markdown", site.path("content/_src/widget/start.md"), "--output", "a.md"];
    expect((await run(process.execPath, args, { cwd: elsewhere.root })).status).toBe(0);
    expect(elsewhere.read("a.md")).toContain("(https://docs.test/docs/widget/2.0/guides/install/#setup)");
  });

  it("is not exported for an edition that lacks it", async () => {
    const site = makeSite(WIDGET);
    const file = "content/_src/widget/guides/pricing.md";
    const { written, diagnostics } = await exportFrom(site, "markdown", file, "a.md");
    expect([written, ...placesOf(diagnostics)]).toEqual([false, `restricted-page ${file}:1`]);
    expect((await exportFrom(site, "markdown", file, "a.md", { audiences: ["partner"] })).written).toBe(true);
  });

  it("reports every problem at its line, and leaves the last export as it was", async () => {
    const source = "= A\n\ninclude::gone.adoc[]\n\nimage::gone.png[]\n\ninclude::../out.adoc[]\n";
    const site = makeSite({ "a.adoc": source, "a.md": "earlier" });
    const { diagnostics } = await exportFrom(site, "markdown", "a.adoc", "a.md");
    expect(placesOf(diagnostics).sort()).toEqual([
      "missing-image a.adoc:5",
      "missing-include a.adoc:3",
      "outside-site a.adoc:7",
    ]);
    expect(site.read("a.md")).toBe("earlier");
  });
});

it.each([
  ["mobi", "widget/2.0", "x", /pdf, epub/],
  ["markdown", "widget/3.0", "x", /no product or release/],
  ["markdown", "widget", "x", /widget\/2.0, widget\/1.0/],
  ["markdown", "gone.adoc", "x", /no file gone.adoc/],
  ["man", "content/about.md", "x", /AsciiDoc/],
  ["markdown", "content/about.md", "content/about.md", /one of its own sources/],
  ["markdown", "content/about.md", "nav", /not a file/],
  ["markdown", "content/about.md", "new/", /not a file/],
])("%s of %s to %s is a wrong call", async (format, what, output, message) => {
  await expect(exportFrom(makeSite(WIDGET), format, what, output)).rejects.toThrow(message);
});

it("exits with 2 on a wrong call", async () => {
  const { status, stderr } = await makeSite(WIDGET).stemma("export", "markdown", "widget/3.0", "--output", "x");
  expect([status, stderr]).toEqual([2, expect.stringContaining("widget/3.0")]);
});
