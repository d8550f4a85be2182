import { PDFDocument } from "@cantoo/pdf-lib";
import { beforeAll, describe, expect, it } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { makeSite, placesOf, run } from "../support/site.js";
import { readPdf } from "./read-pdf.js";
import { BOOK, exportFrom, hasProgram } from "./support.js";

const describeWithText = describe.skipIf(!hasProgram("pdftotext"));

async function pdfOf(files, options) {
  const site = makeSite(files);
  const { diagnostics } = await exportFrom(site, "pdf", "book.adoc", "a.pdf", options);
  return { ...(await readPdf(site.path("a.pdf"))), diagnostics, file: site.path("a.pdf") };
}

describeInBrowser("a book as PDF", () => {
  describeWithText("in Stemma's look", () => {
    let pdf;
    beforeAll(async () => {
      pdf = await pdfOf(BOOK);
    });

    it("starts with its cover image and its title page", async () => {
      expect(pdf.diagnostics).toEqual([]);
      expect((await run("pdfimages", ["-list", pdf.file])).stdout).toMatch(/^ +1 +0 image/m);
      expect(pdf.sheet(1).text.trim()).toBe("");
      expect(pdf.sheet(2).text).toMatch(/Pots\s+Kiln Team, Glaze Team\s+Version 2.1/);
    });

    it("starts a sheet at each part, chapter and break", () => {
      expect(pdf.bookmarks).toEqual(["Making 4", "  Shaping 5", "  Firing 7", "Appendix A: Cones 8", "Index 9"]);
      expect(pdf.sheet(6).text).toMatch(/Trim the foot.*1\. For a week/s);
    });

    it("lists each sheet of a term once, with a link", () => {
      expect(pdf.sheet(9).text).toMatch(/clay, 5, 7\b/);
      expect(pdf.sheet(9).text).toMatch(/ red, 5\b/);
      expect(pdf.sheet(9).text).toContain("mud (see clay)");
      expect(pdf.sheet(9).links).toEqual([5, 7, 5]);
    });
  });

  describeWithText("with a theme", () => {
    const themes = {
      "themes/shared-theme.yml": "extends: default\nbrand:\n  ink: #003366\npage:\n  size: [6in, 9in]\n",
      "themes/house-theme.yml": `extends: ./shared-theme.yml
base:
  font-color: $brand-ink
  font_size: round($base-font-size * 1.2)
  font-style: slanted
heading:
  text-transform: uppercase
  min-height-after: 20
header:
  recto:
    left:
      content: '*{part-title}* (C) {maker}'
    right:
      content: '{no-such-attribute} dropped'
footer:
  columns: =100%
  recto: &both
    center:
      content: '{chapter-title}: {page-number} of {page-count}'
  verso: *both
font:
  catalog:
    Clay: gone.ttf
`,
    };
    let pdf;
    beforeAll(async () => {
      const cover = await PDFDocument.create();
      cover.addPage().drawText("Back of the book");
      const attributes = {
        "pdf-theme": "house",
        "pdf-themesdir": "themes",
        maker: "Acme",
        "back-cover-image": "back.pdf",
      };
      pdf = await pdfOf({ ...BOOK, ...themes, "back.pdf": Buffer.from(await cover.save()) }, { attributes });
    });

    it("has its paper, text, header and footer", async () => {
      expect(pdf.size).toEqual([432, 648]);
      expect(pdf.sheet(5).text).toMatch(/^\s*Making © Acme\s+SHAPING.*Shaping: 5 of 10\s*$/s);
      expect(pdf.sheet(2).text).not.toMatch(/ of 10/);
      const { stdout } = await run("pdftohtml", [
        "-xml",
        "-stdout",
        "-i",
        "-zoom",
        "1",
        "-f",
        "6",
        "-l",
        "6",
        pdf.file,
      ]);
      expect(stdout).toMatch(/size="12"[^>]*color="#003366"/);
    });

    it("ends with a cover that is a PDF", () => {
      expect(pdf.sheet(10).text.trim()).toBe("Back of the book");
    });

    it("names each key that has no effect, at its line", () => {
      const file = "themes/house-theme.yml";
      expect(placesOf(pdf.diagnostics).sort()).toEqual([
        `bad-pdf-theme ${file}:23`,
        `bad-pdf-theme ${file}:5`,
        `ignored-config ${file}:8`,
      ]);
    });
  });

  it("is printed when its theme or cover is missing, with a warning at the line", async () => {
    const text =
      "= Pots\n:pdf-theme: gone\n:front-cover-image: gone.png\n:pdf-page-layout: landscape\n:nofooter:\n\nText.";
    const pdf = await pdfOf({ "book.adoc": text });
    expect(placesOf(pdf.diagnostics)).toEqual(["bad-pdf-theme book.adoc:2", "missing-image book.adoc:3"]);
    expect(pdf.size).toEqual([842, 595]);
    expect(pdf.text).not.toMatch(/\d/);
  });
});
