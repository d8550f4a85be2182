import type { SiteOptions } from "../src/data/site.ts";
import { attempt, type Diagnostic } from "../src/diagnostics/diagnostic.ts";
import { groupDiagnostics } from "../src/diagnostics/group.ts";
import { withSiteCode } from "../src/eleventy/site-code.ts";
import { openProject, type Project, refuseOtherToolsSite } from "../src/pipeline/project.ts";
import { Changes, type ScaffoldResult } from "../src/scaffold/changes.ts";
import { type InitOptions, writeStarter } from "../src/scaffold/init.ts";
import { addPage, type PageRequest } from "../src/scaffold/new-page.ts";
import { addRelease, type ReleaseRequest } from "../src/scaffold/new-release.ts";
import { hidesReleases } from "../src/scaffold/product.ts";

export type NewPageOptions = PageRequest & Pick<SiteOptions, "site">;
export type NewReleaseOptions = ReleaseRequest & Pick<SiteOptions, "site">;
export type { InitOptions, ScaffoldResult };

function errorsOf({ diagnostics }: Project): Diagnostic[] {
  return groupDiagnostics(diagnostics.filter(({ severity }) => severity === "error"));
}

/** Writes what `gather` asks for, and takes it back if the site then has a new kind of error. */
async function changeSite(
  site: string | undefined,
  gather: (project: Project, changes: Changes) => void,
): Promise<ScaffoldResult> {
  const refused = (diagnostics: Diagnostic[]): ScaffoldResult => ({
    created: [],
    changed: [],
    kept: [],
    notes: ["Nothing was changed."],
    diagnostics,
  });
  const open = async (): Promise<Project> => openProject(await withSiteCode({ site, drafts: true }));
  const project = await open();
  refuseOtherToolsSite(project.site);
  const before = errorsOf(project);
  const problems = before.filter((problem) => hidesReleases(problem, project.site.folders));
  const changes = new Changes(project.site.root);
  if (problems.length === 0)
    attempt(
      () => gather(project, changes),
      (problem) => problems.push(problem),
    );
  if (problems.length > 0) return refused(problems);

  changes.write();
  const known = new Set(before.map(({ message }) => message));
  const caused = errorsOf(await open()).filter(({ message }) => !known.has(message));
  if (caused.length === 0) return changes.result;
  changes.undo();
  return refused(caused);
}

/** Writes a small working site, with its package.json and deploy files. It never overwrites a file. */
export async function init(options: InitOptions = {}): Promise<ScaffoldResult> {
  return writeStarter(options);
}

/** Writes a page's source, and its entry in the product's newest nav file. */
export function newPage(options: NewPageOptions): Promise<ScaffoldResult> {
  return changeSite(options.site, (project, changes) => addPage(project, changes, options));
}

/** Starts a release from the product's newest one, and adds it to `versions.yml`. */
export function newRelease(options: NewReleaseOptions): Promise<ScaffoldResult> {
  return changeSite(options.site, (project, changes) => addRelease(project, changes, options));
}
