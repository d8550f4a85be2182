import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import type { Site } from "../data/site.ts";
import { present } from "../data/validate.ts";
import { UsageError } from "../diagnostics/diagnostic.ts";
import { isInside } from "../files/paths.ts";
import { realPathOf } from "../files/real-path.ts";
import { workFolderOf } from "../files/work-folder.ts";
import { writeFileSafely } from "../files/write-file.ts";
import { USUAL_OUTPUT } from "../sources/stemma/folders.ts";

/** Marks a folder as Stemma's to replace, and says how it was built. */
export const MARKER = ".stemma";

export interface Marker {
  baseUrl: string;
  audiences: string[];
  /** On a site with Eleventy code, which may write files of its own, those that Stemma wrote. */
  files?: string[];
}

const PROJECT_FOLDERS = ["node_modules", ".git", ".cache"];
/** These may be in an output folder without making it someone else's. `.git` is never removed. */
const NEUTRAL = /^(\.git|\.gitkeep|\.DS_Store|Thumbs\.db|lost\+found|\.stemma-.*\.tmp)$/;

/** Marks a folder before anything is written there, so that the next build accepts it if this one is killed. */
export function claimOutputFolder(folder: string): void {
  if (!existsSync(path.join(folder, MARKER))) writeFileSafely(path.join(folder, MARKER), "{}\n");
}

export function writeMarker(folder: string, marker: Marker): void {
  const [file, text] = [path.join(folder, MARKER), `${JSON.stringify({ generator: "stemma", ...marker })}\n`];
  if (readFileSync(file, "utf8") !== text) writeFileSafely(file, text);
}

export function readMarker(folder: string): Marker | undefined {
  try {
    const { baseUrl, audiences, files } = JSON.parse(readFileSync(path.join(folder, MARKER), "utf8"));
    return typeof baseUrl === "string" && Array.isArray(audiences) ? { baseUrl, audiences, files } : undefined;
  } catch {
    return undefined;
  }
}

/** The folder to write to. A build removes what it did not write there, so it must hold nothing of anyone else's. */
export function chooseOutputFolder(site: Site, output?: string, workspace?: string): string {
  const folder = realPathOf(output === undefined ? path.join(site.root, USUAL_OUTPUT) : path.resolve(output));
  const refuse = (reason: string, advice = "Choose another folder with --output."): UsageError =>
    new UsageError(`Stemma will not build into ${folder}: ${reason}. ${advice}`);
  if (workspace && isInside(realPathOf(workFolderOf(site, workspace)), folder)) return folder;
  if (isInside(folder, realPathOf(site.root))) throw refuse("it holds the site's sources");
  const sources = [...Object.values(site.folders).filter(Boolean), ...PROJECT_FOLDERS].map((name) =>
    realPathOf(path.join(site.root, name)),
  );
  const roots = present(site.settings.asciidoc?.include_roots).map((name) => realPathOf(path.resolve(site.root, name)));
  if (
    sources.some((source) => isInside(source, folder)) ||
    [...sources, ...roots].some((source) => isInside(folder, source))
  ) {
    throw refuse("it is one of the site's source folders");
  }
  if (!existsSync(folder)) return folder;
  if (!statSync(folder).isDirectory()) throw refuse("it is a file");
  const entries = readdirSync(folder);
  if (!entries.includes(MARKER) && !entries.every((name) => NEUTRAL.test(name))) {
    throw refuse(
      "it is not empty, and Stemma did not make it",
      "Empty it yourself, or choose another folder with --output.",
    );
  }
  return folder;
}
