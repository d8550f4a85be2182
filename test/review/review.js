import { readFileSync } from "node:fs";
import { exportDocs, importMarkdown } from "stemma-docs";
import { expect } from "vitest";
import { git } from "../support/git.js";
import { listFiles, makeSite } from "../support/site.js";

/** A text after some replacements, each of which must find its place. */
export function edited(text, ...replacements) {
  return replacements.reduce((before, [from, to]) => {
    expect(before).toMatch(from);
    return before.replace(from, to);
  }, text);
}

/** A manual in a folder of its own, with the steps of a review. */
export function makeManual(files) {
  const folder = makeSite(files);
  const sources = () =>
    Object.fromEntries(
      listFiles(folder.root).flatMap((file) => (/\.(adoc|sh)$/.test(file) ? [[file, folder.read(file)]] : [])),
    );
  const manual = {
    ...folder,
    sources,
    git: (...args) => git(folder, ...args),
    commit() {
      for (const step of [
        ["init", "-q"],
        ["add", "*.adoc"],
        ["commit", "-qm", "Write"],
      ])
        manual.git(...step);
      return manual;
    },
    async export(file = "index.adoc", options = {}) {
      const { output } = await exportDocs({
        format: "markdown",
        what: folder.path(file),
        output: folder.path("review.md"),
        force: true,
        ...options,
      });
      return readFileSync(output, "utf8");
    },
    /** Imports a text with `apply`, and gives the files that changed. */
    async import(markdown, options = {}) {
      folder.write({ "review.md": markdown });
      const before = sources();
      const result = await importMarkdown({
        file: folder.path("review.md"),
        into: folder.root,
        manifest: folder.path("manifest.json"),
        apply: true,
        ...options,
      });
      const changed = Object.fromEntries(Object.entries(sources()).filter(([file, text]) => text !== before[file]));
      const sections = result.manifest?.sections ?? [];
      return { ...result, changed, sections, unplaced: sections.flatMap((section) => section.unplaced) };
    },
    /** Exports, makes each replacement, and imports. */
    async review(...replacements) {
      return manual.import(edited(await manual.export(), ...replacements));
    },
  };
  return manual;
}

export const moduleOf = (body) => `[id="topic"]\n= Topic\n\n${body}\n`;

/** A manual of one module with this body. */
export function oneModule(body, others = {}) {
  return makeManual({
    "index.adoc":
      "= Manual\n:product: Acme Widget\n:version: 2.1\n:on:\n:sectnums:\n\ninclude::topic.adoc[leveloffset=+1]\n\n[#end]\n== The end\n\nBye.\n",
    "topic.adoc": moduleOf(body),
    ...others,
  });
}
