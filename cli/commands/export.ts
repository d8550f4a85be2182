import { Argument, type Command } from "commander";
import type { ExportFormat } from "../../api/export.ts";
import { plural, printable } from "../../src/diagnostics/print.ts";
import {
  addEditionOptions,
  addExample,
  addToolOptions,
  type CommonFlags,
  formatOption,
  siteOptionsOf,
} from "../options.ts";
import { countProblems, finish, tellCopies } from "../report.ts";

export default function register(program: Command): void {
  const command = program
    .command("export")
    .description("Export a release or one file as PDF, Markdown, DocBook or a man page.")
    .addArgument(new Argument("<format>", "what to make").choices(["pdf", "markdown", "docbook", "man"]))
    .argument("<what>", "product/release, product/latest, an unversioned product, or one source file")
    .requiredOption("--output <path>", "the file to write, or the folder for a release as Markdown")
    .option("--force", "replace a file that Stemma did not write, or that has been edited since")
    .option("--base-url <path>", "the path under which the site is served, for links to it");
  addEditionOptions(addToolOptions(command))
    .option("--strict", "fail on warnings too")
    .addOption(formatOption("text", "json"));
  addExample(
    command,
    "stemma export pdf widget/latest --output widget.pdf",
    "stemma export markdown widget/2.0 --output widget-md --audience partner",
    "stemma export man widget.adoc --output widget.1",
  ).action(async (format: ExportFormat, what: string) => {
    const flags = command.optsWithGlobals<CommonFlags & { output: string; force?: boolean }>();
    const { exportDocs } = await import("../../api/export.ts");
    const result = await exportDocs({
      ...siteOptionsOf(flags),
      format,
      what,
      output: flags.output,
      force: flags.force,
    });
    const outcome = result.written ? `Exported ${plural(result.pages, "page")} to` : "Wrote nothing to";
    const summary = `${outcome} ${printable(flags.output)}: ${countProblems(result.diagnostics)}`;
    await finish(result, { ...flags, site: result.site }, summary + tellCopies(result.copies));
  });
}
