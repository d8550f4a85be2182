import type { Command } from "commander";
import { printable } from "../../src/diagnostics/print.ts";
import { addExample, type CommonFlags, collect, collectPairs, formatOption } from "../options.ts";
import { finish } from "../report.ts";

interface Flags extends CommonFlags {
  data?: string[];
  var?: Record<string, string>;
  prefix?: string;
  init?: boolean;
  check?: boolean;
  dryRun?: boolean;
}

export default function register(program: Command): void {
  const command = program
    .command("sync")
    .description("Copy a prime template's canonical blocks into other files.")
    .argument("<prime>", "the template that owns the blocks")
    .argument("<target...>", "the files that share them")
    .option("--data <file[:block]>", "set data.variables from a file (repeatable; later ones win)", collect)
    .option("--var <name=value>", "set data.variables.name (repeatable)", collectPairs)
    .option("--prefix <prefix>", "what the name of a canonical block starts with (default: universal-)")
    .option("--init", "render the whole prime to a new target")
    .option("--check", "write nothing, and fail if a target has drifted")
    .option("--dry-run", "write nothing, and print the changes as a unified diff")
    .option("--strict", "fail on warnings too")
    .addOption(formatOption("text", "json"));
  addExample(command, "stemma sync prime.md README.md ../cli/README.md --var version=2.1").action(
    async (prime: string, targets: string[]) => {
      const flags = command.optsWithGlobals<Flags>();
      const { data, prefix, init, check, dryRun, site } = flags;
      const { sync } = await import("../../api/source-tools.ts");
      const result = await sync({ prime, targets, data, vars: flags.var, prefix, init, check, dryRun, site });
      if (flags.format === "text") process.stdout.write(result.targets.map(({ diff }) => diff ?? "").join(""));
      const lines = result.targets.map(({ file, status, blocks }) => {
        const named = blocks.length > 0 && !init ? ` (${blocks.join(", ")})` : "";
        return printable(`${file}: ${status.replaceAll("-", " ")}${named}`);
      });
      // These diagnostics name files from the current folder.
      await finish(result, { ...flags, site: undefined }, lines.join("\n"));
    },
  );
}
