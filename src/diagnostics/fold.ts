import { groupBy } from "../data/group-by.ts";
import type { Diagnostic } from "./diagnostic.ts";
import { withCommas } from "./print.ts";

/** More lines than this do not share a slip of the finger. */
const MOST_LINES = 10;

/** Makes one diagnostic of the many lines that use one undefined attribute, since one definition mends them all. */
export function foldMissingAttributes(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const missing = diagnostics.filter(({ code }) => code === "missing-attribute");
  const uses = groupBy(missing, ({ message }) => message);
  return diagnostics.flatMap((diagnostic) => {
    const all = uses.get(diagnostic.message) ?? [];
    if (all.length <= MOST_LINES) return diagnostic;
    if (all[0] !== diagnostic) return [];
    const message = `${diagnostic.message}, and ${withCommas(all.length - 1)} more lines use it`;
    return { ...diagnostic, message, pages: all.flatMap(({ pages = [] }) => pages) };
  });
}
