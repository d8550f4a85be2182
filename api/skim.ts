import { withSiteCode } from "../src/eleventy/site-code.ts";
import type { ProjectOptions } from "../src/pipeline/project.ts";
import type { Outline, SkimBlock, SkimCategory, SkimForm, SkimSection } from "../src/skim/outline.ts";
import type { SkimOptions, SkimResult } from "../src/skim/skim.ts";

export type { Outline as SkimOutline, SkimBlock, SkimCategory, SkimForm, SkimOptions, SkimResult, SkimSection };

/** Outlines Markdown and AsciiDoc sources. Problems with the files are in the result, and are never thrown. */
export async function skim(options: SkimOptions): Promise<SkimResult> {
  const { skimSources } = await import("../src/skim/skim.ts");
  return skimSources(options, (await withSiteCode<ProjectOptions>({ site: options.site })).code?.extendLiquid);
}
