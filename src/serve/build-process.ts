// One whole build for `serve`. A process of its own sees the site's code afresh, and takes any crash with it.

import { withSiteCode } from "../eleventy/site-code.ts";
import { type BuildOptions, buildSite } from "../pipeline/build.ts";
import { type BuildReport, failureOf, planDigestOf } from "./build-report.ts";
import { readsElsewhere } from "./watch.ts";

async function build(options: BuildOptions): Promise<BuildReport> {
  const seen: Pick<BuildReport, "reads" | "plan" | "site"> = { reads: [] };
  try {
    const result = await buildSite({
      ...(await withSiteCode(options, { builds: true })),
      onRendered({ site, files, plan, code }, rendered) {
        const read = rendered.flatMap(({ reads }) => reads.map(([file]) => file));
        Object.assign(seen, {
          site: { folders: site.folders, baseUrl: site.baseUrl },
          plan: code ? undefined : planDigestOf(plan),
          reads: readsElsewhere(site, files, [...files.asked, ...read]),
        });
      },
    });
    return { ...result, ...seen };
  } catch (thrown) {
    return { pages: 0, written: false, diagnostics: [failureOf(thrown)], ...seen };
  }
}

process.once("disconnect", () => process.exit());
process.once("message", async (options: BuildOptions) => {
  process.send?.(await build(options), () => process.exit());
});
