import type { Diagnostic } from "../../diagnostics/diagnostic.ts";

/** Conversion sees only expanded text, so whoever reports this finds its line by `written`. */
export interface MarkupProblem {
  diagnostic: Diagnostic;
  /** The text at fault, whatever its white space. */
  written: string;
  /** How far below the start of that text the fault is. */
  linesBelow?: number;
}

export type OnFault = (problem: MarkupProblem) => void;
