import path from "node:path/posix";
import { audienceTags, mayRead } from "../../data/audiences.ts";
import { parseDataFile } from "../../data/data-file.ts";
import { folderUrl } from "../../data/urls.ts";
import { isData } from "../../data/yaml.ts";
import { attempt } from "../../diagnostics/diagnostic.ts";
import { FileReader } from "../../files/file-reader.ts";
import { contentAt } from "../../files/folders.ts";
import type { PlanningContext } from "../nav-pages.ts";
import type { RestrictedFolder, Volume } from "../plan.ts";

const ignore = (): void => {};

function ofReleases({ files }: PlanningContext, volumes: Volume[]): RestrictedFolder[] {
  const inUse = new Set(volumes.flatMap(({ restrictedTo, sourceFolder }) => (restrictedTo ? [] : sourceFolder)));
  return volumes.flatMap(({ restrictedTo, product = "", release = "", sourceFolder }) => {
    if (!restrictedTo) return [];
    const folders = [contentAt(files.folders, folderUrl(product, release)), sourceFolder ?? ""];
    const isShared = (folder: string): boolean =>
      files.folders.content.startsWith(folder) || [...inUse].some((used) => used?.startsWith(folder));
    return folders.filter((folder) => !isShared(folder)).map((folder) => ({ folder, restrictedTo }));
  });
}

/** What JavaScript gives shows only in the pages that it hides. */
function ofDirectoryData({ files, catalog, list }: PlanningContext, audiences: string[]): RestrictedFolder[] {
  const { hidden } = list;
  return catalog.forEleventy.flatMap((file) => {
    const folder = `${path.dirname(file)}/`;
    const isForFolder = path.basename(file).replace(/(\.11tydata)?\.\w+$/, "") === path.basename(folder);
    if (!isForFolder || !attempt(() => files.read(file), ignore)?.includes("audiences")) return [];
    const isInside = ({ source }: { source: string }): boolean => source.startsWith(folder);
    let restrictedTo: string[] = [];
    if (file.endsWith(".json")) {
      const data = attempt(() => parseDataFile(new FileReader(files, ignore), file).value, ignore);
      if (isData(data)) restrictedTo = audienceTags(data.audiences);
    } else if (!list.pages.some(isInside))
      restrictedTo = hidden.find((page) => page.reason === "audience" && isInside(page))?.restrictedTo ?? [];
    return mayRead(audiences, restrictedTo) ? [] : [{ folder, restrictedTo }];
  });
}

/** The folders that are restricted whole: a restricted release's, and those whose directory data says so. */
export function findRestrictedFolders(context: PlanningContext, volumes: Volume[]): RestrictedFolder[] {
  const found = [...ofReleases(context, volumes), ...ofDirectoryData(context, volumes[0]?.audiences ?? [])];
  return [...new Map(found.map((one) => [JSON.stringify(one), one])).values()];
}
