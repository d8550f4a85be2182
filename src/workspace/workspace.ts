import { existsSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { openFiles, type Site, type SiteOptions } from "../data/site.ts";
import { type Diagnostic, error, InputError, type Report } from "../diagnostics/diagnostic.ts";
import { groupDiagnostics } from "../diagnostics/group.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { FileReader } from "../files/file-reader.ts";
import { THEME } from "../files/folders.ts";
import { toPosix } from "../files/paths.ts";
import type { Volume } from "../plan/plan.ts";
import { createVolumes } from "../plan/volumes.ts";
import { loadSite } from "../sources/read-site.ts";

/**
 * Where a source tool works: in a site, or in any folder as if it were a site with no settings.
 * Files have names from that folder, as everywhere in Stemma, but the user hears of them from the current one.
 */
export class Workspace {
  readonly site: Site;
  /** The pages outside all products, whose attributes a lone file shares. */
  readonly volume: Volume;
  readonly #reported: Diagnostic[] = [];
  readonly #siteProblems: Diagnostic[];
  readonly #openSources: typeof openFiles;

  /** `openSources` gives the door to the files that the user names. */
  static async open(options: SiteOptions, openSources = openFiles): Promise<Workspace> {
    const problems: Diagnostic[] = [];
    const report: Report = (diagnostic) => void problems.push(diagnostic);
    const site = loadSite(options, report);
    const [volume] = (await createVolumes(site, openFiles(site), [], report)).keys();
    return new Workspace(site, volume as Volume, problems, openSources);
  }

  private constructor(site: Site, volume: Volume, siteProblems: Diagnostic[], openSources: typeof openFiles) {
    [this.site, this.volume, this.#siteProblems, this.#openSources] = [site, volume, siteProblems, openSources];
  }

  readonly report: Report = (diagnostic) => void this.#reported.push(diagnostic);

  /** Faults in the site's settings and data count only once the job uses them. */
  usesSite(): void {
    this.#reported.push(...this.#siteProblems.splice(0));
  }

  /** How often an error was reported, be it the same one. */
  get errors(): number {
    return this.#reported.filter(({ severity }) => severity === "error").length;
  }

  get failed(): boolean {
    return this.errors > 0;
  }

  get diagnostics(): Diagnostic[] {
    return groupDiagnostics(this.#reported.map((one) => ({ ...one, file: one.file && this.shown(one.file) })));
  }

  /** The name of a path that the user typed: from the current folder, else from the site's. */
  nameOf(typed: string): string {
    const found = [path.resolve(typed), this.pathOf(typed)].find((candidate) => existsSync(candidate));
    return this.nameOfOutput(found ?? typed);
  }

  nameOfOutput(typed: string): string {
    return toPosix(path.relative(this.site.root, path.resolve(typed))) || ".";
  }

  pathOf(name: string): string {
    return path.resolve(this.site.root, name);
  }

  /** A file as the user would find it from the current folder. */
  shown(name: string): string {
    return name.startsWith(THEME) ? name : toPosix(path.relative(".", this.pathOf(name))) || ".";
  }

  isFolder(name: string): boolean {
    return existsSync(this.pathOf(name)) && statSync(this.pathOf(name)).isDirectory();
  }

  /** A reader for what the user named. It reaches the site, and the folder that is named or holds the named file. */
  readerOf(name: string, report: Report = this.report): FileReader {
    const named = this.isFolder(name) ? [name] : [name, path.posix.dirname(name)];
    return new FileReader(this.#openSources({ ...this.site, mounts: named.map((folder) => ({ folder })) }), report);
  }

  /** Like `readerOf`, for a file that has to be there. Throws `missing-file`. */
  readerOfFile(name: string, hint?: string): FileReader {
    const reader = this.readerOf(name);
    const shown = this.shown(name);
    if (this.isFolder(name)) throw new InputError(error("missing-file", `${shown} is a folder, not a file`));
    const folder = path.posix.dirname(name);
    if (this.isFolder(folder) && reader.exists(name)) return reader;
    const entries = this.isFolder(folder) ? readdirSync(this.pathOf(folder)).sort() : [];
    const neighbours = entries.map((entry) => this.shown(`${folder}/${entry}`));
    throw new InputError(
      error("missing-file", `There is no file ${shown}`, undefined, hint ?? didYouMean(shown, neighbours, 2)),
    );
  }
}
