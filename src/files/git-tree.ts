import path from "node:path/posix";
import { error, InputError } from "../diagnostics/diagnostic.ts";
import { runGit } from "./git.ts";

/** One commit of a repository. Its files are named `name`, then their path in the repository. */
export interface GitMount {
  /** Such as `@v1.x/`, or `tool@main/` for another repository. */
  name: string;
  repository: string;
  commit: string;
}

export interface Blob {
  /** Its path in the repository. */
  file: string;
  id: string;
  size: number;
}

const LINK_MODE = "120000";
const MOST_LINKS = 40;
/** Starting git costs more than reading a small file, so a file is read together with the small ones near it. */
const SMALL_FILE = 512 * 1024;
const BYTES_AT_ONCE = 8 * 1024 * 1024;
const IS_MEDIA = /\.(png|jpe?g|gif|webp|avif|pdf|mp4|webm|zip|gz)$/i;

/** Reads a commit's files from git's object store, so that nothing is checked out. */
export class GitTree {
  readonly #mount: GitMount;
  readonly #files = new Map<string, Blob>();
  readonly #links = new Map<string, Blob>();
  readonly #bytes: Map<string, Buffer>;

  constructor(mount: GitMount, bytes = new Map<string, Buffer>()) {
    [this.#mount, this.#bytes] = [mount, bytes];
    for (const entry of this.#git(["ls-tree", "-r", "-l", "-z", "--full-tree", mount.commit]).toString().split("\0")) {
      const [, mode, id = "", size, file = ""] = /^(\d+) blob (\w+) +(\d+)\t(.*)$/s.exec(entry) ?? [];
      if (mode)
        (mode === LINK_MODE ? this.#links : this.#files).set(file.normalize("NFC"), { file, id, size: Number(size) });
    }
  }

  find(file: string): Blob | undefined {
    const real = this.#follow(file.normalize("NFC"));
    return real === undefined ? undefined : this.#files.get(real);
  }

  /** Every file under a folder, whose name ends with `/` or is empty. */
  list(folder: string, above: readonly string[] = []): string[] {
    const real = this.#follow(folder.normalize("NFC").slice(0, -1));
    if (real === undefined || above.includes(real)) return [];
    const prefix = real ? `${real}/` : "";
    const within = (names: Iterable<string>): string[] =>
      [...names].flatMap((name) => (name.startsWith(prefix) ? folder + name.slice(prefix.length) : []));
    const linked = within(this.#links.keys()).flatMap((link) =>
      this.find(link) ? link : this.list(`${link}/`, [...above, real]),
    );
    return [...within(this.#files.keys()), ...linked];
  }

  read(blob: Blob): Buffer {
    const { id } = blob;
    if (!this.#bytes.has(id)) {
      const wanted = [...new Set([blob, ...this.#near(blob)].map((one) => one.id))];
      const output = this.#git(["cat-file", "--batch"], `${wanted.join("\n")}\n`);
      for (let at = 0; at < output.length; ) {
        const start = output.indexOf("\n", at) + 1;
        const [name = "", , size] = output.toString("latin1", at, start - 1).split(" ");
        if (size !== undefined) this.#bytes.set(name, output.subarray(start, start + Number(size)));
        at = size === undefined ? start : start + Number(size) + 1;
      }
    }
    return this.#bytes.get(id) ?? this.#fail(`the repository lacks the object ${id}`);
  }

  /** The unread files of its kind in the widest folder round a file that is not too large, short of the whole repository. */
  #near({ file }: Blob): Blob[] {
    if (this.#links.has(file)) return [...this.#links.values()];
    const isAlike = (other: Blob): boolean =>
      other.size < SMALL_FILE && !this.#bytes.has(other.id) && IS_MEDIA.test(other.file) === IS_MEDIA.test(file);
    const alike = [...this.#files.values()].filter(isAlike);
    let near = alike.filter((other) => path.dirname(other.file) === path.dirname(file));
    for (let folder = path.dirname(file); folder !== "."; folder = path.dirname(folder)) {
      const wider = alike.filter((other) => other.file.startsWith(`${folder}/`));
      if (wider.reduce((sum, { size }) => sum + size, 0) > BYTES_AT_ONCE) break;
      near = wider;
    }
    return near;
  }

  /** The path that symbolic links lead to, or nothing when they leave the repository or never end. */
  #follow(file: string): string | undefined {
    let steps = file.split("/");
    for (let at = 1, hops = 0; this.#links.size > 0 && at <= steps.length; at++) {
      const link = this.#links.get(steps.slice(0, at).join("/"));
      if (!link) continue;
      const target = this.read(link).toString().normalize("NFC");
      const next = path.join(...steps.slice(0, at - 1), target, ...steps.slice(at));
      if (++hops > MOST_LINKS || path.isAbsolute(target) || /^\.\.(\/|$)/.test(next)) return undefined;
      [steps, at] = [next.split("/").filter((step) => step && step !== "."), 0];
    }
    return steps.join("/");
  }

  #git(args: string[], input?: string): Buffer {
    const { ok, output, problem } = runGit(this.#mount.repository, args, input);
    return ok ? output : this.#fail(problem);
  }

  #fail(problem: string): never {
    const message = `${this.#mount.name.slice(0, -1)} cannot be read: ${problem}`;
    throw new InputError(error("bad-git", message, undefined, "Run `git fetch` in that repository."));
  }
}
