import * as z from "zod";
import { antoraSettings } from "./settings/antora.ts";
import { exportSettings } from "./settings/export.ts";
import { list, text } from "./settings/fields.ts";
import { linkcheckSettings } from "./settings/linkcheck.ts";
import { lintSettings } from "./settings/lint.ts";
import { searchSettings, themeSettings } from "./settings/theme.ts";

export const attributesShape = {
  attributes: z
    .record(z.string(), z.unknown())
    .optional()
    .describe("AsciiDoc attributes, also `site.attributes` in Liquid. End a value with `@` to let pages override it."),
  attributes_from: list("Files to take attributes from: an AsciiDoc header, a data file, or `file:block`."),
};

const asciidoc = z.looseObject({
  ...attributesShape,
  include_roots: list("Folders outside the site that includes may read."),
  extensions: list("Modules that register Asciidoctor extensions."),
  templates: list("Modules, or folders of modules, that replace the HTML of AsciiDoc nodes."),
  liquid: list("Extensions of the AsciiDoc files that run through Liquid first."),
});

const styleguide = z.looseObject({
  generate: z.boolean().optional().describe("Writes a style guide for each audience from `_data/stylerules/`."),
  path: text("URL under which the generated style guide lives."),
  parent: text("The title of the page under which the sidebar lists it."),
});

const folders = z.looseObject({
  content: text("The folder of pages and static files. The default is `content`."),
  sources: text("The folder that holds each product's single sources. The default is `_src` in the content folder."),
  nav: text("The folder of nav files. The default is `nav`."),
  data: text("The folder of data files. The default is `_data`, where the settings stay in any case."),
  includes: text("The folder of includes. The default is `_includes`."),
  layouts: text("The folder of layouts. The default is `_layouts`."),
});

export const settingsSchema = z.looseObject({
  title: text("The site's name."),
  description: text("The description of pages that have none of their own."),
  url: text("The address of the published site, such as `https://docs.example.com`."),
  baseurl: text("The path under which the site is served, such as `/repo`."),
  edit_url: text("The address at which the site folder's files are edited."),
  audiences: z
    .union([z.array(z.string()), z.record(z.string(), z.string())])
    .optional()
    .describe("Each audience's tag and title."),
  asciidoc: asciidoc.optional(),
  theme: z.union([themeSettings, z.string()]).optional(),
  search: z.union([z.boolean(), searchSettings]).optional(),
  styleguide: styleguide.optional(),
  linkcheck: linkcheckSettings.optional(),
  lint: lintSettings.optional(),
  export: exportSettings.optional(),
  stemma: z
    .looseObject({
      folders: folders.optional(),
      languages: list("The codes of the site's languages, such as `[en, de]`. The first is the default."),
      labels: z
        .record(z.string(), z.record(z.string(), z.string()))
        .optional()
        .describe("For each language, the translation of each sidebar label, product title and other short text."),
      antora: antoraSettings.optional(),
      sass: z.looseObject({ load_paths: list("Further folders in which Sass looks for an import.") }).optional(),
      markdown_extensions: z
        .array(z.unknown())
        .optional()
        .describe("Extensions of Python-Markdown and PyMdown to turn on, listed as in `mkdocs.yml`."),
      from: z
        .enum(["stemma", "eleventy"])
        .optional()
        .describe("Who renders and lays out the Markdown of a site that has an Eleventy configuration."),
    })
    .optional(),
});

export type Settings = z.output<typeof settingsSchema>;

export function searchEnabled({ search }: Settings): boolean {
  return typeof search === "object" ? search.enabled !== false : search !== false;
}

/** Each audience's title, by tag. */
export function audienceTitles({ audiences = {} }: Settings): Record<string, string> {
  const titles = Array.isArray(audiences) ? Object.fromEntries(audiences.flatMap((tag) => [[tag, tag]])) : audiences;
  // Callers look up any name that a writer typed, such as `constructor`.
  return Object.assign(Object.create(null), titles);
}
