import { directionOf } from "../../data/languages.ts";
import { escapeHtml } from "../../markup/html/escape.ts";
import type { Book, BookJob } from "../book/book.ts";
import type { Entry } from "../book/book-page.ts";
import { formulaStyles } from "../book/formula-styles.ts";
import { contentsList, frontOf } from "../book/front.ts";
import type { Shown } from "../show.ts";
import { ownStyles, pageStyles } from "./page-setup.ts";
import { runningContent, usualHeaders } from "./running-content.ts";
import { readTheme } from "./theme/read-theme.ts";
import { textStyles } from "./theme/text-styles.ts";
import type { Theme } from "./theme/theme.ts";

/** Everything that Chromium needs to print a manual. It is plain data, so its digest names the result. */
export interface Manual extends Shown {
  title: string;
  authors: string;
  bookmarks: Entry[];
  /** The covers that are PDFs themselves, by URL. The HTML leaves an empty sheet for each. */
  pdfCovers: { front?: string; back?: string };
}

/** Chromium tells where an id was printed only if something links to it. */
function linksTo(entries: Entry[]): string {
  return entries.map(({ id, entries: inner }) => `<a href="#${id}"></a>${linksTo(inner)}`).join("");
}

/** The image that an attribute names, or else a key of the theme. */
function imageOf({ attributes, resources }: Book, theme: Theme, key: string, attribute: string): string | undefined {
  const written = theme.as(key, String, "an image");
  const file = attributes.imageNamed(attribute) ?? attributes.image(written, theme.placeOf(key), theme.folder);
  return file && resources.urlOf(file);
}

/** Chromium does not wait for an image that only a margin shows. */
function preloaded(css: string): string {
  return [...new Set(css.match(/(?<=background: url\()[^)]+/g))]
    .map((url) => `<img src="${escapeHtml(url)}">`)
    .join("");
}

const ifPdf = (url?: string): string | undefined => (/\.pdf$/i.test(url ?? "") ? url : undefined);

function coverSheet(url: string | undefined): string {
  return url ? `<div class="picture">${ifPdf(url) ? "" : `<img src="${url}" alt="">`}</div>` : "";
}

/** Joins a book into one document, with covers, contents and running headers. */
export async function assembleManual(book: Book, job: BookJob): Promise<Manual> {
  const { title, attributes, resources, stretches, bookmarks, contents } = book;
  const { renderer, reader } = job;
  const theme = readTheme(attributes);
  const styles = [
    usualHeaders(book) + formulaStyles(book, reader),
    resources.stylesheet(reader.findInSiteOrTheme("includes", "export/print.css") as string),
    pageStyles(renderer.site, reader, theme, attributes).join("\n"),
    [...(theme.file ? textStyles(theme, attributes, resources) : []), ...runningContent(theme, book)].join("\n"),
    ownStyles(renderer.site, reader, resources),
  ];
  const [front, back] = (["front", "back"] as const).map((side) =>
    imageOf(book, theme, `cover_${side}_image`, `${side}-cover-image`),
  );
  const logo = imageOf(book, theme, "title_page_logo_image", "title-logo-image") ?? "";
  const hasFront = contents.length > 0 || attributes.values["title-page"] !== undefined;
  const html = [
    `<!doctype html>\n<html lang="${escapeHtml(book.language)}" dir="${directionOf(book.language)}">`,
    `<meta charset="utf-8"><title>${escapeHtml(title)}</title>`,
    ...styles.map((css) => `<style>${css.replaceAll("</", "<\\/")}</style>`),
    `<body><div hidden>${linksTo(bookmarks)}${preloaded(styles.join(""))}</div>`,
    coverSheet(front),
    hasFront ? await frontOf(book, job, { contents: contentsList(contents, true), logo }) : "",
    ...stretches.map(({ sections }, at) => `<div class="part" style="page: part-${at}">${sections.join("")}</div>`),
    coverSheet(back),
  ].join("\n");
  theme.reportUnhonoured();
  return {
    title,
    authors: book.titlePage.authors,
    html,
    bookmarks,
    resources: [...resources.files],
    pdfCovers: { front: ifPdf(front), back: ifPdf(back) },
    hasDiagram: book.bodies.some((body) => body.hasDiagram),
  };
}
