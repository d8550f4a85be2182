import type { Site } from "../data/site.ts";
import { type Diagnostic, error, InputError, messageOf } from "../diagnostics/diagnostic.ts";
import { digest } from "../files/digest.ts";
import type { BuildResult } from "../pipeline/build.ts";
import type { Plan } from "../plan/plan.ts";
import type { Read } from "./watch.ts";

/** What a build process sends back. */
export interface BuildReport extends Pick<BuildResult, "pages" | "written" | "diagnostics"> {
  /** The files that it read outside the source folders. */
  reads: Read[];
  /** The digest of its plan, if it got that far. */
  plan?: string;
  /** What the site's Eleventy configuration may have changed. */
  site?: Pick<Site, "folders" | "baseUrl">;
}

export function planDigestOf(plan: Plan): string {
  return digest(JSON.stringify(plan));
}

/** Whatever stops a preview is shown like any other error, since the server must stay up. */
export function failureOf(thrown: unknown): Diagnostic {
  return thrown instanceof InputError ? thrown.diagnostic : error("system-error", messageOf(thrown));
}
