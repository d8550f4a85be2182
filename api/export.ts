import path from "node:path";
import { EXPORT_FORMATS, type ExportFormat } from "../src/data/export-formats.ts";
import type { SiteOptions } from "../src/data/site.ts";
import { type Diagnostic, error, InputError, UsageError } from "../src/diagnostics/diagnostic.ts";
import { groupDiagnostics } from "../src/diagnostics/group.ts";
import { withSiteCode } from "../src/eleventy/site-code.ts";
import { markupOf } from "../src/markup/markup.ts";
import type { Exported } from "../src/pipeline/export/export.ts";

export type { ExportFormat };

export interface ExportOptions extends Omit<SiteOptions, "search"> {
  format: ExportFormat;
  /** `product/release`, `product/latest`, an unversioned product, or the path of one source file. */
  what: string;
  /** The file to write. A release as Markdown takes a folder. */
  output: string;
  /** Replaces files that Stemma did not write, or that have been edited since. */
  force?: boolean;
}

export interface ExportResult extends Exported {
  /** The folder that the files of the diagnostics are relative to. */
  site: string;
}

/** Exports a release or one source file. Problems with its files are in the result, and are never thrown. */
export async function exportDocs({ format, what, output, force, ...options }: ExportOptions): Promise<ExportResult> {
  if (!EXPORT_FORMATS.includes(format))
    throw new UsageError(`There is no format ${format}. Use ${EXPORT_FORMATS.join(", ")}.`);
  if (!output) throw new UsageError("Say where to write the export, with --output.");
  const { openFile, openVolume, rootOf, sourceFileNamed } = await import("../src/pipeline/export/subject.ts");
  const { exportSubject } = await import("../src/pipeline/export/export.ts");
  const file = sourceFileNamed(what, options.site);
  const site = options.site ?? (file ? rootOf(file) : process.cwd());
  try {
    const withCode = await withSiteCode({ ...options, site });
    const subject = await (file ? openFile(file, withCode) : openVolume(what, withCode));
    return { site, ...(await exportSubject(format, subject, output, force)) };
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    return { site, pages: 0, output, written: false, diagnostics: [thrown.diagnostic] };
  }
}

/** Each output names its own audiences, so that none gets text that was meant for another. */
export type ExportAllOptions = Omit<ExportOptions, "format" | "what" | "output" | "audiences">;

export interface ExportAllResult {
  site: string;
  outputs: (Omit<Exported, "diagnostics"> & { source: string; format: ExportFormat })[];
  diagnostics: Diagnostic[];
}

/** Makes every output that the setting `export.outputs` lists. One that has errors does not stop the others. */
export async function exportAll(options: ExportAllOptions = {}): Promise<ExportAllResult> {
  const { readOutputs } = await import("../src/pipeline/export/listed.ts");
  const { root: site, outputs: listed, diagnostics } = readOutputs(options);
  const outputs: ExportAllResult["outputs"] = [];
  for (const { source, format, output, audiences, attributes, placeOf } of listed) {
    // A file is named from the site folder, wherever the command runs.
    const what = markupOf(source) === "text" ? source : path.resolve(site, source);
    const own = { site, format, what, output, audiences, attributes: { ...attributes, ...options.attributes } };
    try {
      const { site: _site, diagnostics: found, ...result } = await exportDocs({ ...options, ...own });
      outputs.push({ source, format, ...result });
      diagnostics.push(...found);
    } catch (thrown) {
      if (!(thrown instanceof UsageError)) throw thrown;
      outputs.push({ source, format, pages: 0, output, written: false });
      const hint = "A source is a file of the site, or a release such as widget/2.0.";
      diagnostics.push(
        error("bad-settings", thrown.message.replace(what, source).replace(/\.$/, ""), placeOf("source"), hint),
      );
    }
  }
  return { site, outputs, diagnostics: groupDiagnostics(diagnostics) };
}
