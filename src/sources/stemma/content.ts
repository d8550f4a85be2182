import path from "node:path/posix";
import { splitFrontMatter } from "../../data/front-matter.ts";
import { folderUrl } from "../../data/urls.ts";
import { attempt, type Report } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { markupOf, PAGE_EXTENSION } from "../../markup/markup.ts";

const CONTENT = "content/";
export const SOURCES = "content/_src/";

/** Templates and data that only Eleventy reads. */
export const ELEVENTY_FILE = /\.(njk|11ty\.[cm]?[jt]s|11tydata\.\w+)$/i;
/** As in Jekyll, front matter makes one of these a template. */
const TEMPLATE_IF_FRONT_MATTER = /\.(xml|txt|json|webmanifest)$/i;
const SOURCE_ORDER = ["markdown", "asciidoc", "html"];

/** The files under `content/`, sorted into ordinary pages, single sources and static files. */
export class Content {
  readonly pages: string[] = [];
  readonly staticFiles: string[] = [];
  /** Each file that could be a page's source, by its name without the extension. */
  readonly sources = new Map<string, string>();

  constructor(files: SiteFiles, report: Report) {
    for (const file of files.list("content", report)) {
      if (ELEVENTY_FILE.test(file)) continue;
      const markup = markupOf(file);
      if (markup !== "text") {
        const rival = this.sources.get(stemOf(file));
        if (!rival || SOURCE_ORDER.indexOf(markup) < SOURCE_ORDER.indexOf(markupOf(rival)))
          this.sources.set(stemOf(file), file);
      }
      if (file.includes("/_") && file !== "content/_headers") continue;
      const text = (): string =>
        attempt(
          () => files.read(file),
          () => {},
        ) ?? "";
      const hasFrontMatter = (): boolean => splitFrontMatter(text()).yaml !== undefined;
      const isPage = /\.html?$/i.test(file)
        ? hasFrontMatter() || (/<\w/.test(text()) && !/<(!doctype|html)\b/i.test(text()))
        : PAGE_EXTENSION.test(file) || (TEMPLATE_IF_FRONT_MATTER.test(file) && hasFrontMatter());
      (isPage ? this.pages : this.staticFiles).push(file);
    }
  }
}

export function stemOf(file: string): string {
  return file.replace(PAGE_EXTENSION, "").normalize("NFC");
}

/** Where a file under `content/` is published, unless a permalink moves it. */
export function urlOfFile(file: string, isPage: boolean): string {
  const name = file.slice(CONTENT.length - 1).normalize("NFC");
  if (!isPage) return name;
  if (markupOf(file) === "text") return name.replace(/\.liquid$/i, "");
  const stem = stemOf(name);
  if (stem === "/404") return "/404.html";
  return folderUrl(/^index$/i.test(path.basename(stem)) ? path.dirname(stem) : stem);
}
