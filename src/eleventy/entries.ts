import { groupBy } from "../data/group-by.ts";
import { outputFileOf } from "../data/urls.ts";
import type { Data } from "../data/yaml.ts";
import type { OpenPlan } from "../plan/cascade.ts";
import type { Page } from "../plan/plan.ts";
import type { EleventyCascade } from "./cascade.ts";
import { classOf, type Entry, type MapEntry, type Template, type Writer } from "./internals.ts";
import { computedIn, type SourceTemplate } from "./source-template.ts";

/** How Stemma's pages are rendered, once the plan is complete. */
export interface PageSteps {
  /** The page's content, which collections and feeds see too. */
  content(page: Page, entry: Entry): Promise<string>;
  /** The whole page, for the site's transforms to work on. Nothing, for one that this build does not write. */
  laidOut(page: Page): string | undefined;
}

/** Puts the plan's pages into Eleventy's map. Each source is one template, with a page for each of its releases. */
export class Entries {
  readonly pages = new Map<Entry, Page>();
  readonly #writer: Writer;
  readonly #cascade: EleventyCascade;
  readonly #steps: () => PageSteps;
  /** Holds the pages that the theme supplies, which are known only once Eleventy has added its own. */
  #builtIn?: { source: SourceTemplate; entries: Entry[] };

  constructor(writer: Writer, cascade: EleventyCascade, steps: () => PageSteps) {
    [this.#writer, this.#cascade, this.#steps] = [writer, cascade, steps];
  }

  async addToMap(plan: OpenPlan): Promise<void> {
    const bySource = groupBy(plan.pages, ({ source, template }) => (template ? "" : source));
    for (const [name, source] of this.#cascade.templates) {
      if (!source.isPaginated && !bySource.has(name)) continue;
      await this.#add(source, async (collections) => {
        const before = plan.pages.length;
        const first = await this.#cascade.paginate(name, collections);
        const pages = source.isPaginated ? plan.pages.slice(before) : (bySource.get(name) ?? []);
        const all = !source.isPaginated || (source.base.pagination as Data).addAllPagesToCollections;
        return pages.map((page, at) => this.#entryOf(source, page, at, Boolean(all) || first.has(page.scope)));
      });
    }
    const generated = await this.#cascade.templateFor("generated");
    await this.#add(generated, async () =>
      (bySource.get("") ?? []).map((page, at) => this.#entryOf(generated, page, at, true)),
    );
    const builtIn = { source: await this.#cascade.templateFor("built-in"), entries: [] };
    this.#builtIn = builtIn;
    await this.#add(builtIn.source, async () => builtIn.entries);
  }

  /** Takes into the plan what was computed from collections. */
  updateComputed(plan: OpenPlan): void {
    for (const [{ data, template }, page] of this.pages) {
      const { permalink: _permalink, ...computed } = template.computedData && !page.template ? computedIn(data) : {};
      const late = Object.entries(computed).filter(
        ([key, value]) => value !== (key === "title" ? page.title : page.data[key]),
      );
      if (late.length > 0) plan.update(page, Object.fromEntries(late));
    }
  }

  addBuiltIn(pages: readonly Page[]): void {
    const { source, entries = [] } = this.#builtIn ?? {};
    for (const page of pages)
      if (source && page.builtIn) entries.push(this.#entryOf(source, page, entries.length, false));
  }

  async #add(source: SourceTemplate, entriesOf: (collections: unknown) => Promise<Entry[]>): Promise<void> {
    const { tags, pagination, eleventyImport, eleventyExcludeFromCollections } = source.base;
    // From this, Eleventy works out which templates must wait for which collections.
    const data: Data = { tags, pagination, eleventyImport, eleventyExcludeFromCollections };
    const template = await source.template.clone();
    Object.assign(template, {
      getData: async () => data,
      getTemplates: () => {
        // Eleventy would collect the first page alone.
        data.eleventyExcludeFromCollections = true;
        return entriesOf(data.collections);
      },
      generateMapEntry: (entry: MapEntry, to: string) => {
        const written = entry._pages.filter((one) => this.#steps().laidOut(this.pages.get(one) as Page) !== undefined);
        return classOf(template).generateMapEntry.call(template, { ...entry, _pages: written }, to);
      },
    });
    await this.#writer.templateMap.add(template);
  }

  #entryOf(source: SourceTemplate, page: Page, pageNumber: number, collected: boolean): Entry {
    const { templateMap, userConfig } = this.#writer;
    const scope = page.scope ?? { ...source.base, ...page.data, page: { ...(source.base.page as Data) } };
    const template = source.computers.get(scope) ?? source.template;
    const [url, outputPath] = [page.url, userConfig.directories.output + outputFileOf(page.url)];
    const about = Object.assign(scope.page as Data, { url, outputPath });
    page.scope = Object.assign(scope, { title: page.title, collections: templateMap.collectionsData });
    const { inputPath, fileSlug, filePathStem, date, rawInput } = about;
    const entry = template.constructor.augmentWithTemplateContentProperty({
      ...{ template, data: scope, page: about, url, outputPath, pageNumber, groupNumber: 0 },
      ...{ inputPath: String(inputPath), fileSlug, filePathStem, date, rawInput },
    });
    this.pages.set(entry, page);
    this.#renderThroughStemma(template);
    // A page that falls back would stand in each list twice.
    if (collected && !page.fallback && scope.eleventyExcludeFromCollections !== true) templateMap.collection.add(entry);
    return entry;
  }

  #renderThroughStemma(template: Template): void {
    const pageOf = (entry: Entry): Page => this.pages.get(entry) as Page;
    template.templateUsesLayouts = () => false;
    template.renderPageEntryWithoutLayout = (entry) => this.#steps().content(pageOf(entry), entry);
    template.renderPageEntry = async (entry) => {
      const html = this.#steps().laidOut(pageOf(entry)) as string;
      await template.runLinters(html, entry);
      return template.runTransforms(html, entry);
    };
  }
}
