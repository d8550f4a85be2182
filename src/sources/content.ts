import path from "node:path/posix";
import { folderUrl } from "../data/urls.ts";
import type { Folders } from "../files/folders.ts";
import { markupOf, SASS_EXTENSION, stemOf } from "../markup/markup.ts";

const SOURCE_ORDER = ["markdown", "asciidoc", "html"];

/** Each file that could be a page's source, by its name without the extension. */
export function sourcesByStem(files: readonly string[]): Map<string, string> {
  const sources = new Map<string, string>();
  const rank = (file: string): number => SOURCE_ORDER.indexOf(markupOf(file));
  for (const file of files.filter((one) => rank(one) >= 0)) {
    const rival = sources.get(stemOf(file));
    if (!rival || rank(file) < rank(rival)) sources.set(stemOf(file), file);
  }
  return sources;
}

/** A file's path from the content folder, which is the URL of one that is copied. */
export function pathInContent({ content }: Folders, file: string): string {
  return `/${file.normalize("NFC").slice(content.length)}`;
}

/** Where a page in the content folder is published, unless a permalink moves it. */
export function urlOfPage(folders: Folders, file: string): string {
  const name = pathInContent(folders, file);
  if (markupOf(file) === "text") return name.replace(/\.liquid$/i, "").replace(SASS_EXTENSION, ".css");
  const stem = stemOf(name);
  if (stem === "/404") return "/404.html";
  return folderUrl(/^index$/i.test(path.basename(stem)) ? path.dirname(stem) : stem);
}

/** Whether a file in the content folder is only there to be used by pages: by its `_`, or by another role. */
export function isSetAside(folders: Folders, file: string, roles: readonly string[]): boolean {
  const inRole = (folder: string): boolean => folder.length > folders.content.length && file.startsWith(folder);
  return pathInContent(folders, file).includes("/_") || roles.some(inRole);
}
