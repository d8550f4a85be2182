import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { Data } from "../data/yaml.ts";
import type { SiteFiles } from "./files.ts";

/** Imports one of a site's own modules, in JavaScript or TypeScript, as it is now. */
export async function importSiteModule(files: SiteFiles, file: string): Promise<Data> {
  const real = files.locate(file) ?? file;
  if (/\.[cm]?ts$/i.test(file)) return (await import("jiti")).createJiti(real, { fsCache: false }).import(real);
  // Node keeps a module for good, and `serve` must see it change.
  delete createRequire(real).cache[real];
  return import(`${pathToFileURL(real).href}?${files.fingerprint(file)}`);
}
