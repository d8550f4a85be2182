import path from "node:path/posix";
import { parseDataFile } from "../data/data-file.ts";
import type { Site } from "../data/site.ts";
import { type Data, isData } from "../data/yaml.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import { attempt } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";
import { stemOf } from "../markup/markup.ts";
import type { Volume } from "../plan/plan.ts";
import { inputPathOf, nameOfInput } from "./input-paths.ts";
import type { TemplateData } from "./internals.ts";

export interface DirectoryData {
  data: Data;
  /** The files that gave it, the nearest first. */
  files: string[];
}

/** The JSON data files for a source in a mount, the outermost first. Eleventy looks only inside its input folder. */
function dataFilesInMount(files: SiteFiles, mount: string, source: string): string[] {
  const stems = [stemOf(source)];
  for (
    let folder = path.dirname(source);
    `${folder}/`.startsWith(mount) && folder !== ".";
    folder = path.dirname(folder)
  )
    stems.unshift(`${folder}/${path.basename(folder)}`);
  return stems.flatMap((stem) => [`${stem}.json`, `${stem}.11tydata.json`]).filter((file) => files.exists(file));
}

/** The template by whose name Eleventy finds a source's data. A mounted source stands where it would in the site. */
export function standInOf({ folders }: Site, source: string, { sourceFolder, product }: Volume): string {
  const isMounted = sourceFolder && source.startsWith(sourceFolder);
  const file = isMounted ? `${folders.sources}${product}/${source.slice(sourceFolder.length)}` : source;
  return `${stemOf(file)}.md`;
}

export async function directoryDataOf(
  templateData: TemplateData,
  { site, files, report }: { site: Site; files: SiteFiles; report: Report },
  source: string,
  volume: Volume,
): Promise<DirectoryData> {
  const standIn = standInOf(site, source, volume);
  const inputPath = inputPathOf(files, standIn);
  const data = { ...(await templateData.getTemplateDirectoryData(inputPath)) };
  const candidates = Object.keys(data).length > 0 ? await templateData.getLocalDataPaths(inputPath) : [];
  const found = candidates.map((one) => nameOfInput(files, one)).filter((file) => files.fingerprint(file));
  const isElsewhere = stemOf(standIn) !== stemOf(source) || !source.startsWith(site.folders.content);
  for (const file of isElsewhere && volume.sourceFolder ? dataFilesInMount(files, volume.sourceFolder, source) : []) {
    const value = attempt(() => parseDataFile(new FileReader(files, report), file).value, report);
    if (isData(value)) Object.assign(data, withoutLookalikes(value));
    found.push(file);
  }
  return { data, files: found.reverse() };
}

/** A JSON file beside a page may be a sample, whose keys only look like Eleventy's. */
export function withoutLookalikes(data: Data): Data {
  const { pagination, tags, ...rest } = data;
  return {
    ...rest,
    ...(isData(pagination) && typeof pagination.data === "string" ? { pagination } : {}),
    ...([tags].flat().every((tag) => typeof tag === "string") ? { tags } : {}),
  };
}
