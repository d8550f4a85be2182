// Eleventy has no hook between gathering data and making pages, so Stemma works on its writer and its templates.
// This file names all that it relies on, and package.json pins the version that it was written for.
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { Data } from "../data/yaml.ts";
import type { EleventyConfig } from "./config.ts";

/** One page of a template, which is also what collections hold. */
export interface Entry {
  template: Template;
  data: Data;
  inputPath: string;
  outputPath: string | false;
  url: string | false;
  templateContent?: string;
  [more: string]: unknown;
}

export interface Layout {
  inputPath: string;
  getData(): Promise<Data>;
  getFrontMatterData(): Promise<{ data: Data }>;
  getCachedCompiledLayoutFunction(): Promise<(data: Data) => Promise<string>>;
  getLayoutChain(): Promise<string[]>;
  renderPageEntry(entry: Entry): Promise<string>;
}

export interface TemplateData {
  getGlobalData(): Promise<Data>;
  getLocalDataPaths(template: string): Promise<string[]>;
  getTemplateDirectoryData(template: string): Promise<Data>;
}

export interface Template {
  constructor: {
    augmentWithTemplateContentProperty(entry: Entry): Entry;
    runPreprocessors(
      inputPath: string,
      content: string,
      data: Data,
      preprocessors: Data,
    ): Promise<{ skippedVia: string | false; content: string }>;
  };
  inputPath: string;
  config: Data;
  templateData: Pick<TemplateData, "getGlobalData" | "getTemplateDirectoryData">;
  computedData?: unknown;
  behavior: unknown;
  addComputedData(data: Data): Promise<void>;
  asyncTemplateInitialization(): Promise<void>;
  clone(): Promise<Template>;
  generateMapEntry(entry: MapEntry, to: string): Promise<unknown[]>;
  getData(): Promise<Data>;
  getFrontMatterData(): Promise<{ data: Data }>;
  getLayout(name: string): Layout;
  getMappedDate(data: Data): Promise<Date>;
  getPreRender(): Promise<string>;
  getTemplateRender(): Promise<unknown>;
  getTemplates(data: Data): Promise<Entry[]>;
  renderDirect(text: string, data: Data, bypassMarkdown: boolean): Promise<string>;
  renderPageEntry(entry: Entry): Promise<string>;
  renderPageEntryWithoutLayout(entry: Entry): Promise<string>;
  runLinters(content: string, entry: Entry): Promise<void>;
  runTransforms(content: string, entry: Entry): Promise<string>;
  templateUsesLayouts(data: Data): boolean;
  _getLink(data: Data): Promise<unknown>;
  _getRawPermalinkInstance(permalink: string | false): Promise<unknown>;
  _renderFunction(permalink: unknown, data: Data): Promise<unknown>;
}

export interface MapEntry {
  template: Template;
  _pages: Entry[];
}

export interface TemplateMap {
  map: MapEntry[];
  collection: { add(entry: Entry): void };
  collectionsData: Data;
  add(template: Template): Promise<void>;
  cache(): Promise<void>;
  populateContentDataInMap(entries: MapEntry[]): Promise<void>;
}

export interface Written {
  outputPath: string | false;
  content: string | Buffer;
}

/** The files of one `addPassthroughCopy`, from source to target. */
export interface Copied {
  map: Record<string, string>;
}

export interface Writer {
  userConfig: EleventyConfig;
  /** The configuration's object and its calls, merged. */
  config: Data;
  isDryRun: boolean;
  isRunInitialBuild: boolean;
  eleventyFiles: { uniqueIgnores: string[] };
  templateData: TemplateData;
  templateMap: TemplateMap;
  _templatePathCache: Map<string, Template>;
  generateTemplates(paths: string[], to?: string): Promise<Promise<(Written | undefined)[] | undefined>[]>;
  resetIncrementalFile(): void;
  writePassthroughCopy(paths: string[]): Promise<Copied[]>;
  _addToTemplateMap(paths: string[], to: string): Promise<unknown>;
  _createTemplate(path: string, to: string): { template: Template };
  _getAllPaths(): Promise<string[]>;
}

/** An object's methods as its class has them, whatever Stemma has put in their place on the object itself. */
export function classOf<T extends object>(instance: T): T {
  return Object.getPrototypeOf(instance);
}

/** Gets the templates that Eleventy found at the start of a build, and gives those that it is to render itself. */
export type BuildStart = (writer: Writer, paths: string[]) => Promise<string[]>;

/** A symbol that every copy of Stemma knows, since the command's bundle and a site's import are two. */
const BUILD_START: unique symbol = Symbol.for("stemma.buildStart");

type Hooked<T> = T & { [BUILD_START]?: unknown };

/** The site's own copy of Eleventy may be the one that runs, and Stemma's may be another. */
function writerModules(): Set<string> {
  const askers = [import.meta.url, path.resolve("package.json"), process.argv[1] ?? import.meta.url];
  return new Set(
    askers.flatMap((asker) => {
      try {
        const main = createRequire(asker).resolve("@11ty/eleventy");
        return new URL("TemplateWriter.js", pathToFileURL(main)).href;
      } catch {
        // Nothing is installed there.
        return [];
      }
    }),
  );
}

/** Has `start` called at the start of each of a configuration's builds. Other configurations are not affected. */
export async function onBuildStart(config: Hooked<EleventyConfig>, start: BuildStart): Promise<void> {
  config[BUILD_START] = start;
  for (const module of writerModules()) {
    const writers: Hooked<Writer> | undefined = (await import(module).catch(() => undefined))?.default?.prototype;
    if (!writers || writers[BUILD_START]) continue;
    const find = writers._getAllPaths;
    writers[BUILD_START] = true;
    writers._getAllPaths = async function (this: Writer): Promise<string[]> {
      const hook = (this.userConfig as Hooked<EleventyConfig>)[BUILD_START] as BuildStart | undefined;
      const paths = await find.call(this);
      return hook ? hook(this, paths) : paths;
    };
  }
}
