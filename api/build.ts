import { InputError } from "../src/diagnostics/diagnostic.ts";
import { withSiteCode } from "../src/eleventy/site-code.ts";
import { type BuildOptions as AllOptions, type BuildResult, buildSite } from "../src/pipeline/build.ts";

export type BuildOptions = Omit<AllOptions, "code" | "startCode" | "workspace" | "onRendered" | "shared">;
export type { BuildResult };

/** Plans, renders, indexes and checks a site. Problems with its files are in the result, and are never thrown. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  try {
    return await buildSite(await withSiteCode(options, { builds: true }));
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    return { pages: 0, sources: 0, output: options.output ?? "", written: false, diagnostics: [thrown.diagnostic] };
  }
}
