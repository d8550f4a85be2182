import type { Report } from "../../diagnostics/diagnostic.ts";
import type { Plan, Volume } from "../../plan/plan.ts";
import type { Release } from "../../plan/releases.ts";
import type { Renderer } from "../../render/renderer.ts";
import { pagesOf, type Reading } from "../proof.ts";

/** One release on its way out. */
export interface Retiring {
  /** The site as it is. */
  before: Renderer;
  release: Release & { release: string };
  /** The product's other releases, from the oldest up. */
  staying: (Release & { release: string })[];
  report: Report;
}

export function isRetired({ release }: Retiring, volume: Volume): boolean {
  return volume.product === release.product && volume.release === release.release;
}

/** The pages that some edition or preview has. */
export function shownPages(plan: Plan): Reading["page"][] {
  return pagesOf(plan).filter((page) => !("reason" in page) || page.reason !== "release");
}
