import { withSiteCode } from "../src/eleventy/site-code.ts";
import { type BuildOptions as AllOptions, type BuildResult, buildSite } from "../src/pipeline/build.ts";

export type BuildOptions = Omit<AllOptions, "code" | "startCode" | "workspace" | "onRendered" | "shared">;
export type { BuildResult };

/** Plans, renders, indexes and checks a site. Problems with its files are in the result, and are never thrown. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  return buildSite(await withSiteCode(options, { builds: true }));
}
