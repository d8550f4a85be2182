import { expect, test } from "vitest";
import { commit, git } from "../support/git.js";
import { listFiles, makeSite } from "../support/site.js";

const dayOn = (site, url) => /<time datetime="([^"]*)">([^<]*)/.exec(site.page(url))?.slice(1).join(" ");

function history() {
  const site = commit(
    makeSite(),
    {
      "content/a.md": "A",
      "content/größe.adoc": "= B\n\ninclude::_part.adoc[]",
      "content/_part.adoc": "Part",
      "content/own.md": "---\nlast_updated: 2001-02-03\n---\n",
      "content/none.md": "---\nlast_updated: false\n---\n",
      "content/heron.md": "---\naudiences: [staff]\n---\n",
    },
    "2024-03-05T12:00:00Z",
  );
  return commit(site, { "content/_part.adoc": "Part again" }, "2025-07-09T12:00:00Z");
}

test("a page has the day of the last commit to its source or its includes", async () => {
  const site = history().write({ "content/new.md": "Not committed" });
  await site.build();
  expect(["/a/", "/größe/", "/own/", "/none/", "/new/"].map((url) => dayOn(site, url))).toEqual([
    "2024-03-05 March 5, 2024",
    "2025-07-09 July 9, 2025",
    "2001-02-03 February 3, 2001",
    undefined,
    undefined,
  ]);
  expect(
    listFiles(site.path(".cache"))
      .map((file) => site.read(`.cache/${file}`))
      .join(),
  ).not.toContain("heron");
  // The text is as it was built, and only the history is new.
  await commit(site, {}, "2026-01-02T12:00:00Z").build();
  expect(dayOn(site, "/new/")).toBe("2026-01-02 January 2, 2026");
  await site.write({ "_data/site.yml": "theme: {lang: de}" }).build();
  expect(dayOn(site, "/a/")).toBe("2024-03-05 5. März 2024");
  await site.write({ "_data/site.yml": "theme: {last_updated: false}" }).build();
  expect(dayOn(site, "/a/")).toBeUndefined();
});

test("a page from a branch has that branch's day, and a shallow clone has none", async () => {
  const site = history();
  git(site, "branch", "old");
  const nav = "generate: true\nfrom: {ref: old, path: content}\nitems: [{url: /a/}]";
  await commit(site, { "content/a.md": "A again", "nav/k_1.yml": nav }, "2026-01-02T12:00:00Z").build();
  expect([dayOn(site, "/k/1/a/"), dayOn(site, "/a/")]).toEqual([
    "2024-03-05 March 5, 2024",
    "2026-01-02 January 2, 2026",
  ]);
  const clone = makeSite();
  git(clone, "clone", "--depth=1", `file://${site.root}`, ".");
  await clone.write({ nav: null }).build();
  expect(dayOn(clone, "/a/")).toBeUndefined();
});
