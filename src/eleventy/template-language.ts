import type { Data } from "../data/yaml.ts";
import type { Page } from "../plan/plan.ts";
import type { Writer } from "./internals.ts";

/** What expands a page's text: Liquid, unless `templateEngineOverride` or the configuration names another, or none. */
export function templateLanguageOf(page: Page, data: Data, { config }: Writer): string | undefined {
  if (page.markup === "asciidoc" || page.template || page.builtIn) return "liquid";
  const { markdownTemplateEngine, htmlTemplateEngine } = config;
  const usual = page.navPlace ? "liquid" : page.markup === "markdown" ? markdownTemplateEngine : htmlTemplateEngine;
  const named = String(data.templateEngineOverride ?? usual).split(/\s*,\s*/);
  return named.find((name) => !["md", "html", "false", ""].includes(name));
}
