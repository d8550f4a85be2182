import { isDeepStrictEqual } from "node:util";
import { splitFrontMatter } from "../data/front-matter.ts";
import type { Site } from "../data/site.ts";
import { outputFileOf, urlFromWritten } from "../data/urls.ts";
import { type Data, isData } from "../data/yaml.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import type { CascadeRequest, Settled } from "../plan/cascade.ts";
import { releaseVariables } from "../render/variables.ts";
import { type DirectoryData, withoutLookalikes } from "./directory-data.ts";
import { inputPathOf } from "./input-paths.ts";
import { classOf, type Layout, type Template, type Writer } from "./internals.ts";
import type { Layouts } from "./layouts.ts";
import { PAGE_KEYS, type SharedData } from "./shared-data.ts";

/** What the templates of one build share. */
export interface Gathering {
  site: Site;
  files: SiteFiles;
  report: Report;
  writer: Writer;
  layouts: Layouts;
  shared: SharedData;
}

/** Eleventy's own, which are no part of a page's data. */
const RESERVED = ["page", "pagination", "eleventy", "eleventyComputed", "pkg", "collections", "content"];

/** Computed data is written into what it is computed from, so each page needs its own. */
function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  const isPlain = isData(value) && Object.getPrototypeOf(value) === Object.prototype;
  return isPlain ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, copyOf(inner)])) : value;
}

/** The keys that a template computes, as they stand in its data now. */
export function computedIn(data: Data): Data {
  const keys = Object.keys(isData(data.eleventyComputed) ? data.eleventyComputed : {});
  return Object.fromEntries(keys.filter((key) => !RESERVED.includes(key)).map((key) => [key, data[key]]));
}

/** A template that Eleventy has not found itself, and keeps no record of between builds. */
export function newTemplate(writer: Writer, inputPath: string): Template {
  const { template } = classOf(writer)._createTemplate.call(writer, `${inputPath.replace(/\.md$/, "")}.md`, "fs");
  writer._templatePathCache.delete(template.inputPath);
  return template;
}

/** One of Stemma's sources as an Eleventy template: it gets the cascade, preprocessors, computed data and pagination. */
export class SourceTemplate {
  readonly template: Template;
  /** All its data, before anything that depends on the release. */
  base: Data = {};
  /** The template that holds a page's computed data, by that page's scope. */
  readonly computers = new WeakMap<object, Template>();
  readonly #gathering: Gathering;
  readonly #source: string;
  readonly #directory: DirectoryData;
  #frontMatter: Data = {};
  /** What the cascade gives that the front matter lacks, and what it makes of the keys that the front matter has. */
  readonly #added: Data = {};
  readonly #changed: Data = {};

  constructor(gathering: Gathering, source: string, standIn: string, directory: DirectoryData) {
    [this.#gathering, this.#source, this.#directory] = [gathering, source, directory];
    this.template = newTemplate(gathering.writer, inputPathOf(gathering.files, standIn));
  }

  get isPaginated(): boolean {
    return isData(this.base.pagination);
  }

  /** Has Eleventy merge the global, layout and directory data with the front matter, which Stemma has read. */
  async gather(frontMatter: Data): Promise<void> {
    const { template } = this;
    const { files, writer, layouts, shared } = this.#gathering;
    const { page: _page, content: _content, collections: _collections, ...given } = withoutLookalikes(frontMatter);
    if (given.tags !== undefined) given.tags = typeof given.tags === "string" ? given.tags.split(",") : given.tags;
    let ofLayouts: Data = {};
    const layoutData = async (name: string): Promise<Data> => {
      ofLayouts = await layouts.dataOf("layout" in given ? given.layout : name);
      return ofLayouts;
    };
    const standIn = template.inputPath;
    await template.getTemplateRender();
    Object.assign(template, {
      inputPath: inputPathOf(files, this.#source),
      templateData: {
        getGlobalData: () => writer.templateData.getGlobalData(),
        getTemplateDirectoryData: async () => this.#directory.data,
      },
      getFrontMatterData: async () => ({ data: given }),
      getLayout: (name: string) => ({ getData: () => layoutData(name) }) as Layout,
      // Eleventy would choose the language again by the source's own extension, which it may not know.
      resetCaches() {},
      async clone(this: Template): Promise<Template> {
        const copy = newTemplate(writer, standIn);
        await copy.asyncTemplateInitialization();
        return Object.assign(copy, this, { behavior: copy.behavior });
      },
      getMappedDate: (data: Data) => this.#dateOf(data),
    });
    this.base = shared.addTo(await template.getData());
    this.#frontMatter = frontMatter;
    const inherits = (key: string): boolean =>
      key in this.#directory.data ||
      key in ofLayouts ||
      `override:${key}` in given ||
      (PAGE_KEYS.includes(key) && !shared.isDataFile(key, this.base));
    for (const [key, value] of Object.entries(this.base).filter(([key]) => !RESERVED.includes(key))) {
      if (!(key in given)) {
        if (inherits(key)) this.#added[key] = value;
      } else if (!isDeepStrictEqual(value, given[key]) && !shared.isDataFile(key, this.base))
        this.#changed[key] = value;
    }
  }

  /** Gives whether the source makes pages. From now on the door gives its text as the preprocessors left it. */
  async preprocess(): Promise<boolean> {
    const { template, base } = this;
    const { files, writer } = this.#gathering;
    const text = files.read(this.#source);
    const { body } = splitFrontMatter(text);
    const before = { ...base };
    const { skippedVia, content } = await template.constructor.runPreprocessors(
      template.inputPath,
      body,
      base,
      writer.config.preprocessors as Data,
    );
    if (content !== body) files.replaceText(this.#source, text.slice(0, text.length - body.length) + content);
    (base.page as Data).rawInput = content;
    for (const [key, value] of Object.entries(base))
      if (value !== before[key] && !RESERVED.includes(key))
        (key in this.#frontMatter ? this.#changed : this.#added)[key] = value;
    return !skippedVia;
  }

  /** A page's data, with Eleventy's computed data. */
  async settle(request: CascadeRequest): Promise<Settled> {
    const { data, scope } = this.#unsettled(request);
    if (!isData(scope.eleventyComputed) && typeof data.permalink !== "function") return this.#settled(data, scope);
    const computer = await this.#computerFor(request);
    await computer.addComputedData(scope);
    this.computers.set(scope, computer);
    const permalink = await this.#permalinkOf(computer, scope);
    return this.#settled({ ...data, ...computedIn(scope), ...(permalink === undefined ? {} : { permalink }) }, scope);
  }

  /** The data of each page that pagination makes. The collections that it may page through must be ready. */
  async paginate(request: CascadeRequest, collections: unknown): Promise<Settled[]> {
    const { data: whole, scope } = this.#unsettled(request);
    const { pagination: _settings, ...data } = whole;
    const computer = await this.#computerFor(request);
    // The preprocessors have run already.
    Object.defineProperty(computer, "config", { value: { ...computer.config, preprocessors: {} } });
    computer.getPreRender = async () => String((scope.page as Data).rawInput);
    const entries = await classOf(computer).getTemplates.call(computer, { ...scope, collections });
    return entries.flatMap(({ template, data: own, url }) => {
      if (url === false) return [];
      this.computers.set(own, template);
      const permalink = (own.permalink ?? undefined) === undefined ? {} : { permalink: url };
      return { ...this.#settled({ ...data, ...computedIn(own), ...permalink }, own), url: urlFromWritten(url) };
    });
  }

  #settled(data: Data, scope: Data): Settled {
    // Eleventy gives a key that is still to be computed the empty text.
    const { permalink, ...rest } = data;
    return {
      data: permalink === "" && !("permalink" in this.#frontMatter) ? rest : data,
      scope,
      dataFiles: this.#directory.files,
    };
  }

  #unsettled({ own, title, volume }: CascadeRequest): { data: Data; scope: Data } {
    const data = { ...this.#added, ...own };
    // An override for this release, or the AsciiDoc header, has the last word.
    for (const [key, value] of Object.entries(this.#changed))
      if (own[key] === this.#frontMatter[key]) data[key] = value;
    if (title && !("title" in own)) delete data.title;
    const variables = releaseVariables(volume);
    const { product, release } = variables;
    const { tags, pagination, collections: _collections, content: _content, ...rest } = data;
    const scope: Data = { product, release, ...this.base, ...(title ? { title } : {}), ...rest };
    scope.page = { ...variables, ...(this.base.page as Data) };
    if (!("tags" in this.base) && tags !== undefined) scope.tags = String(tags).split(/\s*,\s*/);
    if (isData(this.base.eleventyComputed)) {
      scope.eleventyComputed = this.base.eleventyComputed;
      for (const key of ["eleventyComputed", ...Object.keys(computedIn(scope))])
        if (key in scope) scope[key] = copyOf(scope[key]);
    }
    return { data, scope };
  }

  /** A copy of the template whose URL is the one that the plan will give the page. */
  async #computerFor({ urlOf }: CascadeRequest): Promise<Template> {
    const computer = await this.template.clone();
    const permalinkOf = (template: Template, data: Data): Promise<unknown> => this.#permalinkOf(template, data);
    computer._getLink = async function (this: Template, data: Data): Promise<unknown> {
      const permalink = await permalinkOf(this, data);
      const url = permalink === false ? undefined : await urlOf(permalink || undefined, data);
      if (permalink !== false && url === undefined && isData(data.pagination))
        throw new Error("permalink must be a path within the site");
      return this._getRawPermalinkInstance(url === undefined ? false : `/${outputFileOf(url)}`);
    };
    return computer;
  }

  async #permalinkOf(template: Template, data: Data): Promise<unknown> {
    const computed = isData(data.eleventyComputed) ? data.eleventyComputed.permalink : undefined;
    const permalink = data.permalink ?? (template.computedData ? undefined : computed);
    return typeof permalink === "function" ? template._renderFunction(permalink, data) : permalink;
  }

  /** Eleventy's, but a date that it cannot read is no error, and none depends on when the files were checked out. */
  async #dateOf(data: Data): Promise<Date> {
    const { template } = this;
    const { site, files } = this.#gathering;
    const isOnDisk = files.locate(this.#source) !== undefined;
    const hasDate = data.date != null || /\d{4}-\d\d-\d\d/.test(this.#source) || (!site.themed && isOnDisk);
    const date = hasDate
      ? await classOf(template)
          .getMappedDate.call(template, data)
          .catch(() => undefined)
      : undefined;
    const lenient = new Date(String(data.date).replace(/^([\d-]+)[ T]([\d:.]+)$/, "$1T$2Z"));
    return [date, lenient].find((one) => one && !Number.isNaN(one.getTime())) ?? new Date(site.date);
  }
}
