import path from "node:path/posix";
import type { Site } from "../data/site.ts";
import type { Data } from "../data/yaml.ts";
import type { SiteFiles } from "../files/files.ts";
import type { EleventyLayout } from "../render/renderer.ts";
import type { EleventyConfig } from "./config.ts";
import { nameOfInput } from "./input-paths.ts";
import { classOf, type Layout, type Template } from "./internals.ts";

const LIQUID = /\.(html|liquid)$/i;

/** The layouts that Eleventy renders: on a Stemma site those in other languages than Liquid, and elsewhere all. */
export class Layouts {
  readonly #config: EleventyConfig;
  readonly #site: Site;
  readonly #files: SiteFiles;
  /** Any template can look up a layout. */
  readonly #template: Template;
  readonly #found = new Map<string, Promise<(EleventyLayout & { own: Layout }) | undefined>>();

  constructor(config: EleventyConfig, site: Site, files: SiteFiles, template: Template) {
    [this.#config, this.#site, this.#files, this.#template] = [config, site, files, template];
  }

  find(name: string): Promise<(EleventyLayout & { own: Layout }) | undefined> {
    const found = this.#found.get(name) ?? this.#load(name);
    this.#found.set(name, found);
    return found;
  }

  /** The layouts from `name` outwards, as far as they are Eleventy's, and whether that is all of them. */
  async chainOf(name: unknown): Promise<{ layouts: (EleventyLayout & { own: Layout })[]; whole: boolean }> {
    const layouts: (EleventyLayout & { own: Layout })[] = [];
    for (let next = name; typeof next === "string" && next; next = layouts.at(-1)?.frontMatter.layout) {
      const layout = await this.find(next);
      if (!layout || layouts.some(({ file }) => file === layout.file)) return { layouts, whole: false };
      layouts.push(layout);
    }
    return { layouts, whole: true };
  }

  /** What the layouts' front matter adds to the cascade. */
  async dataOf(name: unknown): Promise<Data> {
    const { layouts, whole } = await this.chainOf(name);
    if (whole) return (await layouts[0]?.own.getData()) ?? {};
    const { layout: _outer, ...data } = Object.assign({}, ...layouts.map(({ frontMatter }) => frontMatter).reverse());
    return data;
  }

  #lookUp(name: string): Layout | undefined {
    try {
      return classOf(this.#template).getLayout.call(this.#template, name);
    } catch {
      // The page's own layout stage says that there is none, with the line.
      return undefined;
    }
  }

  async #load(name: string): Promise<(EleventyLayout & { own: Layout }) | undefined> {
    const { themed, folders } = this.#site;
    let own = this.#lookUp(name);
    const isAliased = Object.hasOwn(this.#config.layoutAliases, name);
    const isStemmas = (layout: Layout): boolean =>
      !isAliased && LIQUID.test(layout.inputPath) && this.#files.fingerprint(this.#fileOf(layout)) !== "";
    if (themed && own && isStemmas(own)) return undefined;
    // Eleventy's own default is to keep layouts among the includes.
    if (themed && !own && path.extname(name))
      own = this.#lookUp(path.relative(folders.layouts, folders.includes + name));
    if (!own) return undefined;
    const layout = own;
    const render = async (variables: Data): Promise<string> =>
      (await layout.getCachedCompiledLayoutFunction())(variables);
    return { own, file: this.#fileOf(own), frontMatter: (await own.getFrontMatterData()).data, render };
  }

  #fileOf({ inputPath }: Layout): string {
    return nameOfInput(this.#files, inputPath);
  }
}
