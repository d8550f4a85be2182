// A condition that nothing ran is printed as text, and so is the passage that it was to restrict.

import type { Diagnostic, Place } from "../../diagnostics/diagnostic.ts";
import { badRestriction } from "./slips.ts";

const LIQUID = /\{\s*[%{]?-?\s*(?:if|unless)[_-]?audiences?\b/i;
const ASCIIDOC = /(?<![\\\w])if-?n?def:+\s*[\w,+-]*audiences?[-_]/i;

export type ConditionKind = "liquid" | "asciidoc";

export function kindsOfCondition(text: string): ConditionKind[] {
  if (!text.includes("udience")) return [];
  return [...(LIQUID.test(text) ? (["liquid"] as const) : []), ...(ASCIIDOC.test(text) ? (["asciidoc"] as const) : [])];
}

const HINTS: Record<ConditionKind, string> = {
  liquid: "Liquid does not run here. In AsciiDoc, write ifdef::audience-NAME[]. For a value, use the liquify filter.",
  asciidoc: "In AsciiDoc, write ifdef::audience-NAME[] on a line of its own. Elsewhere, write {% if_audience NAME %}.",
};

export function idleCondition(kind: ConditionKind, place: Place | undefined, hint = HINTS[kind]): Diagnostic {
  return badRestriction("This condition would be printed as text, and restrict nothing", place, hint);
}
