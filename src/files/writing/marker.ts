import { lstatSync, readFileSync } from "node:fs";
import path from "node:path";
import { writeFileSafely } from "./write-file.ts";

/** Stands in each folder that Stemma fills, and says what it wrote there. */
export const MARKER = ".stemma";

const VERSION = 2;

/** A built site's marker. It is deployed with the site, so it names nothing of another edition. */
export interface SiteMarker {
  kind: "site";
  /** Absent while a build of another edition is under way. */
  edition?: { baseUrl: string; audiences: string[]; drafts: boolean };
  files: string[];
  /**
   * Why `files` may lack some of Stemma's: other `parts` may have been copied in, or the marker is of version 1,
   * which was `unlisted` unless the site had Eleventy code, or the folder was `claimed` by a build that never ended.
   */
  gaps?: "parts" | "unlisted" | "claimed";
}

export interface ExportMarker {
  kind: "export";
  files: string[];
  /** What each file held when it was written. Version 1 has none. */
  digests?: Record<string, string[]>;
}

export type Marker = SiteMarker | ExportMarker | { kind: "damaged" };

const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((one) => typeof one === "string");

function parseMarker(text: string): Marker {
  const stored = JSON.parse(text);
  if (/^\{\s*\}$/.test(text.trim())) return { kind: "site", files: [], gaps: "claimed" };
  const { generator, version = 1, baseUrl, audiences, drafts, files, partial, exported, digests } = stored;
  if (generator !== "stemma" || !(version <= VERSION)) return { kind: "damaged" };
  if (isTexts(exported) && Object.values(digests ?? {}).every(isTexts))
    return { kind: "export", files: exported, digests };
  const isEdition = typeof baseUrl === "string" && isTexts(audiences);
  const edition = isEdition ? { baseUrl, audiences, drafts: drafts === true } : undefined;
  if (version === 1 && edition && files === undefined) return { kind: "site", edition, files: [], gaps: "unlisted" };
  if (!isTexts(files)) return { kind: "damaged" };
  // Version 1 listed only the part that was built last, and did not say so.
  return { kind: "site", edition, files, gaps: partial || version === 1 ? "parts" : undefined };
}

function textOf(folder: string): string | undefined {
  const file = path.join(folder, MARKER);
  try {
    // Writing through a link would replace a file elsewhere, so a link counts as damage.
    return lstatSync(file).isFile() ? readFileSync(file, "utf8") : "";
  } catch {
    return undefined;
  }
}

export function readMarkerIn(folder: string): Marker | undefined {
  const text = textOf(folder);
  try {
    return text === undefined ? undefined : parseMarker(text);
  } catch {
    return { kind: "damaged" };
  }
}

export function writeMarker(folder: string, marker: SiteMarker | ExportMarker): void {
  const files = [...new Set(marker.files)].filter((file) => file !== MARKER).sort();
  const fields =
    marker.kind === "export"
      ? { exported: files, digests: marker.digests }
      : { ...marker.edition, drafts: marker.edition?.drafts || undefined, partial: marker.gaps && true, files };
  // A line for each file lets git merge two changes to a folder that is committed.
  const text = `${JSON.stringify({ generator: "stemma", version: VERSION, ...fields }, null, 1)}\n`;
  if (textOf(folder) !== text) writeFileSafely(path.join(folder, MARKER), text);
}
