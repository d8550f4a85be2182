import { expect, test } from "vitest";
import { navFile, planOf, textOf } from "../support/fixtures.js";
import { makeSite, placesOf } from "../support/site.js";

const BASE = {
  "nav/widget_1.0.yml": navFile("1.0", [
    "{text: Home, url: /widget/1.0/, absolute_url: true}",
    "{text: Group, items: [{text: A, url: /a/, src: b}, {text: B, url: /b/}]}",
    "{text: C, url: /c/}",
  ]),
  ...Object.fromEntries(["index", "a", "b", "c", "d"].map((name) => [`content/_src/widget/${name}.md`, name])),
  "_layouts/default.html": "{{ stemma.sidebar | default: '' }} | {{ content }}",
};
const inheriting = (from, ...patches) =>
  `inherit:\n  nav: ${from}\n  patches:\n${patches.map((patch) => `    - ${patch}\n`).join("")}`;

test("patches apply in order, and inheritance chains", async () => {
  const site = makeSite({
    ...BASE,
    "nav/widget_2.0.yml": inheriting(
      "widget_1.0.yml",
      "{path: [Group, A], action: modify, text: Ay, src: null}",
      "{path: [Group], action: insert, index: -1, text: Last, url: /d/}",
      "{path: [Group], action: insert, index: -2, text: Penult, url: /e/, src: d}",
      "{path: [], action: insert, index: 0, text: First, url: /f/, src: d}",
    ),
    "nav/widget_3.0.yml": inheriting(
      "widget_2.0.yml",
      "{path: Group, action: delete, entries: [B, Last]}",
      "{path: [C], action: delete}",
    ),
  });
  expect((await site.build()).diagnostics).toEqual([]);
  expect(textOf(site.page("/widget/1.0/a/"))).toBe("Home Group A B C | b");
  expect(textOf(site.page("/widget/2.0/a/"))).toBe("First Home Group Ay B Penult Last C | a");
  expect(textOf(site.page("/widget/3.0/"))).toBe("First Home Group Ay Penult | index");
});

test("inherit.path is where the inherited items' sources are", async () => {
  const { sources } = await planOf({
    ...BASE,
    "nav/gadget_1.0.yml":
      "inherit:\n  nav: widget_1.0.yml\n  path: /widget\n  patches: [{action: insert, text: Own, url: /d/}]",
    "content/_src/gadget/c.md": "",
    "content/_src/gadget/d.md": "",
  });
  expect(sources).toMatchObject({
    "/gadget/1.0/": "_src/widget/index.md",
    "/gadget/1.0/c/": "_src/widget/c.md",
    "/gadget/1.0/d/": "_src/gadget/d.md",
  });
});

test("a path that matches nothing, a missing file and a cycle are errors at their line", async () => {
  const { diagnostics } = await planOf({
    ...BASE,
    "nav/widget_2.0.yml": inheriting("widget_1.0.yml", "{path: [C], action: delete}", "{path: [Grup], action: delete}"),
    "nav/widget_3.0.yml": "inherit:\n  nav: widget_4.0.yml",
    "nav/widget_4.0.yml": "\ninherit:\n  nav: widget_3.0.yml",
    "nav/widget_5.0.yml": "inherit: {nav: nowhere.yml}",
  });
  expect(placesOf(diagnostics)).toEqual([
    "bad-nav nav/widget_2.0.yml:5",
    "bad-nav nav/widget_4.0.yml:3",
    "bad-nav nav/widget_5.0.yml:1",
  ]);
  expect(diagnostics[0].hint).toBe("Did you mean Group?");
  expect(diagnostics[1].message).toContain("nav/widget_3.0.yml → nav/widget_4.0.yml → nav/widget_3.0.yml");
});
