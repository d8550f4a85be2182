import type { Site } from "../data/site.ts";
import { blockers, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { foldUndefinedNames } from "../diagnostics/fold.ts";
import { groupDiagnostics } from "../diagnostics/group.ts";
import { workFolderOf } from "../files/work-folder.ts";
import { reportRefusedNames } from "../links/host/file-names.ts";
import { openCache } from "./cache.ts";
import { checkLinks, forgetLinks, scanNewPages } from "./check-links.ts";
import { readCommitDates } from "./commit-dates.ts";
import { copyFiles } from "./copy-files.ts";
import { writeExports } from "./exports.ts";
import { refuseEmptySite } from "./no-pages.ts";
import { addOutdatedParts } from "./other-parts.ts";
import { chooseOutputFolder } from "./output-folder.ts";
import { partOf } from "./part.ts";
import type { LoadedSite } from "./project.ts";
import { loadProject, type Project, type ProjectOptions, planLoaded } from "./project.ts";
import { publish } from "./publish.ts";
import { renderPages } from "./render-pages.ts";
import type { RenderedSource } from "./render-source.ts";
import type { Run } from "./run.ts";
import { indexForSearch } from "./search.ts";
import { SpareThread } from "./spare-thread.ts";
import { Stage } from "./stage.ts";
import { readStoredNavs, storeNavs } from "./stored-navs.ts";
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
  /** The folder under `.cache/` that holds the cache and the lock. The default is `stemma`. */
  workspace?: string;
  /** Replaces a file in the output that Stemma did not write, where the site has one of that name. */
  force?: boolean;
  /** Eleventy writes into the output too, so the files there are no reason to stop. */
  shared?: boolean;
  /** Called first, with a line that says whose site it is. */
  onRead?: (line: string) => void;
  /** Lets `serve` see the plan, and learn which files the pages read. */
  onRendered?: (project: Project, rendered: readonly RenderedSource[]) => void;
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

/** The stages of a build after planning. Gives whether the output was written. */
async function runStages(run: Run, options: BuildOptions): Promise<boolean> {
  const { site, diagnostics } = run.project;
  addOutdatedParts(run);
  const rendered = await renderPages(run);
  options.onRendered?.(run.project, rendered);
  if (blockers(diagnostics, site).length > 0) return false;
  await copyFiles(run, rendered);
  await writeExports(run);
  writeThemeFiles(run, rendered);
  // An index that is not kept up may hold text that has been restricted since.
  const indexing = site.search ? indexForSearch(run, rendered) : run.cache.remove("search");
  const [scanned] = await Promise.all([options.check === false ? undefined : scanNewPages(run), indexing]);
  if (blockers(diagnostics, site).length > 0) return false;
  reportRefusedNames(run.stage.files, run.project.plan, run.project.report);
  if (!publish(run)) return false;
  if (options.check === false) forgetLinks(run);
  else await checkLinks(run, rendered, scanned);
  return true;
}

function describeReading({ readAs, themed, folders }: Site): string {
  if (readAs) return `Reading this ${readAs.title} site from ${readAs.configFile}`;
  return `Reading ${themed ? "a Stemma" : "an Eleventy"} site from ${folders.content || "the site folder"}`;
}

async function planAndRun(loaded: LoadedSite, options: BuildOptions, spare?: SpareThread): Promise<BuildResult> {
  const progress = options.onProgress ?? (() => {});
  options.onRead?.(describeReading(loaded.site));
  const output = chooseOutputFolder(loaded.site, { ...options, output: options.output ?? loaded.code?.output });
  if (options.cache !== false) loaded.navs = readStoredNavs(loaded.site, options.workspace);
  const project = await planLoaded(loaded, options, true, (catalog) => spare?.considerCatalog(loaded.site, catalog));
  const { site, plan } = project;
  refuseEmptySite(project);
  const part = partOf(plan, options.only ?? []);
  const work = workFolderOf(site, options.workspace);

  const preview = options.workspace !== undefined;
  const onWait = (): void => progress("Waiting for another build of this site");
  const written = await inWorkFolder(work, onWait, (folder) => {
    const stage = new Stage({ output, stage: folder });
    const cache = openCache(work, site, options.cache !== false);
    if (loaded.navs) storeNavs(loaded.navs, cache, plan);
    project.dates = readCommitDates(site, cache);
    const { shared, force } = options;
    return runStages({ project, part, stage, cache, preview, shared, force, spare: spare?.worker, progress }, options);
  });

  const pages = plan.pages.filter((page) => !page.builtIn && part.has(page.volume));
  const sources = new Set(pages.map(({ source }) => source)).size;
  const diagnostics = groupDiagnostics(foldUndefinedNames(groupDiagnostics(project.diagnostics)));
  return { pages: pages.length, sources, output, written, diagnostics };
}

export async function buildSite(options: BuildOptions = {}): Promise<BuildResult> {
  const spare = options.shared ? undefined : new SpareThread(options.site ?? ".", options.cache !== false);
  let loaded: LoadedSite | undefined;
  try {
    loaded = loadProject(options);
    return await planAndRun(loaded, options, spare);
  } finally {
    loaded?.code?.close();
    await spare?.worker?.terminate();
  }
}
