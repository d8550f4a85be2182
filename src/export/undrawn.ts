import { type Diagnostic, warning } from "../diagnostics/diagnostic.ts";
import type { Body } from "../render/body.ts";
import { placeOfText } from "./links.ts";

/** A diagram that Mermaid refused, which is shown as its text. */
export interface Undrawn {
  text: string;
  reason: string;
}

/** A warning for each diagram that could not be drawn, at the line where it starts. */
export function explainUndrawn(undrawn: Undrawn[], bodies: Body[]): Diagnostic[] {
  return undrawn.map(({ text, reason }) => {
    const lines = text.trim().split("\n");
    const drawing = bodies.filter(({ hasDiagram }) => hasDiagram);
    const place = [text.trim(), lines.at(-1)?.trim() ?? ""]
      .flatMap((needle) => drawing.map((body) => placeOfText(body, needle)))
      .find(Boolean);
    const message = `This diagram is printed as text, because Mermaid cannot draw it: ${reason.split("\n")[0]}`;
    return warning("bad-diagram", message, place ?? { file: drawing[0]?.page.source ?? "" }, "Correct its syntax.");
  });
}
