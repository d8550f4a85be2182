import type { Command } from "commander";
import { printable } from "../../src/diagnostics/print.ts";
import { addExample, type CommonFlags, collect, collectPairs, formatOption, siteOptionsOf } from "../options.ts";
import { finish, tellCopies } from "../report.ts";

interface Flags extends CommonFlags {
  data?: string[];
  var?: Record<string, string>;
  extract?: string;
  output?: string;
  check?: boolean;
  dryRun?: boolean;
  force?: boolean;
}

export default function register(program: Command): void {
  const command = program
    .command("render")
    .description("Render a Liquid template with data, or print a tagged region of a file.")
    .argument("<template>", "the template, or with --extract any text file")
    .option("--data <file[:block]>", "YAML, JSON, CSV or an AsciiDoc header (repeatable; later ones win)", collect)
    .option("--var <name=value>", "set vars.name (repeatable)", collectPairs)
    .option("--audience <name>", "put in what is restricted to this audience (repeatable)", collect)
    .option("--extract <tag>", "print this tagged region without its markers")
    .option("--output <file>", "write this file instead of standard output")
    .option("--force", "replace a file that Stemma did not write, or that has been edited since")
    .option("--check", "write nothing, and fail if the output file is out of date")
    .option("--dry-run", "write nothing, and print the change as a unified diff")
    .option("--strict", "fail on warnings too")
    .addOption(formatOption("text", "json"));
  addExample(
    command,
    "stemma render notes.md.liquid --data release.yml --var date=2026-03-01 --output NOTES.md",
    "stemma render --extract setup examples/client.js",
  ).action(async (template: string) => {
    const flags = command.optsWithGlobals<Flags>();
    const { data, extract, output, check, dryRun, force } = flags;
    const { site, audiences } = siteOptionsOf(flags);
    const { render } = await import("../../api/source-tools.ts");
    const result = await render({
      template,
      data,
      vars: flags.var,
      extract,
      output,
      check,
      dryRun,
      force,
      site,
      audiences,
    });
    if (flags.format === "text") process.stdout.write((output === undefined ? result.text : result.diff) ?? "");
    const outcome = result.written ? "is written" : result.changed ? "is out of date" : "is up to date";
    const failed = result.diagnostics.some(({ severity }) => severity === "error");
    const summary =
      result.output && !failed ? printable(`${result.output} ${outcome}`) + tellCopies(result.copies) : undefined;
    // These diagnostics name files from the current folder.
    await finish(result, { ...flags, site: undefined }, summary);
  });
}
