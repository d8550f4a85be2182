import { readFileSync } from "node:fs";
import path from "node:path/posix";
import { expect, test } from "vitest";
import { listFiles, PROJECT } from "../support/site.js";

/** A folder may import only from itself and from those before it. */
const LAYERS = [
  ...`diagnostics files data rules markup sources plan render search export links lint
    workspace template sync skim review explain diff scaffold fold pipeline eleventy serve`
    .split(/\s+/)
    .map((name) => `src/${name}`),
  "plugins",
  "api",
  "cli",
];
const layerOf = (file) => LAYERS.findIndex((folder) => file.startsWith(`${folder}/`));

const imports = ["src", "plugins", "api", "cli"].flatMap((folder) =>
  listFiles(`${PROJECT}/${folder}`).flatMap((name) => {
    const file = `${folder}/${name}`;
    const found = readFileSync(`${PROJECT}/${file}`, "utf8").matchAll(/\b(?:from |import[ (])"([^"]+)"/g);
    return [...found].map(([, target]) => ({
      file,
      target: target.startsWith(".") ? path.join(path.dirname(file), target) : target,
    }));
  }),
);

test("imports go one way", () => {
  expect(imports.length).toBeGreaterThan(500);
  expect(
    imports.filter(({ file, target }) => layerOf(file) < 0 || layerOf(target) > layerOf(file) || target === "index.ts"),
  ).toEqual([]);
});

test("only the Eleventy driver and the dev server import Eleventy", () => {
  expect(
    imports.filter(({ file, target }) => target.startsWith("@11ty/") && !/^src\/(eleventy|serve)\//.test(file)),
  ).toEqual([]);
});

test("no files import each other in a cycle", () => {
  const left = new Set(imports.map(({ file }) => file));
  for (let size = 0; size !== left.size; ) {
    size = left.size;
    const waiting = new Set(imports.filter(({ target }) => left.has(target)).map(({ file }) => file));
    for (const file of left) if (!waiting.has(file)) left.delete(file);
  }
  expect([...left]).toEqual([]);
});

test("only the reader of Stemma's own layout names its folders", () => {
  const namesFolder = (file) => /["`](content\/|nav\/|_(data|includes|layouts|src)\b)/.test(withoutProse(file));
  const withoutProse = (file) =>
    readFileSync(`${PROJECT}/${file}`, "utf8").replace(/\/\*\*[\s\S]*?\*\/|\/\/ .*|"[A-Z][^"]* [^"]*"/g, "");
  const files = [...new Set(imports.map(({ file }) => file))].filter((file) => !file.startsWith("cli/"));
  expect(files.filter(namesFolder)).toEqual(["src/sources/stemma/folders.ts"]);
});
