import { existsSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { statOf } from "../files/paths.ts";
import { workFolderOf } from "../files/work-folder.ts";
import { openProject, type Project, type ProjectOptions } from "../pipeline/project.ts";
import type { SiteCode } from "../pipeline/site-code.ts";
import { configFileOf } from "../sources/eleventy-files.ts";
import { readSettings } from "../sources/read-site.ts";
import { foldersWith } from "../sources/stemma/folders.ts";

/** Whether Eleventy has a say in which files the site has, and so must start before they are read. */
function isConfigured(root: string): boolean {
  if (configFileOf(root)) return true;
  const { content } = foldersWith(readSettings(root, () => {}, { folders: {} }).settings.stemma?.folders ?? {});
  return ["", content].some((folder) => existsSync(path.join(root, folder, ".eleventyignore")));
}

/**
 * Adds Eleventy to a job's options, for a site that uses any of it.
 * Any other gives the same pages without Eleventy, which is faster and can use every core.
 */
export async function withSiteCode<T extends ProjectOptions & { workspace?: string }>(
  options: T,
  { builds = false } = {},
): Promise<T> {
  const folder = path.resolve(options.site ?? ".");
  if (!statOf(folder)?.isDirectory()) return options;
  const root = realpathSync(folder);
  async function startCode(): Promise<SiteCode> {
    const { startEleventy } = await import("./start.ts");
    const scratch = builds ? workFolderOf({ root }, options.workspace) : tmpdir();
    const { baseUrl, tool, config } = options;
    return startEleventy({ root, configFile: configFileOf(root), baseUrl, tool, config, scratch });
  }
  return isConfigured(root) ? { ...options, site: folder, code: await startCode() } : { ...options, startCode };
}

/** The project of a site that needs no Eleventy. For any other, nothing, and none of its code has run. */
export async function openWithoutEleventy(options: ProjectOptions & { site?: string }): Promise<Project | undefined> {
  if (isConfigured(path.resolve(options.site ?? "."))) return undefined;
  const needed = new Error("The site needs Eleventy.");
  return openProject({ ...options, startCode: () => Promise.reject(needed) }).catch((thrown) => {
    if (thrown !== needed) throw thrown;
    return undefined;
  });
}
