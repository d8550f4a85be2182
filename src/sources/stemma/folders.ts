import { existsSync } from "node:fs";
import path from "node:path";
import { asFolder, type Folders } from "../../files/folders.ts";

export const USUAL_FOLDERS: Folders = {
  content: "content/",
  sources: "content/_src/",
  nav: "nav/",
  data: "_data/",
  includes: "_includes/",
  layouts: "_layouts/",
};

export const USUAL_OUTPUT = "_site";

export const SETTINGS_FILES = ["site.yml", "site.yaml", "site.json"];

/** The folders, with some renamed. The single sources move with the content, unless they are named too. */
export function foldersWith(...renamings: Partial<Folders>[]): Folders {
  const named: Partial<Folders> = Object.fromEntries(
    renamings
      .flatMap((renaming) => Object.entries(renaming))
      .flatMap(([kind, name]) => (kind in USUAL_FOLDERS && name !== undefined ? [[kind, asFolder(name)]] : [])),
  );
  return { ...USUAL_FOLDERS, sources: `${named.content ?? USUAL_FOLDERS.content}_src/`, ...named };
}

export function hasSettings(folder: string): boolean {
  return SETTINGS_FILES.some((name) => existsSync(path.join(folder, USUAL_FOLDERS.data, name)));
}
