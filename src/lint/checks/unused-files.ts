import type { SiteFiles } from "../../files/files.ts";
import { THEME_FOLDERS } from "../../files/folders.ts";
import { markupOf } from "../../markup/markup.ts";
import { pathInContent } from "../../sources/content.ts";
import { CONFIG_FILES, cascadeDataIn, ELEVENTY_FILE } from "../../sources/eleventy-files.ts";
import type { Finding } from "../finding.ts";
import { followMentions } from "../mentions.ts";

/** `orphan-source` and `unused-include`. `used` are the files that some page of some edition asked for. */
export function* checkUnusedFiles(files: SiteFiles, used: ReadonlySet<string>): Generator<Finding> {
  const { content, sources, nav, data, includes, layouts } = files.folders;
  const isPartial = (file: string): boolean =>
    file.startsWith(includes) || (pathInContent(files.folders, file).includes("/_") && markupOf(file) !== "text");
  const candidates: string[] = [];
  const roots = [...used, ...[layouts, data, nav].flatMap((folder) => files.list(folder))];
  for (const file of new Set([content, sources, includes].flatMap((folder) => files.list(folder)))) {
    const replacesTheme =
      file.startsWith(includes) && files.exists(THEME_FOLDERS.includes + file.slice(includes.length));
    const mayBeUnused = (file.startsWith(sources) || isPartial(file)) && !ELEVENTY_FILE.test(file) && !replacesTheme;
    (mayBeUnused && !cascadeDataIn(files, file, new Map()) ? candidates : roots).push(file);
  }
  roots.push(...Object.values(THEME_FOLDERS).flatMap((folder) => files.list(folder)), ...CONFIG_FILES);

  for (const file of followMentions(files, roots, candidates)) {
    const place = { file, line: 1 };
    if (!file.startsWith(sources))
      yield { code: "unused-include", place, message: "Nothing includes this file", hint: "Include it, or delete it." };
    else if (markupOf(file) === "text")
      yield { code: "orphan-source", place, message: "No page uses this file", hint: "Use it, or delete it." };
    else {
      const message = "No nav file makes a page of this source, and no page includes it";
      yield { code: "orphan-source", place, message, hint: "Add it to a nav file, or delete it." };
    }
  }
}
