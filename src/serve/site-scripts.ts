import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import type { SiteFiles } from "../files/files.ts";
import { MARKER } from "../pipeline/output-folder.ts";

/** Every file that a site's code may import. Node does not tell which it did. */
export function scriptsOf(files: SiteFiles): string[] {
  return readdirSync(files.root, { withFileTypes: true })
    .filter(({ name }) => !/^(\.|node_modules$)/.test(name) && !existsSync(path.join(files.root, name, MARKER)))
    .flatMap((entry) => (entry.isFile() ? [entry.name] : files.list(entry.name)))
    .filter((file) => /\.[cm]?[jt]s$|^package(-lock)?\.json$/.test(file));
}
