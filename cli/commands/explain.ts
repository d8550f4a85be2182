import type { Command } from "commander";
import {
  addEditionOptions,
  addExample,
  addToolOptions,
  type CommonFlags,
  formatOption,
  siteOptionsOf,
} from "../options.ts";
import { Progress } from "../progress.ts";
import { finish } from "../report.ts";

export default function register(program: Command): void {
  const command = program
    .command("explain")
    .description("Show where a page comes from, or which pages a file feeds.")
    .argument("<url-or-file>", "a page's URL, or a file of the site")
    .option("--base-url <path>", "the path under which the site is served, such as /repo/");
  addEditionOptions(addToolOptions(command)).addOption(formatOption("text", "json"));
  addExample(command, "stemma explain /widget/2.0/install/", "stemma explain _includes/requirements.md").action(
    async (target: string) => {
      const flags = command.optsWithGlobals<CommonFlags>();
      const progress = new Progress(flags.quiet);
      const { explain } = await import("../../api/explain.ts");
      const options = { ...siteOptionsOf(flags), target, onProgress: progress.show };
      const result = await explain(options).finally(() => progress.clear());
      const { formatExplanation } = await import("../../src/explain/print.ts");
      if (flags.format === "text") console.log(formatExplanation(result));
      await finish(result, flags);
    },
  );
}
