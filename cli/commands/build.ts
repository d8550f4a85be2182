import type { Command } from "commander";
import { plural } from "../../src/diagnostics/print.ts";
import type { Mount } from "../../src/files/files.ts";
import type { BuildOptions } from "../../src/pipeline/build.ts";
import { startEarlyThread } from "../../src/pipeline/early-thread.ts";
import {
  addEditionOptions,
  addExample,
  addToolOptions,
  type CommonFlags,
  collect,
  formatOption,
  siteOptionsOf,
} from "../options.ts";
import { Progress } from "../progress.ts";
import { countProblems, finish } from "../report.ts";

interface Flags extends CommonFlags {
  output?: string;
  only?: string[];
  check: boolean;
  search: boolean;
  cache: boolean;
  force?: boolean;
}

export default function register(program: Command): void {
  const command = program
    .command("build")
    .description("Build the site: plan, render, index for search and check links.")
    .option("--output <dir>", "the folder to write (default: _site, or where another tool's configuration says)")
    .option("--base-url <path>", "the path under which the site is served, such as /repo/");
  addEditionOptions(addToolOptions(command))
    .option("--only <product[/release]>", "build only this part (repeatable)", collect)
    .option("--strict", "fail on warnings too")
    .option("--no-check", "check no links")
    .option("--no-search", "build no search index")
    .option("--no-cache", "neither read nor write the cache")
    .option("--force", "replace files in the output that Stemma did not write")
    .addOption(formatOption("text", "json", "github"));
  addExample(command, "stemma build --strict --base-url /docs/").action(async () => {
    const flags = command.optsWithGlobals<Flags>();
    const { output, only, check, search, cache, force } = flags;
    const progress = new Progress(flags.quiet);
    startEarlyThread(flags.site ?? ".", cache);
    const { build } = await import("../../api/build.ts");
    // They hold the lines of the diagnostics that are in other branches.
    let mounts: Mount[] = [];
    const options: BuildOptions = {
      ...siteOptionsOf(flags),
      output,
      only,
      check,
      search,
      cache,
      force,
      onRead: flags.quiet ? undefined : console.error,
      onRendered: ({ site }) => {
        mounts = site.mounts;
      },
      onProgress: progress.show,
    };
    const result = await build(options).finally(() => progress.clear());
    const size = `${plural(result.pages, "page")} from ${plural(result.sources, "source")}`;
    const time = `${(performance.now() / 1000).toFixed(1)} s`;
    const outcome = result.written ? `Built ${size} in ${time}` : `Wrote nothing of ${size}, after ${time}`;
    await finish(result, { ...flags, mounts }, `${outcome}: ${countProblems(result.diagnostics)}`);
  });
}
