import type { Command } from "commander";
import { plural, printable } from "../../src/diagnostics/print.ts";
import {
  addEditionOptions,
  addExample,
  addToolOptions,
  type CommonFlags,
  formatOption,
  siteOptionsOf,
} from "../options.ts";
import { countProblems, finish } from "../report.ts";

export default function register(program: Command): void {
  const command = program.command("plan").description("List the pages that a build would make, without rendering.");
  addEditionOptions(addToolOptions(command))
    .option("--strict", "fail on warnings too")
    .addOption(formatOption("text", "json"));
  addExample(command, "stemma plan --format json").action(async () => {
    const flags = command.optsWithGlobals<CommonFlags>();
    const { plan } = await import("../../api/plan.ts");
    const result = await plan(siteOptionsOf(flags));
    if (flags.format === "text") {
      const width = result.pages.reduce((widest, { url }) => Math.min(60, Math.max(widest, url.length)), 0);
      const lines = result.pages.map(({ url, source, listed }) =>
        printable(`${url.padEnd(width)}  ${source}${listed ? "" : " (unlisted)"}`),
      );
      if (lines.length > 0) console.log(lines.join("\n"));
    }
    await finish(result, flags, `${plural(result.pages.length, "page")}: ${countProblems(result.diagnostics)}`);
  });
}
