import { type Diagnostic, formatPlace } from "../diagnostics/diagnostic.ts";
import type { Finding } from "./finding.ts";
import type { Level, RuleCode } from "./rules.ts";
import type { Switches } from "./switches.ts";

/** Makes one diagnostic of each cause that is neither set to `off` nor turned off by a comment. */
export function judge(findings: Finding[], levels: Record<RuleCode, Level>, switches: Switches): Diagnostic[] {
  const causes = new Map<string, Diagnostic & { pages: string[] }>();
  for (const { code, place, subject, message, hint, pages = [] } of findings) {
    const severity = levels[code];
    if (severity === "off" || switches.turnOff(code, place)) continue;
    const key = [code, formatPlace(place), subject].join("\0");
    const cause = causes.get(key) ?? { severity, code, message, file: place.file, line: place.line, hint, pages: [] };
    causes.set(key, cause);
    for (const url of pages) cause.pages.push(url);
  }
  return [...causes.values()];
}
