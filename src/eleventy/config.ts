import type { Liquid } from "liquidjs";

type Callback = (this: unknown, ...values: unknown[]) => unknown;

/** The part of Eleventy's configuration API that Stemma uses. Eleventy ships no declarations. */
export interface EleventyConfig {
  addExtension(extensions: string[], options: object): void;
  addDataExtension(extension: string, parse: (text: string) => unknown): void;
  addPlugin(plugin: (config: EleventyConfig) => unknown, options?: object): void;
  addTemplate(path: string, content: string, data: object): void;
  addTemplateFormats(formats: string[]): void;
  addWatchTarget(path: string, options: { resetConfig: boolean }): void;
  on(event: string, listener: (details: never) => unknown): void;
  setFreezeReservedData(freeze: boolean): void;
  setUseGitIgnore(use: boolean): void;
  directories: { output: string; setViaConfigObject(folders: Record<string, string>): void };
  ignores: Set<string>;
  liquid: {
    filters: Record<string, Callback>;
    shortcodes: Record<string, Callback>;
    pairedShortcodes: Record<string, Callback>;
    tags: Record<string, (liquid: Liquid) => Parameters<Liquid["registerTag"]>[1]>;
  };
  pathPrefix?: string;
  plugins: { plugin: (config: EleventyConfig) => unknown }[];
  transforms: Record<string, unknown>;
  /** Set once Stemma is attached, so that it is attached only once. */
  stemma?: true;
}

/** Runs `plugin` after all the others, so that it sees their filters and shortcodes. */
export function addLastPlugin(config: EleventyConfig, plugin: (config: EleventyConfig) => unknown): void {
  config.stemma = true;
  config.plugins.push({ plugin });
}
