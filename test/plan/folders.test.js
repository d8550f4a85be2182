import { expect, test } from "vitest";
import { makeSite } from "../support/site.js";

/** The sidebar as nested labels. */
async function sidebarOf(files) {
  const site = makeSite({ "content/index.md": "# Home", ...files });
  expect((await site.build({ check: true })).diagnostics).toEqual([]);
  const [html] = /(?<=popover>\s*)<ul>.*<\/ul>/s.exec(site.page("/"));
  return html
    .replaceAll("<ul>", "(")
    .replaceAll("</ul>", ")")
    .replaceAll("</li><li>", ", ")
    .replace(/<[^>]*>/g, "");
}
const page = (title, keys = "") => `---\ntitle: ${title}\n${keys}\n---\n`;

test.each([
  [
    "an index, a README or a namesake heads its folder",
    { "a/index": page("A"), "a/x": page("X"), "b/README": page("B"), "b/y": page("Y"), c: page("C"), "c/z": page("Z") },
    "(Home, A(X), B(Y), C(Z))",
  ],
  ["a folder without one is named after itself", { "how-to/deep/x": page("X") }, "(Home, How to(Deep(X)))"],
  [
    "numbers and nav_order give the order",
    { "10-b/x": page("X"), "2-z/02-a": page("A"), "2-z/01-b": page("B"), last: page("Last", "nav_order: 99") },
    "(Home, Z(B, A), B(X), Last)",
  ],
  [
    "pages that name a parent are arranged by hand",
    { "d/a": page("A"), "d/b": page("B", "parent: A"), "d/c": page("C") },
    "(Home, A(B), C)",
  ],
  [
    "a folder with an index stays a group",
    { "d/index": page("D"), "d/a": page("A"), "d/b": page("B", "parent: A") },
    "(Home, D(A(B)))",
  ],
  [
    "a withheld index lends no title",
    { "d/index": page("Secret", "audiences: [staff]"), "d/a": page("A"), "e/a": page("E", "draft: true") },
    "(Home, D(A))",
  ],
  ["an excluded page leaves no empty group", { "d/a": page("A", "nav_exclude: true") }, "(Home)"],
])("in the sidebar, %s", async (_, pages, expected) => {
  expect(
    await sidebarOf(Object.fromEntries(Object.entries(pages).map(([name, text]) => [`content/${name}.md`, text]))),
  ).toBe(expected);
});

test("a README stands for its folder, and its old URL and its links keep working", async () => {
  const site = makeSite({ "content/g/README.md": "[1](../x/) [2](x.md)", "content/g/x.md": "[Up](README.md)" });
  expect((await site.build({ check: true })).diagnostics).toEqual([]);
  expect(site.article("/g/").match(/href="[^"]*"/g)).toEqual(['href="/g/x/"', 'href="/g/x/"']);
  expect(site.article("/g/x/")).toContain('href="/g/"');
  expect(site.page("/_redirects")).toBe("/g/README/ /g/ 301!\n");
});

test.each([
  ["an index", { "content/g/index.adoc": "= G" }],
  ["a restricted index", { "content/g/index.md": page("G", "audiences: [staff]") }],
  ["a permalink", { "content/z.md": page("Z", "permalink: /g/") }],
  ["an old address", { "content/z.md": page("Z", "redirect_from: /g/") }],
  ["a file that is copied", { "content/g/index.html": "<!doctype html>" }],
])("a README stays where it is if %s has its folder's URL", async (_, files) => {
  const site = makeSite({ "content/g/README.md": "Read me.", ...files });
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.article("/g/README/")).toContain("Read me.");
});

test("a nav item finds a README among the single sources", async () => {
  const site = makeSite({
    "nav/k_1.yml": "generate: true\nitems: [{url: /g/}]",
    "content/_src/k/g/README.md": "Read me.",
  });
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.article("/k/1/g/")).toContain("Read me.");
});
