import { expect, test } from "vitest";
import { makeSite } from "../support/site.js";

const PLAYBOOK = "content:\n  sources:\n  - url: .\n";
const ANTORA = { "antora.yml": "name: kiln\nversion: ~\n", "modules/ROOT/pages/index.adoc": "= Home\n" };
const MKDOCS = { "mkdocs.yml": "site_name: Kiln\n", "docs/index.md": "# Home\n" };
const JEKYLL = { "_config.yml": "title: Kiln\n", "index.md": "---\n---\nHome\n" };

async function firstLine(files, options) {
  const lines = [];
  await makeSite(files).build({ ...options, onRead: (line) => lines.push(line) });
  return lines[0];
}

test.each([
  ["this Antora site from antora-playbook.yml", { ...ANTORA, "antora-playbook.yml": PLAYBOOK }, {}],
  ["this Antora site from site.yml", { ...ANTORA, "site.yml": PLAYBOOK }, { config: "site.yml" }],
  ["this MkDocs site from mkdocs.yml", { ...MKDOCS, ...JEKYLL }, {}],
  ["this MkDocs site from properdocs.yml", { "properdocs.yml": "site_name: Kiln\n", "docs/index.md": "# Home\n" }, {}],
  ["this Jekyll site from _config.yml", { ...MKDOCS, ...JEKYLL }, { tool: "jekyll" }],
  ["a Stemma site from content/", { ...JEKYLL, "content/index.md": "Home" }, {}],
])("a build says that it reads %s", async (words, files, options) => {
  expect(await firstLine(files, options)).toBe(`Reading ${words}`);
});

test.each([
  [{ "docs/antora.yml": ANTORA["antora.yml"] }, {}, "Did you mean to pass --site docs?"],
  [{ "local-playbook.yml": PLAYBOOK }, {}, "Did you mean to pass --config local-playbook.yml?"],
  [ANTORA, { tool: "mkdocs" }, "has no mkdocs.yml or mkdocs.yaml"],
  [ANTORA, { config: "none.yml" }, "--config names none.yml, which is not a file"],
  [ANTORA, { config: "antora.yml", tool: "stemma" }, "cannot go with --from stemma"],
])("a folder with %j and the options %j is refused with advice", async (files, options, advice) => {
  await expect(makeSite(files).build(options)).rejects.toThrow(advice);
});
