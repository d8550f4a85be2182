import { existsSync } from "node:fs";
import path from "node:path";
import { parse } from "jsonc-parser";
import { outputFileOf } from "../data/urls.ts";
import { type Data, isData } from "../data/yaml.ts";
import { toPosix } from "../files/paths.ts";
import { stemOf } from "../markup/markup.ts";
import type { Project } from "../pipeline/project.ts";
import { type Page, volumeOf } from "../plan/plan.ts";
import { pageVariables } from "../render/variables.ts";
import type { EleventyConfig } from "./config.ts";
import { Queue } from "./handover.ts";

export interface PageSteps {
  /** The page's content, which collections see too. */
  content: (page: Page) => Promise<string>;
  /** The whole page, for the site's transforms to work on. */
  layOut: (page: Page) => Promise<string>;
}

const TYPES = { markdown: "md", asciidoc: "adoc", html: "html", text: "txt" };

/** Points Eleventy at a Stemma site, in which it finds only the templates that Stemma does not render. */
function setFolders(config: EleventyConfig, root: string, output?: string): void {
  const site = toPosix(path.relative(".", root)) || ".";
  const hasContent = existsSync(path.join(root, "content"));
  const [input, up] = hasContent ? [`${site}/content`, "../"] : [site, ""];
  const folders = { input, data: `${up}_data`, includes: `${up}_includes`, layouts: `${up}_layouts` };
  config.directories.setViaConfigObject(output ? { ...folders, output } : folders);
  config.setUseGitIgnore(false);
  for (const pattern of hasContent ? ["**/*.{md,html,liquid}", "**/_*", "**/_*/**"] : ["**"])
    config.ignores.add(`${input}/${pattern}`);
  // Stemma reads data files kindly and reports their faults, so Eleventy must not stop at one.
  config.addDataExtension("json", (text) => parse(text.replace(/^\uFEFF/, ""), [], { allowTrailingComma: true }) ?? {});
  config.setFreezeReservedData(false);
}

function dataOf({ site, plan }: Project, page: Page): Data {
  const { url: _url, date, ...variables } = pageVariables(page, volumeOf(plan, page));
  const { pagination: _pagination, content: _content, collections: _collections, ...frontMatter } = page.data;
  const written = new Date(String(date).replace(/^([\d-]+)[ T]([\d:.]+)$/, "$1T$2Z"));
  const permalink = `/${outputFileOf(page.url)}`;
  return {
    product: variables.product,
    release: variables.release,
    ...frontMatter,
    ...(page.builtIn ? { eleventyExcludeFromCollections: true } : {}),
    title: page.title,
    page: variables,
    date: Number.isNaN(written.getTime()) ? new Date(site.date) : written,
    permalink,
    eleventyAllowMissingExtension: true,
    // The plan has decided the URL, and links and sidebars rely on it.
    eleventyComputed: { permalink: () => permalink },
  };
}

/** Makes each page an Eleventy template, and records in `project.cascades` the data that Eleventy gives it. */
export function addTemplates(
  config: EleventyConfig,
  project: Project,
  pages: Page[],
  steps: PageSteps,
  output?: string,
): void {
  setFolders(config, project.site.root, output);
  const byName = new Map<string, Page>();
  const copies = new Map<string, number>();
  const extensions = new Set<string>();
  for (const page of pages) {
    // A template stands beside its source, where directory data applies. The extension tells its releases apart.
    const stem = page.source.startsWith("content/") ? stemOf(page.source.slice("content/".length)) : "_stemma/page";
    const copy = (copies.get(stem) ?? 0) + 1;
    const extension = `stemma${copy}.${TYPES[page.markup]}`;
    copies.set(stem, copy);
    extensions.add(extension);
    byName.set(`/${outputFileOf(page.url)}`, page);
    config.addTemplate(`${stem}.${extension}`, " ", dataOf(project, page));
  }

  const queue = new Queue();
  const byInput = new Map<string, Page>();
  const compile = (_text: string, inputPath: string) => (data: Data) => {
    const page = byName.get(String(data.permalink));
    if (!page || !isData(data.page)) return "";
    byInput.set(inputPath, page);
    const { fileSlug, filePathStem, outputPath, date } = data.page;
    page.scope = { ...data, page: { inputPath, fileSlug, filePathStem, outputPath, date } };
    return queue.run(() => steps.content(page));
  };
  config.addTemplateFormats([...extensions]);
  for (const extension of extensions) {
    config.addExtension([extension], {
      compile,
      useLayouts: false,
      compileOptions: { cache: false, permalink: "raw" },
    });
  }
  // Eleventy takes the first extension that fits, so `md` must come after `stemma1.md`.
  config.on("eleventy.extensionmap", ({ extensionToKeyMap: known }: { extensionToKeyMap: Data }) => {
    for (const [type, entry] of Object.entries(known).filter(([name]) => !extensions.has(name))) {
      delete known[type];
      known[type] = entry;
    }
  });

  function layout(this: { inputPath: string }, content: string): Promise<string> | string {
    const page = byInput.get(this.inputPath);
    return page ? queue.run(() => steps.layOut(page)) : content;
  }
  // The layout comes first, so that every other transform gets the whole page.
  config.transforms = { "stemma/layout": layout, ...config.transforms };
}
