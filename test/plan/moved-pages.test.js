import { expect, test } from "vitest";
import { makeSite, placesOf } from "../support/site.js";

const movedTo = (target) => `---\ntitle: Old\nredirect_to: ${target}\n---\nStale words`;
const targetOf = (site, url) => /url=([^"]*)"/.exec(site.page(url))?.[1];

test.each([
  ["alone", {}],
  ["on Eleventy", { "eleventy.config.mjs": "export default function () {}" }],
])("redirect_to makes a redirect of a page, %s", async (_, files) => {
  const site = makeSite({
    "_data/site.yml": "url: https://example.com\nbaseurl: /base",
    "content/index.md": "[a](a.md) [c](/c/)",
    "content/new.md": "## Part",
    "content/a.md": movedTo('"/new/#part"'),
    "content/b.md": movedTo("new.md"),
    "content/c.md": movedTo("https://example.org/there?a=1"),
    ...files,
  });
  expect((await site.build({ check: true })).diagnostics).toEqual([]);
  expect(["/a/", "/b/", "/c/"].map((url) => targetOf(site, url))).toEqual([
    "/base/new/#part",
    "/base/new/",
    "https://example.org/there?a=1",
  ]);
  expect(site.page("/_redirects")).toContain("/base/c/ https://example.org/there?a=1 301!");
  expect(site.page("/sitemap.xml")).not.toContain("/a/");
  expect(site.article("/")).toContain('href="/base/a/"');
});

test("a target that is missing, restricted, a script or the page itself is reported", async () => {
  const site = makeSite({
    "_data/site.yml": "audiences: {staff: Staff}",
    "content/staff.md": "---\naudiences: [staff]\n---\nSecret",
    "content/a.md": movedTo("/gone/"),
    "content/b.md": movedTo("staff.md"),
    "content/c.md": movedTo('"javascript:alert(1)"'),
    "content/d.md": movedTo("/d/"),
  });
  expect(placesOf((await site.build()).diagnostics).sort()).toEqual([
    "bad-yaml content/c.md:3",
    "bad-yaml content/d.md:3",
    "broken-link content/a.md:3",
    "broken-link content/b.md:3",
  ]);
  expect(["/b/", "/c/", "/d/"].map((url) => targetOf(site, url))).toEqual([undefined, undefined, undefined]);
});
