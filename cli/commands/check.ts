import type { Command } from "commander";
import { plural } from "../../src/diagnostics/print.ts";
import {
  addEditionOptions,
  addExample,
  addToolOptions,
  type CommonFlags,
  formatOption,
  siteOptionsOf,
} from "../options.ts";
import { Progress } from "../progress.ts";
import { countProblems, finish } from "../report.ts";

interface Flags extends CommonFlags {
  output?: string;
  external?: boolean;
  writeBaseline?: boolean;
  cache: boolean;
}

export default function register(program: Command): void {
  const command = program
    .command("check")
    .description("Check the links of the built site, and name the line that wrote each broken one.")
    .option("--output <dir>", "the built site (default: _site)")
    .option("--base-url <path>", "the path that the site was built for (default: the one that the build recorded)");
  addEditionOptions(addToolOptions(command))
    .option("--external", "ask other hosts too")
    .option("--write-baseline", "record today's broken links in linkcheck-baseline.json, to fail only on new ones")
    .option("--strict", "fail on warnings too")
    .option("--no-cache", "ask other hosts again for what they answered recently")
    .addOption(formatOption("text", "json", "github"));
  addExample(command, "stemma check --external", "stemma check --write-baseline").action(async () => {
    const flags = command.optsWithGlobals<Flags>();
    const { output, external, writeBaseline, cache } = flags;
    const progress = new Progress(flags.quiet);
    const { check } = await import("../../api/check.ts");
    const options = { ...siteOptionsOf(flags), output, external, writeBaseline, cache, onProgress: progress.show };
    const result = await check(options).finally(() => progress.clear());
    const known = plural(result.baselined, "broken link");
    const baseline = writeBaseline
      ? `. Recorded ${known} in linkcheck-baseline.json`
      : result.baselined > 0
        ? `, besides ${known} in the baseline`
        : "";
    await finish(
      result,
      flags,
      `Checked ${plural(result.pages, "page")}: ${countProblems(result.diagnostics)}${baseline}`,
    );
  });
}
