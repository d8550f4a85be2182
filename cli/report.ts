import path from "node:path";
import type { Diagnostic } from "../src/diagnostics/diagnostic.ts";
import { formatAnnotation, plural, printable } from "../src/diagnostics/print.ts";
import type { Mount } from "../src/files/files.ts";
import type { CommonFlags } from "./options.ts";

export { usesColour } from "../src/diagnostics/print.ts";

/** Such as `2 errors, 0 warnings`. */
export function countProblems(diagnostics: readonly Diagnostic[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  return `${plural(errors, "error")}, ${plural(diagnostics.length - errors, "warning")}`;
}

async function printDiagnostics(diagnostics: readonly Diagnostic[], site?: string, mounts?: Mount[]): Promise<void> {
  if (diagnostics.length > 0)
    (await import("../src/pipeline/print-diagnostics.ts")).printDiagnostics(diagnostics, site, mounts);
}

/**
 * Ends a command: prints its result as `--format` asks, then `summary` unless `--quiet`, and sets the exit status.
 * With `json` the result is the one thing on standard output.
 */
export async function finish<T extends { diagnostics: readonly Diagnostic[] }>(
  result: T,
  flags: CommonFlags & { mounts?: Mount[] },
  summary?: string,
): Promise<void> {
  const { diagnostics } = result;
  if (flags.format === "json") console.log(JSON.stringify(result, null, 2));
  else if (flags.format === "github") {
    const folder = path
      .relative(process.env.GITHUB_WORKSPACE ?? ".", flags.site ?? ".")
      .split(path.sep)
      .join("/");
    for (const diagnostic of diagnostics)
      console.log(formatAnnotation(diagnostic, folder.startsWith("..") ? "" : folder));
  } else await printDiagnostics(diagnostics, flags.site, flags.mounts);
  if (summary && !flags.quiet) console.error(summary);
  if (diagnostics.some(({ severity }) => severity === "error" || flags.strict)) process.exitCode = 1;
}

/** Lines to add to a summary, for the files that a command replaced although they may have held someone's work. */
export function tellCopies(copies: readonly string[] = []): string {
  return copies.map((copy) => `\nWhat was there before is kept in ${printable(copy)}`).join("");
}

/** A line to add to a summary, for the many files that a command changed or removed and that git cannot bring back. */
export function tellKept(kept: Record<string, string>): string {
  const copies = Object.values(kept);
  if (copies.length < 2) return tellCopies(copies);
  const folder = printable(path.dirname(path.dirname(copies[0] ?? "")));
  return `\nGit does not have ${copies.length} of these files as they were, so copies are kept in ${folder}`;
}
