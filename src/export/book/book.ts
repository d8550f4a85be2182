import { defaultLanguageOf, labelIn, tagOf } from "../../data/languages.ts";
import type { FileReader } from "../../files/file-reader.ts";
import type { Attributes } from "../../markup/asciidoc/attributes.ts";
import { FOR_EPUB, FOR_ONE_PAGE, FOR_PDF } from "../../markup/asciidoc/book-marks.ts";
import type { Page, Volume } from "../../plan/plan.ts";
import { type Body, renderBody } from "../../render/body.ts";
import type { Renderer } from "../../render/renderer.ts";
import { readWords, type Words } from "../../render/theme/words.ts";
import { addressOf, pageFinder } from "../links.ts";
import { chaptersOf, pagesOfChapters, titleOfVolume } from "../reading-order.ts";
import { BookAttributes } from "./attributes.ts";
import { fillIndex } from "./back-index.ts";
import { BookPage } from "./book-page.ts";
import { type Content, documentContent, releaseContent } from "./content.ts";
import { Resources } from "./resources.ts";

export type BookFormat = "pdf" | "epub" | "html";

const BACKENDS: Record<BookFormat, Attributes> = { pdf: FOR_PDF, epub: FOR_EPUB, html: FOR_ONE_PAGE };

/** What a title page says. */
export interface TitlePage {
  title: string;
  release: string;
  guide: string;
  authors: string;
  revision: string;
  publisher: string;
  url: string;
}

/** A release or one document, in reading order. Its ids are distinct, and a link within it is a bare fragment. */
export interface Book extends Content {
  title: string;
  language: string;
  /** The theme's words in that language, as plain text. */
  words: Words;
  titlePage: TitlePage;
  attributes: BookAttributes;
  resources: Resources;
  bodies: Body[];
}

export interface BookJob {
  renderer: Renderer;
  volume: Volume;
  /** Makes a book of this page alone. */
  page?: Page;
  /** Reads what belongs to no page, such as the styles. */
  reader: FileReader;
}

/** Gives nothing when the volume lists no page. */
export async function renderBook(format: BookFormat, job: BookJob): Promise<Book | undefined> {
  const { renderer, volume, page, reader } = job;
  const { site, index, theme } = renderer;
  const chapters = page ? undefined : chaptersOf(index, volume);
  const bodies: Body[] = [];
  for (const one of page ? [page] : pagesOfChapters(chapters ?? [])) {
    const body = await renderBody(renderer, one, { attributes: BACKENDS[format] });
    bodies.push({ ...body, html: theme.wordingOfText(one).translateTitles(body.html) });
  }
  const pages = new Map(bodies.map((body, at) => [body.page, new BookPage(body, at + 1)]));
  const [first] = pages.values();
  if (!first) return undefined;

  const resources = new Resources(reader);
  const findPage = pageFinder(site, index, [...pages.keys()]);
  const find = (from: Page, href: string): BookPage | undefined => pages.get(findPage(from, href) as Page);
  const attributes = await BookAttributes.of(renderer, first.body, !chapters, BACKENDS[format]);
  const language = tagOf(
    volume.language ?? (attributes.values.lang || String(site.settings.lang ?? defaultLanguageOf(site))),
  );
  const words = readWords(site, reader, volume.language ?? language);
  for (const one of pages.values()) one.resolveLinks({ site, resources, find, words });
  const nodes = [...pages.values()].flatMap((one) => one.nodes);
  fillIndex(nodes, { language, words, hasSheets: format === "pdf" });

  const title = chapters ? titleOfVolume(site, volume) : first.body.title;
  const titlePage = {
    title: chapters ? (volume.productTitle ?? title) : title,
    release: volume.release ?? "",
    guide: volume.guide?.title ?? "",
    authors: attributes.authors.join(", "),
    revision: attributes.revision,
    publisher: labelIn(site, volume.language, site.settings.title ?? ""),
    url: site.origin && chapters ? addressOf(site, volume.home ?? volume.base) : "",
  };
  const content = chapters
    ? releaseContent(chapters, pages, defaultLanguageOf(site))
    : documentContent(first, attributes);
  return { ...content, title, language, words, titlePage, attributes, resources, bodies };
}
