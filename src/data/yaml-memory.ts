import type { Diagnostic, Report } from "../diagnostics/diagnostic.ts";
import type { Parsed } from "./yaml.ts";

interface Remembered {
  text: string;
  parsed: Parsed;
  diagnostics: Diagnostic[];
}

let memory: Map<string, Remembered> | undefined;

/** Keeps each file's YAML from now on. `serve` plans again after a save, and parsing is a third of that. */
export function rememberYaml(): void {
  memory ??= new Map();
}

export function parseOnce(key: string, text: string, report: Report, parse: (report: Report) => Parsed): Parsed {
  if (!memory) return parse(report);
  let known = memory.get(key);
  if (known?.text !== text) {
    const diagnostics: Diagnostic[] = [];
    known = { text, parsed: parse((diagnostic) => diagnostics.push(diagnostic)), diagnostics };
    memory.set(key, known);
  }
  for (const diagnostic of known.diagnostics) report(diagnostic);
  // A caller may change the value that it gets.
  return { ...known.parsed, value: structuredClone(known.parsed.value) };
}
