import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { formatDiagnostic, usesColour } from "../diagnostics/print.ts";
import { type Mount, SiteFiles } from "../files/files.ts";

/** Prints diagnostics to standard error, each with its source line. */
export function printDiagnostics(diagnostics: readonly Diagnostic[], site = ".", mounts: Mount[] = []): void {
  if (diagnostics.length === 0) return;
  const files = new SiteFiles(site, { mounts });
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
