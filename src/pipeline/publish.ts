import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync } from "node:fs";
import path from "node:path";
import { outputFileOf } from "../data/urls.ts";
import { writeFileSafely } from "../files/write-file.ts";
import { claimOutputFolder, MARKER, readMarker, writeMarker } from "./output-folder.ts";
import type { Run } from "./run.ts";

/** Moves a staged file or folder into place. A rename is all or nothing, so no page is ever half-written. */
function moveInto(from: string, to: string, isFolder: boolean): void {
  const present = lstatSync(to, { throwIfNoEntry: false });
  if (!(isFolder && present?.isDirectory())) {
    if (present && (isFolder || !present.isFile())) rmSync(to, { recursive: true });
    try {
      renameSync(from, to);
      return;
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== "EXDEV") throw thrown;
    }
    // The output is on another disk.
    if (isFolder) mkdirSync(to);
    else writeFileSafely(to, readFileSync(from));
  }
  for (const entry of isFolder ? readdirSync(from, { withFileTypes: true }) : []) {
    moveInto(path.join(from, entry.name), path.join(to, entry.name), entry.isDirectory());
  }
}

/** Removes the files under `folder` that `keeps` refuses, and the folders that this empties. */
export function prune(folder: string, keeps: (file: string) => boolean, prefix = ""): boolean {
  let empty = true;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const [name, real] = [prefix + entry.name, path.join(folder, entry.name)];
    const kept =
      name === ".git" ||
      name === "lost+found" ||
      (entry.isDirectory() ? !prune(real, keeps, `${name}/`) : keeps(name.normalize("NFC")));
    if (kept) empty = false;
    else if (entry.isDirectory()) rmdirSync(real);
    else rmSync(real);
  }
  return empty;
}

/** What a build spares in the output, though it did not write it. Nothing of another edition is among that. */
function sparedBy({ project: { site, plan, code }, part, stage }: Run): (file: string) => boolean {
  const earlier = readMarker(stage.folders.output);
  const sameEdition = earlier?.baseUrl === site.baseUrl && String(earlier.audiences) === String(site.audiences);
  const withoutType = (file: string): string => file.replace(/\.\w+$/, "");
  const hidden = new Set(plan.hidden.map(({ url }) => withoutType(outputFileOf(url))));
  const otherParts = plan.volumes.filter((_, index) => !part.has(index)).map(({ base }) => base.slice(1));
  const ownParts = plan.volumes.filter((_, index) => index > 0 && part.has(index)).map(({ base }) => base.slice(1));
  const isOfOtherPart = (file: string): boolean =>
    [...otherParts, "assets/media/"].some((folder) => file.startsWith(folder)) &&
    !ownParts.some((folder) => file.startsWith(folder));
  const stemmaWrote = sameEdition && earlier.files && new Set(earlier.files);
  const isOfSiteCode = (file: string): boolean =>
    stemmaWrote ? !stemmaWrote.has(file) : lstatSync(path.join(stage.folders.output, file)).ctimeMs >= stage.created;
  return (file) => {
    if (hidden.has(withoutType(file))) return false;
    return (sameEdition && otherParts.length > 0 && isOfOtherPart(file)) || (code !== undefined && isOfSiteCode(file));
  };
}

/** Makes the output what the build wrote. */
export function publish(run: Run): void {
  const { folders, files } = run.stage;
  const { site, code } = run.project;
  const spared = sparedBy(run);
  claimOutputFolder(folders.output);
  prune(folders.output, (file) => file === MARKER || files.has(file) || spared(file));
  if (existsSync(folders.stage)) moveInto(folders.stage, folders.output, true);
  writeMarker(folders.output, { baseUrl: site.baseUrl, audiences: site.audiences, files: code && [...files].sort() });
}
