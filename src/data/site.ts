import type { Place } from "../diagnostics/diagnostic.ts";
import type { Mount, Reach } from "../files/files.ts";
import { SiteFiles } from "../files/files.ts";
import type { Folders } from "../files/folders.ts";
import type { Dialect } from "./dialect.ts";
import type { Settings } from "./settings.ts";
import type { Templating } from "./templating.ts";
import { present } from "./validate.ts";
import type { Data } from "./yaml.ts";

/** The other tools whose repositories Stemma builds in place. */
export type Tool = "antora" | "mkdocs" | "jekyll";

export interface SiteOptions {
  /** The site folder. The default is the current one. */
  site?: string;
  /** Whose site it is. The default is to tell by its files. */
  tool?: "stemma" | Tool;
  /** Another tool's configuration file, such as an Antora playbook. */
  config?: string;
  /** Replaces the `baseurl` setting. */
  baseUrl?: string;
  /** The audiences whose restricted content is put in. */
  audiences?: string[];
  /** AsciiDoc attributes that override the settings. */
  attributes?: Record<string, string>;
  /** Builds drafts too. */
  drafts?: boolean;
  /** `false` builds no search. */
  search?: boolean;
}

/** Everything about a site that does not depend on one page. It is plain data, so threads can share it. */
export interface Site {
  root: string;
  /** Whose configuration was read. It is for messages: no stage behaves differently by it. */
  readAs?: { title: string; configFile: string };
  deploying?: {
    /** Every file in the site folder is published, unless this key of the configuration lists it. */
    excludeKey?: string;
  };
  folders: Folders;
  /** Where it is built unless a job says otherwise, from the site folder. */
  output: string;
  /** The codes of the errors that do not keep it from being written. */
  tolerates: string[];
  /** The other folders and the commits that its releases take their sources from. */
  mounts: Mount[];
  /** Stemma's theme lays out its pages. Not so on an Eleventy site that Stemma only adds to. */
  themed: boolean;
  dialect: Dialect;
  /** Only these of Markdown's own links name a source. Any other link, as one in HTML, is an address and stays as written. */
  sourceLinks?: "relative" | "all";
  templating?: Templating;
  /** The codes that `stemma.languages` lists, the default first. */
  languages?: string[];
  settings: Settings;
  settingsFile: string;
  data: Data;
  /** What Eleventy's templates get of it, where this edition lacks some entries. */
  editionData?: Data;
  /** The file behind each value of `data`, by dotted name such as `stylerules.grammar`. */
  dataFiles: Record<string, string>;
  /** Empty, or a path with a slash only at its start. */
  baseUrl: string;
  /** Links leave out the `.html` of a page's file, which the host adds. */
  dropsHtmlExtension?: boolean;
  /** The rules of `robots.txt`, where a configuration gives them. */
  robots?: string;
  /** Asciidoctor extensions that were written for another tool. A page does without one that fails. */
  foreignExtensions?: { name: string; place: Place }[];
  /** The scheme and host of the published site, or empty. */
  origin: string;
  audiences: string[];
  attributeOverrides: Record<string, string>;
  drafts: boolean;
  search: boolean;
  /** The moment of the build in ISO form, which `SOURCE_DATE_EPOCH` can fix. */
  date: string;
}

/** What a site's door may read. */
export function reachOf({ settings, folders, mounts }: Pick<Site, "settings" | keyof Reach>): Reach {
  const includeRoots = present(settings.asciidoc?.include_roots).map((folder) => ({ folder }));
  return { folders, mounts: [...includeRoots, ...mounts] };
}

export function openFiles(site: Pick<Site, "root" | "settings" | keyof Reach>): SiteFiles {
  return new SiteFiles(site.root, reachOf(site));
}
