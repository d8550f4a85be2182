import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import path from "node:path";
import { error, InputError, messageOf, type Report, warning } from "../diagnostics/diagnostic.ts";
import { type Decoded, decode, readLegacyText } from "./decode.ts";
import { digest } from "./digest.ts";
import { LIMITS } from "./limits.ts";
import { lineAt } from "./lines.ts";
import { PACKAGE_ROOT } from "./package.ts";

/** Starts the name of a file that comes from the package, not from the site. */
export const THEME = "stemma:";

/** Editors' backups, lock files and the files that Finder and Explorer leave behind. */
const LITTER =
  /^(\.(?!well-known$)|~\$|#.*#$|(thumbs\.db|desktop\.ini|__macosx|node_modules)$)|(~|\.(bak|sw[op]|orig|tmp))$/i;

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== ".." && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

export function toPosix(file: string): string {
  return file.split(path.sep).join("/");
}

export function statOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    // A name that is too long, or that runs through a file, is as good as absent.
    return undefined;
  }
}

/**
 * The one door to a user's files. It decodes them, applies the size limit and keeps reads inside
 * the site. Files are named relative to the site folder, with `/`, and each is read once.
 */
export class SiteFiles {
  readonly root: string;
  readonly #allowed: string[];
  readonly #located = new Map<string, string | undefined>();
  readonly #texts = new Map<string, Decoded & { normalized: string }>();
  readonly #fingerprints = new Map<string, string>();

  /** `includeRoots` are further folders that may be read, relative to `root`. */
  constructor(root: string, includeRoots: readonly string[] = []) {
    this.root = realpathSync(root);
    const extra = includeRoots.map((folder) => path.resolve(this.root, folder)).filter(statOf);
    this.#allowed = [this.root, ...extra.flatMap((folder) => [folder, realpathSync(folder)])];
  }

  /** Every file that was listed or looked for, absent ones too. */
  get asked(): string[] {
    return [...this.#located.keys()];
  }

  nameOf(absolute: string): string {
    return toPosix(path.relative(this.root, absolute));
  }

  /** The real path of a file, or nothing when it is absent. Throws `outside-site`. */
  locate(file: string): string | undefined {
    if (!this.#located.has(file)) this.#located.set(file, this.#find(file));
    return this.#located.get(file);
  }

  exists(file: string): boolean {
    return this.locate(file) !== undefined;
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
      const text = decoded.encoding === "windows-1252" ? readLegacyText(decoded) : decoded.text;
      known = { ...decoded, normalized: text.replace(/\r\n?/g, "\n") };
      this.#texts.set(file, known);
    }
    return known;
  }

  readBytes(file: string, limit = Infinity): Buffer {
    const real = this.locate(file);
    if (!real) throw new InputError(error("missing-file", `${file} does not exist`));
    if ((statOf(real)?.size ?? 0) > limit) {
      const message = `This file is larger than ${limit / 1024 / 1024} MB`;
      throw new InputError(error("too-large", message, { file, line: 1 }, "Split it into smaller files."));
    }
    try {
      const bytes = readFileSync(real);
      // Taken from the bytes that were used, since the file may be saved again while the build runs.
      if (!this.#fingerprints.has(file)) this.#fingerprints.set(file, digest(bytes));
      return bytes;
    } catch (thrown) {
      throw new InputError(error("unreadable-file", messageOf(thrown), { file }, "Check the file's permissions."));
    }
  }

  /** Equal for equal content, and empty for a file that cannot be read. */
  fingerprint(file: string): string {
    try {
      if (!this.#fingerprints.has(file) && this.exists(file)) this.readBytes(file);
    } catch {
      // Whoever reads the file reports why it cannot be read.
    }
    return this.#fingerprints.get(file) ?? "";
  }

  /** Every file under a folder, sorted, without litter. A link that leaves the site is reported. */
  list(folder: string, report?: Report): string[] {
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
        if (LITTER.test(entry.name)) continue;
        const child = name === "." ? entry.name : `${name}/${entry.name}`;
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
    const hint = "Move it into the site, or list its folder under asciidoc.include_roots in _data/site.yml.";
    return new InputError(error("outside-site", `${file} is outside the site folder`, undefined, hint));
  }
}

/** Reads through the door on behalf of one job, and records every file that the job asked for. */
export class FileReader {
  readonly files: SiteFiles;
  readonly report: Report;
  /** Absent files count too: one that appears later changes the result. */
  readonly asked = new Set<string>();

  constructor(files: SiteFiles, report: Report) {
    this.files = files;
    this.report = report;
  }

  exists(file: string): boolean {
    this.asked.add(file);
    return this.files.exists(file);
  }

  read(file: string): string {
    this.asked.add(file);
    return this.files.read(file, this.report);
  }

  /** The first of `names` that the site has, else the first that the theme has. */
  findInSiteOrTheme(names: readonly string[]): string | undefined {
    return [...names, ...names.map((name) => THEME + name)].find((name) => this.exists(name));
  }
}
