import pLimit from "p-limit";
import type { Dialect } from "../data/dialect.ts";
import { splitFrontMatter } from "../data/front-matter.ts";
import { openFiles } from "../data/site.ts";
import { blockers, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import { firstHeading } from "../markup/markdown/first-heading.ts";
import { markupOf } from "../markup/markup.ts";
import { mayRestrict, staticFilesUsedBy } from "../pipeline/left-out.ts";
import type { Project } from "../pipeline/project.ts";
import type { Page } from "../plan/plan.ts";
import { PlanIndex } from "../plan/plan-index.ts";
import { renderBody } from "../render/body.ts";
import { layOut } from "../render/layouts.ts";
import { Renderer } from "../render/renderer.ts";
import { type Asset, themeAssets } from "../render/theme/assets.ts";
import { wholeSidebars } from "../render/theme/whole-sidebars.ts";
import { failureOf } from "./build-report.ts";
import type { Changes } from "./watch.ts";

type OnRendered = (files: SiteFiles, diagnostics: Diagnostic[]) => void;

/** The part of a source that planning reads: its front matter, and its header or first heading. */
function headOf(files: SiteFiles, file: string, dialect: Dialect): string {
  const { yaml, body } = splitFrontMatter(files.fingerprint(file) ? files.read(file) : "");
  return `${yaml}\0${markupOf(file) === "asciidoc" ? body.trimStart().split(/\n\s*\n/, 1) : firstHeading(body, dialect)?.text}`;
}

/** One state of the sources, whose pages are rendered when they are asked for. */
export class LivePages {
  readonly project: Project;
  readonly index: PlanIndex;
  /** The files as planning read them. */
  readonly #plannedFrom: SiteFiles;
  readonly #onRendered: OnRendered;
  readonly #queue = pLimit(1);
  readonly #problems = new Map<Page, Diagnostic[]>();
  readonly #media = new Map<string, string>();
  readonly #staticFilesUsed = new Set<string>();
  #renderer?: Promise<Renderer>;
  #assets?: Asset[];
  #restricts?: boolean;

  constructor(project: Project, onRendered: OnRendered, plannedFrom: SiteFiles = project.files) {
    [this.project, this.#onRendered, this.#plannedFrom] = [project, onRendered, plannedFrom];
    this.index = new PlanIndex(project.plan);
  }

  /** The plan is an earlier state's. The background build tells whether that was right. */
  get planReused(): boolean {
    return this.#plannedFrom !== this.project.files;
  }

  get planFailed(): boolean {
    return blockers(this.project.diagnostics, this.project.site).length > 0;
  }

  /** The same plan over the new files, when the changes are only to text that planning does not look at. */
  after({ files: changed, onlyEdits }: Changes): LivePages | undefined {
    const { project } = this;
    const files = openFiles(project.site);
    const { content, sources, includes, layouts, nav, data } = files.folders;
    const { volumes, resources } = project.plan;
    const navDocuments =
      resources?.versions.flatMap((version) => version.files.filter(({ family }) => family === "nav")) ?? [];
    const navFiles = new Set([
      ...volumes.map(({ navFile }) => navFile),
      ...navDocuments.map(({ file }) => file),
      project.site.settingsFile,
    ]);
    const keepsPlan = (file: string): boolean =>
      !navFiles.has(file) &&
      [content, sources, includes, layouts].some((folder) => file.startsWith(folder)) &&
      ![nav, data].some((folder) => file.startsWith(folder)) &&
      (this.index.pagesOf(file).length === 0 ||
        headOf(files, file, this.project.site.dialect) === headOf(this.#plannedFrom, file, this.project.site.dialect));
    if (!onlyEdits || this.planFailed || !changed.every(keepsPlan)) return undefined;
    return new LivePages({ ...project, files }, this.#onRendered, this.#plannedFrom);
  }

  /** A page's HTML, or nothing when rendering it threw. */
  render(page: Page): Promise<string | undefined> {
    return this.#queue(async () => {
      try {
        this.#renderer ??= Renderer.create(this.project, this.project.report);
        const renderer = await this.#renderer;
        const body = await renderBody(renderer, page);
        const html = await layOut(renderer, body);
        for (const { media } of body.links) if (media) this.#media.set(media.url, media.file);
        for (const file of staticFilesUsedBy(body, renderer)) this.#staticFilesUsed.add(file);
        this.#record(page, body.diagnostics);
        return html;
      } catch (thrown) {
        this.#record(page, [{ file: page.source, ...failureOf(thrown), pages: [page.url] }]);
        return undefined;
      }
    });
  }

  /** What is known to be wrong before the background build ends. */
  problemsAt(url: string): Diagnostic[] {
    const page = this.index.pageAt(url);
    return [...this.project.diagnostics, ...((page && this.#problems.get(page)) ?? [])];
  }

  /** One of the theme's own files, which a page needs long before a build has written them. */
  assetAt(url: string): Buffer | undefined {
    const { site, files, plan } = this.project;
    this.#assets ??= [
      ...Object.values(themeAssets(site, files)).flat(),
      ...wholeSidebars(site, this.index, plan.volumes),
    ];
    return this.#assets.find((asset) => asset.url === url)?.read();
  }

  /** The file that a build would copy to a URL. Only a whole build can tell which are for other audiences alone. */
  fileAt(url: string, inLastBuild: boolean): string | undefined {
    const file = this.index.staticFileAt(url);
    const isPublic = (): boolean => {
      this.#restricts ??= mayRestrict(this.project);
      return !this.#restricts && !this.project.plan.staticFiles.some((one) => one.file === file && one.onlyIfUsed);
    };
    const source = file && (inLastBuild || this.#staticFilesUsed.has(file) || isPublic()) ? file : this.#media.get(url);
    return source && this.project.files.locate(source);
  }

  /** Whether a page shows a file at this URL that only a build can take out of its commit. */
  isFromGit(url: string): boolean {
    return this.project.files.isFromGit(this.#media.get(url) ?? "");
  }

  #record(page: Page, diagnostics: Diagnostic[]): void {
    this.#problems.set(page, diagnostics);
    this.#onRendered(this.project.files, diagnostics);
  }
}
