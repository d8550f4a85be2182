import path from "node:path";
import type { Liquid } from "liquidjs";
import type { MarkdownIt } from "markdown-it";
import type { Dialect } from "../data/dialect.ts";
import { outputFileOf } from "../data/urls.ts";
import { toPosix } from "../files/paths.ts";
import { removeFile } from "../files/writing/write-file.ts";
import type { RenderedSource, RenderJob } from "../pipeline/render-source.ts";
import type { CodePlanningJob, SiteCode, WithoutCode } from "../pipeline/site-code.ts";
import type { Stage } from "../pipeline/stage.ts";
import type { OpenPlan } from "../plan/cascade.ts";
import { SiteAudiences } from "../plan/editions/site-audiences.ts";
import type { Plan } from "../plan/plan.ts";
import type { FindLayout } from "../render/renderer.ts";
import type { PlacedFile } from "../sources/catalog.ts";
import { configFileOf } from "../sources/eleventy-files.ts";
import type { Arrangement } from "../sources/read-site.ts";
import { keepOneBasePlugin } from "./base-url.ts";
import { EleventyCascade } from "./cascade.ts";
import type { EleventyConfig } from "./config.ts";
import { Entries } from "./entries.ts";
import { explainFailure } from "./explain-failure.ts";
import type { Images } from "./images.ts";
import { ignoresOf, inputPathOf, nameOfInput } from "./input-paths.ts";
import { Layouts } from "./layouts.ts";
import { addSiteLiquid } from "./liquid.ts";
import { siteMarkdown } from "./markdown.ts";
import { OwnTemplates } from "./own-templates.ts";
import type { PausedBuild } from "./paused-build.ts";
import { EleventyRendering } from "./rendering.ts";
import { SharedData } from "./shared-data.ts";
import { type Gathering, newTemplate } from "./source-template.ts";
import { reportUnhonoured } from "./unhonoured.ts";
import { withoutCode } from "./without-code.ts";

/** What differs between Stemma's command, which starts Eleventy, and Eleventy's, which starts Stemma. */
export interface Host {
  config: EleventyConfig;
  arrangement: Arrangement;
  output?: string;
  /** Whether `audiences` restricts Eleventy's own pages. */
  restricts: boolean;
  /** Nobody looks at what Eleventy itself writes, so Stemma may write the pages that use none of the site's code. */
  sharesPages?: boolean;
  /** Runs a job with the current folder where Eleventy expects it. */
  inFolder<T>(job: () => Promise<T>): Promise<T>;
  /** Lets Eleventy come to the start of its build. */
  start(): Promise<PausedBuild>;
  /** Called with the pages that Eleventy is about to write. */
  beforeWriting?(files: string[]): void;
  /** Lets it end, and puts on the stage these files of its output folder and any others that are its work. */
  collect(stage: Stage, files: Iterable<string>): Promise<void>;
  close(): void;
}

/** One build of Eleventy's, taken through Stemma's stages. A fault in the site's code is reported, and ends Eleventy's part. */
export class EleventyRun implements SiteCode {
  readonly arrangement: Arrangement;
  readonly output?: string;
  readonly written = new Map<string, string | Buffer>();
  readonly #host: Host;
  #job?: CodePlanningJob;
  #build?: PausedBuild;
  #gathering?: Gathering;
  #entries?: Entries;
  #rendering?: EleventyRendering;
  #failed = false;

  constructor(host: Host) {
    [this.#host, this.arrangement, this.output] = [host, host.arrangement, host.output];
    if (!host.arrangement.adds) keepOneBasePlugin(host.config);
  }

  markdown(dialect: Dialect): MarkdownIt | undefined {
    return siteMarkdown(this.#host.config, dialect);
  }

  get images(): Images | undefined {
    return this.#rendering?.images;
  }

  readonly extendLiquid = (liquid: Liquid): void => addSiteLiquid(liquid, this.#host.config);

  readonly findLayout: FindLayout = async (name) => this.#gathering?.layouts.find(name);

  plan(job: CodePlanningJob): Promise<Plan> {
    this.#job = job;
    if (job.site.themed) reportUnhonoured(this.#host.config, job.files, job.report);
    return this.#host.inFolder(async () => {
      const gathering = await this.#attempt(() => this.#gather(job));
      // Without its data, a page may lack its restriction. The error keeps this plan from being published.
      return gathering ? this.#planWith(gathering, job) : job.planWith();
    });
  }

  async withoutCode(plan: Plan): Promise<WithoutCode | undefined> {
    const gathering = this.#gathering;
    if (!gathering || this.#failed || !this.#host.sharesPages) return undefined;
    return this.#host.inFolder(() => withoutCode(gathering, plan));
  }

  async renderPages(job: RenderJob): Promise<RenderedSource[]> {
    const build = this.#build;
    if (!build || this.#failed) return [];
    const rendering = new EleventyRendering(build.writer, job);
    this.#rendering = rendering;
    return this.#host.inFolder(async () => {
      await this.#attempt(async () => {
        await build.renderContent(await rendering.passOver(this.#entries?.pages ?? new Map()));
        await rendering.layOutAll();
        if (rendering.failed || job.failed()) return;
        this.#host.beforeWriting?.(job.context.renderer.plan.pages.map(({ url }) => outputFileOf(url)));
        for (const { outputPath, content } of await build.writePages())
          if (outputPath) this.written.set(this.#nameInOutput(outputPath), content);
      });
      return rendering.finish();
    });
  }

  async finish(stage: Stage, withhold: (copies: PlacedFile[]) => PlacedFile[]): Promise<void> {
    const [build, job] = [this.#build as PausedBuild, this.#job as CodePlanningJob];
    const targets = new Map<PlacedFile, string>();
    const note = (source: string, target: string): void =>
      void targets.set({ file: nameOfInput(job.files, source), url: `/${this.#nameInOutput(target)}` }, target);
    await this.#host.inFolder(() =>
      this.#attempt(async () => {
        await build.copyFiles(note);
        const withheld = new Set(withhold([...targets.keys()]));
        const made = new Set([...this.written.keys(), ...(this.images?.made ?? [])]);
        for (const [copy, target] of targets) {
          if (!withheld.has(copy)) made.add(copy.url.slice(1));
          else if (!this.written.has(copy.url.slice(1))) removeFile(target);
        }
        await this.#host.collect(stage, made);
      }),
    );
  }

  close(): void {
    this.images?.close();
    this.#host.close();
  }

  async #gather({ site, files, report }: CodePlanningJob): Promise<Gathering> {
    this.#build = await this.#host.start();
    const { writer } = this.#build;
    const names = new SiteAudiences(site, files);
    const shared = new SharedData(this.#host.config, site, await writer.templateData.getGlobalData(), names);
    const anyTemplate = newTemplate(writer, inputPathOf(files, `${site.folders.content}_stemma/layouts.md`));
    const layouts = new Layouts(this.#host.config, site, files, anyTemplate);
    this.#gathering = { site, files, report, writer, shared, layouts };
    return this.#gathering;
  }

  async #planWith(gathering: Gathering, job: CodePlanningJob): Promise<Plan> {
    const { writer, files, site } = gathering;
    const build = this.#build as PausedBuild;
    const rendering = (): EleventyRendering => this.#rendering as EleventyRendering;
    const ignores = ignoresOf(files, writer.eleventyFiles.uniqueIgnores);
    const own = new OwnTemplates(
      gathering,
      (page, html) => rendering().layOutContent(page, html),
      this.#host.restricts,
    );
    const addPages = async (plan: OpenPlan): Promise<void> => {
      const readsSources = this.arrangement.adds?.versions ?? true;
      const sourceFolders = readsSources
        ? [site.folders.sources, ...plan.volumes.flatMap(({ sourceFolder }) => sourceFolder ?? [])]
        : [];
      await this.#attempt(async () => {
        await build.makePages(own.among(build.paths, sourceFolders), {
          follow: (template) => own.follow(template, plan),
          addTemplates: () => entries.addToMap(plan),
        });
        for (const templates of [entries, own]) templates.updateComputed(plan);
      });
    };
    const cascade = new EleventyCascade(gathering, ignores, addPages);
    const entries = new Entries(writer, cascade, rendering);
    this.#entries = entries;
    const plan = await job.planWith(cascade, ignores);
    if (!this.#failed) entries.addBuiltIn(plan.pages);
    // A job that builds no site renders single pages, which may ask for the content of others.
    if (job.builds) return plan;
    for (const entry of [...entries.pages.keys(), ...own.pages.keys()]) entry.templateContent = "";
    // It does so outside the site folder, where Eleventy could no longer find a layout.
    for (const name of new Set(plan.pages.map(({ data }) => data.layout))) await gathering.layouts.chainOf(name);
    return plan;
  }

  #nameInOutput(file: string): string {
    return toPosix(path.relative(this.#host.config.directories.output, file)).normalize("NFC");
  }

  async #attempt<T>(step: () => Promise<T>): Promise<T | undefined> {
    try {
      return await step();
    } catch (thrown) {
      if (thrown instanceof NothingToPublish) throw thrown;
      const { site, report } = this.#job as CodePlanningJob;
      this.#failed = true;
      report(explainFailure(thrown, site.root, configFileOf(site.root)));
      return undefined;
    }
  }
}

/** Ends Stemma's part of a run in which Eleventy writes no whole site, as under --dryrun or --to=json. */
export class NothingToPublish extends Error {}
