import { existsSync } from "node:fs";
import path from "node:path";
import { parse } from "jsonc-parser";
import type { Site, SiteOptions } from "../data/site.ts";
import { normalizeBaseUrl } from "../data/urls.ts";
import { type Data, isData } from "../data/yaml.ts";
import { attempt } from "../diagnostics/diagnostic.ts";
import { SiteFiles } from "../files/files.ts";
import { asFolder, type Folders } from "../files/folders.ts";
import { isInside, toPosix } from "../files/paths.ts";
import { type Arrangement, baseUrlOf, loadSite, readSettings } from "../sources/read-site.ts";
import { foldersWith, USUAL_FOLDERS, USUAL_OUTPUT } from "../sources/stemma/folders.ts";
import { findTool } from "../sources/tools.ts";
import type { Attached } from "./attach.ts";
import type { EleventyConfig } from "./config.ts";
import { withoutLookalikes } from "./directory-data.ts";

const HOME_TYPES = ["njk", "html", "liquid", "webc", "11ty.js", "11ty.mjs", "11ty.cjs"];
const SHOWS_CONTENT = /\{\{-?\s*content\b|\$\{[^}]*\bcontent\b|[\s"]content"|\bdata\.content\b/;
const USES_THEME = /\bstemma\.|\btheme\/\w+\.html/;
const ignore = (): void => {};

/** Eleventy's folders by the door's names, apart from any outside the site. */
function foldersOf({ directories }: EleventyConfig, root: string): Partial<Folders> {
  const { input: content, data, includes, layouts } = directories;
  const named = Object.entries({ content, data, includes, layouts }).flatMap(([kind, folder]) =>
    folder && isInside(root, path.resolve(folder)) ? [[kind, asFolder(path.relative(root, folder))]] : [],
  );
  // Data beside the pages would make a data file of every JSON file in the project.
  return Object.fromEntries(named.filter(([kind, folder]) => kind !== "data" || folder));
}

/** Whether the site has a look of its own: a layout where Eleventy expects one, or a home page in a template language. */
function hasOwnLook(files: SiteFiles, { content = "", includes, layouts = includes }: Partial<Folders>): boolean {
  const texts = (layouts ? files.list(layouts) : []).map((file) => files.readBytes(file).toString());
  if (texts.some((text) => USES_THEME.test(text))) return false;
  return (
    texts.some((text) => SHOWS_CONTENT.test(text)) || HOME_TYPES.some((type) => files.exists(`${content}index.${type}`))
  );
}

/** Whether the site is laid out for Stemma, and is not an Eleventy site that Stemma is added to. */
function isStemmaSite(files: SiteFiles, folders: Partial<Folders>, hasSettings: boolean): boolean {
  const { content, nav } = USUAL_FOLDERS;
  if (folders.content) return (folders.content === content && hasSettings) || !hasOwnLook(files, folders);
  const hasHome = (folder: string): boolean =>
    ["md", "adoc", ...HOME_TYPES].some((type) => files.exists(`${folder}index.${type}`));
  if (hasHome("") && !hasHome(content) && (hasOwnLook(files, folders) || files.list(content).length === 0))
    return false;
  return [content, nav].some((folder) => files.list(folder).length > 0) || (hasSettings && !hasOwnLook(files, folders));
}

/** Points Eleventy at a Stemma site's folders. */
function adoptFolders(config: EleventyConfig, root: string, folders: Folders): void {
  const input = path.join(root, existsSync(path.join(root, folders.content)) ? folders.content : "");
  const fromInput = (folder: string): string => toPosix(path.relative(input, path.join(root, folder)));
  const [data, includes, layouts] = [fromInput(folders.data), fromInput(folders.includes), fromInput(folders.layouts)];
  config.directories.setViaConfigObject({ input: toPosix(path.relative(".", input)) || ".", data, includes, layouts });
  config.setUseGitIgnore(false);
  config.setFreezeReservedData(false);
  if (config.dataExtensions.has("json")) return;
  // Stemma reads data files kindly and reports their faults, so Eleventy must not stop at one.
  config.addDataExtension("json", (text, file) => {
    const value = parse(text.replace(/^\uFEFF/, ""), [], { allowTrailingComma: true }) ?? {};
    return isData(value) && !isInside(path.join(root, folders.data), path.resolve(file))
      ? withoutLookalikes(value)
      : value;
  });
}

function usePathPrefix(config: EleventyConfig, baseUrl: string): void {
  config.pathPrefix = `${baseUrl}/`;
  // `overrides` is what --pathprefix sets. Eleventy's `url` filter reads it.
  config.on("eleventy.config", ({ overrides }: { overrides: Data }) =>
    Object.assign(overrides, { pathPrefix: `${baseUrl}/` }),
  );
}

/** The site of another tool, for which a configuration only supplies filters, tags and the like. */
function otherToolsSite(root: string, { tool, config }: SiteOptions): Site | "unreadable" | undefined {
  const { files, settings } = readSettings(root, ignore, { folders: {} });
  if (!findTool(files, { tool, config }, settings)) return undefined;
  // What is wrong with its configuration is reported when the site is opened.
  return attempt(() => loadSite({ site: root, tool, config }, ignore), ignore) ?? "unreadable";
}

function arrangeForOtherTool(
  config: EleventyConfig,
  root: string,
  site: Site | "unreadable",
  options: SiteOptions,
): Arrangement {
  const { folders, output, baseUrl } =
    site === "unreadable" ? { folders: USUAL_FOLDERS, output: USUAL_OUTPUT, baseUrl: "" } : site;
  const prefix = config.pathPrefix && config.pathPrefix !== "/" ? config.pathPrefix : undefined;
  usePathPrefix(config, normalizeBaseUrl(options.baseUrl ?? prefix ?? baseUrl));
  if (path.resolve(config.directories.output) === path.resolve(USUAL_OUTPUT))
    config.directories.setViaConfigObject({ output: toPosix(path.relative(".", path.resolve(root, output))) });
  adoptFolders(config, root, folders);
  return { folders: {}, baseUrl: options.baseUrl ?? prefix };
}

/** Decides whose site it is and where its folders are, and has Eleventy and Stemma agree on them and on the base URL. */
export function arrange(
  config: EleventyConfig,
  root: string,
  { parts, options }: Attached,
  configured = true,
): Arrangement {
  const files = new SiteFiles(root);
  const isHere = files.root === new SiteFiles(".").root;
  const own = isHere ? foldersOf(config, path.resolve(".")) : {};
  const { settings, found } = readSettings(root, ignore, { folders: own });
  const { from, folders: renamed } = settings.stemma ?? {};
  // A configuration that names its own input folder is for an Eleventy site, whatever else lies around.
  const mayBeOthers = parts.has("theme") && (!own.content || options.tool || options.config);
  const other = mayBeOthers ? otherToolsSite(root, options) : undefined;
  if (other) return arrangeForOtherTool(config, files.root, other, options);
  const isStemmas = (): boolean =>
    !configured || !isHere || renamed?.content !== undefined || isStemmaSite(files, own, /\.ya?ml$/i.test(found ?? ""));
  const themed = parts.has("theme") && (from ? from === "stemma" : isStemmas());
  const prefix = config.pathPrefix && config.pathPrefix !== "/" ? config.pathPrefix : undefined;
  const baseUrl = options.baseUrl ?? prefix ?? (themed ? baseUrlOf(settings) : undefined);
  if (baseUrl !== undefined) usePathPrefix(config, normalizeBaseUrl(baseUrl));
  if (!themed) {
    const adds = {
      asciidoc: parts.has("asciidoc"),
      versions: parts.has("versions"),
      styleRules: parts.has("styleRules"),
    };
    return { folders: { ...own, layouts: own.layouts ?? own.includes }, baseUrl, adds };
  }
  // Eleventy names a folder inside its input whether or not the site has one there.
  const present = Object.entries(own).filter(([, folder]) => folder && existsSync(path.join(files.root, folder)));
  const folders = Object.fromEntries(present);
  adoptFolders(config, files.root, foldersWith(folders, renamed ?? {}));
  return { folders, baseUrl };
}
