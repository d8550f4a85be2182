import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { groupDiagnostics } from "../diagnostics/group.ts";
import { outputFileOf } from "../site/urls.ts";
import { openCache } from "./cache.ts";
import { checkLinks } from "./check-links.ts";
import { copyFiles } from "./copy-files.ts";
import { writeExports } from "./exports.ts";
import { chooseOutputFolder, markerOf, readMarker } from "./output-folder.ts";
import { partOf } from "./part.ts";
import { openProject, type Project, type ProjectOptions } from "./project.ts";
import { publish } from "./publish.ts";
import { type Run, renderPages } from "./render-pages.ts";
import { indexForSearch } from "./search.ts";
import { Stage } from "./stage.ts";
import { writeThemeFiles } from "./theme-files.ts";
import { inWorkFolder } from "./work-folder.ts";

export interface BuildOptions extends ProjectOptions {
  /** The default is `_site` in the site folder. */
  output?: string;
  /** Builds only these parts, each `product` or `product/release`. */
  only?: string[];
  /** `false` checks no links. */
  check?: boolean;
  /** `false` neither reads nor writes the cache. */
  cache?: boolean;
  onProgress?: Run["progress"];
}

export interface BuildResult {
  /** How many pages the build has, without redirects and the pages that the theme supplies. */
  pages: number;
  sources: number;
  output: string;
  /** `false` when errors left the output as it was. */
  written: boolean;
  diagnostics: Diagnostic[];
}

/** Broken links do not keep a site from being written. */
function failed({ diagnostics }: Project): boolean {
  return diagnostics.some(({ severity, code }) => severity === "error" && !code.startsWith("broken-"));
}

/** What other parts of the same edition wrote into the folder stays there. */
function otherParts({ project: { site, plan }, part, stage }: Run): (file: string) => boolean {
  const earlier = readMarker(stage.folders.output);
  const sameEdition = earlier?.baseUrl === site.baseUrl && String(earlier.audiences) === String(site.audiences);
  if (part.size === plan.volumes.length || !sameEdition) return () => false;
  const folders = plan.volumes.filter((_, index) => !part.has(index)).map(({ base }) => base.slice(1));
  const hidden = new Set(plan.hidden.map(({ url }) => outputFileOf(url).replace(/\.html$/, "")));
  return (file) =>
    !hidden.has(file.replace(/\.\w+$/, "")) && [...folders, "assets/media/"].some((folder) => file.startsWith(folder));
}

export async function buildSite(options: BuildOptions = {}): Promise<BuildResult> {
  const progress = options.onProgress ?? (() => {});
  const project = await openProject(options);
  const { site, plan } = project;
  const output = chooseOutputFolder(site, options.output);
  const part = partOf(plan, options.only ?? []);

  const written = await inWorkFolder(
    site,
    () => progress("Waiting for another build of this site"),
    async (work, stageFolder) => {
      const stage = new Stage({ output, stage: stageFolder });
      const run = { project, part, stage, cache: openCache(work, site, options.cache !== false), progress };
      const rendered = await renderPages(run);
      if (failed(project)) return false;
      copyFiles(run, rendered);
      await writeExports(run);
      await writeThemeFiles(run, rendered);
      if (site.search) await indexForSearch(run, rendered);
      if (failed(project)) return false;
      publish(stage, markerOf(site), otherParts(run));
      if (options.check !== false) await checkLinks(run, rendered);
      return true;
    },
  );

  const pages = plan.pages.filter((page) => !page.builtIn && part.has(page.volume));
  const sources = new Set(pages.map(({ source }) => source)).size;
  return { pages: pages.length, sources, output, written, diagnostics: groupDiagnostics(project.diagnostics) };
}
