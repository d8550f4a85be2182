import type { Liquid } from "liquidjs";
import type { Data } from "../data/yaml.ts";

export type Callback = ((this: unknown, ...values: unknown[]) => unknown) & {
  __eleventyInternal?: { callback: unknown };
};

export interface HtmlNode {
  tag?: string;
  attrs?: Record<string, string | undefined>;
  content?: HtmlTree;
}

export type HtmlTree = (HtmlNode | string | HtmlTree)[];

/** The part of Eleventy's configuration object that Stemma uses. Eleventy ships no declarations. */
export interface EleventyConfig {
  addDataExtension(extension: string, parse: (text: string, file: string) => unknown): void;
  addWatchTarget(path: string, options?: { resetConfig: boolean }): void;
  getBundleManagers(): Data;
  on(event: string, listener: (details: never) => unknown): void;
  setFreezeReservedData(freeze: boolean): void;
  setUseGitIgnore(use: boolean): void;
  setUseTemplateCache(use: boolean): void;
  dataExtensions: Map<string, unknown>;
  /** Each starts at the current folder, and ends with `/`. */
  directories: {
    input: string;
    data: string;
    includes: string;
    layouts?: string;
    output: string;
    inputFile?: string;
    inputGlob?: string;
    setViaConfigObject(folders: Record<string, string>): void;
  };
  events: { listenerCount(event: string): number };
  extensionMap: Set<{ extension: string }>;
  frontMatterParsingOptions: Data;
  globalData: Data;
  htmlTransformer: {
    callbacks: Record<string, { fn: unknown }[] | undefined>;
    plugins: Record<string, { enabled: () => boolean }[] | undefined>;
    addPosthtmlPlugin(
      extensions: string,
      plugin: (context: { page: Data }) => (tree: HtmlTree) => unknown,
      options: { priority: number },
    ): void;
  };
  ignores: Set<string>;
  javascript: { functions: Data };
  layoutAliases: Record<string, string>;
  libraryAmendments: Record<string, ((library: unknown) => void)[] | undefined>;
  libraryOverrides: Data;
  liquid: {
    options: Data;
    filters: Record<string, Callback>;
    shortcodes: Record<string, Callback>;
    pairedShortcodes: Record<string, Callback>;
    tags: Record<string, (liquid: Liquid) => Parameters<Liquid["registerTag"]>[1]>;
  };
  markdownHighlighter: unknown;
  pathPrefix?: string;
  /** A new list each time that the configuration is run. */
  plugins: { plugin: (config: EleventyConfig) => unknown }[];
}
