import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { explain, exportDocs, lint } from "stemma-docs";
import { expect, test } from "vitest";
import { servedSite } from "../../serve/preview.js";
import { listFiles, makeSite, placesOf } from "../../support/site.js";
import { mkdocsSite } from "./support.js";

const CONFIG = "site_name: Orchard\nmarkdown_extensions: [admonition, pymdownx.snippets]\n";
const FILES = {
  "mkdocs.yml": CONFIG,
  "tip.md": "Mind the wasps.\n",
  "docs/index.md": "# Home",
  "docs/t/a.md": '# A\n\n## One\n\n#### Deep\n\n!!! tip\n\n    --8<-- "tip.md"\n',
};

test("the build says which configuration it read, and --config names another", async () => {
  const site = mkdocsSite("", { "_config.yml": "", "b.yml": "site_name: B\ndocs_dir: b", "b/index.md": "Other" });
  const { status, stdout, stderr } = await site.stemma("build", "--no-search", "--config", "b.yml");
  expect([status, stderr + stdout]).toEqual([0, expect.stringMatching(/^Reading this MkDocs site from b\.yml/)]);
  expect(site.article("/")).toContain("Other");
});

test("pages in content/ make a Stemma site, and a warning says how to read mkdocs.yml", async () => {
  const site = makeSite({ "mkdocs.yml": "site_name: A\ndocs_dir: 'content'", "content/index.md": "{{ 1 }}" });
  expect((await site.build()).diagnostics).toMatchObject([{ line: 2, hint: expect.stringContaining("--from mkdocs") }]);
  expect((await site.build({ tool: "stemma" })).diagnostics).toEqual([]);
  await site.build({ tool: "mkdocs" });
  expect(site.article("/")).toContain("{{ 1 }}");
});

test("the site can be searched, and the repository is not edited", async () => {
  const site = makeSite(FILES);
  await site.build({ search: true, check: true });
  const fragments = listFiles(site.output).filter((file) => file.endsWith(".pf_fragment"));
  expect(fragments.map((file) => gunzipSync(readFileSync(site.path(`_site/${file}`)))).join()).toContain("wasps");
  const sources = listFiles(site.root).filter((file) => !/^(_site|\.cache)\//.test(file));
  expect(Object.fromEntries(sources.map((file) => [file, site.read(file)]))).toEqual(FILES);
});

test("lint, explain and export read its dialect and its snippets", async () => {
  const site = makeSite(FILES);
  expect(placesOf((await lint({ site: site.root })).diagnostics)).toEqual(["skipped-heading docs/t/a.md:5"]);
  expect((await explain({ site: site.root, target: "tip.md" })).pages).toMatchObject([{ url: "/t/a/" }]);
  await exportDocs({ site: site.root, format: "markdown", what: site.path("docs/t/a.md"), output: site.path("a.md") });
  expect(site.read("a.md")).toContain("> [!TIP]\n> Mind the wasps.");
});

test("a preview follows a snippet and the configuration", async () => {
  const site = await servedSite(FILES);
  await site.rebuild();
  await site.rebuild({ "tip.md": "Mind the bees.\n" });
  expect(await site.text("/t/a/")).toContain("Mind the bees.");
  await site.rebuild({ "mkdocs.yml": `${CONFIG}use_directory_urls: false` });
  expect(await site.text("/t/a.html")).toContain("Mind the bees.");
});
