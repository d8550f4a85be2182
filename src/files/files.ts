import { closeSync, openSync, readdirSync, readFileSync, readSync, realpathSync } from "node:fs";
import path from "node:path";
import { error, InputError, messageOf, type Report, warning } from "../diagnostics/diagnostic.ts";
import { type Decoded, decode, normalizedText } from "./decode.ts";
import { digest } from "./digest.ts";
import type { Folders } from "./folders.ts";
import { NO_FOLDERS, THEME } from "./folders.ts";
import { type Blob, type GitMount, GitTree } from "./git-tree.ts";
import { LIMITS } from "./limits.ts";
import { lineAt } from "./lines.ts";
import { PACKAGE_ROOT } from "./package.ts";
import { isInside, statOf, toPosix } from "./paths.ts";

/** Editors' backups, lock files and the files that Finder and Explorer leave behind. */
const LITTER =
  /^(\.(?!well-known$)|~\$|#.*#$|(thumbs\.db|desktop\.ini|__macosx|node_modules)$)|(~|\.(bak|sw[op]|orig|tmp))$/i;

/** A place outside the site folder that the door reads too: another folder, or a commit. */
export type Mount = { folder: string } | GitMount;

export interface Reach {
  folders?: Folders;
  mounts?: readonly Mount[];
}

/**
 * The one door to a user's files. It decodes them, applies the size limit and keeps reads inside
 * the site and its mounts. Files are named relative to the site folder, with `/`, and each is read once.
 */
export class SiteFiles {
  readonly root: string;
  readonly folders: Folders;
  readonly replacedTexts: [file: string, text: string][] = [];
  readonly #allowed: string[];
  readonly #commits: (GitMount & { tree?: GitTree })[] = [];
  /** By id, so that commits share their equal files. */
  readonly #blobs = new Map<string, Buffer>();
  readonly #located = new Map<string, string | undefined>();
  readonly #texts = new Map<string, Decoded & { normalized: string }>();
  readonly #fingerprints = new Map<string, string>();

  constructor(root: string, { folders = NO_FOLDERS, mounts = [] }: Reach = {}) {
    this.root = realpathSync(root);
    this.folders = folders;
    this.#allowed = [this.root];
    for (const mount of mounts) this.mount(mount);
  }

  mount(mount: Mount): void {
    if ("commit" in mount) {
      if (!this.#commits.some(({ name }) => name === mount.name)) this.#commits.push({ ...mount });
      // `@release/` must not take the files of `@release/1.x/`.
      this.#commits.sort((a, b) => b.name.length - a.name.length);
      return;
    }
    const folder = path.resolve(this.root, mount.folder);
    if (statOf(folder)) this.#allowed.push(folder, realpathSync(folder));
  }

  /** Whether a file comes from a commit, and so cannot be edited or watched here. */
  isFromGit(file: string): boolean {
    return this.#commits.some(({ name }) => file.startsWith(name));
  }

  /** Every file that was listed or looked for, absent ones too. */
  get asked(): string[] {
    return [...this.#located.keys()];
  }

  nameOf(absolute: string): string {
    return toPosix(path.relative(this.root, absolute));
  }

  /** The real path of a file, or nothing when it is absent or comes from a commit. Throws `outside-site`. */
  locate(file: string): string | undefined {
    if (this.#commits.length > 0 && this.isFromGit(file)) return undefined;
    const known = this.#located.get(file);
    if (known !== undefined || this.#located.has(file)) return known;
    const found = this.#find(file);
    this.#located.set(file, found);
    return found;
  }

  exists(file: string): boolean {
    return (this.#blobOf(file) ?? this.locate(file)) !== undefined;
  }

  /** The text of a file, with `\n` line ends. */
  read(file: string, report?: Report): string {
    const { normalized, encoding } = this.readAsSaved(file);
    if (encoding === "windows-1252") {
      const place = { file, line: lineAt(normalized, normalized.search(/[^\0-\x7f]/)) };
      const message = "This file is not UTF-8, so it was read as Windows-1252";
      report?.(warning("legacy-encoding", message, place, "Save it as UTF-8."));
    }
    return normalized;
  }

  /** The text with its own line ends, and what `encode` needs to write it back the same way. */
  readAsSaved(file: string): Decoded & { normalized: string } {
    let known = this.#texts.get(file);
    if (!known) {
      const decoded = decode(this.readBytes(file, LIMITS.textBytes));
      known = { ...decoded, normalized: normalizedText(decoded) };
      this.#texts.set(file, known);
    }
    return known;
  }

  /** From now on a file reads as this text, which a site's preprocessors made of it. */
  replaceText(file: string, text: string): void {
    this.replacedTexts.push([file, text]);
    this.#texts.set(file, { ...this.readAsSaved(file), normalized: text });
    this.#fingerprints.set(file, digest(text));
  }

  readBytes(file: string, limit = Infinity): Buffer {
    const [inGit, real = ""] = [this.#blobOf(file), this.locate(file)];
    if (!inGit && !real) throw new InputError(error("missing-file", `${file} does not exist`));
    if (((inGit?.blob ?? statOf(real))?.size ?? 0) > limit) {
      const message = `This file is larger than ${limit / 1024 / 1024} MB`;
      throw new InputError(error("too-large", message, { file, line: 1 }, "Split it into smaller files."));
    }
    if (inGit) return inGit.tree.read(inGit.blob);
    try {
      const bytes = readFileSync(real);
      // Taken from the bytes that were used, since the file may be saved again while the build runs.
      if (!this.#fingerprints.has(file)) this.#fingerprints.set(file, digest(bytes));
      return bytes;
    } catch (thrown) {
      throw new InputError(error("unreadable-file", messageOf(thrown), { file }, "Check the file's permissions."));
    }
  }

  /** No more than the first bytes of a file, or nothing when it cannot be read. */
  readStart(file: string, length: number): Buffer | undefined {
    try {
      const real = this.locate(file);
      if (!real) return this.readBytes(file);
      const [descriptor, bytes] = [openSync(real, "r"), Buffer.allocUnsafe(length)];
      try {
        return bytes.subarray(0, readSync(descriptor, bytes));
      } finally {
        closeSync(descriptor);
      }
    } catch {
      return undefined;
    }
  }

  /** Equal for equal content, and empty for a file that cannot be read. */
  fingerprint(file: string): string {
    try {
      if (this.#fingerprints.has(file)) return this.#fingerprints.get(file) as string;
      if (this.isFromGit(file)) return this.#blobOf(file)?.blob.id ?? "";
      if (this.exists(file)) this.readBytes(file);
    } catch {
      // Whoever reads the file reports why it cannot be read.
    }
    return this.#fingerprints.get(file) ?? "";
  }

  /** The same, and equal too for a file of a commit and its copy in a folder, for which it must read the file. */
  contentDigest(file: string): string {
    const inGit = this.#blobOf(file);
    return inGit && inGit.blob.size <= LIMITS.textBytes ? digest(inGit.tree.read(inGit.blob)) : this.fingerprint(file);
  }

  /**
   * Every file under a folder, sorted, without litter. A link that leaves the site is reported.
   * On disk, `skips` takes the place of the usual idea of litter.
   */
  list(written: string, report?: Report, skips?: (name: string, isFile: boolean) => boolean): string[] {
    const folder = written.replace(/\/$/, "") || ".";
    const inGit = this.#treeOf(`${folder}/`);
    if (inGit) {
      const names = inGit.tree.list(inGit.path);
      const isLitter = (name: string): boolean =>
        name
          .slice(inGit.path.length)
          .split("/")
          .some((step) => LITTER.test(step));
      return names.flatMap((name) => (isLitter(name) ? [] : inGit.name + name)).sort();
    }
    const found: string[] = [];
    const walk = (name: string, real: string, ancestors: string[]): void => {
      if (!this.#allows(real)) {
        report?.({ ...this.#outside(name).diagnostic, file: name });
        return;
      }
      if (ancestors.includes(real)) return;
      if (!statOf(real)?.isDirectory()) {
        found.push(name);
        return;
      }
      for (const entry of readdirSync(real, { withFileTypes: true })) {
        const child = name === "." ? entry.name : `${name}/${entry.name}`;
        if (skips ? skips(child, entry.isFile()) : LITTER.test(entry.name)) continue;
        const childPath = path.join(real, entry.name);
        if (entry.isFile()) {
          found.push(child);
          this.#located.set(child, childPath);
        } else if (entry.isDirectory()) walk(child, childPath, [...ancestors, real]);
        else if (entry.isSymbolicLink() && statOf(childPath))
          walk(child, realpathSync(childPath), [...ancestors, real]);
      }
    };
    if (folder.startsWith(THEME)) {
      return new SiteFiles(PACKAGE_ROOT).list(folder.slice(THEME.length)).map((file) => THEME + file);
    }
    const start = path.resolve(this.root, folder);
    if (statOf(start)?.isDirectory()) walk(folder, realpathSync(start), []);
    return found.sort();
  }

  /** The names of the folders in a folder, whose own name ends with `/` or is empty. */
  foldersIn(folder: string): string[] {
    const inGit = this.#treeOf(folder);
    const real = path.resolve(this.root, folder);
    const onDisk = !inGit && this.#allows(real) && statOf(real)?.isDirectory() ? readdirSync(real) : [];
    const names = inGit
      ? inGit.tree.list(inGit.path).flatMap((file) => /^[^/]+(?=\/)/.exec(file.slice(inGit.path.length)) ?? [])
      : onDisk.filter((name) => statOf(path.join(real, name))?.isDirectory());
    return [...new Set(names)].filter((name) => !LITTER.test(name)).sort();
  }

  #treeOf(file: string): { tree: GitTree; name: string; path: string } | undefined {
    const commit = this.#commits.find(({ name }) => file.startsWith(name));
    if (!commit) return undefined;
    commit.tree ??= new GitTree(commit, this.#blobs);
    return { tree: commit.tree, name: commit.name, path: file.slice(commit.name.length) };
  }

  #blobOf(file: string): { tree: GitTree; blob: Blob } | undefined {
    const inGit = this.#commits.length > 0 ? this.#treeOf(file) : undefined;
    const blob = inGit?.tree.find(inGit.path);
    return inGit && blob && { tree: inGit.tree, blob };
  }

  #find(file: string): string | undefined {
    if (file.startsWith(THEME)) {
      const packaged = path.join(PACKAGE_ROOT, file.slice(THEME.length));
      return isInside(PACKAGE_ROOT, packaged) && statOf(packaged)?.isFile() ? packaged : undefined;
    }
    if (!this.#allows(path.resolve(this.root, file))) throw this.#outside(file);
    // macOS saves accents decomposed, and keyboards type them composed.
    for (const spelling of new Set([file, file.normalize("NFC"), file.normalize("NFD")])) {
      const absolute = path.resolve(this.root, spelling);
      if (!statOf(absolute)?.isFile()) continue;
      const real = realpathSync.native(absolute);
      if (!this.#allows(real)) throw this.#outside(file);
      return real;
    }
    return undefined;
  }

  #allows(absolute: string): boolean {
    return this.#allowed.some((folder) => isInside(folder, absolute));
  }

  #outside(file: string): InputError {
    const hint = "Move it into the site, or list its folder under asciidoc.include_roots in the settings.";
    return new InputError(error("outside-site", `${file} is outside the site folder`, undefined, hint));
  }
}
