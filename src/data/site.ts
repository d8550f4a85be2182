import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { attempt, error, type Report, UsageError, warning } from "../diagnostics/diagnostic.ts";
import { FileReader, SiteFiles } from "../files/files.ts";
import { DATA_EXTENSION, OVERLAY_EXTENSION, readDataFile } from "./data-file.ts";
import { type Settings, searchEnabled, settingsSchema } from "./settings.ts";
import { normalizeBaseUrl } from "./urls.ts";
import { present, validate } from "./validate.ts";
import { type Data, isData } from "./yaml.ts";

export interface SiteOptions {
  /** The site folder. The default is the current one. */
  site?: string;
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
  settings: Settings;
  settingsFile: string;
  data: Data;
  /** The file behind each value of `data`, by dotted name such as `stylerules.grammar`. */
  dataFiles: Record<string, string>;
  /** Empty, or a path with a slash only at its start. */
  baseUrl: string;
  /** The scheme and host of the published site, or empty. */
  origin: string;
  audiences: string[];
  attributeOverrides: Record<string, string>;
  drafts: boolean;
  search: boolean;
  /** The moment of the build in ISO form, which `SOURCE_DATE_EPOCH` can fix. */
  date: string;
}

const SETTINGS_FILE = /^_data\/site\.(ya?ml|json)$/i;
const RELEASE_DATA = /^_data\/(site|versions)\.\w+$/i;

export function openFiles(site: Pick<Site, "root" | "settings">): SiteFiles {
  return new SiteFiles(site.root, present(site.settings.asciidoc?.include_roots));
}

function buildDate(): string {
  const fixed = process.env.SOURCE_DATE_EPOCH;
  if (fixed && !/^\d{1,11}$/.test(fixed)) throw new UsageError("SOURCE_DATE_EPOCH must be a number of seconds.");
  return new Date(fixed ? Number(fixed) * 1000 : Date.now()).toISOString();
}

function loadData(reader: FileReader): Pick<Site, "data" | "dataFiles"> {
  const data: Data = {};
  const dataFiles: Record<string, string> = {};
  const files = reader.files.list("_data", reader.report).filter((file) => DATA_EXTENSION.test(file));
  for (const file of files.filter((name) => !OVERLAY_EXTENSION.test(name))) {
    const steps = file.normalize("NFC").replace(DATA_EXTENSION, "").split("/").slice(1);
    const name = steps.join(".");
    if (steps.includes("__proto__")) continue;
    if (Object.hasOwn(dataFiles, name)) {
      const message = `${dataFiles[name]} and ${file} are both site.data.${name}`;
      reader.report(error("bad-data", message, { file, line: 1 }, "Rename one, or make one an .overlay.yml file."));
    }
    const parsed = attempt(() => readDataFile(reader, file, { keepDigits: RELEASE_DATA.test(file) }), reader.report);
    if (!parsed) continue;
    dataFiles[name] = file;
    let folder = data;
    for (const step of steps.slice(0, -1)) {
      if (!Object.hasOwn(folder, step) || !isData(folder[step])) folder[step] = {};
      folder = folder[step] as Data;
    }
    folder[steps.at(-1) ?? ""] = parsed.value;
  }
  for (const file of files.filter((name) => !reader.asked.has(name))) {
    const hint = "Name it after its data file: x.overlay.yml goes with x.json, x.yml or x.csv.";
    reader.report(warning("unmatched-overlay", "This overlay has no data file", { file, line: 1 }, hint));
  }
  return { data, dataFiles };
}

/** Reads the settings and the data. A folder that has neither gives a site of defaults. */
export function loadSite(options: SiteOptions, report: Report): Site {
  const folder = path.resolve(options.site ?? ".");
  if (!existsSync(folder) || !statSync(folder).isDirectory()) throw new UsageError(`${folder} is not a folder.`);
  const bare = new FileReader(new SiteFiles(folder), report);
  const found = bare.files.list("_data").find((file) => SETTINGS_FILE.test(file));
  const parsed = found
    ? attempt(() => readDataFile(bare, found, { keepDigits: true, yesAndNo: true }), report)
    : undefined;
  const settings = (parsed && validate(parsed, settingsSchema, { code: "bad-settings", report, openKeys: true })) ?? {};
  const address = settings.url && URL.canParse(settings.url) ? new URL(settings.url) : undefined;
  const published = address?.protocol.startsWith("http") ? address : undefined;
  if (settings.url && !published) {
    const hint = "Write the whole address, such as https://docs.example.com.";
    report(warning("bad-settings", `url is not a web address: ${settings.url}`, parsed?.placeOf(["url"]), hint));
  }
  const { root } = bare.files;
  return {
    root,
    settings,
    settingsFile: found ?? "_data/site.yml",
    ...loadData(new FileReader(openFiles({ root, settings }), report)),
    baseUrl: normalizeBaseUrl(options.baseUrl ?? settings.baseurl ?? published?.pathname ?? ""),
    origin: published?.origin ?? "",
    audiences: [...new Set(options.audiences)].sort(),
    attributeOverrides: options.attributes ?? {},
    drafts: options.drafts ?? false,
    search: options.search !== false && searchEnabled(settings),
    date: buildDate(),
  };
}
