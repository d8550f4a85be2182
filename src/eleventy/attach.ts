import type { BuildOptions } from "../pipeline/build.ts";
import type { EleventyConfig } from "./config.ts";

export interface PluginOptions
  extends Pick<
    BuildOptions,
    "site" | "tool" | "config" | "baseUrl" | "audiences" | "attributes" | "drafts" | "search" | "check" | "cache"
  > {
  /** Fails on warnings too. */
  strict?: boolean;
}

/** The stages that a plugin can hand to Eleventy. Only the preset has the theme. */
export type Part = "asciidoc" | "versions" | "styleRules" | "search" | "linkCheck" | "theme";

/** What the plugins of one configuration have asked for. They share one build. */
export interface Attached {
  parts: Set<Part>;
  options: PluginOptions;
}

/** A symbol that every copy of Stemma knows, since the command's bundle and a site's import are two. */
const ATTACHED: unique symbol = Symbol.for("stemma.attached");

/** Joins a configuration once. `last` runs after all other plugins, so that it sees their filters and shortcodes. */
export function attachOnce(config: EleventyConfig, last: (attached: Attached) => unknown): Attached {
  // Eleventy starts a new list when it runs the configuration again, as it does under --watch.
  const plugins: EleventyConfig["plugins"] & { [ATTACHED]?: Attached } = config.plugins;
  if (plugins[ATTACHED]) return plugins[ATTACHED];
  const attached: Attached = { parts: new Set(), options: {} };
  plugins[ATTACHED] = attached;
  // Plugins that are still to be added come after this one, and before the one that it adds.
  plugins.push({
    plugin: () =>
      plugins.push({
        plugin: function stemma() {
          return last(attached);
        },
      }),
  });
  return attached;
}
