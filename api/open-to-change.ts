import type { SiteOptions } from "../src/data/site.ts";
import type { Report } from "../src/diagnostics/diagnostic.ts";
import { withSiteCode } from "../src/eleventy/site-code.ts";
import type { OnProgress } from "../src/fold/proof.ts";
import { type StagedSite, stageSite } from "../src/fold/staged-site.ts";
import { loadProject, refuseOtherToolsSite } from "../src/pipeline/project.ts";
import { hidesReleases } from "../src/scaffold/product.ts";

export interface ChangeOptions extends Pick<SiteOptions, "site"> {
  /** Does everything but write. */
  dryRun?: boolean;
  onProgress?: OnProgress;
}

/** The site as it is, which may be an empty folder. It reports the errors that would hide a release or a page. */
export async function openToChange(options: Pick<SiteOptions, "site" | "tool">, report: Report): Promise<StagedSite> {
  const { code, site, diagnostics } = loadProject(await withSiteCode(options));
  try {
    refuseOtherToolsSite(site);
    const staged = await stageSite({ site, extendLiquid: code?.extendLiquid, markdown: code?.markdown(site.dialect) });
    for (const problem of [...diagnostics, ...staged.diagnostics])
      if (problem.severity === "error" && hidesReleases(problem, site.folders)) report(problem);
    return staged;
  } finally {
    code?.close();
  }
}
