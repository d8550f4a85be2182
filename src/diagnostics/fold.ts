import type { Diagnostic } from "./diagnostic.ts";
import { withCommas } from "./print.ts";

/** For each code, the most lines that are reported one by one. More than ten do not share a slip of the finger. */
const MOST_LINES: Record<string, number> = { "missing-attribute": 10, "unknown-macro": 1 };

/** Makes one diagnostic of the many lines that use one undefined name, since one definition mends them all. */
export function foldUndefinedNames(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const uses = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics.filter(({ code }) => code in MOST_LINES))
    uses.get(diagnostic.message)?.push(diagnostic) ?? uses.set(diagnostic.message, [diagnostic]);
  return diagnostics.flatMap((diagnostic) => {
    const all = uses.get(diagnostic.message) ?? [];
    if (all.length <= (MOST_LINES[diagnostic.code] ?? 0)) return diagnostic;
    if (all[0] !== diagnostic) return [];
    const others = all.length === 2 ? "1 more line uses" : `${withCommas(all.length - 1)} more lines use`;
    const message = `${diagnostic.message}, and ${others} it`;
    return { ...diagnostic, message, pages: all.flatMap(({ pages = [] }) => pages) };
  });
}
