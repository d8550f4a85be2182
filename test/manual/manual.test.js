import { cpSync, readFileSync } from "node:fs";
import path from "node:path";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { listFiles, makeSite, PROJECT } from "../support/site.js";

const read = (file) => readFileSync(path.join(PROJECT, file), "utf8");
const filesIn = (folder) => listFiles(path.join(PROJECT, folder)).map((file) => `${folder}/${file}`);

/** A page's example is its code blocks that have a file's path as their title. Together they are a site. */
function exampleOf(page) {
  const blocks = new MarkdownIt()
    .parse(read(page).replace(/^\{% (end)?raw %\}$/gm, ""), {})
    .filter(({ type }) => type === "fence");
  return Object.fromEntries(
    blocks.flatMap(({ info, content }) =>
      /title="(\S+\.\w+)"/.test(info) ? [[/title="(.*?)"/.exec(info)[1], content]] : [],
    ),
  );
}

// The tutorial changes its files step by step, and has a test of its own.
const examples = filesIn("content/docs")
  .filter((page) => !page.endsWith("tutorial.md"))
  .map((page) => [page, exampleOf(page)])
  .filter(([, files]) => Object.keys(files).some((file) => /^(content|nav|_data|_includes|_layouts)\//.test(file)));

test("the manual has examples", () => {
  expect(examples.length).toBeGreaterThan(8);
});

test.each(examples)("the example in %s builds without a warning", async (_, files) => {
  const { diagnostics, pages } = await makeSite({ "content/other.md": "Text", ...files }).build({ check: true });
  expect(diagnostics).toEqual([]);
  expect(pages).toBeGreaterThan(0);
});

test("the manual lists each diagnostic code once, and only those that exist", () => {
  const source = ["src", "plugins", "api", "cli"].flatMap(filesIn).map(read).join("\n");
  const used = [...source.matchAll(/(?:\b(?:error|warning)\(|\bcode:)\s*"([a-z]+(?:-[a-z\d]+)+)"/g)].map(
    ([, code]) => code,
  );
  const listed = filesIn("_data/diagnostics").flatMap((file) => parse(read(file)).map(({ code }) => code));
  expect([...new Set(used)].filter((code) => !listed.includes(code))).toEqual([]);
  expect(listed.filter((code, at) => listed.indexOf(code) < at || !source.includes(`"${code}"`))).toEqual([]);
});

test("the project's own site, whose folder holds the theme's sources, has the packaged styles", async () => {
  const [own, plain] = [makeSite(), makeSite({ "content/index.md": "" })];
  cpSync(path.join(PROJECT, "_includes"), own.path("_includes"), { recursive: true });
  await Promise.all([own.write({ "content/index.md": "" }).build(), plain.build()]);
  expect(own.page("/")).toBe(plain.page("/"));
});
