import path from "node:path";
import type { ExportFormat } from "../../data/export-formats.ts";
import { blockers, type Diagnostic, InputError, UsageError } from "../../diagnostics/diagnostic.ts";
import { foldUndefinedNames } from "../../diagnostics/fold.ts";
import { groupDiagnostics } from "../../diagnostics/group.ts";
import type { Book, BookFormat } from "../../export/book/book.ts";
import { reportBrokenReferences } from "../../export/broken-references.ts";
import type { ExportFiles } from "../../export/markdown/export-files.ts";
import { pagesInReadingOrder } from "../../export/reading-order.ts";
import { explainUndrawn } from "../../export/undrawn.ts";
import { FileReader } from "../../files/file-reader.ts";
import { writeExportFolder } from "../../files/writing/export-folder.ts";
import { type Body, renderBody } from "../../render/body.ts";
import { Conversions } from "../../render/conversions.ts";
import { Renderer } from "../../render/renderer.ts";
import { chooseOutputFolder } from "../output-folder.ts";
import type { Subject } from "./subject.ts";
import { chooseExportFile, exportFileWriter } from "./write.ts";

export interface Exported {
  /** How many of the site's pages went into it. */
  pages: number;
  output: string;
  /** `false` when errors left the output as it was. */
  written: boolean;
  /** Where the files that it replaced are kept, if they may have held someone's work. */
  copies?: string[];
  diagnostics: Diagnostic[];
}

interface ExportJob extends Subject {
  renderer: Renderer;
  /** For the files that no one page reads. */
  reader: FileReader;
  output: string;
}

/** An export whose pages are rendered. `finish` does the rest, which is not worth doing after an error. */
interface Draft {
  bodies: Body[];
  finish: () => Promise<ExportFiles>;
  onWritten?: () => void;
}

const NO_PAGES = "There is no page to export: the sidebar lists none for this edition.";

async function draftMarkdown({ renderer, volume, page, output }: ExportJob): Promise<Draft> {
  const { markdownFile, markdownFolder } = await import("../../export/markdown/export-files.ts");
  const bodies: Body[] = [];
  for (const one of page ? [page] : pagesInReadingOrder(renderer.index, volume))
    bodies.push(await renderBody(renderer, one, { conversions: new Conversions([], { highlight: false }) }));
  const [first] = bodies;
  if (!first) throw new UsageError(NO_PAGES);
  const files = await (page ? markdownFile(renderer, first, output) : markdownFolder(renderer, volume, bodies));
  const { recordExport } = await import("../../export/markdown/records.ts");
  const onWritten = () => page && recordExport(renderer.site, page, output, files);
  return { bodies, finish: async () => files, onWritten };
}

async function draftPdf(book: Book, job: ExportJob): Promise<() => Promise<Uint8Array>> {
  const { assembleManual } = await import("../../export/pdf/manual.ts");
  const { printManual } = await import("../../export/pdf/print.ts");
  const manual = await assembleManual(book, job);
  return async () => {
    const { pdf, undrawn } = await printManual(manual, job.renderer.files);
    explainUndrawn(undrawn, book.bodies).forEach(job.reader.report);
    return pdf;
  };
}

async function draftBook(format: BookFormat, job: ExportJob): Promise<Draft> {
  const { renderBook } = await import("../../export/book/book.ts");
  const book = await renderBook(format, job);
  if (!book) throw new UsageError(NO_PAGES);
  const writers = {
    epub: async () => (await import("../../export/epub/epub.ts")).writeEpub(book, job),
    html: async () => (await import("../../export/one-page.ts")).writeOnePage(book, job),
  };
  const write = format === "pdf" ? await draftPdf(book, job) : writers[format];
  return { bodies: book.bodies, finish: async () => new Map([[path.basename(job.output), await write()]]) };
}

async function draftFromAsciidoc(format: "docbook" | "man", job: ExportJob): Promise<Draft> {
  const { renderer, reader, page, output } = job;
  if (page?.markup !== "asciidoc") throw new UsageError(`The ${format} format is made from one AsciiDoc file.`);
  const { convertAsciidoc } = await import("../../export/asciidoctor-formats.ts");
  const text = await convertAsciidoc(renderer, page, format, reader);
  return { bodies: [], finish: async () => new Map([[path.basename(output), text]]) };
}

function draft(format: ExportFormat, job: ExportJob): Promise<Draft> {
  if (format === "markdown") return draftMarkdown(job);
  return format === "docbook" || format === "man" ? draftFromAsciidoc(format, job) : draftBook(format, job);
}

/** Renders, converts and writes an export. After an error it writes nothing, as a build does. */
export async function exportSubject(
  format: ExportFormat,
  subject: Subject,
  target: string,
  force = false,
): Promise<Exported> {
  const { site, files, report } = subject.project;
  const isFolder = format === "markdown" && !subject.page;
  const output = isFolder ? chooseOutputFolder(site, { output: target, force }, "export") : chooseExportFile(target);
  const renderer = await Renderer.create(subject.project, report);
  const reader = new FileReader(files, report);
  let bodies: Body[] = [];
  let copies: string[] | undefined;
  const diagnostics = (): Diagnostic[] => [...subject.project.diagnostics, ...bodies.flatMap((one) => one.diagnostics)];
  try {
    const drafted = await draft(format, { ...subject, renderer, reader, output });
    bodies = drafted.bodies;
    reportBrokenReferences(bodies, subject.page !== undefined);
    const sources = [reader, ...bodies.map((body) => body.reader)].flatMap(({ asked }) => [...asked]);
    const write = isFolder
      ? (all: ExportFiles) => writeExportFolder(output, all, { force, nameOf: (file) => files.nameOf(file) })
      : exportFileWriter(subject.project, output, [...sources, ...(subject.page ? [subject.page.source] : [])], force);
    if (blockers(diagnostics(), site).length === 0) copies = write(await drafted.finish());
    if (copies) drafted.onWritten?.();
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    report(thrown.diagnostic);
  }
  // A file may have no URL, and one page needs no list of pages.
  const found = diagnostics().map((diagnostic) => (subject.page ? { ...diagnostic, pages: undefined } : diagnostic));
  const outcome = { written: copies !== undefined, ...(copies?.length ? { copies } : {}) };
  return {
    pages: subject.page ? 1 : bodies.length,
    output,
    ...outcome,
    diagnostics: groupDiagnostics(foldUndefinedNames(groupDiagnostics(found))),
  };
}
