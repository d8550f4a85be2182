import { readdirSync } from "node:fs";
import { Command, CommanderError, Option } from "commander";
import { InputError, messageOf, UsageError } from "../src/diagnostics/diagnostic.ts";
import { printable } from "../src/diagnostics/print.ts";
import { packageVersion } from "../src/site/package.ts";
import { finish } from "./report.ts";

/** The order of `--help`. Each file in `commands/` adds one, and loads its job only when it runs. */
const ORDER = [
  "init",
  "new",
  "build",
  "serve",
  "check",
  "lint",
  "plan",
  "explain",
  "diff",
  "export",
  "skim",
  "render",
  "sync",
  "import",
];

export async function createProgram(): Promise<Command> {
  const program = new Command("stemma")
    .description("Builds documentation for every release and audience from single sources.")
    .version(packageVersion())
    .addOption(new Option("--site <dir>", "the site folder (default: the current one)"))
    .option("-q, --quiet", "print only errors and warnings")
    .configureHelp({ showGlobalOptions: true })
    .showSuggestionAfterError()
    .exitOverride();
  const folder = new URL("./commands/", import.meta.url);
  const names = readdirSync(folder).flatMap((file) => /^(.*)\.js$/.exec(file)?.[1] ?? []);
  const ordered = names.sort((a, b) => ORDER.indexOf(a) - ORDER.indexOf(b));
  for (const { default: register } of await Promise.all(
    ordered.map((name) => import(new URL(`${name}.js`, folder).href)),
  ))
    register(program);
  return program;
}

function isSystemError(thrown: unknown): thrown is NodeJS.ErrnoException {
  return thrown instanceof Error && /^E[A-Z]+$/.test(String((thrown as NodeJS.ErrnoException).code));
}

export async function runProgram(argv: string[]): Promise<void> {
  // `stemma plan | head` closes the pipe early, which is no fault.
  process.stdout.on("error", () => process.exit());
  const program = await createProgram();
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
