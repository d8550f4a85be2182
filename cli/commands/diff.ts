import type { Command } from "commander";
import { printable } from "../../src/diagnostics/print.ts";
import {
  addEditionOptions,
  addExample,
  addToolOptions,
  type CommonFlags,
  formatOption,
  siteOptionsOf,
} from "../options.ts";
import { Progress } from "../progress.ts";
import { finish, tellCopies, usesColour } from "../report.ts";

interface Flags extends CommonFlags {
  output?: string;
  force?: boolean;
}

export default function register(program: Command): void {
  const command = program
    .command("diff")
    .description("Show the pages and the words that differ between two releases.")
    .argument("<product>", "the product, as its URLs name it")
    .argument("<from>", "the older release, or latest")
    .argument("<to>", "the newer release, or latest");
  addEditionOptions(addToolOptions(command))
    .addOption(formatOption("text", "json", "html"))
    .option("--output <file>", "write the result to this file instead of standard output")
    .option("--force", "replace a file that Stemma did not write, or that has been edited since");
  addExample(
    command,
    "stemma diff widget 1.0 2.0",
    "stemma diff widget 1.0 latest --format html --output review.html",
  ).action(async (product: string, from: string, to: string) => {
    const flags = command.optsWithGlobals<Flags>();
    const { format, output } = flags;
    const progress = new Progress(flags.quiet);
    const { diff, diffAsHtml } = await import("../../api/explain.ts");
    const options = { ...siteOptionsOf(flags), product, from, to, onProgress: progress.show };
    const result = await diff(options).finally(() => progress.clear());

    const { countChanges, formatDiff } = await import("../../src/diff/print.ts");
    let printed = `${JSON.stringify(result, null, 2)}\n`;
    if (format === "html") printed = diffAsHtml(result);
    if (format === "text") printed = formatDiff(result, !output && usesColour(process.stdout));
    const { writeReport } = await import("../../src/diff/write-report.ts");
    const copies = output ? writeReport(output, printed, flags.site, flags.force) : [];
    if (!output && format !== "json") process.stdout.write(printed);
    const summary = printable(`${result.product} ${result.from} to ${result.to}: ${countChanges(result)}`);
    await finish(result, output ? { ...flags, format: "text" } : flags, summary + tellCopies(copies));
  });
}
