import { symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { diff, serve } from "stemma-docs";
import { expect, test } from "vitest";
import { hrefsOf, navFile, textOf } from "../support/fixtures.js";
import { commit, git } from "../support/git.js";
import { makeSite, placesOf } from "../support/site.js";
import { everythingIn, snapshotOf } from "../support/snapshot.js";

const nav = (release, from, items = ["{ url: /install/ }"]) => ({
  [`nav/widget_${release}.yml`]: navFile(release, items, from ? `from: ${JSON.stringify(from)}\n` : ""),
});
const untouched = (site) => Object.entries(snapshotOf(site.root)).filter(([file]) => !/^(_site|\.cache)\//.test(file));

test("one site is built from two branches and a second repository, whose work trees stay untouched", async () => {
  const tool = commit(makeSite(), {
    "manual/use.adoc": "= Use\n\ninclude::../examples/run.txt[]\n",
    "examples/run.txt": "Turn it.",
  });
  const site = commit(makeSite(), {
    "docs/install.md": "Old {{ page.release }}. {% include_relative _more.md %} ![Dot](dot.png) [Next](guide/next.md)",
    "docs/_more.md": "More.",
    "docs/guide/next.md": "Next",
    "docs/dot.png": "old dot",
  });
  git(site, "branch", "v1.x");
  commit(site, { "docs/_more.md": "Newer.", "docs/dot.png": "new dot" });
  git(site, "tag", "release/2.0");
  const items = ["{ url: /install/ }", "{ url: /guide/next/ }"];
  commit(site, {
    ...nav("1.0", { ref: "v1.x", path: "docs" }, items),
    ...nav("2.0", { ref: "release/2.0", path: "./docs/" }, items),
    ...nav("3.0"),
    "nav/tool_1.0.yml": `generate: true\nfrom: { ref: main, path: manual, repository: '${tool.root}' }\nitems: [{ url: /use/ }]\n`,
    "content/_src/widget/install.md": "Saved",
    "_data/site.yml": "edit_url: https://example.com/edit/main\n",
  });
  site.write({ "content/_src/widget/install.md": "Unsaved", "docs/_more.md": "Not this" });
  tool.write({ "examples/run.txt": "Not this" });
  const before = [site, tool].map(untouched);

  expect((await site.build({ check: true })).diagnostics).toEqual([]);
  const texts = ["1.0", "2.0", "3.0"].map((release) => textOf(site.article(`/widget/${release}/install/`)));
  expect(texts).toEqual(["Install Old 1.0. More. Next", "Install Old 2.0. Newer. Next", "Install Unsaved"]);
  const [dot, next] = hrefsOf(site.article("/widget/1.0/install/"));
  expect([site.page(dot), next]).toEqual(["old dot", "/widget/1.0/guide/next/"]);
  expect(site.article("/tool/1.0/use/")).toContain("Turn it.");
  expect(["1.0", "3.0"].map((release) => site.page(`/widget/${release}/install/`).includes("/edit/main"))).toEqual([
    false,
    true,
  ]);
  expect(JSON.stringify(await diff({ site: site.root, product: "widget", from: "1.0", to: "2.0" }))).toContain("Newer");
  expect([site, tool].map(untouched)).toEqual(before);

  const server = await serve({ site: site.root, port: 0, search: false, check: false });
  try {
    await (await fetch(`${server.url}widget/1.0/install/`)).text();
    expect(await (await fetch(new URL(dot, server.url))).text()).toBe("old dot");
  } finally {
    await server.close();
  }
});

test("a git URL is cloned into the cache and followed, and its copy serves when it cannot be reached", async () => {
  const tool = commit(makeSite(), { "docs/install.md": "First" });
  const site = makeSite(nav("1.0", { repository: pathToFileURL(tool.root).href, path: "docs" }));
  await site.build();
  commit(tool, { "docs/install.md": "Second" });
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.article("/widget/1.0/install/")).toContain("Second");
  tool.write({ ".git": null });
  expect(await site.build()).toMatchObject({
    written: true,
    diagnostics: [{ code: "bad-git", severity: "warning", line: 4 }],
  });
  site.write({ ".cache": null });
  expect(await site.build()).toMatchObject({
    written: false,
    diagnostics: [{ code: "bad-git", severity: "error", line: 4 }],
  });
});

test("diagnostics name the ref, and symbolic links are followed inside it and no further", async () => {
  const site = makeSite({
    "shared/note.md": "\n[Gone](/gone/)",
    "docs/install.md": "{% include_relative parts/note.md %}",
  });
  symlinkSync("../shared", site.path("docs/parts"));
  symlinkSync("../../outside.md", site.path("docs/out.md"));
  git(commit(site), "branch", "v1.x");
  site.write(nav("1.0", { ref: "v1.x", path: "docs" }));
  expect(placesOf((await site.build({ check: true })).diagnostics)).toEqual(["broken-link @v1.x/docs/parts/note.md:2"]);
  site.write(nav("1.0", { ref: "v1.x", path: "docs" }, ["{ url: /out/ }"]));
  expect((await site.build()).diagnostics).toMatchObject([
    { code: "missing-source", message: expect.stringContaining("@v1.x/docs/out.md") },
  ]);
});

test("in a shallow clone, a missing ref is one error, and the command in its hint mends it", async () => {
  const origin = commit(makeSite(), { "content/_src/widget/install.md": "Old" });
  git(origin, "branch", "v1.x");
  commit(origin, { "content/_src/widget/install.md": "New", ...nav("1.0", { ref: "v1.x" }) });
  const clone = makeSite();
  git(clone, "clone", "--depth=1", pathToFileURL(origin.root).href, ".");
  const { diagnostics } = await clone.build();
  expect(placesOf(diagnostics)).toEqual(["missing-ref nav/widget_1.0.yml:4"]);
  git(clone, ...diagnostics[0].hint.replace(/.*run: git /, "").split(" "));
  expect((await clone.build()).diagnostics).toEqual([]);
  expect(clone.article("/widget/1.0/install/")).toContain("Old");
});

test("a folder may stand for the sources with no ref, and a wrong path or repository is named", async () => {
  const tool = makeSite({ "manual/install.md": "Beside" });
  const site = makeSite({
    ...nav("1.0", { path: "docs/v1" }),
    ...nav("2.0", { repository: tool.root, path: "manual" }),
    "docs/v1/install.md": "Here",
  });
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.article("/widget/1.0/install/") + site.article("/widget/2.0/install/")).toMatch(/Here.*Beside/s);
  site.write({
    ...nav("1.0", { path: "nope" }),
    ...nav("2.0", { repository: "nope" }),
    ...nav("3.0", { ref: "main" }),
  });
  expect(placesOf((await site.build()).diagnostics)).toEqual(
    ["missing-source", "bad-git", "bad-git"].map((code, at) => `${code} nav/widget_${at + 1}.0.yml:4`),
  );
});

test("directory data in a ref restricts its pages, and JavaScript there stops the build instead of being ignored", async () => {
  const site = commit(makeSite(), {
    "docs/install.md": "Open",
    "docs/staff/desk.md": "Okapi",
    "docs/staff/staff.json": '{"audiences": ["internal"]}',
  });
  site.write(nav("1.0", { ref: "main", path: "docs" }, ["{ url: /install/ }", "{ url: /staff/desk/ }"]));
  expect((await site.build()).diagnostics).toEqual([]);
  expect(everythingIn(site.output)).not.toContain("Okapi");
  commit(site, {
    "docs/staff/staff.json": null,
    "docs/staff/staff.11tydata.js": 'export default { audiences: ["internal"] };',
  });
  expect(await site.build()).toMatchObject({
    written: false,
    diagnostics: [{ file: "@main/docs/staff/staff.11tydata.js" }],
  });
});
