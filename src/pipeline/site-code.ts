import type { MarkdownIt } from "markdown-it";
import type { Dialect } from "../data/dialect.ts";
import type { Site } from "../data/site.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import type { Cascade } from "../plan/cascade.ts";
import type { Plan } from "../plan/plan.ts";
import type { ExtendLiquid } from "../render/page-liquid.ts";
import type { FindLayout } from "../render/renderer.ts";
import type { CodeNames } from "../render/stand-ins.ts";
import type { Ignores, PlacedFile } from "../sources/catalog.ts";
import type { Arrangement } from "../sources/read-site.ts";
import type { RenderedSource, RenderJob } from "./render-source.ts";
import type { Stage } from "./stage.ts";

export interface CodePlanningJob {
  site: Site;
  files: SiteFiles;
  report: Report;
  /** The job goes on to `renderPages`. */
  builds: boolean;
  /** Reads the catalog and plans, with what Eleventy has to say. */
  planWith: (cascade?: Cascade, ignores?: Ignores) => Promise<Plan>;
}

/** What threads need to render a site's pages. It is plain data. */
export interface SharedSite {
  site: Site;
  plan: Plan;
  /** On a site with code, what a page must do without. */
  names?: CodeNames;
  /** What the site's preprocessors made of files. */
  replacedTexts?: [file: string, text: string][];
}

/** A site with Eleventy code, for those of its pages that turn out to use none of it. */
export interface WithoutCode extends SharedSite {
  /** The sources that are known to need it. */
  needCode: string[];
}

/** Eleventy, at work on one site for one job. Its steps are called in this order, each at most once. */
export interface SiteCode {
  arrangement: Arrangement;
  /** The configuration's `dir.output`, if it sets one. */
  output?: string;
  extendLiquid: ExtendLiquid;
  markdown(dialect: Dialect): MarkdownIt | undefined;
  findLayout: FindLayout;
  plan(job: CodePlanningJob): Promise<Plan>;
  /** Nothing, where Eleventy has to render every page. */
  withoutCode(plan: Plan): Promise<WithoutCode | undefined>;
  /** Renders the pages through Eleventy, so that its collections, layouts and transforms apply. */
  renderPages(job: RenderJob): Promise<RenderedSource[]>;
  /** What `renderPages` wrote, by its name in the output. */
  readonly written: ReadonlyMap<string, string | Buffer>;
  /** Lets Eleventy copy its files and end, and puts all that it wrote on the stage, but for the copies that `withhold` picks. */
  finish(stage: Stage, withhold: (copies: PlacedFile[]) => PlacedFile[]): Promise<void>;
  /** Removes what Eleventy wrote that is not in the output. */
  close(): void;
}
