import { readdirSync } from "node:fs";
import path from "node:path";
import type { Settings } from "../data/settings.ts";
import type { SiteOptions, Tool } from "../data/site.ts";
import { type Report, UsageError, warning } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import { lineAt } from "../files/lines.ts";
import { statOf } from "../files/paths.ts";
import { PAGE_EXTENSION } from "../markup/markup.ts";
import { antora } from "./antora/read.ts";
import { jekyll } from "./jekyll/read.ts";
import { mkdocs } from "./mkdocs/read.ts";
import type { Reader } from "./reader.ts";
import { USUAL_FOLDERS } from "./stemma/folders.ts";

/** In the order in which they decide whose site a folder is. */
export const CONFIG_FILES: Record<Tool, string[]> = {
  antora: ["antora-playbook.yml", "antora.yml"],
  mkdocs: ["mkdocs.yml", "mkdocs.yaml", "properdocs.yml", "properdocs.yaml"],
  jekyll: ["_config.yml", "_config.yaml"],
};

const READERS: Record<Tool, Reader> = { antora, mkdocs, jekyll };

const TOOLS = Object.keys(CONFIG_FILES) as Tool[];

/** What marks a configuration whose name says nothing. Jekyll's needs no key at all. */
const TELLING_TEXT: [Tool, RegExp][] = [
  ["antora", /^["']?(content|asciidoc)["']?:|^\s*"content":\s*\{|^name:[\s\S]*^version:/m],
  ["mkdocs", /^(site_name|INHERIT|docs_dir):/m],
];

export interface FoundTool {
  tool: Tool;
  reader: Reader;
  configFile: string;
}

function isLaidOutForStemma(files: SiteFiles, { stemma, styleguide }: Settings): boolean {
  const isPage = (file: string): boolean => PAGE_EXTENSION.test(file);
  return (
    Boolean(stemma?.from ?? stemma?.folders ?? styleguide?.generate) || files.list(USUAL_FOLDERS.content).some(isPage)
  );
}

/** The name of the file that `--config` gives: from the site folder, else from the current one. */
function namedConfig(files: SiteFiles, config: string): string {
  const found = [path.resolve(files.root, config), path.resolve(config)].find((file) => statOf(file)?.isFile());
  if (!found) throw new UsageError(`--config names ${config}, which is not a file.`);
  const name = files.nameOf(found);
  if (!name.startsWith("../")) return name;
  throw new UsageError(`${config} is outside the site folder. Pass --site with a folder that holds it.`);
}

function toolOf(files: SiteFiles, configFile: string): Tool {
  const name = path.posix.basename(configFile).toLowerCase();
  return (
    TOOLS.find((tool) => name.includes(tool) || CONFIG_FILES[tool].includes(name)) ??
    TELLING_TEXT.find(([, text]) => text.test(files.read(configFile)))?.[0] ??
    "jekyll"
  );
}

function found(tool: Tool, configFile: string): FoundTool {
  return { tool, reader: READERS[tool], configFile };
}

/** Whether a folder has one of the other tools' configurations, under its usual name. */
export function hasToolConfig(folder: string): boolean {
  return TOOLS.some((tool) => CONFIG_FILES[tool].some((name) => statOf(path.join(folder, name))?.isFile()));
}

/** The option that would build a site that a folder holds further down, or under another name. */
export function optionForSiteIn(files: SiteFiles): string | undefined {
  const isPlaybook = (name: string): boolean => /(playbook.*|^site)\.ya?ml$/.test(name);
  const playbook = readdirSync(files.root).sort().find(isPlaybook);
  const folder = files.foldersIn("").find((name) => hasToolConfig(path.join(files.root, name)));
  return folder ? `--site ${folder}` : playbook && `--config ${playbook}`;
}

/** An MkDocs site that keeps its pages in Stemma's folder is taken for a Stemma site, which may not be meant. */
export function nameOverruledConfig(files: SiteFiles, report: Report): void {
  const folder = path.posix.basename(USUAL_FOLDERS.content);
  for (const file of CONFIG_FILES.mkdocs.filter((name) => files.fingerprint(name))) {
    const text = files.read(file);
    const at = text.search(new RegExp(`^docs_dir: *["']?(\\./)?${folder}(/|["']|\\s|$)`, "m"));
    if (at < 0) continue;
    const message = `This file is not read, since pages in ${USUAL_FOLDERS.content} make this a Stemma site`;
    const hint = "Pass --from mkdocs to build it as MkDocs does, or --from stemma to keep to this.";
    report(warning("ignored-config", message, { file, line: lineAt(text, at) }, hint));
  }
}

/** The other tool whose site a folder is. Nothing for a site of Stemma's own. */
export function findTool(
  files: SiteFiles,
  { tool: from, config }: Pick<SiteOptions, "tool" | "config">,
  settings: Settings,
): FoundTool | undefined {
  if (from === "stemma") {
    if (config !== undefined)
      throw new UsageError("--config names another tool's file, so it cannot go with --from stemma.");
    return undefined;
  }
  if (from !== undefined && !TOOLS.includes(from))
    throw new UsageError(`tool must be one of stemma, ${TOOLS.join(", ")}.`);
  if (config !== undefined) {
    const configFile = namedConfig(files, config);
    return found(from ?? toolOf(files, configFile), configFile);
  }
  for (const tool of from ? [from] : TOOLS) {
    const configFile = CONFIG_FILES[tool].find((name) => statOf(path.join(files.root, name))?.isFile());
    if (configFile) return from || !isLaidOutForStemma(files, settings) ? found(tool, configFile) : undefined;
  }
  if (!from) return undefined;
  throw new UsageError(`${files.root} has no ${CONFIG_FILES[from].join(" or ")}. Name the file with --config.`);
}
