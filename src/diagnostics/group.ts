import type { Diagnostic } from "./diagnostic.ts";

/** Orders text by code unit, which unlike `localeCompare` is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The cause of these is not at their place, so the first place stands for all. */
const CAUSED_ELSEWHERE = new Set(["missing-component", "missing-plugin"]);

/** Makes one diagnostic of each cause. Errors come first, then the causes that affect most pages. */
export function groupDiagnostics(diagnostics: Iterable<Diagnostic>): Diagnostic[] {
  const causes = new Map<string, { first: Diagnostic; pages: Set<string> }>();
  for (const diagnostic of diagnostics) {
    const { code, file, line, message } = diagnostic;
    const key = (CAUSED_ELSEWHERE.has(code) ? [code, message] : [code, file, line, message]).join("\0");
    const cause = causes.get(key) ?? { first: diagnostic, pages: new Set() };
    causes.set(key, cause);
    for (const page of diagnostic.pages ?? []) cause.pages.add(page);
  }
  return [...causes.values()]
    .map(({ first, pages }) => ({ ...first, pages: [...pages].sort() }))
    .sort(
      (a, b) =>
        compareText(a.severity, b.severity) ||
        b.pages.length - a.pages.length ||
        compareText(a.file ?? "", b.file ?? "") ||
        (a.line ?? 0) - (b.line ?? 0) ||
        compareText(a.message, b.message),
    );
}
