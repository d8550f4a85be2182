// What a build with --only does about the other parts that it finds in its output.

import { existsSync } from "node:fs";
import path from "node:path";
import type { Site } from "../data/site.ts";
import { outputFileOf } from "../data/urls.ts";
import { foldersAbove } from "../files/paths.ts";
import { readMarkerIn, type SiteMarker } from "../files/writing/marker.ts";
import type { Page } from "../plan/plan.ts";
import { mayRestrict } from "./left-out.ts";
import type { Run } from "./run.ts";

export function editionOf({ baseUrl, audiences, drafts }: Site): SiteMarker["edition"] {
  return { baseUrl, audiences, drafts };
}

export function isSameEdition(site: Site, marker?: SiteMarker): boolean {
  return JSON.stringify(marker?.edition) === JSON.stringify(editionOf(site));
}

function isBuilt({ stage }: Run, { url }: Page): boolean {
  return existsSync(path.join(stage.folders.output, outputFileOf(url)));
}

/** The volumes of this edition that the output holds and this build leaves out. */
function otherPartsOf(run: Run): Set<number> {
  const { project, part, stage } = run;
  const others = new Set<number>();
  const marker = part.size < project.plan.volumes.length ? readMarkerIn(stage.folders.output) : undefined;
  if (marker?.kind !== "site" || !isSameEdition(project.site, marker)) return others;
  for (const page of project.plan.pages)
    if (!part.has(page.volume) && !others.has(page.volume) && isBuilt(run, page)) others.add(page.volume);
  return others;
}

/**
 * An earlier build of another part may hold a page, a passage or a title that has been restricted since, in its pages,
 * its search index or its manual. Where that can be, the parts that the output holds are built again too.
 */
export function addOutdatedParts(run: Run): void {
  const { project, part, progress } = run;
  const { site, plan } = project;
  const others = otherPartsOf(run);
  if (others.size === 0) return;
  const published = new Set(plan.pages.map(({ url }) => url));
  const withdrawn = plan.hidden.some((page) => !published.has(page.url) && isBuilt(run, page));
  if (!withdrawn && site.settings.audiences === undefined && !mayRestrict(project)) return;
  progress("Building the other parts in the output again");
  for (const volume of others) part.add(volume);
}

/** Tells the files of other parts, which stay although this build did not write them. */
export function leftToOtherParts(run: Run): (file: string) => boolean {
  const others = otherPartsOf(run);
  if (others.size === 0) return () => false;
  const { volumes, pages } = run.project.plan;
  const volumeAt = new Map(volumes.map(({ base }, index) => [base.slice(1, -1), index]));
  // A page at an absolute URL, and so its twin, is outside its volume's folder.
  const withoutType = (file: string): string => file.replace(/\.\w+$/, "");
  const pageAt = new Map(pages.map(({ url, volume }) => [withoutType(outputFileOf(url)), volume]));
  return (file) => {
    if (/^assets\/(media|stemma)\//.test(file)) return true;
    const folder = foldersAbove(file).findLast((one) => volumeAt.has(one));
    return others.has(pageAt.get(withoutType(file)) ?? volumeAt.get(folder ?? "") ?? 0);
  };
}
