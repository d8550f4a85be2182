import type { OnFault } from "./fault.ts";
import { typeset } from "./formulas.ts";
import { drawGraphs } from "./graphs.ts";

/** Sets the formulas and draws the graphs that conversion has left as text, in either markup. */
export async function drawFigures(html: string, onFault: OnFault): Promise<string> {
  return drawGraphs(await typeset(html, onFault), onFault);
}
