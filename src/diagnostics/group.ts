import type { Diagnostic } from "./diagnostic.ts";

/** Orders text by code unit, which unlike `localeCompare` is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Makes one diagnostic of each cause. Errors come first, then the causes that affect most pages. */
export function groupDiagnostics(diagnostics: Iterable<Diagnostic>): Diagnostic[] {
  const causes = new Map<string, { first: Diagnostic; pages: Set<string> }>();
  for (const diagnostic of diagnostics) {
    // One plugin mends all the uses of its tag, so the first stands for them.
    const place = diagnostic.code === "missing-plugin" ? [] : [diagnostic.file, diagnostic.line];
    const key = [diagnostic.code, ...place, diagnostic.message].join("\0");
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
