import { overlayOf } from "../data/data-file.ts";
import { type Diagnostic, formatPlace, InputError } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import { THEME } from "../files/folders.ts";
import { siteModuleFiles } from "../markup/asciidoc/site-modules.ts";
import { TITLE_OF_TARGET } from "../markup/html/link-slots.ts";
import { Trace } from "../markup/liquid/trace.ts";
import { markupOf } from "../markup/markup.ts";
import { type Page, type Volume, volumeOf } from "../plan/plan.ts";
import type { PlanningInputs } from "../plan/planning-inputs.ts";
import { type Body, renderBody } from "../render/body.ts";
import { Conversions } from "../render/conversions.ts";
import { layOut } from "../render/layouts.ts";
import type { Renderer } from "../render/renderer.ts";
import type { ExplainedCondition, ExplainedPage } from "./explanation.ts";

const ELEVENTY_CONFIG = ["js", "mjs", "cjs", "ts"].map((type) => `eleventy.config.${type}`);
const NAMES_ATTRIBUTES = /site(\.attributes|\[["']attributes)/;

/** The sources of the pages whose titles a page shows as the text of its links. */
function titleSources({ converted: { parts }, links }: Body): string[] {
  return parts.flatMap((part, at) => {
    const after = parts[at + 1];
    if (typeof part === "string" || typeof after !== "string" || !after.includes(TITLE_OF_TARGET)) return [];
    return links.find(({ written }) => written === part.url)?.page?.source ?? [];
  });
}

/** Renders pages, with their layouts, to learn what they are made of. */
export class PageTracer {
  readonly #renderer: Renderer;
  readonly #inputs: Map<Volume, PlanningInputs>;
  readonly #modules: string[];
  /** By the name of the layout. Nothing on a site that has layouts or partials of its own. */
  readonly #themeReads?: Map<string, string[]>;
  #conversions = { source: "", known: new Conversions() };

  constructor(renderer: Renderer, inputs: Map<Volume, PlanningInputs>) {
    [this.#renderer, this.#inputs] = [renderer, inputs];
    this.#modules = siteModuleFiles(renderer.site, renderer.files);
    const { layouts, includes } = renderer.site.folders;
    const own = [layouts, `${includes}theme`].flatMap((folder) => renderer.files.list(folder));
    if (!renderer.findLayout && own.every((file) => markupOf(file) === "text")) this.#themeReads = new Map();
  }

  /** `false` is sure, and cheap: under the packaged theme, only Liquid brings a page or an include into Markdown. */
  async mayUse(page: Page, file: string): Promise<boolean> {
    const { site, files, plan } = this.#renderer;
    const volume = volumeOf(plan, page);
    const termsHoldTags = site.dataFiles.terms && files.read(site.dataFiles.terms).includes("{%");
    const onlyThroughLiquid =
      this.#themeReads && !termsHoldTags && page.markup === "markdown" && /^(markdown|html)$/.test(markupOf(file));
    if (!onlyThroughLiquid || page.source.normalize("NFC") === file) return true;
    let ranAway = false;
    const reader = new FileReader(files, ({ code }) => {
      ranAway ||= code === "too-large";
    });
    await this.#renderer.liquid.forPage(page, volume, reader).file(page.template ?? page.source, page.markup);
    return ranAway || [...reader.asked].some((one) => one.normalize("NFC") === file);
  }

  /** Pages of one source are quickest one after another. */
  async trace(page: Page, withConditions: boolean): Promise<{ explained: ExplainedPage; diagnostics: Diagnostic[] }> {
    if (this.#conversions.source !== page.source)
      this.#conversions = { source: page.source, known: new Conversions([], { highlight: false }) };
    const trace = withConditions ? new Trace() : undefined;
    const body = await renderBody(this.#renderer, page, { conversions: this.#conversions.known, trace });
    await this.#layOut(body, trace);
    const { product, release } = body.volume;
    const explained = {
      url: page.url,
      source: page.source,
      uses: this.#usesOf(body),
      linkedTitles: [...new Set(titleSources(body))].filter((file) => !body.reader.asked.has(file)).sort(),
      nav: page.navPlace,
      product,
      release,
    };
    return {
      explained: withConditions ? { ...explained, conditions: await this.#conditionsOf(body) } : explained,
      diagnostics: body.diagnostics,
    };
  }

  /** The packaged theme reads the same files for every page, so one page can stand for all. */
  async #layOut(body: Body, trace?: Trace): Promise<void> {
    const { page, reader } = body;
    const layout = String(page.data.layout);
    const known = this.#themeReads?.get(layout);
    const readBefore = [...reader.asked];
    if (!known) {
      reader.asked.clear();
      await layOut(this.#renderer, body, { trace });
      if (page.markup !== "text") this.#themeReads?.set(layout, [...reader.asked]);
    }
    for (const file of [...readBefore, ...(page.markup === "text" ? [] : (known ?? []))]) reader.asked.add(file);
  }

  #usesOf(body: Body): string[] {
    const { files } = this.#renderer;
    const { page, volume, reader, links } = body;
    const { settings = [], attributes = [] } = this.#inputs.get(volume) ?? {};
    const isOwn = (file: string): boolean => !file.startsWith(THEME) && files.fingerprint(file) !== "";
    const read = [...reader.asked].filter(isOwn);
    const isAsciidoc = page.markup === "asciidoc";
    const showsAttributes = (file: string): boolean =>
      markupOf(file) !== "text" && NAMES_ATTRIBUTES.test(files.read(file));
    const uses = [
      page.source,
      ...read,
      ...settings.flatMap((file) => [file, overlayOf(new FileReader(files, () => {}), file) ?? file]),
      ...(isAsciidoc || (attributes.length > 0 && read.some(showsAttributes)) ? attributes : []),
      ...(isAsciidoc ? this.#modules : []),
      ...links.flatMap(({ staticFile }) => staticFile ?? []),
      ...titleSources(body),
      ...ELEVENTY_CONFIG,
    ];
    return [...new Set(uses.filter(isOwn).map((file) => file.normalize("NFC")))].sort();
  }

  async #conditionsOf({ page, liquid }: Body): Promise<ExplainedCondition[]> {
    const conditions: ExplainedCondition[] = [];
    if (page.markup === "asciidoc") {
      const { asciidocConditions } = await import("./asciidoc-conditions.ts");
      const job = {
        ...this.#renderer.asciidocJobOf(page, liquid),
        reader: new FileReader(this.#renderer.files, () => {}),
      };
      try {
        conditions.push(...(await asciidocConditions(job)));
      } catch (thrown) {
        // Rendering the page has reported it.
        if (!(thrown instanceof InputError)) throw thrown;
      }
    }
    const all = [...conditions, ...liquid.runs.flatMap((run) => run.conditions)];
    // A loop comes to one condition many times.
    const distinct = new Map(all.map((one) => [`${formatPlace(one)} ${one.text} ${one.result}`, one]));
    return [...distinct.values()].filter(({ file }) => !file.startsWith(THEME));
  }
}
