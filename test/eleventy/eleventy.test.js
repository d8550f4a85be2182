import { describe, expect, test } from "vitest";
import { listFiles, makeSite, placesOf } from "../support/site.js";
import { installedSite } from "./support.js";

const nav = (release) =>
  `product: widget\nrelease: ${release}\ngenerate: true\nitems:\n  - {text: Install, url: /install/}\n  - {text: Use, url: /use/}\n`;
const SOURCES = {
  "nav/widget_1.0.yml": nav("1.0"),
  "nav/widget_2.0.yml": nav("2.0"),
  "content/index.md": "# Home\n",
  "content/logo.svg": "<svg/>",
  "content/_src/widget/install.md": "---\ntitle: Install\ntags: [setup]\n---\nInstall {{ page.release }}.\n",
  "content/_src/widget/use.adoc": "= Use\n\nUse {page-release}.\n",
};
const config = (body) =>
  `import stemma from "stemma-docs";\nexport default function (config) {\n${body}\nconfig.addPlugin(stemma, { search: false });\n}\n`;

const siteWith = (files) => installedSite(SOURCES, files);

const COMMANDS = {
  "stemma build": (site) => site.stemma("build", "--no-search"),
  eleventy: (site) => site.eleventy(),
};

describe.each(Object.entries(COMMANDS))("under %s", (_, build) => {
  test("a site's filters, shortcodes, transforms, collections and data work on single-sourced pages", async () => {
    const site = siteWith({
      "eleventy.config.js": config(`
        config.addFilter("shout", function (text) { return text.toUpperCase() + "@" + this.page.url; });
        config.addShortcode("later", async (a, b) => a + b);
        config.addPairedShortcode("box", (content, kind) => '<div class="' + kind + '">\\n\\n' + content + '\\n\\n</div>');
        config.addLiquidTag("twice", (liquid) => ({ parse(token) { this.text = token.args; }, render() { return liquid.parseAndRender("{{ x }}{{ x }}", { x: this.text }); } }));
        config.addTransform("mark", (html) => html.replace("</body>", "<!-- transformed --></body>"));
        config.addGlobalData("company", "Acme");
        config.addPassthroughCopy({ vendor: "vendor" });`),
      "vendor/lib.js": "// lib",
      "_data/year.js": "export default async () => 2031;",
      "content/_src/widget/widget.11tydata.json": '{"team": "Docs",}',
      "content/_src/widget/install.md":
        '---\ntitle: Install\ntags: [setup]\n---\n{{ "hi" | shout }} {% later 1, 2 %} {% twice ab %} {{ company }} {{ year }} {{ team }}\n\n{% box "wide" %}**{{ page.release }}**{% endbox %}\n',
      "content/index.md":
        "{% for item in collections.setup %}[{{ item.data.title }} {{ item.data.release }}]({{ item.url }}) {{ item.content | size | at_most: 1 }}\n{% endfor %}",
      "content/extra.njk": "<p>{{ company }}</p>",
    });
    const { status, stderr } = await build(site);
    expect(stderr).not.toMatch(/warning:|error:/);
    expect(status).toBe(0);
    expect(site.article("/widget/1.0/install/")).toContain("HI@/widget/1.0/install/ 3 abab Acme 2031 Docs");
    expect(site.article("/widget/latest/install/")).toMatch(/<div class="wide">\s*<p><strong>2.0<\/strong>/);
    expect(site.page("/widget/2.0/use/")).toContain("<!-- transformed -->");
    expect(site.article("/")).toContain('<a href="/widget/1.0/install/">Install 1.0</a> 1');
    expect(site.page("/extra/")).toBe("<p>Acme</p>");
    expect(site.page("/vendor/lib.js")).toBe("// lib");
  });

  test("the site is the same, byte for byte, as without Eleventy", async () => {
    const [plain, site] = [makeSite(SOURCES), siteWith({ "eleventy.config.js": config("") })];
    await plain.build();
    expect((await build(site)).status).toBe(0);
    const contents = (one) =>
      listFiles(one.output)
        .filter((file) => file !== ".stemma")
        .map((file) => [file, one.page(`/${file}`)]);
    expect(contents(site)).toEqual(contents(plain));
  });

  test("an error names its line and leaves the last output, and a removed page goes", async () => {
    const site = siteWith({ "eleventy.config.js": config(""), "content/old.md": "Old" });
    await build(site);
    site.write({ "content/old.md": null, "content/index.md": "New\n{% nope %}" });
    const failed = await build(site);
    expect(failed.status).toBe(1);
    expect(failed.stderr).toContain("content/index.md:2: error: There is no Liquid tag named nope");
    expect(site.article("/")).toContain("Home");
    site.write({ "content/index.md": "New" });
    expect((await build(site)).status).toBe(0);
    expect(site.has("/old/")).toBe(false);
  });
});

test("a configuration may be TypeScript or CommonJS, and need not add the plugin", async () => {
  const files = { "content/index.md": "{{ 2 | double }}" };
  const typed = makeSite({
    ...files,
    "eleventy.config.ts": "export default (c: any): void => { c.addFilter('double', (n: number) => n * 2); };",
  });
  const common = makeSite({
    ...files,
    ".eleventy.js": "module.exports = (c) => { c.addFilter('double', (n) => n * 2); };",
  });
  for (const site of [typed, common]) {
    expect((await site.build()).diagnostics).toEqual([]);
    expect(site.article("/")).toContain("<p>4</p>");
  }
});

test("a fault in the site's code is a diagnostic at its line", async () => {
  const site = makeSite({
    "content/index.md": "\n{{ 1 | boom }}",
    "eleventy.config.mjs": "export default (c) => {\n  c.nope();\n};",
  });
  const { status, stdout } = await site.stemma("build", "--format", "json");
  expect([status, placesOf(JSON.parse(stdout).diagnostics)]).toEqual([1, ["bad-config eleventy.config.mjs:2"]]);

  site.write({
    "eleventy.config.mjs": "export default (c) => {\n  c.addFilter('boom', () => { throw new Error('Bang'); });\n};",
  });
  expect((await site.build()).diagnostics).toMatchObject([
    { file: "content/index.md", line: 2, message: "boom failed: Bang" },
  ]);

  site.write({
    "content/index.md": "Hi",
    "eleventy.config.mjs": "export default (c) => {\n\n  c.addTransform('t', () => { throw new Error('Bang'); });\n};",
  });
  expect(placesOf((await site.build()).diagnostics)).toEqual(["bad-config eleventy.config.mjs:3"]);
  expect(site.has("/")).toBe(false);
});

test("Eleventy's --output, --pathprefix and --dryrun are honoured", async () => {
  const site = siteWith({ "eleventy.config.js": config("") });
  const { eleventy } = site;
  expect(await eleventy("--dryrun")).toMatchObject({ status: 0, stderr: "" });
  expect(site.has("/")).toBe(false);
  await eleventy("--output", "out", "--pathprefix", "/docs/");
  expect(site.read("out/widget/1.0/use/index.html")).toContain('href="/docs/widget/1.0/install/"');
});
