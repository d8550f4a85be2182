import { explain, lint, newPage, newRelease } from "stemma-docs";
import { expect, test } from "vitest";
import { releases, textOf } from "../support/fixtures.js";
import { listFiles, makeSite, placesOf } from "../support/site.js";

const RENAMED = {
  "_data/site.yml":
    "stemma:\n  folders: { content: ./docs/, sources: shared, nav: meta/nav, data: meta/facts, includes: parts, layouts: frames }\n",
  "meta/nav/widget_1.0.yml": releases(["1.0"], ["{ text: A, url: /a/ }"])["nav/widget_1.0.yml"],
  "meta/facts/shop.yml": "opens: 9\n",
  "parts/note.md": "Opens at {{ site.data.shop.opens }}. [Gone](/gone.png)",
  "parts/unused.md": "Unused",
  "parts/theme/custom.css": "p { color: teal }",
  "frames/plain.html": "<article>{{ content }}</article>",
  "shared/widget/a.md": "---\ntitle: A\nlayout: plain\n---\n{% include note.md %} ![Dot](dot.png)",
  "shared/widget/dot.png": "dot",
  "docs/index.md": "---\ntitle: Home\n---\n[A](../shared/widget/a.md)",
  "content/index.md": "Not this",
};

test("the settings rename every folder, for each command", async () => {
  const site = makeSite(RENAMED);
  const { diagnostics } = await site.build({ check: true });
  expect(diagnostics).toMatchObject([
    { file: "parts/note.md", line: 1, hint: expect.stringContaining("docs/gone.png") },
  ]);
  expect(textOf(site.page("/widget/1.0/a/"))).toBe("Opens at 9. Gone");
  expect(site.article("/")).toContain('href="/widget/latest/a/"');
  expect(placesOf((await lint({ site: site.root })).diagnostics)).toEqual(["unused-include parts/unused.md:1"]);
  expect((await explain({ site: site.root, target: "meta/facts/shop.yml" })).pages).toHaveLength(2);
  expect((await newPage({ site: site.root, page: "widget/b" })).created).toEqual(["shared/widget/b.md"]);
  const { created } = await newRelease({ site: site.root, product: "widget", release: "2.0" });
  expect(created).toEqual(["meta/nav/widget_2.0.yml", "meta/facts/versions.yml"]);
});

test("where the site folder itself holds the pages, only the files that they use are published", async () => {
  const site = makeSite({
    "_data/site.yml": "stemma: { folders: { content: . } }\nexport: { twins: off }\n",
    "index.md": "![Dot](dot.png)",
    "dot.png": "dot",
    "secrets.env": "KEY=1",
  });
  await site.build();
  expect(await site.build({ check: true })).toMatchObject({ pages: 1, diagnostics: [] });
  expect(listFiles(site.output).filter((file) => /png|env|_site/.test(file))).toEqual(["dot.png"]);
});

test("a folder outside the site, or one that Stemma does not know, is named at its line", async () => {
  const site = makeSite({
    "_data/site.yml": "stemma:\n  folders:\n    content: ../docs\n    pictures: img\n",
    "content/index.md": "",
  });
  expect(placesOf((await site.build()).diagnostics)).toEqual([
    "bad-settings _data/site.yml:3",
    "unknown-key _data/site.yml:4",
  ]);
});

test("a build that finds no page says where it looked, and where the pages seem to be", async () => {
  const site = makeSite({ "_data/site.yml": "title: Widget\n", "handbook/start.md": "Text" });
  const { written, diagnostics } = await site.build();
  expect(written).toBe(false);
  expect(diagnostics).toMatchObject([
    {
      code: "no-pages",
      message: expect.stringMatching(/content\/.*nav\//),
      hint: expect.stringContaining("content: handbook"),
    },
  ]);
});
