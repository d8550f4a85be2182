import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { error } from "../diagnostics/diagnostic.ts";
import { foldersAbove, toPosix } from "../files/paths.ts";
import { MARKER, readMarkerIn, type SiteMarker, writeMarker } from "../files/writing/marker.ts";
import { moveInto, writeFileSafely } from "../files/writing/write-file.ts";
import { WrittenFolder } from "../files/writing/written-folder.ts";
import { editionOf, isSameEdition, leftToOtherParts } from "./other-parts.ts";
import type { Run } from "./run.ts";
import { unlistedFiles } from "./unlisted-files.ts";

const MOST_NAMED = 5;

/** The files in the output that an earlier build wrote. */
function ownFiles(run: Run, folder: WrittenFolder, earlier?: SiteMarker): Set<string> {
  // Nobody else writes where `serve` builds.
  if (run.preview) return new Set(folder.files.filter((file) => file !== MARKER));
  const listed = folder.find(earlier?.files ?? []);
  return earlier?.gaps ? new Set([...listed, ...unlistedFiles(run, folder, listed, earlier)]) : listed;
}

function reportObstacles({ project, stage }: Run, obstacles: string[]): void {
  const { site, plan, report } = project;
  const shown = (name: string): string => toPosix(path.relative(site.root, path.join(stage.folders.output, name)));
  const [first = "", ...others] = obstacles.map(shown);
  const url = `/${obstacles[0]}`.replace(/\/index\.html$/, "/");
  const source = plan.pages.find((page) => page.url === url)?.source;
  const more = others.length > MOST_NAMED ? ` and ${others.length - MOST_NAMED} more` : "";
  const alike = others.length > 0 ? `. The same goes for ${others.slice(0, MOST_NAMED).join(", ")}${more}` : "";
  const message = `Stemma did not write this file, and ${source ?? "the site"} needs its place${alike}`;
  const hint = `Move it away, or into ${site.folders.content} to publish it. To replace it, pass --force.`;
  report(error("foreign-file", message, { file: first }, hint));
}

/** Puts what the build wrote in place of what earlier builds wrote. Gives `false` if a file of the user's is in the way. */
export function publish(run: Run): boolean {
  const { project, part, stage } = run;
  const { output } = stage.folders;
  const folder = new WrittenFolder(output);
  const found = readMarkerIn(output);
  const lost: SiteMarker | undefined = found && { kind: "site", files: [], gaps: "claimed" };
  const earlier = found?.kind === "site" ? found : lost;
  const own = ownFiles(run, folder, earlier);

  const staged = folder.isEmpty ? [] : new WrittenFolder(stage.folders.stage).files.filter((file) => file !== MARKER);
  // Eleventy replaces a file without asking, so its users expect the same of what Stemma adds.
  const replaceable = run.shared ? folder.find(staged) : new Set();
  const obstacles = folder.obstaclesTo(staged, own).filter((file) => !replaceable.has(file));
  if (obstacles.length > 0 && !run.force) {
    reportObstacles(run, obstacles);
    return false;
  }

  // A file that was found unchanged behind a link goes with the link, so it needs the stage after all.
  for (const file of obstacles.length > 0 ? stage.files : [])
    if (foldersAbove(file).some((above) => obstacles.includes(above)))
      writeFileSafely(path.join(stage.folders.stage, file), readFileSync(stage.pathOf(file)));

  const written = folder.find(stage.files);
  const earlierOnly = [...own].filter((file) => !written.has(file));
  const kept = new Set(earlierOnly.filter(leftToOtherParts(run)));
  // The order keeps every file known if the build is killed, and the marker free of another edition's names.
  // Pages go last, since an older marker's other files are known through them.
  const stale = earlierOnly.filter((file) => !kept.has(file));
  const isPage = (file: string): boolean => file.endsWith(".html");
  folder.remove([...obstacles, ...stale.filter((file) => !isPage(file)), ...stale.filter(isPage)]);
  const marker: SiteMarker = {
    kind: "site",
    edition: editionOf(project.site),
    files: [...stage.files, ...kept],
    gaps: part.size < project.plan.volumes.length ? "parts" : undefined,
  };
  const isSame = isSameEdition(project.site, earlier);
  writeMarker(output, isSame ? marker : { ...marker, edition: undefined });
  folder.prepare(stage.files);
  if (existsSync(stage.folders.stage)) moveInto(stage.folders.stage, output);
  if (!isSame) writeMarker(output, marker);
  return true;
}
