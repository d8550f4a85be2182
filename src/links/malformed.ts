import { type Diagnostic, warning } from "../diagnostics/diagnostic.ts";
import type { Cause, Use } from "./causes.ts";
import { flawOf } from "./flaws.ts";
import { aboutSpot, explainUnrendered, type Reason } from "./wording.ts";

export function malformedLink({ spot, uses }: Cause): Diagnostic {
  const { href } = uses[0] as Use;
  const { message, hint } = explainUnrendered(href) ?? (flawOf(href) as Reason);
  const pages = uses.flatMap((use) => use.pages);
  return { ...warning("malformed-link", message, spot, [hint, ...aboutSpot(spot)].join(" ")), pages };
}
