import type { MarkdownIt } from "markdown-it";
import type { Site } from "../data/site.ts";
import type { Data } from "../data/yaml.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import type { Attributes } from "../markup/asciidoc/attributes.ts";
import { loadSiteModules, type SiteModules } from "../markup/asciidoc/site-modules.ts";
import { markdownParser } from "../markup/markdown/render.ts";
import { Edition } from "../plan/editions/edition.ts";
import { type Page, type Plan, type Volume, volumeOf } from "../plan/plan.ts";
import { PlanIndex } from "../plan/plan-index.ts";
import { asciidocAttributes } from "../plan/variables.ts";
import type { PageJob } from "./convert-asciidoc.ts";
import { ImageSizes } from "./images.ts";
import type { CommitDates } from "./last-updated.ts";
import { type ExtendLiquid, type PageLiquid, SiteLiquid } from "./page-liquid.ts";
import { locator } from "./resolve-url.ts";
import type { StandIns } from "./stand-ins.ts";
import { Theme } from "./theme.ts";

/** A layout that one of Eleventy's template languages renders. */
export interface EleventyLayout {
  file: string;
  frontMatter: Data;
  render: (variables: Data) => Promise<string>;
}

/** Gives nothing for a layout that is Stemma's to render, or that does not exist. */
export type FindLayout = (name: string) => Promise<EleventyLayout | undefined>;

export interface PlannedSite {
  site: Site;
  files: SiteFiles;
  plan: Plan;
  extendLiquid?: ExtendLiquid;
  /** The parser, where a site's Eleventy configuration changes it. */
  markdown?: MarkdownIt;
  findLayout?: FindLayout;
  dates?: CommitDates;
  /** For rendering the pages of a site with Eleventy code without it. */
  standIns?: StandIns;
}

/** What all the pages of a build share on one thread. It serves one page at a time. */
export class Renderer {
  readonly site: Site;
  readonly files: SiteFiles;
  readonly plan: Plan;
  readonly index: PlanIndex;
  readonly edition: Edition;
  readonly liquid: SiteLiquid;
  readonly modules: SiteModules;
  readonly theme: Theme;
  readonly markdown: MarkdownIt;
  readonly findLayout?: FindLayout;
  readonly dates?: CommitDates;
  readonly standIns?: StandIns;
  readonly imageSizes: ImageSizes;
  readonly #attributes = new Map<string, Attributes>();

  static async create(planned: PlannedSite, report: Report): Promise<Renderer> {
    return new Renderer(planned, await loadSiteModules(planned.site, planned.files, report));
  }

  private constructor(planned: PlannedSite, modules: SiteModules) {
    const { site, files, plan, extendLiquid, markdown, findLayout, dates, standIns } = planned;
    [this.dates, this.standIns, this.imageSizes] = [dates, standIns, new ImageSizes(files)];
    [this.site, this.files, this.plan, this.modules] = [site, files, plan, modules];
    this.index = new PlanIndex(plan);
    this.liquid = new SiteLiquid(site, files, extendLiquid, standIns);
    this.edition = new Edition(site, files, plan);
    this.liquid.edition = this.edition;
    if (this.liquid.scopes) this.liquid.scopes.plan = plan;
    this.liquid.locate = locator(site, this.index);
    [this.markdown, this.findLayout] = [markdown ?? markdownParser(site.dialect), findLayout];
    this.theme = new Theme(site, files, this.index);
  }

  /** What Asciidoctor needs to read a page, for the audiences of `liquid` and through its reader. */
  asciidocJobOf(page: Page, liquid: PageLiquid, more?: Attributes): PageJob {
    const references = this.index.referencesOf(page);
    const ofVolume = this.attributesOf(volumeOf(this.plan, page), liquid.audiences, more);
    const shared = this.plan.languages ? { ...this.theme.wordingOfText(page).captions, ...ofVolume } : ofVolume;
    return {
      file: page.template ?? page.source,
      reader: liquid.reader,
      attributes: references?.attributesOver(shared) ?? shared,
      date: this.site.date,
      expand: liquid.asciidoc,
      modules: this.modules,
      references,
      keepsTex: this.site.dialect.keepsTex,
    };
  }

  attributesOf(volume: Volume, audiences: readonly string[], more?: Attributes): Attributes {
    const key = JSON.stringify([volume.base, audiences, more]);
    const attributes = this.#attributes.get(key) ?? {
      ...asciidocAttributes(volume, this.plan.volumes, audiences),
      ...more,
    };
    this.#attributes.set(key, attributes);
    return attributes;
  }
}
