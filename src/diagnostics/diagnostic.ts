/** Where a writer edits. `file` is relative to the site folder, with `/`; `line` starts at 1. */
export interface Place {
  file: string;
  line?: number;
}

export interface Diagnostic extends Partial<Place> {
  severity: "error" | "warning";
  code: string;
  message: string;
  hint?: string;
  /** The URLs that this one cause affects, without the base URL. */
  pages?: string[];
}

export type Report = (diagnostic: Diagnostic) => void;

export function error(code: string, message: string, place?: Place, hint?: string): Diagnostic {
  return { severity: "error", code, message, file: place?.file, line: place?.line, hint };
}

export function warning(code: string, message: string, place?: Place, hint?: string): Diagnostic {
  return { ...error(code, message, place, hint), severity: "warning" };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === "error");
}

/** The errors that keep a site from being written: all but broken links, and those that the site tolerates. */
export function blockers(diagnostics: readonly Diagnostic[], { tolerates }: { tolerates: string[] }): Diagnostic[] {
  return diagnostics.filter(
    ({ severity, code }) => severity === "error" && !code.startsWith("broken-") && !tolerates.includes(code),
  );
}

export function formatPlace({ file, line }: Partial<Place>): string {
  return line ? `${file}:${line}` : (file ?? "");
}

/** Thrown where bad input stops the job at hand. Whoever can carry on catches and reports it. */
export class InputError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

/** A command or function was called wrongly. The command line exits with 2. */
export class UsageError extends Error {}

/** Runs `job`, and reports bad input instead of throwing it. `place` serves where the error names none. */
export function attempt<T>(job: () => T, report: Report, place?: Place): T | undefined {
  try {
    return job();
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    report(thrown.diagnostic.file ? thrown.diagnostic : { ...thrown.diagnostic, ...place });
    return undefined;
  }
}

/** Runs a job that may wait, and reports bad input instead of throwing it. */
export async function attemptAsync<T>(job: () => Promise<T>, report: Report): Promise<T | undefined> {
  try {
    return await job();
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    report(thrown.diagnostic);
    return undefined;
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
