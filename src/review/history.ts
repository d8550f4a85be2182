import path from "node:path";
import { attemptAsync } from "../diagnostics/diagnostic.ts";
import { tryGit } from "../export/markdown/records.ts";
import { decode } from "../files/decode.ts";
import { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";
import { GitTree } from "../files/git-tree.ts";
import { isInside, toPosix } from "../files/paths.ts";
import { withDocument } from "../markup/asciidoc/document.ts";
import { exportOf, type Manual } from "./manual.ts";
import type { Modules } from "./verify.ts";

const MOST_COMMITS = 100;

/** Reads the repository's files as a commit has them, and any that git does not track as they are now. */
class CommitReader extends FileReader {
  readonly #tree: GitTree;
  readonly #top: string;

  constructor(files: SiteFiles, top: string, commit: string) {
    super(files, () => {});
    [this.#top, this.#tree] = [top, new GitTree({ name: `${commit}/`, repository: top, commit })];
  }

  has(file: string): boolean {
    return this.#blobOf(file) !== undefined;
  }

  override exists(file: string): boolean {
    return super.exists(file) || this.has(file);
  }

  override read(file: string): string {
    // The door has the first word on whether a file may be read at all.
    const blob = this.exists(file) && this.#blobOf(file);
    return blob ? decode(this.#tree.read(blob)).text.replace(/\r\n?/g, "\n") : super.read(file);
  }

  #pathOf(file: string): string | undefined {
    const absolute = path.resolve(this.files.root, file);
    return isInside(this.#top, absolute) ? toPosix(path.relative(this.#top, absolute)) : undefined;
  }

  #blobOf(file: string) {
    const name = this.#pathOf(file);
    return name === undefined ? undefined : this.#tree.find(name);
  }
}

/** What some manuals would have been exported as at the commits of their repository. */
export class History {
  readonly #top: string;
  readonly #manuals: Manual[];
  readonly #modules: Modules;

  static of(folder: string, manuals: Manual[], modules: Modules): History | undefined {
    const top = tryGit(path.resolve(modules.files.root, folder), "rev-parse", "--show-toplevel");
    return top && manuals.length > 0 ? new History(top, manuals, modules) : undefined;
  }

  private constructor(top: string, manuals: Manual[], modules: Modules) {
    [this.#top, this.#manuals, this.#modules] = [top, manuals, modules];
  }

  get isShallow(): boolean {
    return tryGit(this.#top, "rev-parse", "--is-shallow-repository") === "true";
  }

  commitNamed(ref: string): string | undefined {
    return tryGit(this.#top, "rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`);
  }

  /** The commits that changed one of the manuals' files, from `start` back. */
  commits(start: string): string[] {
    const { files, realName } = this.#modules;
    const used = new Set(this.#manuals.flatMap(({ lines }) => lines.map(({ place }) => place.file)));
    const paths = [...used].map((file) => path.resolve(files.root, realName(file)));
    const names = paths.filter((file) => isInside(this.#top, file)).map((file) => path.relative(this.#top, file));
    const args = ["--literal-pathspecs", "rev-list", `--max-count=${MOST_COMMITS}`, start, "--", ...names];
    return (tryGit(this.#top, ...args) ?? "").split("\n").filter(Boolean);
  }

  /** Gives nothing for a commit that lacks the manuals, or at which they cannot be read. */
  markdownAt(commit: string): Promise<string | undefined> {
    const read = async (): Promise<string | undefined> => {
      const reader = new CommitReader(this.#modules.files, this.#top, commit);
      const texts: string[] = [];
      for (const { file } of this.#manuals.filter((manual) => reader.has(manual.file)))
        texts.push((await withDocument(this.#modules.jobOf(file, reader), exportOf)).markdown);
      return texts.join("\n") || undefined;
    };
    return attemptAsync(read, () => {});
  }
}
