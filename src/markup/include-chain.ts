import { type Diagnostic, error, type Place } from "../diagnostics/diagnostic.ts";
import { withCommas } from "../diagnostics/print.ts";
import { LIMITS } from "../files/limits.ts";

/**
 * Explains includes that went past the depth limit. `calls` are the include lines, outermost first.
 * A file may include itself under a condition, so only the limit shows that it never stops.
 */
export function explainDeepIncludes(calls: readonly Place[]): Diagnostic {
  const files = calls.map(({ file }) => file);
  const repeat = files.findIndex((file, at) => files.indexOf(file) < at);
  if (repeat < 0) {
    const message = `Includes nest deeper than ${LIMITS.includeDepth}`;
    return error("too-large", message, calls.at(-1), "Include the inner files from the page instead.");
  }
  const cycle = files.slice(files.indexOf(files[repeat] ?? ""), repeat + 1);
  const message = `These files include each other in a cycle: ${cycle.join(" → ")}`;
  return error("include-cycle", message, calls[repeat - 1], "Remove one of these includes.");
}

export function tooManyIncludes(place: Place): Diagnostic {
  const message = `This page has more than ${withCommas(LIMITS.includesPerPage)} includes, or too much text`;
  return error("too-large", message, place, "Look for includes that multiply each other.");
}
