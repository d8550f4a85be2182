import type { SiteOptions } from "../src/data/site.ts";
import { type Diagnostic, UsageError } from "../src/diagnostics/diagnostic.ts";
import { groupDiagnostics } from "../src/diagnostics/group.ts";
import { withSiteCode } from "../src/eleventy/site-code.ts";
import { nameInSite } from "../src/files/named-file.ts";
import { openProject } from "../src/pipeline/project.ts";
import { Renderer } from "../src/render/renderer.ts";

export { RULES as lintRules } from "../src/lint/rules.ts";

export interface LintOptions extends SiteOptions {
  /** Reports only what is in these files and folders. The whole site is still read. */
  files?: string[];
  onProgress?: (step: string, done?: number, total?: number) => void;
}

export interface LintResult {
  /** How many pages the site has. */
  pages: number;
  diagnostics: Diagnostic[];
}

/** Checks a site's sources as each release renders them. It writes nothing. */
export async function lint(options: LintOptions = {}): Promise<LintResult> {
  const project = await openProject(await withSiteCode(options));
  const { files, plan, diagnostics, report } = project;
  const wanted = (options.files ?? []).map((typed) => {
    const name = nameInSite(files, typed);
    if (name === undefined) throw new UsageError(`There is no file ${typed}.`);
    return name;
  });
  const { lintSite } = await import("../src/lint/lint-site.ts");
  await lintSite({
    renderer: await Renderer.create(project, report),
    earlier: diagnostics,
    report,
    onProgress: (done, total) => options.onProgress?.("Checking sources", done, total),
  });
  // An error elsewhere may be why a file was not checked at all, so those of settings and nav files stay.
  const isWanted = ({ severity, file = "" }: Diagnostic): boolean =>
    wanted.length === 0 ||
    wanted.some((name) => !name || `${file.normalize("NFC")}/`.startsWith(`${name}/`)) ||
    (severity === "error" && (file === project.site.settingsFile || file.startsWith(files.folders.nav)));
  return {
    pages: plan.pages.filter(({ builtIn }) => !builtIn).length,
    diagnostics: groupDiagnostics(diagnostics.filter(isWanted)),
  };
}
