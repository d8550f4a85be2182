import { exportDocs, importMarkdown } from "stemma-docs";
import { expect } from "vitest";
import { listFiles, makeSite } from "../support/site.js";

/** A manual in a folder of its own, with the steps of a review. */
export function makeManual(files) {
  const folder = makeSite(files);
  const sources = () =>
    Object.fromEntries(
      listFiles(folder.root).flatMap((file) => (/\.(adoc|sh)$/.test(file) ? [[file, folder.read(file)]] : [])),
    );
  const manual = {
    ...folder,
    async export(file = "index.adoc") {
      await exportDocs({ format: "markdown", what: folder.path(file), output: folder.path("review.md") });
      return folder.read("review.md");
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
      let markdown = await manual.export();
      for (const [from, to] of replacements) {
        expect(markdown).toMatch(from);
        markdown = markdown.replace(from, to);
      }
      return manual.import(markdown);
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
