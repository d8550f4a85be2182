import { explain, UsageError } from "stemma-docs";
import { describe, expect, test } from "vitest";
import { makeSite } from "../support/site.js";

const SOURCES = "content/_src/widget";
const site = makeSite({
  "_data/site.yml": "url: https://docs.example.com/docs\nasciidoc:\n  attributes_from: content/_names.adoc\n",
  "_data/ports.yml": "http: 80\n",
  "_data/ports.overlay.yml": "http: 8080\n",
  "_data/unread.yml": "a: b\n",
  "_includes/outer.md": "{% if_version gte:2.0 %}{% include inner.md %}{% endif_version %}\n",
  "_includes/inner.md": "Port {{ site.data.ports.http }}.\n",
  "_layouts/wide.html": "{{ content }}",
  "nav/widget_1.0.yml": "generate: true\nitems:\n  - url: /install/\n  - url: /manual/\n  - url: /new/\n",
  "nav/widget_2.0.yml": "inherit:\n  nav: widget_1.0.yml\nitems:\n  - url: /extra/\n",
  "content/_names.adoc": "include::_more-names.adoc[]\n",
  "content/_more-names.adoc": ":edition: pro\n",
  "content/index.md": "---\nlayout: wide\nredirect_from: /old/\n---\n![Logo](/logo.png)\n",
  "content/logo.png": "",
  "content/café.md": "Text.",
  "content/staff.md": "---\ntitle: Secret\naudiences: [staff]\n---\n",
  [`${SOURCES}/install.md`]:
    "{% include outer.md %}\n{% if_audience staff %}a{% endif_audience %}\n" +
    '{% if page.release == "9" %}a\n{% elsif page.release %}b{% endif %}{% unless page.title %}c{% endunless %}\n![Shot](shot.png)',
  [`${SOURCES}/shot.png`]: "",
  [`${SOURCES}/new.md`]: "---\nminimum_version: 2.0\n---\n",
  [`${SOURCES}/extra.md`]: "Text.",
  [`${SOURCES}/manual.adoc`]: [
    ...["= Manual", "", "ifdef::release-gte-2-0[]", "include::_part.adoc[]", "endif::[]", "ifndef::edition[]"],
    ...["ifdef::edition[Never reached.]", "endif::[]", "////", "ifdef::commented[]", "////", "", "xref:install.adoc[]"],
  ].join("\n"),
  [`${SOURCES}/_part.adoc`]: 'Text.\nifeval::["{edition}" == "pro"]\nPro.\nendif::[]\nifdef::absent[Gone.]\n',
});
const ask = (target, options) => explain({ site: site.root, target, ...options });
const urlsUsing = async (file) => (await ask(file)).pages.map(({ url }) => url);
const inReleases = (name, ...releases) => releases.map((release) => `/widget/${release}/${name}/`);
const conditionsOf = async (url) =>
  (await ask(url)).pages[0].conditions.map(
    ({ text, result, file, line }) => `${text} ${result} ${file.split("/").pop()}:${line}`,
  );

describe("a URL", () => {
  test("gives the source, the nav line and the site's own files", async () => {
    expect((await ask("/widget/2.0/install/")).pages).toMatchObject([
      {
        url: "/widget/2.0/install/",
        source: `${SOURCES}/install.md`,
        nav: { file: "nav/widget_1.0.yml", line: 3 },
        uses: [
          ...[
            "_data/ports.overlay.yml",
            "_data/ports.yml",
            "_data/site.yml",
            "_includes/inner.md",
            "_includes/outer.md",
          ],
          ...[`${SOURCES}/install.md`, `${SOURCES}/shot.png`, "nav/widget_1.0.yml", "nav/widget_2.0.yml"],
        ],
      },
    ]);
  });

  test("gives each Liquid condition with its result", async () => {
    expect(await conditionsOf("/widget/1.0/install/")).toEqual([
      "if_version gte:2.0 false outer.md:1",
      "if_audience staff false install.md:2",
      'if page.release == "9" false install.md:3',
      "elsif page.release true install.md:4",
      "unless page.title false install.md:4",
    ]);
  });

  test("gives each AsciiDoc condition that is reached", async () => {
    expect(await conditionsOf("/widget/2.0/manual/")).toEqual([
      "ifdef::release-gte-2-0[] true manual.adoc:3",
      'ifeval::["{edition}" == "pro"] true _part.adoc:2',
      "ifdef::absent[] false _part.adoc:5",
      "ifndef::edition[] false manual.adoc:6",
    ]);
  });

  test.each(["café", "/caf%C3%A9/index.html", "/docs/café/?a#b", "https://docs.example.com/docs/cafe\u0301"])(
    "may be typed as %s",
    async (typed) => expect(await urlsUsing(typed)).toEqual(["/café/"]),
  );

  test("says where a redirect leads, and why a page is absent", async () => {
    expect(await ask("/old/")).toMatchObject({ note: "/old/ redirects to /.", pages: [{ url: "/" }] });
    expect(await ask("/widget/1.0/new/")).toMatchObject({
      note: expect.stringContaining("minimum_version: 2.0"),
      pages: [],
    });
    expect(await ask("/staff/")).toMatchObject({ note: expect.stringContaining("--audience staff"), pages: [] });
    expect((await ask("/staff/", { audiences: ["staff"] })).pages).toHaveLength(1);
    await expect(ask("/widget/1.0/extra/")).rejects.toThrow("widget has it in 2.0, but not in 1.0");
    await expect(ask("/widget/1.0/instal/")).rejects.toThrow("Did you mean /widget/1.0/install/?");
    await expect(ask("_includes/iner.md")).rejects.toBeInstanceOf(UsageError);
  });
});

describe("a file", () => {
  test.each([
    ["_includes/inner.md", inReleases("install", "2.0", "latest")],
    ["_data/ports.overlay.yml", inReleases("install", "2.0", "latest")],
    ["_data/unread.yml", []],
    ["_layouts/wide.html", ["/"]],
    ["content/logo.png", ["/"]],
    ["content/staff.md", []],
    ["content/_more-names.adoc", inReleases("manual", "1.0", "2.0", "latest")],
    [`${SOURCES}/_part.adoc`, inReleases("manual", "2.0", "latest")],
    [`${SOURCES}/shot.png`, inReleases("install", "1.0", "2.0", "latest")],
    [
      `${SOURCES}/install.md`,
      [...inReleases("install", "1.0", "2.0", "latest"), ...inReleases("manual", "1.0", "2.0", "latest")].sort(),
    ],
  ])("%s changes exactly its pages", async (file, urls) => expect(await urlsUsing(file)).toEqual(urls));

  test("a nav file reaches the releases that inherit it, and the settings reach all", async () => {
    expect(await urlsUsing("nav/widget_2.0.yml")).toHaveLength(8);
    expect(await urlsUsing("nav/widget_1.0.yml")).toHaveLength(10);
    expect(await urlsUsing(site.path("_data/site.yml"))).toHaveLength(12);
  });

  test("under the packaged theme, includes and the theme's own files are found too", async () => {
    const { root } = makeSite({
      "content/a.md": "{% include part.md %}",
      "content/b.md": "Text.",
      "content/c.md": "---\nlayout: none\n---\n",
      "_includes/part.md": "",
      "_includes/theme/custom.css": "",
    });
    const urls = async (target) => (await explain({ site: root, target })).pages.map(({ url }) => url);
    expect(await urls("_includes/part.md")).toEqual(["/a/"]);
    expect(await urls("_includes/theme/custom.css")).toEqual(expect.arrayContaining(["/a/", "/b/"]));
  });
});

test("the command prints text or JSON, and exits 2 for what does not exist", async () => {
  const text = await site.stemma("explain", "/widget/2.0/install/");
  expect(text.stdout).toMatch(/nav +nav\/widget_1.0.yml:3\n/);
  expect(text.stdout).toMatch(/true +if_version gte:2.0 +_includes\/outer.md:1/);
  const json = await site.stemma("explain", "_includes/inner.md", "--format", "json");
  expect([json.status, JSON.parse(json.stdout).pages.length]).toEqual([0, 2]);
  expect((await site.stemma("explain", "/absent/")).status).toBe(2);
});

test("a file's name may be typed in either Unicode form", async () => {
  const site = makeSite({ "content/index.md": "{% include caf\u00e9.md %}", "_includes/caf\u00e9.md": "Text" });
  const { pages } = await explain({ site: site.root, target: "_includes/cafe\u0301.md" });
  expect(pages.map(({ url }) => url)).toEqual(["/"]);
});

test("says why a source makes no page", async () => {
  const site = makeSite({ "content/index.md": "Home", "content/plans.md": "---\naudiences: [staff]\n---\nText" });
  const { pages, note } = await explain({ site: site.root, target: "content/plans.md" });
  expect([pages, note]).toEqual([[], "/plans/ is restricted to staff. Add --audience staff to see it."]);
});

test("a link to a restricted page is no error of the explanation", async () => {
  const site = makeSite({
    "content/index.md": "[Plans](/plans/)",
    "content/plans.md": "---\naudiences: [staff]\n---\n",
  });
  expect((await site.build()).diagnostics.map(({ code }) => code)).toEqual(["broken-link"]);
  expect((await explain({ site: site.root, target: "/" })).diagnostics).toEqual([]);
});
