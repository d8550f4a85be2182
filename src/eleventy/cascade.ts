import { addTo } from "../data/add-to.ts";
import type { Data } from "../data/yaml.ts";
import type { Cascade, CascadeRequest, OpenPlan, Settled } from "../plan/cascade.ts";
import type { Volume } from "../plan/plan.ts";
import type { Ignores } from "../sources/catalog.ts";
import { directoryDataOf, standInOf } from "./directory-data.ts";
import { explainFailure } from "./explain-failure.ts";
import { type Gathering, SourceTemplate } from "./source-template.ts";

type Take = (settled: Settled) => Promise<void>;

/** Settles the data of Stemma's sources through Eleventy. A fault in the site's code is reported, and costs that page. */
export class EleventyCascade implements Cascade {
  readonly addPages: (plan: OpenPlan) => Promise<void>;
  readonly templates = new Map<string, SourceTemplate>();
  readonly #gathering: Gathering;
  readonly #ignores: Ignores;
  readonly #prepared = new Map<string, boolean>();
  readonly #toPaginate = new Map<string, [CascadeRequest, Take][]>();

  constructor(gathering: Gathering, ignores: Ignores, addPages: Cascade["addPages"]) {
    [this.#gathering, this.#ignores, this.addPages] = [gathering, ignores, addPages];
  }

  async prepare(source: string, frontMatter: Data, volume: Volume): Promise<boolean> {
    const prepare = async (): Promise<boolean> => {
      const { writer, site } = this.#gathering;
      const standIn = standInOf(site, source, volume);
      if (this.#ignores(source)) return false;
      const directory = await directoryDataOf(writer.templateData, this.#gathering, source, volume);
      const template = new SourceTemplate(this.#gathering, source, standIn, directory);
      await template.gather(frontMatter);
      if (!(await template.preprocess())) return false;
      this.templates.set(source, template);
      return true;
    };
    if (!this.#prepared.has(source)) this.#prepared.set(source, (await this.#attempt(source, prepare)) ?? false);
    return this.#prepared.get(source) as boolean;
  }

  async settle(request: CascadeRequest, take: Take): Promise<void> {
    const template = this.templates.get(request.source) as SourceTemplate;
    if (template.isPaginated) return addTo(this.#toPaginate, request.source, [request, take]);
    const settled = await this.#attempt(request.source, () => template.settle(request));
    if (settled) await take(settled);
  }

  /** Adds a paginated source's pages to the plan, in each of its volumes. Gives the scope of each volume's first. */
  async paginate(source: string, collections: unknown): Promise<Set<unknown>> {
    const first = new Set<unknown>();
    for (const [request, take] of this.#toPaginate.get(source) ?? []) {
      const template = this.templates.get(source) as SourceTemplate;
      const pages = (await this.#attempt(source, () => template.paginate(request, collections))) ?? [];
      first.add(pages[0]?.scope);
      for (const settled of pages) await take(settled);
    }
    return first;
  }

  /** A template with only the global data, for pages that Stemma makes from data or supplies itself. */
  async templateFor(name: string): Promise<SourceTemplate> {
    const file = `${this.#gathering.site.folders.content}_stemma/${name}.md`;
    const template = new SourceTemplate(this.#gathering, file, file, { data: {}, files: [] });
    await this.#attempt(file, () => template.gather({}));
    return template;
  }

  async #attempt<T>(source: string, step: () => Promise<T>): Promise<T | undefined> {
    try {
      return await step();
    } catch (thrown) {
      this.#gathering.report(explainFailure(thrown, this.#gathering.site.root, source));
      return undefined;
    }
  }
}
