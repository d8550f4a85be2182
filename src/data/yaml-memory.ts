import type { Diagnostic, Report } from "../diagnostics/diagnostic.ts";

interface WithValue {
  value: unknown;
}

interface Remembered {
  text: string;
  parsed: WithValue;
  diagnostics: Diagnostic[];
}

let memory: Map<string, Remembered> | undefined;

/** Keeps each file's YAML from now on. `serve` plans again after a save, and parsing is a third of that. */
export function rememberYaml(): void {
  memory ??= new Map();
}

/** The same for one job, which plans a site several times. */
export async function rememberingYaml<T>(job: () => Promise<T>): Promise<T> {
  if (memory) return job();
  rememberYaml();
  try {
    return await job();
  } finally {
    memory = undefined;
  }
}

export function parseOnce<T extends WithValue>(
  key: string,
  text: string,
  report: Report,
  parse: (report: Report) => T,
): T {
  if (!memory) return parse(report);
  let known = memory.get(key);
  if (known?.text !== text) {
    const diagnostics: Diagnostic[] = [];
    known = { text, parsed: parse((diagnostic) => diagnostics.push(diagnostic)), diagnostics };
    memory.set(key, known);
  }
  for (const diagnostic of known.diagnostics) report(diagnostic);
  // A caller may change the value that it gets.
  return { ...(known.parsed as T), value: structuredClone(known.parsed.value) };
}
