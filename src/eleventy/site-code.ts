import { existsSync } from "node:fs";
import path from "node:path";
import { SiteFiles } from "../files/files.ts";
import type { ProjectOptions } from "../pipeline/project.ts";
import { CONFIG_FILES, ELEVENTY_FILE } from "../sources/eleventy-files.ts";

function configFileOf({ root }: SiteFiles): string | undefined {
  return CONFIG_FILES.find((name) => existsSync(path.join(root, name)));
}

export function hasSiteCode(files: SiteFiles): boolean {
  const hasDataCode = files.list("_data").some((file) => /\.[cm]?js$/.test(file));
  return Boolean(configFileOf(files)) || hasDataCode || files.list("content").some((file) => ELEVENTY_FILE.test(file));
}

/**
 * Adds to a job's options what the site's own Eleventy configuration, data or templates bring.
 * A site with none of them gives the same pages without Eleventy, which is faster and can use every core.
 */
export async function withSiteCode<T extends ProjectOptions>(options: T): Promise<T> {
  const folder = path.resolve(options.site ?? ".");
  if (!existsSync(folder)) return options;
  const files = new SiteFiles(folder);
  if (!hasSiteCode(files)) return options;
  const { startEleventy } = await import("./run-eleventy.ts");
  return { ...options, site: folder, code: await startEleventy(files.root, configFileOf(files)) };
}
