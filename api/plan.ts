import type { SiteOptions } from "../src/data/site.ts";
import type { Diagnostic } from "../src/diagnostics/diagnostic.ts";
import { compareText, groupDiagnostics } from "../src/diagnostics/group.ts";
import { withSiteCode } from "../src/eleventy/site-code.ts";
import { openProject } from "../src/pipeline/project.ts";
import { volumeOf } from "../src/plan/plan.ts";

export interface PlannedPage {
  url: string;
  source: string;
  product: string | null;
  /** Under `/latest/`, the real release. */
  release: string | null;
  /** Whether it is in the sidebar. */
  listed: boolean;
}

export interface PlanResult {
  pages: PlannedPage[];
  diagnostics: Diagnostic[];
}

/** Lists the pages that a build would make, without rendering any. */
export async function plan(options: SiteOptions = {}): Promise<PlanResult> {
  const project = await openProject(await withSiteCode(options));
  const pages = project.plan.pages
    .filter((page) => !page.builtIn)
    .map((page) => {
      const { product = null, release = null } = volumeOf(project.plan, page);
      return { url: page.url, source: page.source, product, release, listed: page.listed };
    });
  return { pages: pages.sort((a, b) => compareText(a.url, b.url)), diagnostics: groupDiagnostics(project.diagnostics) };
}
