import path from "node:path";
import { Argument, type Command } from "commander";
import { EXPORT_FORMATS, type ExportFormat } from "../../src/data/export-formats.ts";
import { UsageError } from "../../src/diagnostics/diagnostic.ts";
import { plural, printable } from "../../src/diagnostics/print.ts";
import type { Exported } from "../../src/pipeline/export/export.ts";
import {
  addEditionOptions,
  addExample,
  addToolOptions,
  type CommonFlags,
  formatOption,
  siteOptionsOf,
} from "../options.ts";
import { countProblems, finish, tellCopies } from "../report.ts";

type Flags = CommonFlags & { output?: string; force?: boolean };

function outcomeOf({ written, pages }: Omit<Exported, "diagnostics">, output: string): string {
  return `${written ? `Exported ${plural(pages, "page")} to` : "Wrote nothing to"} ${printable(output)}`;
}

async function exportOne(format: ExportFormat, what: string | undefined, flags: Flags): Promise<void> {
  if (what === undefined)
    throw new UsageError(`Say what to export as ${format}: a release such as widget/2.0, or a file.`);
  const { exportDocs } = await import("../../api/export.ts");
  const { output = "", force } = flags;
  const result = await exportDocs({ ...siteOptionsOf(flags), format, what, output, force });
  const summary = `${outcomeOf(result, output)}: ${countProblems(result.diagnostics)}`;
  await finish(result, { ...flags, site: result.site }, summary + tellCopies(result.copies));
}

async function exportListed(flags: Flags): Promise<void> {
  if (flags.output || flags.audience)
    throw new UsageError(
      "Each entry of export.outputs names its own file and audiences. To pass them, name a format and a source.",
    );
  const { exportAll } = await import("../../api/export.ts");
  const result = await exportAll({ ...siteOptionsOf(flags), force: flags.force });
  const lines = result.outputs.map((one) => outcomeOf(one, path.relative(".", one.output)) + tellCopies(one.copies));
  const made = plural(result.outputs.filter(({ written }) => written).length, "output");
  await finish(
    result,
    { ...flags, site: result.site },
    [...lines, `Made ${made}: ${countProblems(result.diagnostics)}`].join("\n"),
  );
}

export default function register(program: Command): void {
  const command = program
    .command("export")
    .description("Export a release or one file as PDF, EPUB, HTML, Markdown, DocBook or a man page.")
    .addArgument(
      new Argument("[format]", "what to make (default: all that export.outputs lists)").choices(EXPORT_FORMATS),
    )
    .argument("[what]", "product/release, product/latest, an unversioned product, or one source file")
    .option("--output <path>", "the file to write, or the folder for a release as Markdown")
    .option("--force", "replace a file that Stemma did not write, or that has been edited since")
    .option("--base-url <path>", "the path under which the site is served, for links to it");
  addEditionOptions(addToolOptions(command))
    .option("--strict", "fail on warnings too")
    .addOption(formatOption("text", "json"));
  addExample(
    command,
    "stemma export pdf widget/latest --output widget.pdf",
    "stemma export epub book.adoc --output book.epub",
    "stemma export markdown widget/2.0 --output widget-md --audience partner",
    "stemma export",
  ).action((format: ExportFormat | undefined, what: string | undefined) => {
    const flags = command.optsWithGlobals<Flags>();
    return format ? exportOne(format, what, flags) : exportListed(flags);
  });
}
