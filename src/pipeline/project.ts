import { existsSync } from "node:fs";
import path from "node:path";
import { openFiles, type Site, type SiteOptions } from "../data/site.ts";
import type { YamlStore } from "../data/yaml-store.ts";
import { type Diagnostic, type Report, UsageError } from "../diagnostics/diagnostic.ts";
import { SiteFiles } from "../files/files.ts";
import type { Cascade } from "../plan/cascade.ts";
import type { Plan } from "../plan/plan.ts";
import { planSite } from "../plan/plan-site.ts";
import { SiteLiquid } from "../render/page-liquid.ts";
import type { PlannedSite } from "../render/renderer.ts";
import type { Catalog, Ignores } from "../sources/catalog.ts";
import { needsEleventy } from "../sources/eleventy-files.ts";
import { type OpenedSite, openSite } from "../sources/read-site.ts";
import { optionForSiteIn } from "../sources/tools.ts";
import type { SiteCode, WithoutCode } from "./site-code.ts";

export interface ProjectOptions extends SiteOptions {
  /** Eleventy, if the site has a configuration for it. */
  code?: SiteCode;
  /** Starts Eleventy for a site with none, should its pages or data need it. */
  startCode?: () => Promise<SiteCode>;
}

/** A site whose settings and data are read. */
export interface LoadedSite extends OpenedSite {
  files: SiteFiles;
  code?: SiteCode;
  /** The nav files as an earlier build parsed them. */
  navs?: YamlStore;
  /** Everything that has been reported so far, not yet grouped. */
  diagnostics: Diagnostic[];
  report: Report;
}

/** A site that is loaded and planned: where every command on a site starts. */
export interface Project extends LoadedSite, PlannedSite {
  withoutCode?: WithoutCode;
}

export function refuseNonSite({ root, readAs, folders: { content, nav, data } }: Site): void {
  if (readAs || [content, nav, data].some((folder) => existsSync(path.join(root, folder)))) return;
  const lacking = "it has no content folder, and no configuration of Antora, MkDocs or Jekyll";
  const option = optionForSiteIn(new SiteFiles(root));
  const advice = option ? `Did you mean to pass ${option}?` : "Run `stemma init`, or pass --site.";
  throw new UsageError(`${root} is not a Stemma site: ${lacking}. ${advice}`);
}

export function refuseOtherToolsSite({ readAs }: Site): void {
  if (readAs) throw new UsageError(`This is a site of ${readAs.title}'s, which Stemma reads and never edits.`);
}

export function loadProject(options: ProjectOptions): LoadedSite {
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => void diagnostics.push(diagnostic);
  const { site, readCatalog } = openSite(options, report, options.code?.arrangement);
  return { site, readCatalog, files: openFiles(site), code: options.code, diagnostics, report };
}

/** Reads the sources, gathers the data and plans. Whoever calls it closes `loaded.code` afterwards. */
export async function planLoaded(
  loaded: LoadedSite,
  { startCode }: ProjectOptions,
  builds: boolean,
  onCatalog?: (catalog: Catalog) => void,
): Promise<Project> {
  const { site, files, report } = loaded;
  refuseNonSite(site);
  const readWith = (ignores?: Ignores): Catalog => {
    const job = (): Catalog => loaded.readCatalog(files, report, ignores);
    return loaded.navs?.during(job) ?? job();
  };
  const catalog = loaded.code ? undefined : readWith();
  if (catalog && startCode && needsEleventy(catalog, files)) loaded.code = await startCode();
  else if (catalog) onCatalog?.(catalog);
  const { code } = loaded;
  const planWith = (cascade?: Cascade, ignores?: Ignores): Promise<Plan> => {
    const liquid = new SiteLiquid(site, files, code?.extendLiquid);
    return planSite({ site, files, catalog: catalog ?? readWith(ignores), liquid, cascade, report });
  };
  const plan = await (code ? code.plan({ site, files, report, builds, planWith }) : planWith());
  return {
    ...loaded,
    plan,
    extendLiquid: code?.extendLiquid,
    markdown: code?.markdown(site.dialect),
    findLayout: code?.findLayout,
    withoutCode: builds ? await code?.withoutCode(plan) : undefined,
  };
}

/** A project for a job that builds no site. Its pages can be rendered one by one. */
export async function openProject(
  options: ProjectOptions,
  loaded: LoadedSite = loadProject(options),
): Promise<Project> {
  try {
    return await planLoaded(loaded, options, false);
  } finally {
    loaded.code?.close();
  }
}
