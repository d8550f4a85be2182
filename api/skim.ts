import { withSiteCode } from "../plugins/site-code.ts";
import type { ProjectOptions } from "../src/build/project.ts";
import type { Outline, SkimBlock, SkimCategory, SkimForm, SkimSection } from "../src/tools/skim/outline.ts";
import type { SkimOptions, SkimResult } from "../src/tools/skim/skim.ts";

export type { Outline as SkimOutline, SkimBlock, SkimCategory, SkimForm, SkimOptions, SkimResult, SkimSection };

/** Outlines Markdown and AsciiDoc sources. Problems with the files are in the result, and are never thrown. */
export async function skim(options: SkimOptions): Promise<SkimResult> {
  const { skimSources } = await import("../src/tools/skim/skim.ts");
  return skimSources(options, (await withSiteCode<ProjectOptions>({ site: options.site })).code?.extendLiquid);
}
