import { createHash } from "node:crypto";
import { directionOf } from "../../data/languages.ts";
import type { Book } from "../book/book.ts";
import { GENERATOR, PACKAGE_FILE } from "./archive.ts";
import { escapeXml } from "./xhtml.ts";

/** A file of the book, beside the package file. */
export interface Item {
  name: string;
  mediaType: string;
  bytes: Uint8Array;
  properties?: string;
  /** It is read in this order. */
  isRead?: boolean;
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

export const CONTAINER = `${DECLARATION}
<container version="1.0" xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
<rootfiles><rootfile full-path="${PACKAGE_FILE}" media-type="application/oebps-package+xml"/></rootfiles>
</container>
`;

function languageOf({ language }: Book): string {
  const tag = language.replaceAll("_", "-");
  return /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(tag) ? tag : "en";
}

export function xhtmlItem(book: Book, name: string, title: string, body: string): Item {
  const language = languageOf(book);
  const text = `${DECLARATION}
<!DOCTYPE html>
<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops" lang="${language}" xml:lang="${language}" dir="${directionOf(language)}">
<head><title>${escapeXml(title || book.title || "Untitled")}</title><link rel="stylesheet" href="book.css"/></head>
<body>
${body}
</body>
</html>
`;
  const properties = body.includes("<math ") ? "mathml" : undefined;
  return { name, mediaType: "application/xhtml+xml", bytes: Buffer.from(text), properties, isRead: true };
}

/** It stays the same from one export to the next, so that a reader's notes and place do too. */
function identifierOf({ title, titlePage, attributes }: Book): string {
  const { uuid, isbn } = attributes.values;
  if (uuid || isbn) return uuid || `urn:isbn:${isbn}`;
  const hash = createHash("sha1")
    .update([title, titlePage.authors, titlePage.publisher, titlePage.url].join("\n"))
    .digest("hex");
  return hash.replace(/(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "urn:uuid:$1-$2-5$3-8$4-$5");
}

export function packageOf(book: Book, items: Item[], date: string): string {
  const { attributes, title, titlePage } = book;
  const facts = {
    title: title || "Untitled",
    language: languageOf(book),
    creator: attributes.authors,
    publisher: attributes.values.publisher ?? titlePage.publisher,
    description: attributes.values.description,
    rights: attributes.values.copyright,
  };
  const metadata = Object.entries(facts).flatMap(([name, values]) =>
    [values].flat().flatMap((value) => (value?.trim() ? `<dc:${name}>${escapeXml(value)}</dc:${name}>` : [])),
  );
  const manifest = items.map(
    ({ name, mediaType, properties }, at) =>
      `<item id="item-${at}" href="${name}" media-type="${mediaType}"${properties ? ` properties="${properties}"` : ""}/>`,
  );
  const spine = items.flatMap(({ isRead }, at) => (isRead ? `<itemref idref="item-${at}"/>` : []));
  return `${DECLARATION}
<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="book">
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:identifier id="book">${escapeXml(identifierOf(book))}</dc:identifier>
${metadata.join("\n")}
<meta property="dcterms:modified">${date.slice(0, 19)}Z</meta>
<meta name="cover" content="item-${items.findIndex(({ properties }) => properties === "cover-image")}"/>
${GENERATOR}
</metadata>
<manifest>
${manifest.join("\n")}
</manifest>
<spine page-progression-direction="${directionOf(languageOf(book))}">
${spine.join("\n")}
</spine>
</package>
`;
}
