import { readFileSync } from "node:fs";
import path from "node:path";
import { init, plan } from "stemma-docs";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import * as z from "zod";
import { listFiles, makeSite, PROJECT } from "../support/site.js";

const FILES = {
  settings: "_data/site.yml",
  nav: "nav/widget.yml",
  versions: "_data/versions.yml",
  "style-rules": "_data/stylerules/words.yml",
  terms: "_data/terms.yml",
};

function editorAccepts(schemaFile, yaml) {
  return z.fromJSONSchema(JSON.parse(readFileSync(path.join(PROJECT, schemaFile), "utf8"))).safeParse(parse(yaml))
    .success;
}

describe("the JSON Schemas", () => {
  test.each([
    ["settings", "title: 2024\ndescription:\nmine: [1]", true],
    ["settings", "search: no\naudiences: dev", true],
    ["settings", "lint: {require: title, rules: {alt-text: Off}}", true],
    ["settings", "title: [a]", false],
    ["settings", "lint: {rules: {alt-text: loud}}", false],
    ["nav", "release: 3.10\ngenerate: yes\nitems: {text: 404, url: 'https://example.com/'}", true],
    ["nav", "- text: A\n  items:\n    - {text: B, target_blank: on, audiences: dev}", true],
    ["nav", "items: [{text: A, items: [{text: B, generate: maybe}]}]", false],
    ["nav", "inherit: {patches: []}", false],
    ["versions", "- {release: 3.10, latest: true, endOfLifeDate: 2030-01-01, ee-version: 1}", true],
    ["versions", "- {release: 1, lts: [1]}", false],
    ["style-rules", "content: [{section: A, sectionrules: [{rule: B, audience: dev, examples: C}]}]", true],
    ["style-rules", "content: [{section: A, sectionrules: [{audience: dev}]}]", false],
    ["terms", "- {term: 404, definition: Gone}", true],
    ["terms", "- {term: A}", false],
  ])("%s agrees with a build on %j", async (name, yaml, accepted) => {
    const { diagnostics } = await plan({ site: makeSite({ [FILES[name]]: yaml }).root });
    expect(diagnostics.length === 0).toBe(accepted);
    expect(editorAccepts(`dist/schemas/${name}.json`, yaml)).toBe(accepted);
  });

  test.each(["docs", "simple", "styleguide", "asciidoc"])(
    "each YAML file of the %s starter names one that accepts it",
    async (template) => {
      const site = makeSite();
      await init({ site: site.root, template });
      const files = listFiles(site.root).filter((file) => /^(_data|nav)\//.test(file));
      expect(files.length).toBeGreaterThan(0);
      for (const file of files) {
        const [, target] = /^# yaml-language-server: \$schema=(.*)/.exec(site.read(file));
        const inPackage = path.posix.relative("node_modules/stemma-docs", path.posix.join(file, "..", target));
        expect(editorAccepts(inPackage, site.read(file)), file).toBe(true);
      }
    },
  );
});
