import { warning } from "../../diagnostics/diagnostic.ts";
import type { Book } from "../book/book.ts";
import { type Picture, pictureOf } from "../book/pictures.ts";
import { escapeXml } from "./xhtml.ts";

/** The image that `front-cover-image` names. */
export function ownCover({ attributes }: Book): Picture | undefined {
  const file = attributes.imageNamed("front-cover-image");
  const picture = file ? pictureOf(attributes.reader.files.readBytes(file)) : undefined;
  if (file && !picture) {
    const message = `An EPUB cannot have ${file} as its cover, so it gets a plain one`;
    attributes.reader.report(
      warning("missing-image", message, attributes.placeOf("front-cover-image"), "Use PNG, JPEG, GIF or SVG."),
    );
  }
  return picture;
}

/** SVG does not wrap its text. */
function lines(text: string, size: number, top: number): string {
  const fitting = Math.floor(1600 / size);
  const rows = text.match(new RegExp(`\\S.{0,${fitting}}(?=\\s|$)|\\S{1,${fitting}}`, "gu")) ?? [];
  return rows
    .map((row, at) => `<text x="80" y="${top + at * size * 1.25}" font-size="${size}">${escapeXml(row)}</text>`)
    .join("");
}

/** For the shelf of a reading program, where a book without a cover is hard to find. */
export function plainCover({ titlePage: { title, release, guide, authors, publisher } }: Book): Picture {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1050 1600" width="1050" height="1600">
<rect width="1050" height="1600" fill="#17548f"/>
<g fill="#fff" font-family="sans-serif">
<g font-weight="bold">${lines(title, 90, 420)}</g>
${lines([guide, release].filter(Boolean).join(" "), 56, 1120)}${lines(authors || (publisher === title ? "" : publisher), 48, 1380)}
</g>
</svg>
`;
  return pictureOf(Buffer.from(svg)) as Picture;
}
