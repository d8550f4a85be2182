import { getOuterHTML } from "domutils";
import { parseDocument } from "htmlparser2";
import { directionOf } from "../data/languages.ts";
import { escapeHtml } from "../markup/html/escape.ts";
import type { Book, BookJob } from "./book/book.ts";
import { formulaStyles } from "./book/formula-styles.ts";
import { contentsList, frontOf } from "./book/front.ts";
import { embedPictures, type Picture } from "./book/pictures.ts";

function dataUrlOf({ mediaType, bytes }: Picture): string {
  return `data:${mediaType};base64,${Buffer.from(bytes).toString("base64")}`;
}

/** A book as one web page that needs no other file. */
export async function writeOnePage(book: Book, job: BookJob): Promise<string> {
  const { reader } = job;
  const front = book.contents.length > 0 ? await frontOf(book, job, { contents: contentsList(book.contents) }) : "";
  const { children } = parseDocument([front, ...book.stretches.flatMap(({ sections }) => sections)].join("\n"));
  await embedPictures(children, book, job, dataUrlOf);
  const styles =
    reader.read(reader.findInSiteOrTheme("includes", "export/book.css") as string) + formulaStyles(book, reader);
  return `<!doctype html>
<html lang="${escapeHtml(book.language)}"${directionOf(book.language) === "rtl" ? ' dir="rtl"' : ""}>
<meta charset="utf-8"><meta name="generator" content="Stemma">
<title>${escapeHtml(book.title)}</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>${styles.replaceAll("</", "<\\/")}</style>
<main class="one-page">
${getOuterHTML(children, { encodeEntities: "utf8" })}
</main>
`;
}
