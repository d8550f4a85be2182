import { readFileSync } from "node:fs";
import { PDFDocument, PDFName } from "@cantoo/pdf-lib";
import { run } from "../support/site.js";

/** A PDF's text, links and bookmarks, as a reader's program finds them. Sheets are numbered from 1. */
export async function readPdf(file) {
  const pdf = await PDFDocument.load(readFileSync(file));
  const get = (dictionary, key) => dictionary?.lookup(PDFName.of(key));
  const refs = pdf.getPages().map(({ ref }) => ref);
  const sheetOf = (place) =>
    refs.indexOf((place instanceof PDFName ? get(pdf.catalog, "Dests").lookup(place) : place).get(0)) + 1;
  const bookmarksUnder = (parent, indent) => {
    const found = [];
    for (let item = get(parent, "First"); item; item = get(item, "Next")) {
      found.push(`${indent}${get(item, "Title").decodeText()} ${sheetOf(get(item, "Dest"))}`);
      found.push(...bookmarksUnder(item, `${indent}  `));
    }
    return found;
  };
  const linksOn = ({ node }) =>
    (node.Annots()?.asArray() ?? [])
      .map((ref) => pdf.context.lookup(ref))
      .map((link) => get(get(link, "A"), "URI")?.decodeText() ?? sheetOf(get(link, "Dest")));
  const texts = (await run("pdftotext", ["-layout", file, "-"])).stdout.split("\f");
  return {
    size: Object.values(pdf.getPage(0).getSize()).map(Math.round),
    text: texts.join("\n"),
    sheet: (number) => ({ text: texts[number - 1], links: linksOn(pdf.getPage(number - 1)) }),
    bookmarks: bookmarksUnder(get(pdf.catalog, "Outlines"), ""),
  };
}

/** The right edge of the rightmost word, in points. */
export async function rightEdgeOf(file) {
  const { stdout } = await run("pdftotext", ["-bbox", file, "-"]);
  return Math.max(...[...stdout.matchAll(/xMax="([\d.]+)"/g)].map(([, edge]) => Number(edge)));
}
