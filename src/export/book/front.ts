import { escapeHtml } from "../../markup/html/escape.ts";
import type { Body } from "../../render/body.ts";
import type { Book, BookJob } from "./book.ts";
import type { Entry } from "./book-page.ts";

/** With `hasSheets`, each line has room for its page number. */
export function contentsList(entries: Entry[], hasSheets = false): string {
  const lines = entries.map(({ title, id, entries: inner }) => {
    const sheet = hasSheets ? `<span class="sheet" data-of="${id}"></span>` : "";
    const line = `<span class="entry">${escapeHtml(title || "…")}</span>${sheet}`;
    return `<li><a href="#${id}">${line}</a>${contentsList(inner, hasSheets)}</li>\n`;
  });
  return lines.length > 0 ? `<ol>${lines.join("")}</ol>` : "";
}

export function contentsTitleOf({ attributes, words }: Book): string {
  return attributes.values["toc-title"]?.replace(/^Table of Contents$/, "") || String(words.contents);
}

/** The title page, and the finished list of `contents` if there is one. `logo` is a URL of the book's resources. */
export async function frontOf(book: Book, job: BookJob, more: { contents: string; logo?: string }): Promise<string> {
  const { renderer, volume, reader } = job;
  const file = reader.findInSiteOrTheme("includes", "export/front.html") as string;
  const { page } = book.bodies[0] as Body;
  const manual = {
    ...book.titlePage,
    contents_title: contentsTitleOf(book),
    release_word: book.words.release,
    logo: "",
    ...more,
  };
  const html = await renderer.liquid.forPage(page, volume, reader).file(file, "html", {}, { manual });
  return html.replace(/(?<= src=")[^"]+/g, (written) => book.resources.find(written, file) ?? written);
}
