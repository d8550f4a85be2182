import type { Site } from "../../data/site.ts";
import { attempt, type Report } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { Mounter } from "../mounts/mounter.ts";
import { loadNavFiles, type NavFile } from "./nav-files.ts";

/** The nav files, and the files that they may make pages of, wherever their `from` keeps them. */
export function readReleases(
  site: Site,
  files: SiteFiles,
  report: Report,
  isNav?: RegExp,
): { navs: NavFile[]; singleSources: string[] } {
  const mounter = new Mounter(site, files, report);
  const navs = loadNavFiles(files, report, isNav).flatMap((nav) => {
    if (!nav.from) return nav;
    const { from, product } = nav;
    const sourceFolder = attempt(() => mounter.mount(from, product), report, from.placeOf([]));
    // Without its sources, each of its items would be one more error.
    return sourceFolder === undefined ? [] : { ...nav, sourceFolder };
  });
  const folders = new Set([site.folders.sources, ...navs.flatMap(({ sourceFolder }) => sourceFolder ?? [])]);
  return { navs, singleSources: [...folders].flatMap((folder) => files.list(folder, report)) };
}
