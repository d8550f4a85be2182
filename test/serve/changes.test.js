import { existsSync, renameSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { makeSite, placesOf } from "../support/site.js";
import { eventually, NAV, SOURCE, servedSite, WIDGET } from "./preview.js";

const PAGE = "/widget/1.0/install/";

describe("after a save, serve", () => {
  test("shows a changed source, include, data file, layout, setting and nav file, in folders made later", async () => {
    const site = await servedSite(WIDGET);
    expect(await site.text(PAGE)).toContain("First text");
    const steps = [
      [{ [SOURCE]: "---\ntitle: Install\n---\nSecond {% include a/b.md %}" }, "missing-include"],
      [{ "_includes/a/b.md": "included {{ site.data.facts.size }}" }, "Second included"],
      [{ "_data/facts.yml": "size: large" }, "Second included large"],
      [{ "_includes/a/b.md": "edited" }, "Second edited"],
      [{ "nav/widget_1.0.yml": NAV.replace("text: Install", "text: Set up") }, "Set up"],
      [{ "_layouts/default.html": "<body>Own {{ site.title }}</body>" }, "<body>Own"],
      [{ "_data/site.yml": "title: Acme" }, "Own Acme"],
      [{ _layouts: null }, "<article"],
    ];
    for (const [changes, expected] of steps) {
      site.write(changes);
      await eventually(() => site.text(PAGE)).toContain(expected);
    }
    expect(existsSync(site.output)).toBe(false);
  });

  test("adds and removes pages, releases and static files", async () => {
    const site = await servedSite(WIDGET);
    await site.rebuild({ "nav/widget_2.0.yml": NAV, "content/a/b.md": "Added", "content/a/c.css": "p {}" });
    await eventually(() => site.text("/a/b/")).toContain("Added");
    expect([await site.status("/widget/2.0/install/"), await site.text("/a/c.css")]).toEqual([200, "p {}"]);
    site.write({ "nav/widget_2.0.yml": null, "content/a": null });
    for (const url of ["/widget/2.0/install/", "/a/b/", "/a/b", "/a/c.css"])
      await eventually(() => site.status(url)).toBe(404);
  });

  test("takes a save by rename, and ignores an editor's own files", async () => {
    const site = await servedSite(WIDGET);
    site.write({
      "content/.index.md.swp": "",
      "content/index.md~": "",
      "notes.log": "",
      "content/index.tmp": "Renamed",
    });
    renameSync(site.path("content/index.tmp"), site.path("content/index.md"));
    await eventually(() => site.text("/")).toContain("Renamed");
    expect(site.changes).toEqual(["content/index.md"]);
  });

  test("shows a changed title on other pages, also one that comes from an include", async () => {
    const site = await servedSite({ ...WIDGET, "content/a.md": "{% include head.md %}", "_includes/head.md": "# One" });
    site.write({ "_includes/head.md": "# Second title" });
    await eventually(() => site.text("/")).toContain("Second title");
  });

  test("shows a changed title without waiting for a build, also after a save that kept the plan", async () => {
    const site = await servedSite(WIDGET);
    site.write({ "content/index.md": "# Home\n\nEdited" });
    await eventually(() => site.changes).toHaveLength(1);
    site.write({ [SOURCE]: "---\ntitle: Retitled\n---\n" });
    await eventually(() => site.changes).toContain(SOURCE);
    expect(await site.text(PAGE)).toContain("Retitled");
  });

  test("follows files outside the source folders, and in include roots", async () => {
    const code = makeSite({ "a.txt": "outer one" });
    const site = await servedSite({
      "_data/site.yml": JSON.stringify({ asciidoc: { include_roots: [code.root] } }),
      "content/index.adoc": `= Home\n\ninclude::../examples/new/b.txt[]\n\ninclude::${code.path("a.txt")}[]\n`,
    });
    expect(await site.text("/")).toContain("missing-include");
    site.write({ "examples/new/b.txt": "inner text" });
    await eventually(() => site.text("/")).toContain("inner text");
    code.write({ "a.txt": "outer two" });
    await eventually(() => site.text("/")).toContain("outer two");
  });

  test("runs the site's Eleventy code afresh, and outlives its faults", async () => {
    const config = (body) => `import { word } from "./lib/word.mjs";\nexport default (config) => {\n${body}\n};`;
    const transform = config('config.addTransform("t", (html) => html.replace("First", word));');
    const site = await servedSite({ ...WIDGET, "lib/word.mjs": 'export const word = "Alpha";' });
    const steps = [
      [{ "eleventy.config.mjs": transform }, "Alpha text"],
      [{ "lib/word.mjs": 'export const word = "Beta";' }, "Beta text"],
      [{ "eleventy.config.mjs": config('throw new Error("Oops");') }, "eleventy.config.mjs:3"],
      [{ "eleventy.config.mjs": config("process.exit(3);") }, "The build ended early, with status 3"],
      [{ "eleventy.config.mjs": null }, "First text"],
    ];
    for (const [changes, expected] of steps) {
      site.write(changes);
      await eventually(() => site.text(PAGE)).toContain(expected);
    }
  });
});

describe("serve's errors", () => {
  test("are there on first load, as text, and go with the next save", async () => {
    const site = await servedSite({ ...WIDGET, [SOURCE]: "One\n{% include <img/src=x>.md %}" });
    const html = await site.text(PAGE);
    expect(html).toContain(`${SOURCE}:2`);
    expect(html).toContain("&lt;img/src=x&gt;");
    expect(html).not.toContain("<img/src=x>");
    expect(await site.status(/href="([^"]*\.css)"/.exec(html)[1])).toBe(200);
    await site.rebuild();
    expect(await site.text("/")).toContain(`${SOURCE}:2`);
    expect(placesOf(site.problems)).toEqual([expect.stringContaining(`${SOURCE}:2`)]);
    site.write({ [SOURCE]: "Mended" });
    await eventually(() => site.text(PAGE)).toContain("Mended");
    expect(await site.text("/")).not.toContain(`${SOURCE}:2`);
  });

  test("lie over the last good page when the plan has lost it", async () => {
    const site = await servedSite(WIDGET);
    await site.rebuild();
    site.write({ "nav/widget_1.0.yml": "items:\n\t- tab" });
    await eventually(() => site.text(PAGE)).toContain("nav/widget_1.0.yml:2");
    expect(await site.text(PAGE)).toContain("First text");
  });

  test("tell a warning once, wherever its line moves, and again if it comes back", async () => {
    const site = await servedSite({ "content/index.md": "{{ nothing }}" });
    await site.rebuild();
    await site.rebuild({ "content/index.md": "Above\n\n{{ nothing }}" });
    expect(placesOf(site.problems)).toEqual(["undefined-variable content/index.md:1"]);
    await site.rebuild({ "content/index.md": "Mended" });
    await site.rebuild({ "content/index.md": "\n{{ nothing }}" });
    expect(site.problems.map(({ line }) => line)).toEqual([1, 2]);
  });
});

test("gives the whole of a very long sidebar as it was last saved, even while the build fails", async () => {
  const navOf = (text) => {
    const items = Array.from({ length: 1001 }, (_, at) => ({ text, url: `https://example.com/${at}` }));
    return { "nav/widget_1.0.yml": JSON.stringify({ generate: true, items: [{ url: "/install/" }, ...items] }) };
  };
  const site = await servedSite({ ...WIDGET, ...navOf("Old"), "content/bad.md": "{% if %}" }, { host: "127.0.0.1" });
  const [, url] = /data-whole="(.*?)"/.exec(await site.text("/widget/1.0/install/"));
  expect((await site.text(url)).match(/>Old</g)).toHaveLength(1001);
  site.write(navOf("New"));
  await eventually(() => site.text(url)).toContain(">New<");
});
