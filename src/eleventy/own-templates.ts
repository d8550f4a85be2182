import path from "node:path";
import type { Data } from "../data/yaml.ts";
import { toPosix } from "../files/paths.ts";
import { PAGE_EXTENSION } from "../markup/markup.ts";
import type { OpenPlan } from "../plan/cascade.ts";
import type { Page } from "../plan/plan.ts";
import { isSetAside } from "../sources/content.ts";
import { nameOfInput } from "./input-paths.ts";
import { classOf, type Entry, type Layout, type Template } from "./internals.ts";
import { PAGE_KEYS } from "./shared-data.ts";
import { computedIn, type Gathering } from "./source-template.ts";

/** On an Eleventy site, `draft` and the like mean what its own code makes of them. */
const ONLY_IN_STEMMA = ["draft", "published", "minimum_version", "maximum_version"];

/** Lays out one of Eleventy's pages in a layout that Stemma renders, such as the theme's. */
export type LayOutContent = (page: Page, content: string) => Promise<string>;

/** The templates that Eleventy renders itself. Their pages join the plan, which may leave them out. */
export class OwnTemplates {
  readonly pages = new Map<Entry, Page>();
  readonly #gathering: Gathering;
  readonly #layOut: LayOutContent;
  readonly #keys: string[];

  /** Unless it `restricts`, `audiences` is a page's own data. */
  constructor(gathering: Gathering, layOut: LayOutContent, restricts: boolean) {
    [this.#gathering, this.#layOut] = [gathering, layOut];
    const unread = [...(gathering.site.themed ? [] : ONLY_IN_STEMMA), ...(restricts ? [] : ["audiences"]), "permalink"];
    this.#keys = PAGE_KEYS.filter((key) => !unread.includes(key));
  }

  /** Those of the templates that Eleventy found that are not Stemma's to render. */
  among(paths: readonly string[], sourceFolders: readonly string[]): string[] {
    const { site, files } = this.#gathering;
    const hasContent = files.list(site.folders.content).length > 0;
    return paths.filter((inputPath) => {
      const file = nameOfInput(files, inputPath);
      const isVirtual = !files.fingerprint(file);
      if (isVirtual || sourceFolders.some((folder) => folder && file.startsWith(folder))) return isVirtual;
      // Another tool's rules say which of its files are pages.
      if (!site.themed || site.readAs) return !site.readAs;
      return hasContent && !PAGE_EXTENSION.test(file) && !isSetAside(site.folders, file, []);
    });
  }

  follow(template: Template, plan: OpenPlan): void {
    const { site, shared } = this.#gathering;
    template.getTemplates = async (data) => {
      if (site.themed) shared.addTo(data);
      const entries = await classOf(template).getTemplates.call(template, data);
      return entries.filter((entry) => this.#join(entry, plan));
    };
    if (site.themed) template.getLayout = (name) => this.#layoutNamed(name);
  }

  /** Takes into the plan what was computed from collections. */
  updateComputed(plan: OpenPlan): void {
    for (const [{ data }, page] of this.pages) {
      const late = Object.entries(computedIn(data)).filter(
        ([key, value]) => this.#keys.includes(key) && value !== page.data[key],
      );
      if (late.length > 0) plan.update(page, Object.fromEntries(late));
    }
  }

  #join(entry: Entry, plan: OpenPlan): boolean {
    const { files, writer, shared } = this.#gathering;
    const { data: scope, outputPath, inputPath } = entry;
    const keys = this.#keys.filter((key) => scope[key] !== undefined && !shared.isDataFile(key, scope));
    const data: Data = Object.fromEntries(keys.map((key) => [key, scope[key]]));
    const file =
      outputPath && toPosix(path.relative(writer.userConfig.directories.output, outputPath)).normalize("NFC");
    // `permalinkBypassOutputDir` writes a file that is no part of the site.
    const url = file && !file.startsWith("../") ? `/${file}`.replace(/\/index\.html$/, "/") : undefined;
    if (!plan.add({ source: nameOfInput(files, inputPath), url, data, scope })) return false;
    if (url) this.pages.set(entry, plan.pages.at(-1) as Page);
    return true;
  }

  /** A layout for Eleventy to use, whether it is one of its own, one in Liquid or the theme's. */
  #layoutNamed(name: string): Layout {
    const { layouts } = this.#gathering;
    const renderPageEntry = async (entry: Entry): Promise<string> => {
      const [chain, page] = [await layouts.chainOf(name), this.pages.get(entry)];
      if (chain.whole && chain.layouts[0]) return chain.layouts[0].own.renderPageEntry(entry);
      const content = String(entry.templateContent ?? "");
      return page ? this.#layOut(page, content) : content;
    };
    const getLayoutChain = async (): Promise<string[]> =>
      (await layouts.chainOf(name)).layouts.map(({ own }) => own.inputPath);
    return { getData: () => layouts.dataOf(name), getLayoutChain, renderPageEntry } as Layout;
  }
}
