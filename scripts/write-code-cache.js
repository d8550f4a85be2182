// Builds a small site of each kind, and keeps the code that V8 compiled for that. It needs a process of its own.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { CODE_CACHE, entries, script } from "../dist/cli/bundle.js";

const MARKDOWN =
  "# A\n\n## B\n\n*Some* `text` and [a link](gone.md).\n\n- An item\n\n> A quote\n\n| a |\n|---|\n| b |\n\n```sh\nls\n```\n";
const ASCIIDOC = "= A\n\n== B\n\n* xref:index.adoc[]\n\nNOTE: A note.\n\n[,sh]\n----\nls\n----\n";
const SITES = {
  stemma: {
    "nav/a_1.yml": "generate: true\nitems: [{text: A, url: /a/}, {text: B, url: /b/}]",
    "content/_src/a/a.md": `---\ntitle: A\n---\n{% if_version gte:1 %}{{ page.release }}{% endif_version %}\n${MARKDOWN}`,
    "content/_src/a/b.adoc": ASCIIDOC,
  },
  antora: { "antora.yml": "name: a\nversion: '1'", "modules/ROOT/pages/index.adoc": ASCIIDOC },
  jekyll: { "_config.yml": "title: A", "index.md": `---\n---\n${MARKDOWN}` },
  mkdocs: {
    "mkdocs.yml": "site_name: A\ntheme: material\nmarkdown_extensions: [admonition, pymdownx.superfences]",
    "docs/index.md": `${MARKDOWN}\n!!! note\n    A note.\n`,
  },
};

const scratch = mkdtempSync(path.join(tmpdir(), "stemma-compile-"));
process.env.XDG_STATE_HOME = scratch;
try {
  const { runProgram } = await entries.program();
  for (const [name, files] of Object.entries(SITES)) {
    const site = path.join(scratch, name);
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(path.dirname(path.join(site, file)), { recursive: true });
      writeFileSync(path.join(site, file), text);
    }
    await runProgram(["node", "stemma", "build", "--site", site, "--no-search"]);
  }
  writeFileSync(CODE_CACHE, script.createCachedData());
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
