import type { Settings } from "../data/settings.ts";
import type { Site } from "../data/site.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import type { Folders } from "../files/folders.ts";
import type { Catalog, Ignores } from "./catalog.ts";

export interface ConfigJob {
  /** The site folder alone. Its `folders` are not set yet. */
  files: SiteFiles;
  configFile: string;
  /** It is for a preview, which shows drafts and must not wait for another host. */
  drafts: boolean;
  report: Report;
}

/** Another tool's configuration, in Stemma's terms. */
export interface Translation {
  settings: Settings;
  /** Those that differ from the usual ones. */
  folders: Partial<Folders>;
  /** Whatever else it decides of the site, such as `output`. */
  site?: Partial<Site>;
  /** Lists the files with their roles. It may add to `site.mounts`. */
  catalog(site: Site, files: SiteFiles, report: Report, ignores?: Ignores): Catalog;
}

/** Reads the repositories of another tool in place. */
export interface Reader {
  /** As its makers write it. */
  title: string;
  /** `_data/site.yml` means nothing to the tool, so it may hold Stemma's settings, which win over the translated ones. */
  takesSettings: boolean;
  /** The codes of the errors that the tool only logs. They are reported, and the site is still written. */
  tolerates: string[];
  /** What a deployment must allow for. It is known without the catalog, which may have to clone other repositories. */
  deploying?: Site["deploying"];
  /** Throws an `InputError` for a configuration that gives nothing to build. */
  translate(job: ConfigJob): Translation;
}
