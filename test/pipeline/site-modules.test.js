import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { makeSite } from "../support/site.js";

const MACRO = `export function register(registry) {
  registry.inlineMacro("word", function () {
    this.process((parent) => this.createInline(parent, "quoted", word));
  });
}`;
const exporting = (word) => `export const word = "${word}";`;

test.each([
  ["a module two steps away", "mjs", 'import { word } from "../lib/a.mjs";', "site/lib/deep/b.mjs", exporting],
  ["a module outside the site", "mjs", 'import { word } from "../../shared.mjs";', "shared.mjs", exporting],
  [
    "a computed name",
    "mjs",
    'const { word } = await import("../lib/deep/" + "b.mjs");',
    "site/lib/deep/b.mjs",
    exporting,
  ],
  ["an import map", "mjs", 'import { word } from "#words";', "site/lib/deep/b.mjs", exporting],
  ["a linked package", "mjs", 'import { word } from "words";', "words/main.mjs", exporting],
  ["TypeScript", "ts", 'import { word } from "../lib/c";', "site/lib/c.ts", exporting],
  ["JavaScript from TypeScript", "ts", 'import { word } from "../lib/a.mjs";', "site/lib/deep/b.mjs", exporting],
  ["JSON through CommonJS", "mjs", 'import word from "../lib/d.cjs";', "site/lib/word.json", JSON.stringify],
])("an extension follows %s, in the cache and in one process", async (_, extension, imports, file, contentOf) => {
  const folder = makeSite({
    "site/_data/site.yml": `asciidoc: {extensions: [ext/word.${extension}]}`,
    [`site/ext/word.${extension}`]: `${imports}\n${MACRO}`,
    "site/lib/a.mjs": 'export * from "./deep/b.mjs";',
    "site/lib/d.cjs": 'module.exports = require("./word");',
    "site/package.json": '{"imports": {"#words": "./lib/a.mjs"}}',
    "site/node_modules/.keep": "",
    "words/package.json": '{"exports": {"import": "./main.mjs"}}',
    "site/content/index.adoc": "= Home\n\nSay word:it[].",
  });
  symlinkSync(folder.path("words"), folder.path("site/node_modules/words"), "junction");
  for (const word of ["one", "two", "one"]) {
    const { diagnostics } = await folder.write({ [file]: contentOf(word) }).build({ site: folder.path("site") });
    expect([diagnostics, folder.read("site/_site/index.html").match(/Say (\w+)/)[1]]).toEqual([[], word]);
  }
});
