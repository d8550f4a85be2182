import { PDFArray, PDFDict, PDFDocument, PDFHexString, PDFName, type PDFRef } from "@cantoo/pdf-lib";
import { error, InputError, messageOf } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import type { Entry } from "../book/book-page.ts";
import type { Manual } from "./manual.ts";

function load(bytes: Uint8Array): Promise<PDFDocument> {
  return PDFDocument.load(bytes, { updateMetadata: false, parseSpeed: Infinity });
}

/** Where each linked id was printed: a sheet, and a place on it. */
function destinationsOf(pdf: PDFDocument): Map<string, PDFArray> {
  const named = pdf.catalog.lookupMaybe(PDFName.of("Dests"), PDFDict);
  return new Map(named?.keys().map((name) => [name.decodeText(), named.lookup(name, PDFArray)]));
}

/** The number of the sheet that each linked id is on. */
export async function sheetNumbersIn(bytes: Uint8Array): Promise<Record<string, number>> {
  const pdf = await load(bytes);
  const numbers = new Map(pdf.getPages().map(({ ref }, at) => [ref, at + 1]));
  const places = [...destinationsOf(pdf)];
  return Object.fromEntries(places.map(([id, place]) => [id, numbers.get(place.get(0) as PDFRef) ?? 0]));
}

/** Chromium's own bookmarks follow heading levels, which start anew on every page of a manual. */
function addBookmarks(pdf: PDFDocument, bookmarks: Entry[]): void {
  const { context } = pdf;
  const destinations = destinationsOf(pdf);
  const printed = (entries: Entry[]): Entry[] =>
    entries.flatMap((entry) => (destinations.has(entry.id) && entry.title ? [entry] : printed(entry.entries)));
  function add(entries: Entry[], parent: PDFRef): { First?: PDFRef; Last?: PDFRef } {
    const refs = entries.map(() => context.nextRef());
    entries.forEach(({ title, id, entries: under }, at) => {
      const [ref, inner] = [refs[at] as PDFRef, printed(under)];
      const links = { Parent: parent, Prev: refs[at - 1], Next: refs[at + 1], ...add(inner, ref) };
      // A negative count folds the bookmark.
      const own = {
        Title: PDFHexString.fromText(title),
        Dest: destinations.get(id),
        Count: -inner.length || undefined,
      };
      context.assign(ref, context.obj({ ...own, ...links }));
    });
    return { First: refs[0], Last: refs.at(-1) };
  }
  const [root, top] = [context.nextRef(), printed(bookmarks)];
  context.assign(root, context.obj({ Type: "Outlines", Count: top.length, ...add(top, root) }));
  pdf.catalog.set(PDFName.of("Outlines"), root);
  pdf.catalog.set(PDFName.of("PageMode"), PDFName.of("UseOutlines"));
}

/** Draws the first sheet of a cover that is a PDF on the empty sheet that was left for it. */
async function drawCovers(pdf: PDFDocument, { pdfCovers, resources }: Manual, files: SiteFiles): Promise<void> {
  for (const [side, url] of Object.entries(pdfCovers)) {
    const file = url && new Map(resources).get(url);
    if (!file) continue;
    const [cover] = await pdf.embedPdf(new Uint8Array(files.readBytes(file))).catch((thrown) => {
      const hint = "Save it again without a password, or use an image.";
      throw new InputError(error("missing-image", `This cover cannot be read: ${messageOf(thrown)}`, { file }, hint));
    });
    const sheet = pdf.getPage(side === "front" ? 0 : pdf.getPageCount() - 1);
    if (cover) sheet.drawPage(cover, sheet.getSize());
  }
}

/** Adds the bookmarks, and takes out what differs from one printing to the next. */
export async function finishPdf(bytes: Uint8Array, manual: Manual, files: SiteFiles): Promise<Uint8Array> {
  const pdf = await load(bytes);
  addBookmarks(pdf, manual.bookmarks);
  await drawCovers(pdf, manual, files);
  const { context } = pdf;
  context.assign(context.trailerInfo.Info as PDFRef, context.obj({}));
  context.trailerInfo.ID = undefined;
  if (manual.authors) pdf.setAuthor(manual.authors);
  pdf.setTitle(manual.title, { showInWindowTitleBar: true });
  pdf.setCreator("Stemma");
  return pdf.save({ objectsPerTick: Infinity, updateFieldAppearances: false });
}
