import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { explain, lint } from "stemma-docs";
import { expect, test } from "vitest";
import { eventually, servedSite } from "../../serve/preview.js";
import { listFiles, makeSite, placesOf } from "../../support/site.js";
import { jekyllFiles, page } from "./support.js";

const FILES = jekyllFiles("permalink: pretty\nwood: oak", {
  "_includes/tip.md": "Mind the boom.",
  "index.md": page("Home", "layout: plain"),
  "deck/rig.md": page("## One\n\n#### Deep\n\n{{ site.wood }} {% include tip.md %}", "layout: plain\ntitle: Rig"),
});

test("build says whose site it read, indexes it, and adds only its output and cache", async () => {
  const site = makeSite(FILES);
  const { status, stdout, stderr } = await site.stemma("build");
  expect([status, (stderr + stdout).split("\n")[0]]).toEqual([
    0,
    expect.stringMatching(/Jekyll.*_config\.yml|_config\.yml.*Jekyll/),
  ]);
  const fragments = listFiles(site.output).filter((file) => file.endsWith(".pf_fragment"));
  expect(fragments.map((file) => gunzipSync(readFileSync(site.path(`_site/${file}`)))).join()).toContain(
    "Mind the boom",
  );
  const others = listFiles(site.root).filter((file) => !/^(_site|\.cache)\//.test(file));
  expect(Object.fromEntries(others.map((file) => [file, site.read(file)]))).toEqual(FILES);
});

test("build leaves a folder that holds Jekyll's own build alone", async () => {
  const site = makeSite({ ...FILES, "_site/index.html": "By Jekyll" });
  const { status, stderr } = await site.stemma("build", "--no-search");
  expect([status, site.page("/")]).toEqual([2, "By Jekyll"]);
  expect(stderr).toContain("--output");
});

test("lint, explain and export read it", async () => {
  const site = makeSite(FILES);
  expect(placesOf((await lint({ site: site.root })).diagnostics)).toContain("skipped-heading deck/rig.md:7");
  const { pages } = await explain({ site: site.root, target: "_includes/tip.md" });
  expect(pages).toMatchObject([{ url: "/deck/rig/", source: "deck/rig.md" }]);
  await site.stemma("export", "markdown", "deck/rig.md", "--output", "_out/rig.md");
  expect(site.read("_out/rig.md")).toContain("oak Mind the boom.");
});

test("serve follows an include, the configuration and a new post", async () => {
  const site = await servedSite(FILES);
  expect(await site.text("/deck/rig/")).toContain("oak Mind the boom.");
  site.write({ "_includes/tip.md": "Duck." });
  await eventually(() => site.text("/deck/rig/")).toContain("oak Duck.");
  site.write({ "_config.yml": "permalink: pretty\nwood: elm", "_posts/2021-01-02-gale.md": page("It blew.") });
  await eventually(() => site.text("/deck/rig/")).toContain("elm Duck.");
  await eventually(() => site.text("/2021/01/02/gale/")).toContain("It blew.");
});
