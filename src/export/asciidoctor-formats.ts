import path from "node:path/posix";
import { attempt, type Report, warning } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import { type LoadedDocument, withDocument } from "../markup/asciidoc/document.ts";
import { type Page, volumeOf } from "../plan/plan.ts";
import { reportIdleRestrictions } from "../render/idle-restrictions.ts";
import type { Renderer } from "../render/renderer.ts";
import { placeOfText } from "./links.ts";
import { mendXml } from "./mend-xml.ts";

const OPTIONS = {
  docbook: { backend: "docbook5", standalone: true },
  man: { backend: "manpage", doctype: "manpage", standalone: true },
};

/** Asciidoctor would read a DocBook document's `docinfo.xml` without passing the door. */
function readDocinfoThrough(reader: FileReader, { document }: LoadedDocument, source: string): void {
  Object.assign(document, {
    normalizeSystemPath: (name: string, folder?: string) => path.join(path.dirname(source), folder ?? "", name),
    readAsset: (file: string) =>
      attempt(() => (reader.exists(file) ? reader.read(file).trimEnd() : undefined), reader.report, { file: source }),
  });
}

/** Asciidoctor carries on without a man page's title or NAME section, but the result is no man page. */
function strictAboutForm(report: Report): Report {
  const hint = "Start with `= name(1)`, and then a section `== Name` that holds `name - what it does`.";
  return (diagnostic) => {
    const isFatal = /^(non-conforming|name section)/i.test(diagnostic.message);
    report(isFatal ? { ...diagnostic, severity: "error", hint } : diagnostic);
  };
}

/** An AsciiDoc file through one of Asciidoctor's own converters, with the site's attributes and extensions. */
export async function convertAsciidoc(
  renderer: Renderer,
  page: Page,
  format: keyof typeof OPTIONS,
  caller: FileReader,
): Promise<string> {
  const reader = new FileReader(caller.files, strictAboutForm(caller.report));
  const liquid = renderer.liquid.forPage(page, volumeOf(renderer.plan, page), reader);
  const job = { ...renderer.asciidocJobOf(page, liquid), options: OPTIONS[format] };
  const text = await withDocument(job, async (loaded) => {
    readDocinfoThrough(reader, loaded, page.source);
    return `${await loaded.document.convert()}\n`;
  });
  reportIdleRestrictions(renderer, page, reader, text);
  for (const file of reader.asked) caller.asked.add(file);
  if (format === "man") return text;
  const { xml, near } = mendXml(text);
  if (near !== undefined) {
    const place = (near && placeOfText({ reader }, near)) || { file: page.source, line: 1 };
    const hint = "Put an address that holds _ or * in pass:[], and HTML inside ifdef::backend-html5[].";
    const message = "Formatting overlaps here, or a passthrough leaves a tag open, so the DocBook had to be mended";
    reader.report(warning("bad-docbook", message, place, hint));
  }
  return xml;
}
