import { existsSync } from "node:fs";
import path from "node:path";
import { openFiles, type Site, type SiteOptions } from "../data/site.ts";
import { type Diagnostic, type Report, UsageError } from "../diagnostics/diagnostic.ts";
import { planSite } from "../plan/plan-site.ts";
import type { ExtendLiquid } from "../render/page-liquid.ts";
import { SiteLiquid } from "../render/page-liquid.ts";
import type { PlannedSite } from "../render/renderer.ts";
import { loadSite, readCatalog } from "../sources/read-site.ts";
import type { RenderedSource, RenderJob } from "./render-source.ts";

/** What a site's own Eleventy configuration adds. */
export interface SiteCode {
  extendLiquid: ExtendLiquid;
  /** Fills `project.cascades` for a job that builds no site. A project uses this or `renderPages`, once. */
  collectData?: (project: Project) => Promise<void>;
  /** Renders the pages through Eleventy, so that its transforms, collections and data cascade apply. */
  renderPages: (project: Project, job: RenderJob) => Promise<RenderedSource[]>;
}

export interface ProjectOptions extends SiteOptions {
  code?: SiteCode;
}

/** A site that is loaded and planned: where every command on a site starts. */
export interface Project extends PlannedSite {
  code?: SiteCode;
  /** Everything that has been reported so far, not yet grouped. */
  diagnostics: Diagnostic[];
  report: Report;
}

export function refuseNonSite(site: Pick<Site, "root" | "folders">): void {
  const { content, nav, data } = site.folders;
  if (![content, nav, data].some((folder) => existsSync(path.join(site.root, folder)))) {
    throw new UsageError(
      `${site.root} is not a Stemma site: it has no content folder. Run \`stemma init\`, or pass --site.`,
    );
  }
}

export async function planProject(options: ProjectOptions): Promise<Project> {
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => void diagnostics.push(diagnostic);
  const site = loadSite(options, report);
  refuseNonSite(site);
  const files = openFiles(site);
  const { code } = options;
  const plan = await planSite({
    site,
    files,
    catalog: readCatalog(site, files, report),
    liquid: new SiteLiquid(site, files, code?.extendLiquid),
    report,
  });
  return { site, files, plan, code, extendLiquid: code?.extendLiquid, diagnostics, report };
}

/** A project whose pages can be rendered one by one, outside a build. */
export async function openProject(options: ProjectOptions): Promise<Project> {
  const project = await planProject(options);
  await project.code?.collectData?.(project);
  return project;
}
