import type { SiteOptions } from "../src/data/site.ts";
import { InputError, UsageError } from "../src/diagnostics/diagnostic.ts";
import { withSiteCode } from "../src/eleventy/site-code.ts";
import type { Exported, ExportFormat } from "../src/pipeline/export/export.ts";

export type { ExportFormat };

const FORMATS: ExportFormat[] = ["pdf", "markdown", "docbook", "man"];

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
  if (!FORMATS.includes(format)) throw new UsageError(`There is no format ${format}. Use ${FORMATS.join(", ")}.`);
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
