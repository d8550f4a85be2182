import type { Place } from "../diagnostics/diagnostic.ts";
import type { RuleCode } from "./rules.ts";

/** What a rule found. The site's settings and comments decide whether it becomes a diagnostic, and how severe. */
export interface Finding {
  code: RuleCode;
  place: Place;
  message: string;
  hint: string;
  /** Tells apart one rule's findings on one line. Without it they are one cause, however their messages differ. */
  subject?: string;
  pages?: string[];
}
