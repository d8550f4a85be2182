import { render } from "stemma-docs";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { makeSite, placesOf } from "../support/site.js";

const HEAD = "overlay: 1.1.0\ninfo: {title: Words, version: 1.0.0}\nactions:\n";
const API = {
  paths: { "/jobs": { get: { summary: "old", tags: ["a", "x", "x", "b"] } }, "/debug": { get: { off: true } } },
};
const GET = "$.paths['/jobs'].get";

async function overlaid(base, overlay) {
  const folder = makeSite({
    "_data/api.yml": typeof base === "string" ? base : stringify(base),
    "_data/api.overlay.yml": typeof overlay === "string" ? overlay : HEAD + stringify(overlay),
    "show.liquid": "{{ site.data.api | jsonify }}",
  });
  const { text, diagnostics } = await render({ site: folder.root, template: "show.liquid" });
  const places = placesOf(diagnostics).map((place) => place.replace(/ .*\.overlay\.yml/, ""));
  return { data: text && JSON.parse(text), places, diagnostics };
}

test.each([
  [
    "merges maps and adds to their lists",
    [{ target: GET, update: { tags: ["c"], id: 1 } }],
    { summary: "old", tags: ["a", "x", "x", "b", "c"], id: 1 },
  ],
  ["replaces a value", [{ target: `${GET}.summary`, update: "new" }], { summary: "new", tags: ["a", "x", "x", "b"] }],
  ["removes several items", [{ target: "$..tags[?@ == 'x']", remove: true }], { summary: "old", tags: ["a", "b"] }],
  [
    "removes an item once",
    [{ target: "$..tags[0,0,3]", remove: true, update: "no" }],
    { summary: "old", tags: ["x", "x"] },
  ],
  [
    "runs in order",
    [
      { target: `${GET}.*`, remove: true },
      { target: GET, update: { tags: [] } },
      { target: `${GET}.tags`, update: { name: "n" } },
      { target: `${GET}.tags`, update: [1, 2] },
      { target: GET, copy: "$.paths['/debug'].get" },
    ],
    { tags: [{ name: "n" }, 1, 2], off: true },
  ],
])("an overlay %s", async (_, actions, expected) => {
  const { data, places } = await overlaid(API, actions);
  expect([data.paths["/jobs"].get, places]).toEqual([expected, []]);
});

test("a change stays in one place, though an alias or an earlier action gave two the same value", async () => {
  const actions = [
    { target: "$.*", update: { more: { n: 1 } } },
    { target: "$.a", update: { more: { n: 2 }, own: 2 } },
    { target: "$", update: { b: null } },
  ];
  const { data } = await overlaid("a: &same {own: 1}\nb: *same\n", actions);
  expect(data).toEqual({ a: { own: 2, more: { n: 2 } }, b: { own: 1, more: { n: 1 } } });
});

test("a target that matches nothing is reported at its line, and the rest apply", async () => {
  const actions =
    "  - description: Typo\n    target: $.paths['/job'].get\n    remove: true\n  - {target: $.paths, remove: true}\n";
  const { data, places, diagnostics } = await overlaid(API, HEAD + actions);
  expect([data, places]).toEqual([{}, ["unmatched-overlay:5"]]);
  expect(diagnostics[0].hint).toBe("$.paths has no /job. Did you mean /jobs?");
});

test.each([
  ["  - target: $.paths./jobs\n    remove: true", 4],
  ["  - target: $[?(process.exit(1))]\n    remove: true", 4],
  ["  - update: {}", 4],
  ["  - target: $.paths", 4],
  ["  - target: $\n    remove: true", 4],
  ["  - target: $.paths\n    copy: $.paths.*", 5],
  [`  - target: ${GET}\n    update:\n      tags: {a: b}`, 6],
  ["", 1],
])("a faulty action is an error: %s", async (action, line) => {
  expect((await overlaid(API, `${HEAD}${action}\n`)).places).toEqual([`bad-overlay:${line}`]);
});

test("another version, or another file under extends, is named", async () => {
  const overlay = "overlay: 2.0.0\nextends: ./shop.yml\nactions: []\n";
  expect((await overlaid(API, overlay)).places).toEqual(["bad-overlay:1", "bad-overlay:2"]);
});

test("data with actions of its own still takes a plain overlay", async () => {
  const base = { overlay: "1.0", actions: [{ name: "a", target: "x", update: false }] };
  const { data, places } = await overlaid(base, "overlay: '1.1'\nactions: [{name: a, target: y, update: true}]");
  expect([data, places]).toEqual([{ overlay: "1.1", actions: [{ name: "a", target: "y", update: true }] }, []]);
});

test("a page follows an overlay in JSON that appears later", async () => {
  const site = makeSite({ "_data/api.json": '{"title": "old"}', "content/index.md": "Is {{ site.data.api.title }}." });
  await site.build();
  const overlay = { overlay: "1.0.0", actions: [{ target: "$", update: { title: "new" } }] };
  expect((await site.write({ "_data/api.overlay.json": JSON.stringify(overlay) }).build()).diagnostics).toEqual([]);
  expect(site.article("/")).toContain("Is new.");
});
