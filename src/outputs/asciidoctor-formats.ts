import path from "node:path/posix";
import { decodeHTML } from "entities";
import { Parser } from "htmlparser2";
import { attempt, warning } from "../diagnostics/diagnostic.ts";
import { type LoadedDocument, withDocument } from "../markup/asciidoc/document.ts";
import { type Page, volumeOf } from "../nav/plan.ts";
import type { Renderer } from "../render/renderer.ts";
import type { FileReader } from "../site/files.ts";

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

/** Asciidoctor lets HTML's names for characters through, and XML knows only five. */
function withXmlEntities(xml: string): string {
  return xml.replace(/&(?!(?:amp|lt|gt|quot|apos);)[a-z][a-z\d]*;/gi, (entity) => {
    const text = decodeHTML(entity);
    return text === entity ? `&amp;${entity.slice(1)}` : [...text].map((one) => `&#${one.codePointAt(0)};`).join("");
  });
}

/** The first element that is left open, which HTML in a passthrough or overlapping formatting can cause. */
function unclosedElementOf(xml: string): string | undefined {
  let found: string | undefined;
  const onclosetag = (name: string, implied: boolean): void => {
    if (implied && !xml.startsWith("/>", parser.endIndex - 1)) found ??= name;
  };
  const parser: Parser = new Parser({ onclosetag }, { xmlMode: true });
  parser.end(xml);
  return found;
}

/** An AsciiDoc file through one of Asciidoctor's own converters, with the site's attributes and extensions. */
export async function convertAsciidoc(
  renderer: Renderer,
  page: Page,
  format: keyof typeof OPTIONS,
  reader: FileReader,
): Promise<string> {
  const { site, plan, liquid, modules } = renderer;
  const volume = volumeOf(plan, page);
  const job = {
    file: page.source,
    reader,
    attributes: renderer.attributesOf(volume, volume.audiences),
    date: site.date,
    expand: liquid.forPage(page, volume, reader).asciidoc,
    modules,
    options: OPTIONS[format],
  };
  const text = await withDocument(job, async (loaded) => {
    readDocinfoThrough(reader, loaded, page.source);
    return `${await loaded.document.convert()}\n`;
  });
  if (format === "man") return text;
  const unclosed = unclosedElementOf(text);
  if (unclosed) {
    const hint = "Look for HTML in a passthrough, and put it inside ifdef::backend-html5[].";
    const message = `The DocBook is not well-formed XML: <${unclosed}> is not closed`;
    reader.report(warning("bad-docbook", message, { file: page.source, line: 1 }, hint));
  }
  return withXmlEntities(text);
}
