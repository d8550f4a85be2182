import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { error, InputError, UsageError } from "../diagnostics/diagnostic.ts";
import { askGit, runGit } from "../files/git.ts";
import { GitTree } from "../files/git-tree.ts";
import { isInside, toPosix } from "../files/paths.ts";
import { realPathOf } from "../files/real-path.ts";

const ORDINARY_MODE = "100644";

function refuse(code: "bad-git" | "branch-exists", message: string, hint: string): never {
  throw new InputError(error(code, message, undefined, hint));
}

/** A branch that is yet to be made, of one commit on top of the one that is checked out. Paths are absolute. */
export class Branch {
  readonly name: string;
  readonly #top: string;
  readonly #parent: string;
  readonly #tree: GitTree;
  readonly #filtered = new Map<string, boolean>();

  /** Throws for whatever would keep git from making the branch. */
  constructor(name: string, folder: string) {
    // `--branch` would expand `@{-1}`, and takes `@`, which no other command can then name.
    if (/^(-|@$)/.test(name) || askGit(folder, "check-ref-format", "--branch", name) !== name)
      throw new UsageError(`Git does not take "${name}" as the name of a branch. Use one such as review/install.`);
    const { ok, output, problem } = runGit(folder, ["rev-parse", "--show-toplevel"]);
    if (!ok) {
      const hint = "Commit the modules to a repository, or use --apply to change them in place.";
      refuse("bad-git", `--branch needs the modules in a git repository, and git says: ${problem}`, hint);
    }
    [this.name, this.#top] = [name, realPathOf(output.toString().replace(/\r?\n$/, ""))];
    this.#parent =
      askGit(this.#top, "rev-parse", "--verify", "--quiet", "HEAD^{commit}") ??
      refuse("bad-git", "This repository has no commit for the branch to start from", "Commit the modules first.");
    const inTheWay = this.#git(["for-each-ref", "--format=%(refname:strip=2)", "refs/heads"])
      .split("\n")
      .find((other) => `${name}/`.startsWith(`${other}/`) || other.startsWith(`${name}/`));
    if (inTheWay) {
      const reason = inTheWay === name ? "" : `, so git cannot have one named ${name}`;
      refuse("branch-exists", `The branch ${inTheWay} exists already${reason}`, "Give --branch another name.");
    }
    this.#tree = new GitTree({ name: "HEAD/", repository: this.#top, commit: this.#parent });
  }

  /** Whether the commit that the branch starts from has a file. */
  has(file: string): boolean {
    return this.#blobOf(file) !== undefined;
  }

  /** The bytes of a file in that commit. Its line ends are not converted, so an edit leaves them as they are. */
  read(file: string): Buffer | undefined {
    const blob = this.#blobOf(file);
    if (!blob || !this.#isFiltered(blob.file)) return blob && this.#tree.read(blob);
    return this.#run(["cat-file", "--filters", `${this.#parent}:${blob.file}`]);
  }

  /** The files that the commit has under a folder, from that folder. */
  list(folder: string): string[] {
    const name = this.nameOf(folder);
    const prefix = name ? `${name}/` : "";
    return name === undefined ? [] : this.#tree.list(prefix).map((file) => file.slice(prefix.length));
  }

  /** Those of some committed files that have changed since, staged or not. */
  uncommitted(files: string[]): string[] {
    const changed = new Set(this.#git(["diff", "-z", "--name-only", "--no-renames", this.#parent, "--"]).split("\0"));
    return files.filter((file) => changed.has(this.#blobOf(file)?.file ?? "/"));
  }

  /** Makes the branch and gives its commit. An index of its own keeps the user's out of it. */
  commit(files: ReadonlyMap<string, Buffer>, message: string): string {
    if (!["AUTHOR", "COMMITTER"].every((role) => askGit(this.#top, "var", `GIT_${role}_IDENT`))) {
      const hint = 'Run `git config user.name "Your Name"` and `git config user.email you@example.com`.';
      refuse("bad-git", "Git does not know who makes the commit", hint);
    }
    const entries = [...files].map(([file, bytes]) => this.#entryOf(file, bytes));
    const folder = mkdtempSync(path.join(tmpdir(), "stemma-index-"));
    try {
      const onIndex = (args: string[], input?: string): string =>
        this.#git(["-c", "core.splitIndex=false", ...args], input, { GIT_INDEX_FILE: path.join(folder, "index") });
      onIndex(["read-tree", this.#parent]);
      onIndex(["update-index", "--add", "-z", "--index-info"], entries.join(""));
      const signs = askGit(this.#top, "config", "--bool", "commit.gpgSign") === "true";
      const tree = onIndex(["write-tree"]);
      const commit = this.#git(["commit-tree", ...(signs ? ["-S"] : []), "-p", this.#parent, tree], message);
      // The empty old value makes git refuse a branch that has appeared meanwhile.
      this.#git(["update-ref", "-m", "stemma import", `refs/heads/${this.name}`, commit, ""]);
      return commit;
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }

  #entryOf(file: string, bytes: Buffer): string {
    const name =
      this.#blobOf(file)?.file ??
      this.nameOf(file) ??
      refuse("bad-git", `${file} is outside the repository`, "Use --apply to change the modules in place.");
    const mode = /^\d+/.exec(this.#git(["--literal-pathspecs", "ls-tree", this.#parent, "--", name]))?.[0];
    const conversion = this.#isFiltered(name) ? `--path=${name}` : "--no-filters";
    return `${mode ?? ORDINARY_MODE} ${this.#git(["hash-object", "-w", "--stdin", conversion], bytes)}\t${name}\0`;
  }

  /** Whether git stores a file in another form, as it does an encrypted one. One call asks for a whole folder. */
  #isFiltered(name: string): boolean {
    if (!this.#filtered.has(name)) {
      const folder = path.posix.dirname(name);
      const names = [name, ...this.#tree.list(folder === "." ? "" : `${folder}/`)];
      const input = names.filter((one) => path.posix.dirname(one) === folder).join("\0");
      const answer = this.#git(["check-attr", "-z", "--stdin", "filter"], input);
      for (const [, file = "", value = ""] of answer.matchAll(/([^\0]+)\0filter\0([^\0]*)\0/g))
        this.#filtered.set(file, !/^(unspecified|unset)$/.test(value));
    }
    return this.#filtered.get(name) ?? false;
  }

  /** The path of a file in the repository. */
  nameOf(file: string): string | undefined {
    const real = realPathOf(file);
    return isInside(this.#top, real) ? toPosix(path.relative(this.#top, real)) : undefined;
  }

  #blobOf(file: string) {
    const name = this.nameOf(file);
    return name === undefined ? undefined : this.#tree.find(name);
  }

  #run(args: string[], input?: string | Buffer, env?: Record<string, string>): Buffer {
    const { ok, output, problem } = runGit(this.#top, args, input, env);
    const hint = "No branch was made. Check that you can commit in this repository.";
    return ok ? output : refuse("bad-git", `Git cannot make the branch ${this.name}: ${problem}`, hint);
  }

  #git(args: string[], input?: string | Buffer, env?: Record<string, string>): string {
    return this.#run(args, input, env)
      .toString()
      .replace(/\r?\n$/, "");
  }
}
