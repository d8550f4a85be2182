import { randomUUID } from "node:crypto";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Site } from "../data/site.ts";
import { openFiles } from "../data/site.ts";
import { rememberYaml } from "../data/yaml-memory.ts";
import { blockers, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { openWithoutEleventy } from "../eleventy/site-code.ts";
import type { SiteFiles } from "../files/files.ts";
import type { BuildOptions } from "../pipeline/build.ts";
import { peekIntoCache } from "../pipeline/cache.ts";
import { readCommitDates } from "../pipeline/commit-dates.ts";
import { CONFIG_FILES } from "../sources/eleventy-files.ts";
import { loadSite } from "../sources/read-site.ts";
import { BackgroundBuilds } from "./background-builds.ts";
import { type BuildReport, failureOf, planDigestOf } from "./build-report.ts";
import { LivePages } from "./live-pages.ts";
import { News } from "./news.ts";
import { scriptsOf } from "./site-scripts.ts";
import { type Changes, readsElsewhere, SiteWatcher } from "./watch.ts";

export interface PreviewListener {
  /** Open pages are out of date. */
  onOutdated: () => void;
  onChange: (files: string[]) => void;
  onProblems: (diagnostics: Diagnostic[]) => void;
  onBuilt: (report: BuildReport, milliseconds: number) => void;
}

function hasAsciidocCode({ settings: { asciidoc }, foreignExtensions }: Site): boolean {
  return [asciidoc?.extensions, asciidoc?.templates, foreignExtensions].some((list) => list?.length);
}

/**
 * Follows a site's sources. After a save, pages are rendered on request while a whole build runs in the background.
 * A site's own code runs only in that build, so such a site's pages come from there.
 */
export class Preview {
  site: Site;
  /** Changes whenever open pages become out of date. */
  version: string = randomUUID();
  readonly builds = new BackgroundBuilds((report, milliseconds) => this.#built(report, milliseconds));
  readonly #options: BuildOptions;
  readonly #listener: PreviewListener;
  readonly #watcher: SiteWatcher;
  readonly #news = new News();
  #updating: Promise<void> = Promise.resolve();
  /** Nothing, while pages come from the build. */
  #live?: LivePages;

  constructor(site: Site, options: BuildOptions, listener: PreviewListener) {
    [this.site, this.#options, this.#listener] = [site, options, listener];
    this.#watcher = new SiteWatcher(site, (changes) => {
      this.#news.saved();
      listener.onChange(changes.files);
      this.#update(changes);
    });
  }

  async start(): Promise<void> {
    this.#follow(openFiles(this.site), [
      ...CONFIG_FILES,
      ".eleventyignore",
      this.site.settingsFile,
      ...(this.site.readAs ? [this.site.readAs.configFile] : []),
    ]);
    this.#updating = this.#watcher.start((thrown) => this.#tell([failureOf(thrown)]));
    this.#update();
    await this.#updating;
  }

  /** Waits until pages can be served from the sources as last saved. Gives nothing when they are in the build. */
  async ready(): Promise<LivePages | undefined> {
    const update = this.#updating;
    await update;
    if (!this.#live) await this.builds.upToDate;
    return update === this.#updating ? this.#live : this.ready();
  }

  async close(): Promise<void> {
    await Promise.all([this.#watcher.close(), this.builds.close()]);
  }

  #update(changes?: Changes): void {
    this.#updating = this.#updating.then(async () => {
      const earlier = this.#live;
      // The browser starts its reload while the plan is made, and its request waits for that.
      if (earlier) this.#outdatePages();
      await nextTurn();
      // What fails here fails in the build too, which reports it.
      this.#live = await this.#open(earlier, changes).catch(() => undefined);
      if (this.#live && !earlier) this.#outdatePages();
      this.builds.request({ options: this.#options, pagesWait: !this.#live });
    });
  }

  async #open(earlier?: LivePages, changes?: Changes): Promise<LivePages | undefined> {
    const reused = changes && earlier?.after(changes);
    if (reused) return reused;
    const files = openFiles(this.site);
    rememberYaml();
    const project = await openWithoutEleventy(this.#options);
    // With Eleventy at work, only a build knows the folders.
    const { folders, baseUrl } = this.site;
    this.site = project?.site ?? { ...loadSite(this.#options, () => {}), folders, baseUrl };
    if (!project || hasAsciidocCode(this.site)) {
      this.#follow(files, scriptsOf(files));
      return undefined;
    }
    this.#follow(project.files, project.files.asked);
    this.#tell(blockers(project.diagnostics, project.site));
    const dates = readCommitDates(project.site, peekIntoCache(project.site, this.#options.workspace));
    return new LivePages({ ...project, dates }, (read, diagnostics) => {
      this.#follow(read, read.asked);
      this.#tell(blockers(diagnostics, project.site));
    });
  }

  #built(report: BuildReport, milliseconds: number): void {
    if (!this.#live) this.site = { ...this.site, ...report.site };
    void this.#watcher.follow(report.reads, this.site);
    this.#tell(report.diagnostics);
    if (report.written) this.#news.keepOnly(report.diagnostics);
    this.#listener.onBuilt(report, milliseconds);
    if (!this.#live) this.#outdatePages();
    else if (this.#live.planReused && report.plan && report.plan !== planDigestOf(this.#live.project.plan))
      this.#update();
  }

  #outdatePages(): void {
    this.version = randomUUID();
    this.#listener.onOutdated();
  }

  #follow(files: SiteFiles, names: Iterable<string>): void {
    void this.#watcher.follow(readsElsewhere(this.site, files, names), this.site);
  }

  #tell(diagnostics: readonly Diagnostic[]): void {
    const news = this.#news.among(diagnostics, this.site);
    if (news.length > 0) this.#listener.onProblems(news);
  }
}
