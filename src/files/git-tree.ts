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
  id: string;
  size: number;
}

const LINK_MODE = "120000";
const MOST_LINKS = 40;
/** Starting git costs more than reading a small file, so the small files of a listed folder are read together. */
const SMALL_FILE = 512 * 1024;
const IS_MEDIA = /\.(png|jpe?g|gif|webp|avif|pdf|mp4|webm|zip|gz)$/i;

/** Reads a commit's files from git's object store, so that nothing is checked out. */
export class GitTree {
  readonly #mount: GitMount;
  readonly #files = new Map<string, Blob>();
  readonly #links = new Map<string, Blob>();
  readonly #bytes = new Map<string, Buffer>();
  readonly #likely = new Set<string>();

  constructor(mount: GitMount) {
    this.#mount = mount;
    for (const entry of this.#git(["ls-tree", "-r", "-l", "-z", "--full-tree", mount.commit]).toString().split("\0")) {
      const [, mode, id = "", size, file = ""] = /^(\d+) blob (\w+) +(\d+)\t(.*)$/s.exec(entry) ?? [];
      if (mode) (mode === LINK_MODE ? this.#links : this.#files).set(file.normalize("NFC"), { id, size: Number(size) });
    }
    for (const { id } of this.#links.values()) this.#likely.add(id);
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
    const found = [...within(this.#files.keys()), ...linked];
    for (const blob of found.filter((file) => !IS_MEDIA.test(file)).map((file) => this.find(file)))
      if (blob && blob.size < SMALL_FILE && !this.#bytes.has(blob.id)) this.#likely.add(blob.id);
    return found;
  }

  read({ id }: Blob): Buffer {
    if (!this.#bytes.has(id)) {
      const wanted = [...this.#likely.add(id)];
      this.#likely.clear();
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
