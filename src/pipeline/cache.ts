import { lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Site } from "../data/site.ts";
import { digest } from "../files/digest.ts";
import { packageStamp } from "../files/package.ts";

const DIGEST_LENGTH = digest("").length;

/**
 * Values kept between builds, each under a name and a key that says what it was made from.
 * A value with another key, from another version of Stemma, or with any damage is simply absent.
 */
export class Cache {
  /** Nothing, under `--no-cache`. */
  readonly folder?: string;
  readonly #stamp = packageStamp();
  readonly #made = new Set<string>();
  readonly #onlyReads: boolean;

  /** One that is only read leaves the folder as it is. */
  constructor(folder?: string, { onlyReads = false } = {}) {
    [this.folder, this.#onlyReads] = [folder, onlyReads];
    if (folder && !onlyReads && holdsLink(folder)) this.remove(".");
  }

  readBytes(name: string, key: string): Buffer | undefined {
    try {
      const stored = this.folder ? readFileSync(path.join(this.folder, name)) : undefined;
      const bytes = stored?.subarray(DIGEST_LENGTH);
      return bytes && stored?.toString("latin1", 0, DIGEST_LENGTH) === digest(this.#stamp, key, bytes)
        ? bytes
        : undefined;
    } catch {
      return undefined;
    }
  }

  writeBytes(name: string, key: string, bytes: Uint8Array): void {
    if (!this.folder || this.#onlyReads) return;
    const file = path.join(this.folder, name);
    try {
      if (!this.#made.has(path.dirname(file))) mkdirSync(path.dirname(file), { recursive: true });
      this.#made.add(path.dirname(file));
      // The digest shows a half-written value for what it is, so this needs no temporary file.
      writeFileSync(file, Buffer.concat([Buffer.from(digest(this.#stamp, key, bytes)), bytes]));
    } catch {
      // A cache that cannot be written only costs time. What stands in its way is cleared for the next build.
      this.remove(name);
    }
  }

  read<T>(name: string, key: string): T | undefined {
    const bytes = this.readBytes(name, key);
    return bytes && JSON.parse(bytes.toString());
  }

  write(name: string, key: string, value: unknown): void {
    if (this.folder) this.writeBytes(name, key, Buffer.from(JSON.stringify(value)));
  }

  remove(name: string): void {
    this.#made.clear();
    try {
      if (this.folder) rmSync(path.join(this.folder, name), { force: true, recursive: true });
    } catch {
      // It is not there in any form that could be read.
    }
  }

  /** Removes the values in a folder of the cache, apart from those named. */
  keepOnly(folder: string, names: Iterable<string>): void {
    const kept = new Set(names);
    const real = this.folder && path.join(this.folder, folder);
    try {
      for (const entry of real ? readdirSync(real) : [])
        if (!kept.has(`${folder}/${entry}`)) this.remove(`${folder}/${entry}`);
    } catch {
      this.remove(folder);
    }
  }
}

/** Stemma makes no symbolic link. One that came with a checkout would lead its writes elsewhere. */
function holdsLink(folder: string): boolean {
  const stats = lstatSync(folder, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.isSymbolicLink() ?? false;
  return readdirSync(folder, { withFileTypes: true }).some(
    (entry) => !entry.isFile() && holdsLink(path.join(folder, entry.name)),
  );
}

/** The cache for whoever holds no lock, and needs none to read: a value that is half written is absent. */
export function peekIntoCache({ root }: Site, workspace = "stemma"): Cache {
  return new Cache(path.join(root, ".cache", workspace, "cache"), { onlyReads: true });
}

/** Opens the cache under a site's work folder. What another edition or version left there is removed first. */
export function openCache(work: string, { audiences, drafts }: Site, enabled: boolean): Cache {
  const cache = new Cache(path.join(work, "cache"));
  const edition = JSON.stringify([audiences, drafts]);
  if (cache.read("edition", edition) === undefined) {
    cache.remove(".");
    if (enabled) cache.write("edition", edition, true);
  }
  return enabled ? cache : new Cache();
}
