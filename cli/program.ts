import { Command, CommanderError, Option } from "commander";
import { InputError, messageOf, UsageError } from "../src/diagnostics/diagnostic.ts";
import { printable } from "../src/diagnostics/print.ts";
import { packageVersion } from "../src/files/package.ts";
import addBuild from "./commands/build.ts";
import addCheck from "./commands/check.ts";
import addDiff from "./commands/diff.ts";
import addExplain from "./commands/explain.ts";
import addExport from "./commands/export.ts";
import addFold from "./commands/fold.ts";
import addImport from "./commands/import.ts";
import addInit from "./commands/init.ts";
import addLint from "./commands/lint.ts";
import addNew from "./commands/new.ts";
import addPlan from "./commands/plan.ts";
import addRender from "./commands/render.ts";
import addRetire from "./commands/retire.ts";
import addServe from "./commands/serve.ts";
import addSkim from "./commands/skim.ts";
import addSync from "./commands/sync.ts";
import { finish } from "./report.ts";

/** In the order of `--help`. Each loads its job only when it runs. */
const COMMANDS = [
  addInit,
  addNew,
  addFold,
  addRetire,
  addBuild,
  addServe,
  addCheck,
  addLint,
  addPlan,
  addExplain,
  addDiff,
  addExport,
  addSkim,
  addRender,
  addSync,
  addImport,
];

export function createProgram(): Command {
  const program = new Command("stemma")
    .description("Builds documentation for every release and audience from single sources.")
    .version(packageVersion())
    .addOption(new Option("--site <dir>", "the site folder (default: the current one)"))
    .option("-q, --quiet", "print only errors and warnings")
    .configureHelp({ showGlobalOptions: true })
    .showSuggestionAfterError()
    .exitOverride();
  for (const add of COMMANDS) add(program);
  return program;
}

function isSystemError(thrown: unknown): thrown is NodeJS.ErrnoException {
  return thrown instanceof Error && /^E[A-Z]+$/.test(String((thrown as NodeJS.ErrnoException).code));
}

export async function runProgram(argv: string[]): Promise<void> {
  // `stemma plan | head` closes the pipe early, which is no fault.
  process.stdout.on("error", () => process.exit());
  const program = createProgram();
  let running = program;
  program.hook("preAction", (_, command) => {
    running = command;
  });
  try {
    await program.parseAsync(argv);
  } catch (thrown) {
    if (thrown instanceof CommanderError) process.exitCode = thrown.exitCode === 0 ? 0 : 2;
    else if (thrown instanceof UsageError) {
      console.error(`error: ${printable(thrown.message)}`);
      process.exitCode = 2;
    } else if (thrown instanceof InputError)
      await finish({ diagnostics: [thrown.diagnostic] }, running.optsWithGlobals());
    else if (isSystemError(thrown)) {
      const hint = thrown.code === "ENOSPC" ? "Free some disk space and run the command again." : undefined;
      await finish(
        { diagnostics: [{ severity: "error", code: "system-error", message: messageOf(thrown), hint }] },
        running.optsWithGlobals(),
      );
    } else throw thrown;
  }
}
