// One whole build for `serve`. A process of its own sees the site's code afresh, and takes any crash with it.
import { constants, setPriority } from "node:os";
import { buildSite } from "../../src/build/build.ts";
import { withSiteCode } from "../site-code.ts";
import { type BuildReport, type BuildRequest, failureOf, planDigestOf } from "./build-report.ts";
import { readsElsewhere } from "./watch.ts";

async function build({ options, pagesWait }: BuildRequest): Promise<BuildReport> {
  const seen: Pick<BuildReport, "reads" | "plan"> = { reads: [] };
  try {
    if (!pagesWait) setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It runs at a lower priority already.
  }
  try {
    const result = await buildSite({
      ...(await withSiteCode(options)),
      onRendered({ files, plan }, rendered) {
        const read = rendered.flatMap(({ reads }) => reads.map(([file]) => file));
        Object.assign(seen, { plan: planDigestOf(plan), reads: readsElsewhere(files, [...files.asked, ...read]) });
      },
    });
    return { ...result, ...seen };
  } catch (thrown) {
    return { pages: 0, written: false, diagnostics: [failureOf(thrown)], ...seen };
  }
}

process.once("disconnect", () => process.exit());
process.once("message", async (request: BuildRequest) => {
  process.send?.(await build(request), () => process.exit());
});
