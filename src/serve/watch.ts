import { realpathSync, statSync } from "node:fs";
import path from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { openFiles, type Site } from "../data/site.ts";
import { SiteFiles } from "../files/files.ts";
import { outerFolders, THEME } from "../files/folders.ts";
import { isInside } from "../files/paths.ts";

export interface Changes {
  /** Relative to the site folder. */
  files: string[];
  /** Each of them was there before, and still is. */
  onlyEdits: boolean;
}

export type Read = [file: string, fingerprint: string];

/** Chokidar drops a second change within 50 ms, so files are read only after that. */
const SETTLE = 60;
const POLL = 200;

type Watched = Pick<Site, "root" | "settings" | "folders" | "mounts" | "output">;

function inSourceFolder({ folders, output }: Watched, file: string): boolean {
  const isBuilt = `${file}/`.startsWith(`${output}/`);
  return !isBuilt && !file.startsWith("../") && outerFolders(folders).some((folder) => `${file}/`.startsWith(folder));
}

/** Those of `names` that stand outside the source folders, or are links that lead out of them. */
export function readsElsewhere(site: Watched, files: SiteFiles, names: Iterable<string>): Read[] {
  const isElsewhere = (file: string): boolean => {
    if (file.startsWith(THEME) || files.isFromGit(file)) return false;
    try {
      return !inSourceFolder(site, files.nameOf(files.locate(file) ?? path.join(files.root, file)));
    } catch {
      // It may not be read, so no change to it matters.
      return false;
    }
  };
  return [...new Set(names)].filter(isElsewhere).map((file) => [file, files.fingerprint(file)]);
}

function statusOf(file: string): string {
  try {
    const { size, mtimeMs, ctimeMs } = statSync(file);
    return `${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "absent";
  }
}

/**
 * Watches the source folders, also those that are made later. Any other file that the site reads is polled:
 * it may not exist yet, and an include root may be a whole repository of which pages read a few files.
 */
export class SiteWatcher {
  readonly #root: string;
  readonly #onChange: (changes: Changes) => void;
  readonly #touched = new Set<string>();
  readonly #followed = new Map<string, { fingerprint: string; status?: string }>();
  #site: Watched;
  #onError: (thrown: unknown) => void = () => {};
  #listed = new Set<string>();
  #watcher?: FSWatcher;
  #settling?: NodeJS.Timeout;
  #polling?: NodeJS.Timeout;

  constructor(site: Watched, onChange: (changes: Changes) => void) {
    [this.#root, this.#site, this.#onChange] = [site.root, site, onChange];
  }

  async start(onError: (thrown: unknown) => void): Promise<void> {
    this.#onError = onError;
    this.#polling = setInterval(() => this.#poll(), POLL);
    await this.#watchFolders();
  }

  /** Also watches these files, from the content that was read. The site says which folders may be read. */
  async follow(reads: Read[], site: Watched): Promise<void> {
    const renamed = JSON.stringify(site.folders) !== JSON.stringify(this.#site.folders);
    this.#site = site;
    for (const [file, fingerprint] of reads) if (!this.#followed.has(file)) this.#followed.set(file, { fingerprint });
    if (renamed && this.#watcher) await this.#watchFolders();
  }

  async close(): Promise<void> {
    clearInterval(this.#polling);
    clearTimeout(this.#settling);
    const watcher = this.#watcher;
    this.#watcher = undefined;
    await watcher?.close();
  }

  async #watchFolders(): Promise<void> {
    void this.#watcher?.close();
    const ignored = (file: string): boolean => this.#ignores(file);
    const watcher = watch(this.#root, { ignored, ignoreInitial: true, ignorePermissionErrors: true });
    this.#watcher = watcher.on("all", (_, file) => this.#touch(this.#nameOf(file))).on("error", this.#onError);
    await new Promise<void>((resolve) => watcher.once("ready", resolve));
    this.#listed = this.#list();
  }

  #nameOf(file: string): string {
    return path.relative(this.#root, file).replaceAll(path.sep, "/");
  }

  #ignores(file: string): boolean {
    const name = this.#nameOf(file);
    if (name === "") return false;
    const { folders } = this.#site;
    const leadsToSources = outerFolders(folders).some((folder) => folder.startsWith(`${name}/`));
    if (!(leadsToSources || inSourceFolder(this.#site, name)) || /(^|\/)(node_modules|\.git|\.cache)(\/|$)/.test(name))
      return true;
    try {
      return !isInside(this.#root, realpathSync(file));
    } catch {
      return false;
    }
  }

  #list(): Set<string> {
    try {
      const [files, { folders }] = [new SiteFiles(this.#root), this.#site];
      return new Set(
        outerFolders(folders)
          .flatMap((folder) => files.list(folder))
          .filter((file) => inSourceFolder(this.#site, file)),
      );
    } catch {
      // A folder went away while it was listed. That is a change too, and brings another look.
      return new Set();
    }
  }

  #poll(): void {
    for (const [file, known] of this.#followed) {
      const status = statusOf(path.join(this.#root, file));
      if (status === known.status) continue;
      const fingerprint = status === "absent" ? "" : openFiles(this.#site).fingerprint(file);
      this.#followed.set(file, { fingerprint, status });
      if (fingerprint !== known.fingerprint) this.#touch(file);
    }
  }

  #touch(file: string): void {
    this.#touched.add(file);
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => this.#report(), SETTLE);
  }

  /** The listing decides what counts, so that an editor's swap files and backups do not. */
  #report(): void {
    const [before, now] = [this.#listed, this.#list()];
    const moved = [...before, ...now].filter((file) => before.has(file) !== now.has(file));
    const edited = [...this.#touched].filter((file) => now.has(file) || this.#followed.has(file));
    this.#listed = now;
    this.#touched.clear();
    const files = [...new Set([...edited, ...moved])];
    if (files.length > 0) this.#onChange({ files, onlyEdits: moved.length === 0 });
  }
}
