import { type Document, type Element, isTag, Text } from "domhandler";
import { appendChild, findAll } from "domutils";
import { parseDocument } from "htmlparser2";
import type { Book, BookJob } from "../book/book.ts";
import { contentsList, contentsTitleOf, frontOf } from "../book/front.ts";
import { embedPictures, type Picture } from "../book/pictures.ts";
import { hasClass, headingLevelOf, oneLine, textOf } from "../html-tree.ts";
import { PACKAGE_FILE, zip } from "./archive.ts";
import { ownCover, plainCover } from "./cover.ts";
import { CONTAINER, type Item, packageOf, xhtmlItem } from "./package.ts";
import { escapeXml, writeAll } from "./xhtml.ts";

/** One file of the book's text. */
interface TextFile {
  name: string;
  document: Document;
}

const elementsOf = ({ children }: Document): Element[] => findAll(() => true, children.filter(isTag));

/** A URL as strict as a checker wants it. Nothing for one that no program could follow. */
function strictUrl(href: string): string | undefined {
  if (!URL.canParse(href)) return undefined;
  const url = new URL(href);
  if (
    /^(https?|ftp):$/.test(url.protocol) &&
    !/^([a-z\d]([a-z\d-]*[a-z\d])?\.)*[a-z]([a-z\d-]*[a-z\d])?$|^[\d.]+$/.test(url.hostname)
  )
    return undefined;
  if (!/^(https?|ftp|mailto|tel|irc):$/.test(url.protocol) || !url.pathname) return undefined;
  const [address = "", ...fragment] = url.href.split("#");
  const encoded = (text: string): string =>
    text.replace(/%(?![\da-f]{2})|[^\w!$&'()*+,./:;=?@~%-]/gi, encodeURIComponent);
  return encoded(address) + (fragment.length > 0 ? `#${encoded(fragment.join("#"))}` : "");
}

/** Gives each link within the book the file of its target, and lets a reading program show a note beside its mark. */
function linkFiles(texts: TextFile[]): void {
  const fileOf = new Map<string, string>();
  for (const { name, document } of texts)
    for (const { attribs } of elementsOf(document)) {
      if (attribs.id && fileOf.has(attribs.id)) delete attribs.id;
      if (attribs.id) fileOf.set(attribs.id, name);
    }
  const isNote = (element: Element): boolean =>
    (element.name === "div" && hasClass(element, "footnote")) || hasClass(element, "footnote-item");
  const all = texts.flatMap(({ document }) => elementsOf(document));
  const notes = new Set(all.filter(isNote).map(({ attribs }) => `#${attribs.id}`));
  for (const element of all) {
    const { attribs } = element;
    if (isNote(element))
      Object.assign(element, { name: element.name === "li" ? "li" : "aside" }).attribs["epub:type"] = "footnote";
    const { href } = attribs;
    if (href === undefined) continue;
    delete attribs.href;
    const file = href.startsWith("#") && fileOf.get(href.slice(1));
    const url = file ? file + href : strictUrl(href);
    if (url) Object.assign(attribs, { href: url }, notes.has(href) && { "epub:type": "noteref" });
  }
}

/** An icon of Font Awesome is empty, and its font is not in the book. */
function spellOutIcons(document: Document): void {
  for (const element of elementsOf(document))
    if (element.name === "i" && element.children.length === 0 && element.attribs.title)
      appendChild(element, new Text(element.attribs.title));
}

function titleOf({ document }: TextFile): string {
  const heading = elementsOf(document).find(headingLevelOf);
  return heading ? oneLine(textOf(heading)) : "";
}

/** A book as EPUB 3, with a file for each page of a release, or for each chapter of a document. */
export async function writeEpub(book: Book, job: BookJob): Promise<Uint8Array> {
  const { reader, renderer } = job;
  const sections = book.stretches.flatMap(({ sections: own }) => own);
  const text = (name: string, html: string): TextFile => ({ name: `${name}.xhtml`, document: parseDocument(html) });
  const titlePage = text("title", await frontOf(book, job, { contents: "" }));
  const contents = text("contents", contentsList(book.bookmarks));
  const chapters = sections.map((html, at) => text(`text-${at + 1}`, html));
  const texts = [titlePage, contents, ...chapters];

  const pictures = new Map<string, Picture>();
  const urlOf = (picture: Picture): string => {
    pictures.set(picture.name, picture);
    return `images/${picture.name}`;
  };
  await embedPictures(
    texts.flatMap(({ document }) => document.children),
    book,
    job,
    urlOf,
  );
  for (const { document } of texts) spellOutIcons(document);
  linkFiles(texts);

  const own = ownCover(book);
  const cover = own ?? plainCover(book);
  const coverImage = `<div class="picture" epub:type="cover"><img src="${urlOf(cover)}" alt="${escapeXml(book.title)}"/></div>`;
  const heading = `<h1>${escapeXml(contentsTitleOf(book))}</h1>`;
  const nav = `<nav epub:type="toc" class="contents">${heading}${writeAll(contents.document.children)}</nav>`;
  const item = (one: TextFile): Item => xhtmlItem(book, one.name, titleOf(one), writeAll(one.document.children));
  const styles = reader.read(reader.findInSiteOrTheme("includes", "export/book.css") as string);
  const items: Item[] = [
    ...(own ? [xhtmlItem(book, "cover.xhtml", "", coverImage)] : []),
    item(titlePage),
    { ...xhtmlItem(book, contents.name, contentsTitleOf(book), nav), properties: "nav" },
    ...chapters.map(item),
    { name: "book.css", mediaType: "text/css", bytes: Buffer.from(styles) },
    ...[...pictures.values()].map((one) => ({
      ...one,
      name: `images/${one.name}`,
      properties: one === cover ? "cover-image" : undefined,
    })),
  ];
  return zip({
    mimetype: Buffer.from("application/epub+zip"),
    "META-INF/container.xml": Buffer.from(CONTAINER),
    [PACKAGE_FILE]: Buffer.from(packageOf(book, items, renderer.site.date)),
    ...Object.fromEntries(items.map(({ name, bytes }) => [`EPUB/${name}`, bytes])),
  });
}
