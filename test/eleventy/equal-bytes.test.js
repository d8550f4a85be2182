import fc from "fast-check";
import { expect, test } from "vitest";
import { navFile } from "../support/fixtures.js";
import { makeSite } from "../support/site.js";
import { snapshotOf } from "../support/snapshot.js";

const MATTER = [
  "title: A {{ site.title }} page",
  "description: About <this> & that",
  "tags: one, two",
  "date: 2024-03-01 10:30",
  "draft: true",
  "audiences: [internal]",
  "layout: framed",
  "nav_order: 3",
  "minimum_version: '2.0'",
  "page: 7",
  "pagination: { enabled: true }",
  "overrides: { description: { Newer: { gte: '2.0' } } }",
];
const MARKDOWN = [
  "# Own title",
  "{{ page.tags | default: 0 }} {{ page.title }} {{ page.release | default: 0 }} {{ page.url }} {{ page.page | default: 0 }}",
  "{% include note.md %}",
  "{% if_version gte:2.0 %}Newer{% endif_version %} {% if_audience internal %}Staff{% endif_audience %}",
  "{{ limits.size }} {{ site.data.limits.size }} {{ 'Crème Brûlée' | slugify }}",
  "![Dot](dot.png) [Home](/) [A](a.md)",
  "```js\nlet a = 1;\n```",
];
const ASCIIDOC = [
  "== Part",
  "{page-release} image:dot.png[Dot] xref:a.adoc[]",
  "NOTE: Mind it.",
  "ifdef::audience-internal[Staff]",
];

const source = fc
  .tuple(
    fc.boolean(),
    fc.shuffledSubarray(MATTER, { maxLength: 3 }),
    fc.shuffledSubarray(MARKDOWN),
    fc.shuffledSubarray(ASCIIDOC),
  )
  .map(([isAsciidoc, matter, markdown, asciidoc]) => ({
    type: isAsciidoc ? "adoc" : "md",
    text: `---\n${matter.join("\n")}\n---\n${(isAsciidoc ? ["= Title", ...asciidoc] : markdown).join("\n\n")}\n`,
  }));
const STEMS = [
  "content/a",
  "content/guide/guide",
  "content/widget/2.0/own",
  "content/_src/widget/a",
  "content/_src/widget/b",
];

/** Under the last, every page goes through Eleventy. */
const CONFIGS = [
  null,
  "export default () => {};",
  'export default (c) => { c.addTransform("same", (html) => html); };',
];

function filesOf(sources, guides) {
  const items = ["{ url: /a/ }", "{ text: B, url: /b/ }"];
  return {
    ...Object.fromEntries(sources.map(({ type, text }, at) => [`${STEMS[at]}.${type}`, text])),
    "nav/widget_1.0.yml": navFile("1.0", items),
    "nav/widget_2.0.yml": navFile("2.0", items, guides ? "guides: [user, admin]\n" : ""),
    "_data/site.yml": "title: Docs\nurl: https://docs.example.com\naudiences: [internal]\n",
    "_data/limits.json": '{"size": 1}',
    "_data/limits.overlay.yml": "size: 2\n",
    "_includes/note.md": "A note for {{ page.product }}.",
    "_layouts/framed.html": '---\nlayout: default\n---\n<a href="/">Up</a>{{ content }}',
    "content/dot.png": "dot",
    "content/_src/widget/dot.png": "single dot",
    "content/feed.xml.liquid": "<feed>{{ site.title }}</feed>",
  };
}

test("a random site has the same bytes and diagnostics with and without an idle Eleventy configuration", async () => {
  const edition = fc.record({ audiences: fc.subarray(["internal"]), baseUrl: fc.constantFrom(undefined, "/repo/") });
  let written = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(source, { minLength: 5, maxLength: 5 }),
      fc.boolean(),
      edition,
      async (sources, guides, options) => {
        const files = filesOf(sources, guides);
        const sites = CONFIGS.map((config) => makeSite({ ...files, "eleventy.config.mjs": config }));
        const results = [];
        for (const site of sites) {
          const { output, ...result } = await site.build(options);
          results.push({ ...result, files: result.written && snapshotOf(output) });
        }
        expect(results).toEqual(CONFIGS.map(() => results[0]));
        written += results[0].written;
      },
    ),
    { seed: 12, numRuns: 15, endOnFailure: true },
  );
  expect(written).toBeGreaterThan(10);
});
