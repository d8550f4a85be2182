import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { readDataFile } from "../data/data-file.ts";
import { readLanguages } from "../data/languages.ts";
import { namedEntries, readExtensions } from "../data/markdown-extensions.ts";
import { merged } from "../data/merged.ts";
import { themeSettingsOf } from "../data/settings/theme.ts";
import { type Settings, searchEnabled, settingsSchema } from "../data/settings.ts";
import { openFiles, type Site, type SiteOptions } from "../data/site.ts";
import { loadData } from "../data/site-data.ts";
import { normalizeBaseUrl } from "../data/urls.ts";
import { validate } from "../data/validate.ts";
import type { Parsed } from "../data/yaml.ts";
import { attempt, type Diagnostic, error, type Report, UsageError, warning } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import { SiteFiles } from "../files/files.ts";
import type { Folders } from "../files/folders.ts";
import { isInside } from "../files/paths.ts";
import { TYPESETTER } from "../markup/html/formulas.ts";
import { foldedSite } from "./antora/folded.ts";
import type { Catalog, Ignores } from "./catalog.ts";
import { type Additions, readEleventySite } from "./eleventy/read.ts";
import { foldersWith, SETTINGS_FILES, USUAL_FOLDERS, USUAL_OUTPUT } from "./stemma/folders.ts";
import { readStemmaSite } from "./stemma/read.ts";
import { findTool, nameOverruledConfig } from "./tools.ts";

/** What an Eleventy configuration says of a site. */
export interface Arrangement {
  folders: Partial<Folders>;
  /** Eleventy's `pathPrefix`. */
  baseUrl?: string;
  /** Set for a site that keeps its own layouts and Markdown, which Stemma only adds to. */
  adds?: Additions;
}

function buildDate(): string {
  const fixed = process.env.SOURCE_DATE_EPOCH;
  if (fixed && !/^\d{1,11}$/.test(fixed)) throw new UsageError("SOURCE_DATE_EPOCH must be a number of seconds.");
  return new Date(fixed ? Number(fixed) * 1000 : Date.now()).toISOString();
}

function findSettings(files: SiteFiles, { folders, adds }: Arrangement): string | undefined {
  // Many Eleventy sites have a `site.json` whose keys mean something else.
  const names = SETTINGS_FILES.filter((name) => !(adds && name.endsWith(".json")));
  return [...new Set([foldersWith(folders).data, USUAL_FOLDERS.data])]
    .flatMap((folder) => files.list(folder).filter((file) => names.includes(file.slice(folder.length).toLowerCase())))
    .at(0);
}

function renamedFolders(
  root: string,
  settings: Settings,
  parsed: Parsed | undefined,
  report: Report,
): Partial<Folders> {
  const usable = Object.entries(settings.stemma?.folders ?? {}).filter(([kind, name]) => {
    const place = parsed?.placeOf(["stemma", "folders", kind]);
    if (!(kind in USUAL_FOLDERS)) {
      const hint = `The folders are ${Object.keys(USUAL_FOLDERS).join(", ")}.`;
      report(warning("unknown-key", `${kind} is not a folder that Stemma reads`, place, hint));
      return false;
    }
    const written = String(name);
    const isInSite = !path.isAbsolute(written) && isInside(root, path.resolve(root, written));
    const isWholeSite = path.resolve(root, written) === root && kind !== "content";
    if (isInSite && !isWholeSite) return true;
    const hint = "Name a folder by its path from the site folder, such as docs.";
    report(error("bad-settings", `The ${kind} folder must be inside the site folder`, place, hint));
    return false;
  });
  return Object.fromEntries(usable);
}

interface ReadSettings {
  files: SiteFiles;
  found?: string;
  parsed?: Parsed;
  settings: Settings;
}

export function readSettings(site: string | undefined, report: Report, arrangement: Arrangement): ReadSettings {
  const folder = path.resolve(site ?? ".");
  if (!existsSync(folder) || !statSync(folder).isDirectory()) throw new UsageError(`${folder} is not a folder.`);
  const bare = new FileReader(new SiteFiles(folder), report);
  const found = findSettings(bare.files, arrangement);
  const parsed = found
    ? attempt(() => readDataFile(bare, found, { keepDigits: true, yesAndNo: true }), report)
    : undefined;
  const settings = (parsed && validate(parsed, settingsSchema, { code: "bad-settings", report, openKeys: true })) ?? {};
  return { files: bare.files, found, parsed, settings };
}

function addressOf({ url }: Settings): URL | undefined {
  return url && URL.canParse(url) && /^https?:/i.test(url.trim()) ? new URL(url) : undefined;
}

export function baseUrlOf(settings: Settings): string | undefined {
  return settings.baseurl ?? addressOf(settings)?.pathname;
}

function languagesOf(site: Site, written: string[], parsed: Parsed, report: Report): string[] | undefined {
  const languages = readLanguages(written, (at) => parsed.placeOf(["stemma", "languages", at]), report);
  if (site.themed && !site.templating) return languages.length > 0 ? languages : undefined;
  const message = "stemma.languages has no effect, since this site's own templates decide its pages";
  const hint = "Remove the key, and keep each language in a folder of its own.";
  report(warning("ignored-config", message, parsed.placeOf(["stemma", "languages"]), hint));
  return undefined;
}

/** A site that brings MathJax or KaTeX may have macros that only its own script knows. */
function loadsTypesetter({ settings, folders }: Site, files: SiteFiles): boolean {
  const { scripts = [], modules = [] } = themeSettingsOf(settings);
  const head = `${folders.includes}theme/head-extra.html`;
  return [...scripts, ...modules, files.fingerprint(head) && files.read(head)].some((text) => TYPESETTER.test(text));
}

export interface OpenedSite {
  site: Site;
  /** Lists the site's files with their roles. It adds to `site.mounts` the places that they are read from. */
  readCatalog(files: SiteFiles, report: Report, ignores?: Ignores): Catalog;
}

/** Reads the settings, or another tool's configuration, and the data. A folder that has none gives a site of defaults. */
export function openSite(options: SiteOptions, report: Report, arrangement: Arrangement = { folders: {} }): OpenedSite {
  const ofSettings: Diagnostic[] = [];
  const own = readSettings(options.site, (diagnostic) => ofSettings.push(diagnostic), arrangement);
  const [{ root }, { adds }, drafts] = [own.files, arrangement, options.drafts ?? false];
  const other = adds ? undefined : findTool(own.files, options, own.settings);
  if (!other && !adds && !options.tool && !own.found) nameOverruledConfig(own.files, report);
  const translation = other?.reader.translate({ files: own.files, configFile: other.configFile, drafts, report });
  const takesSettings = other?.reader.takesSettings ?? true;
  const { found, parsed, settings: written }: Omit<ReadSettings, "files"> = takesSettings ? own : { settings: {} };
  if (takesSettings) ofSettings.forEach(report);
  const settings: Settings = translation ? merged(translation.settings, written) : written;

  const published = addressOf(settings);
  if (written.url && !published) {
    const hint = "Write the whole address, such as https://docs.example.com.";
    report(warning("bad-settings", `url is not a web address: ${settings.url}`, parsed?.placeOf(["url"]), hint));
  }
  if (adds && !adds.styleRules) delete settings.styleguide;
  const folders = foldersWith(
    translation?.folders ?? arrangement.folders,
    renamedFolders(root, written, parsed, report),
  );
  const ownBaseUrl = adds ? undefined : baseUrlOf(settings);
  const site: Site = {
    root,
    readAs: other && { title: other.reader.title, configFile: other.configFile },
    deploying: other?.reader.deploying,
    folders,
    output: USUAL_OUTPUT,
    tolerates: other?.reader.tolerates ?? [],
    mounts: [],
    themed: !adds,
    dialect: {},
    settings,
    settingsFile: found ?? other?.configFile ?? folders.data + SETTINGS_FILES[0],
    ...loadData(
      new FileReader(openFiles({ root, settings, folders, mounts: [] }), report),
      translation?.site?.templating !== undefined,
    ),
    baseUrl: normalizeBaseUrl(options.baseUrl ?? arrangement.baseUrl ?? ownBaseUrl ?? ""),
    origin: published?.origin ?? "",
    audiences: [...new Set(options.audiences)].sort(),
    attributeOverrides: options.attributes ?? {},
    drafts,
    search: options.search !== false && searchEnabled(settings),
    date: buildDate(),
    ...(written.stemma?.antora && parsed && !other
      ? foldedSite(written.stemma.antora, parsed.placeOf(["stemma", "antora"]))
      : {}),
    ...translation?.site,
  };
  const extensions = namedEntries(written.stemma?.markdown_extensions, ["stemma", "markdown_extensions"]);
  if (parsed && extensions.length > 0) {
    const all = { ...site.dialect.extensions, ...readExtensions(extensions, parsed.placeOf, report) };
    site.dialect = { ...site.dialect, extensions: all };
  }
  if (loadsTypesetter(site, own.files)) site.dialect = { ...site.dialect, keepsTex: true };
  if (parsed && written.stemma?.languages) site.languages = languagesOf(site, written.stemma.languages, parsed, report);
  const readCatalog: OpenedSite["readCatalog"] = (files, to, ignores) =>
    adds
      ? readEleventySite(site, files, to, adds, ignores)
      : (translation?.catalog ?? readStemmaSite)(site, files, to, ignores);
  return { site, readCatalog };
}

export function loadSite(options: SiteOptions, report: Report, arrangement?: Arrangement): Site {
  return openSite(options, report, arrangement).site;
}
