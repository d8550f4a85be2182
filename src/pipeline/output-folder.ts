import { existsSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import type { Site } from "../data/site.ts";
import { present } from "../data/validate.ts";
import { UsageError } from "../diagnostics/diagnostic.ts";
import { isInside } from "../files/paths.ts";
import { realPathOf } from "../files/real-path.ts";
import { workFolderOf } from "../files/work-folder.ts";
import { MARKER, readMarkerIn, type SiteMarker, writeMarker } from "../files/writing/marker.ts";

export { MARKER };

export interface FolderChoice {
  output?: string;
  workspace?: string;
  shared?: boolean;
  force?: boolean;
}

const PROJECT_FOLDERS = ["node_modules", ".git", ".cache"];
/** These may be in an output folder without making it someone else's. */
const NEUTRAL = /^(\.git(keep|ignore)?|CNAME|\.nojekyll|\.DS_Store|Thumbs\.db|lost\+found|\.stemma(-.*\.tmp)?)$/;

/** Lists files that Eleventy writes straight into a folder, so that the next build knows them if this one never ends. */
export function claimOutputFolder(folder: string, files: Iterable<string> = []): void {
  const earlier = readMarkerIn(folder) ?? { kind: "site", files: [] };
  // An older marker says more about the folder than a list of these files would.
  if (earlier.kind !== "site" || earlier.gaps === "unlisted") return;
  writeMarker(folder, { ...earlier, files: [...earlier.files, ...files] });
}

/** The edition that was built into a folder. */
export function readMarker(folder: string): SiteMarker["edition"] {
  const marker = readMarkerIn(folder);
  return marker?.kind === "site" ? marker.edition : undefined;
}

/** The folder for a built site or an export. It is apart from the sources, and a slip does not litter another folder. */
export function chooseOutputFolder(
  site: Site,
  { output, workspace, shared, force }: FolderChoice,
  kind: "site" | "export" = "site",
): string {
  const folder = realPathOf(output === undefined ? path.resolve(site.root, site.output) : path.resolve(output));
  const refuse = (reason: string, advice = "Choose another folder with --output."): UsageError =>
    new UsageError(`Stemma will not ${kind === "site" ? "build" : "export"} into ${folder}: ${reason}. ${advice}`);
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
  const held = readMarkerIn(folder)?.kind;
  if (held === kind) return folder;
  if (held === "site" || held === "export") throw refuse(`it holds ${held === "site" ? "a built site" : "an export"}`);
  const entries = readdirSync(folder, { withFileTypes: true });
  if (entries.some((entry) => entry.name === MARKER && !entry.isFile())) throw refuse(`its ${MARKER} is not a file`);
  if (shared || force || entries.every(({ name }) => NEUTRAL.test(name))) return folder;
  throw refuse(
    held
      ? `its ${MARKER} file is damaged or from a newer version, so Stemma cannot tell which files are its own`
      : "it is not empty, and Stemma did not make it",
    "Empty it yourself, choose another folder with --output, or pass --force to write over the files of the same names.",
  );
}
