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

export default function register(program: Command): void {
  const command = program
    .command("lint")
    .description("Check the sources: structure, single-sourcing and the site's own style rules.")
    .argument("[files...]", "report only what is in these files or folders");
  addEditionOptions(addToolOptions(command))
    .option("--strict", "fail on warnings too")
    .addOption(formatOption("text", "json", "github"));
  addExample(command, "stemma lint --strict", "stemma lint content/_src/widget/install.md").action(
    async (files: string[]) => {
      const flags = command.optsWithGlobals<CommonFlags>();
      const progress = new Progress(flags.quiet);
      const { lint } = await import("../../api/lint.ts");
      const options = { ...siteOptionsOf(flags), files, onProgress: progress.show };
      const result = await lint(options).finally(() => progress.clear());
      await finish(result, flags, `Checked ${plural(result.pages, "page")}: ${countProblems(result.diagnostics)}`);
    },
  );
}
