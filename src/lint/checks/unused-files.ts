import { type SiteFiles, THEME } from "../../files/files.ts";
import { markupOf } from "../../markup/markup.ts";
import { ELEVENTY_FILE, SOURCES } from "../../sources/stemma/content.ts";
import type { Finding } from "../finding.ts";
import { followMentions } from "../mentions.ts";

const isPartial = (file: string): boolean =>
  file.startsWith("_includes/") || (file.includes("/_") && markupOf(file) !== "text");

/** `orphan-source` and `unused-include`. `used` are the files that some page of some edition asked for. */
export function* checkUnusedFiles(files: SiteFiles, used: ReadonlySet<string>): Generator<Finding> {
  const candidates: string[] = [];
  const roots = [...used, ...["_layouts", "_data", "nav"].flatMap((folder) => files.list(folder))];
  for (const file of [...files.list("content"), ...files.list("_includes")]) {
    const replacesTheme = file.startsWith("_includes/") && files.exists(THEME + file);
    const mayBeUnused = (file.startsWith(SOURCES) || isPartial(file)) && !ELEVENTY_FILE.test(file) && !replacesTheme;
    (mayBeUnused ? candidates : roots).push(file);
  }
  roots.push(...["_layouts", "_includes"].flatMap((folder) => files.list(THEME + folder)));
  roots.push(...["js", "mjs", "cjs", "ts"].map((type) => `eleventy.config.${type}`));

  for (const file of followMentions(files, roots, candidates)) {
    const place = { file, line: 1 };
    if (!file.startsWith(SOURCES))
      yield { code: "unused-include", place, message: "Nothing includes this file", hint: "Include it, or delete it." };
    else if (markupOf(file) === "text")
      yield { code: "orphan-source", place, message: "No page uses this file", hint: "Use it, or delete it." };
    else {
      const message = "No nav file makes a page of this source, and no page includes it";
      yield { code: "orphan-source", place, message, hint: "Add it to a nav file, or delete it." };
    }
  }
}
