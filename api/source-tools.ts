import { withSiteCode } from "../src/eleventy/site-code.ts";
import type { ProjectOptions } from "../src/pipeline/project.ts";
import type { ExtendLiquid } from "../src/render/page-liquid.ts";
import type { ImportOptions, ImportResult } from "../src/review/import-edits.ts";
import type { ImportManifest } from "../src/review/manifest.ts";
import type { MergeRequest } from "../src/review/merge-request.ts";
import type { SyncedTarget, SyncOptions, SyncResult } from "../src/sync/sync-blocks.ts";
import type { RenderOptions, RenderResult } from "../src/template/render-template.ts";

export type {
  ImportManifest,
  ImportOptions,
  ImportResult,
  MergeRequest,
  RenderOptions,
  RenderResult,
  SyncedTarget,
  SyncOptions,
  SyncResult,
};

async function siteLiquid(site?: string): Promise<ExtendLiquid | undefined> {
  return (await withSiteCode<ProjectOptions>({ site })).code?.extendLiquid;
}

/** Renders a Liquid template with data, or extracts a tagged region. Problems with the files are in the result. */
export async function render(options: RenderOptions): Promise<RenderResult> {
  const { renderTemplate } = await import("../src/template/render-template.ts");
  return renderTemplate(options, options.extract === undefined ? await siteLiquid(options.site) : undefined);
}

/** Copies a prime template's canonical blocks into other files. Problems with the files are in the result. */
export async function sync(options: SyncOptions): Promise<SyncResult> {
  const { syncBlocks } = await import("../src/sync/sync-blocks.ts");
  return syncBlocks(options, await siteLiquid(options.site));
}

/** Brings a reviewer's edits of a manual in Markdown back to its AsciiDoc modules. Problems are in the result. */
export async function importMarkdown(options: ImportOptions): Promise<ImportResult> {
  const { importEdits, locateModules } = await import("../src/review/import-edits.ts");
  return importEdits(options, await siteLiquid(locateModules(options).site));
}
