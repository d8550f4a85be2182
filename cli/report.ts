import path from "node:path";
import type { Diagnostic } from "../src/diagnostics/diagnostic.ts";
import { formatAnnotation, formatDiagnostic, plural } from "../src/diagnostics/print.ts";
import type { CommonFlags } from "./options.ts";

export function usesColour(stream: NodeJS.WriteStream = process.stderr): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : Boolean(stream.isTTY) && TERM !== "dumb");
}

/** Such as `2 errors, 0 warnings`. */
export function countProblems(diagnostics: readonly Diagnostic[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  return `${plural(errors, "error")}, ${plural(diagnostics.length - errors, "warning")}`;
}

/** Prints diagnostics to standard error, each with its source line. */
export async function printDiagnostics(diagnostics: readonly Diagnostic[], site = "."): Promise<void> {
  if (diagnostics.length === 0) return;
  const { SiteFiles } = await import("../src/site/files.ts");
  const files = new SiteFiles(site);
  const lines = new Map<string, string[]>();
  const sourceLine = (file: string, line: number): string | undefined => {
    try {
      if (!lines.has(file)) lines.set(file, files.read(file).split("\n"));
      return lines.get(file)?.[line - 1];
    } catch {
      return undefined;
    }
  };
  const options = { colour: usesColour(), sourceLine };
  process.stderr.write(`${diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, options)).join("\n\n")}\n\n`);
}

/**
 * Ends a command: prints its result as `--format` asks, then `summary` unless `--quiet`, and sets the exit status.
 * With `json` the result is the one thing on standard output.
 */
export async function finish<T extends { diagnostics: readonly Diagnostic[] }>(
  result: T,
  flags: CommonFlags,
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
  } else await printDiagnostics(diagnostics, flags.site);
  if (summary && !flags.quiet) console.error(summary);
  if (diagnostics.some(({ severity }) => severity === "error" || flags.strict)) process.exitCode = 1;
}
