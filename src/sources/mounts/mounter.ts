import path from "node:path";
import type { Site } from "../../data/site.ts";
import { error, InputError, type Place, type Report } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { Mount, SiteFiles } from "../../files/files.ts";
import { asFolder } from "../../files/folders.ts";
import { askGit } from "../../files/git.ts";
import { statOf } from "../../files/paths.ts";
import type { From } from "../nav/nav-files.ts";
import { cloneInCache, isGitUrl, withoutCredentials } from "./clone.ts";

/** A preview plans again after each save, and must not wait for another host each time. */
const PREVIEW_FRESH_FOR = 10 * 60 * 1000;

function refuse(from: From, key: string, code: string, message: string, hint: string): never {
  throw new InputError(error(code, message, from.placeOf([key]), hint));
}

/** CI checks out one branch, and knows the others only as the remote's. */
function commitOf(repository: string, ref: string): string | undefined {
  for (const name of [ref, `origin/${ref}`]) {
    const commit = askGit(repository, "rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{commit}`);
    if (commit) return commit;
  }
  return undefined;
}

function refuseMissingRef(from: From, repository: string, ref: string): never {
  const known = (askGit(repository, "for-each-ref", "--format=%(refname:short)") ?? "").split("\n").filter(Boolean);
  const near = didYouMean(ref, known, 1);
  const named = from.repository === undefined ? "This repository" : withoutCredentials(from.repository);
  const message = `${named} has no branch, tag or commit ${ref}`;
  if (from.repository !== undefined && isGitUrl(from.repository))
    refuse(from, "ref", "missing-ref", message, near ?? `It has: ${known.slice(0, 20).join(", ") || "none"}.`);
  const isShallow = askGit(repository, "rev-parse", "--is-shallow-repository") === "true";
  const git = from.repository === undefined ? "git" : `git -C ${JSON.stringify(from.repository)}`;
  const name = ref.replace(/^origin\//, "");
  const command = `${git} fetch${isShallow ? " --depth=1" : ""} origin +${name}:refs/remotes/origin/${name}`;
  const why = isShallow ? "This is a shallow clone, as CI makes." : "";
  refuse(from, "ref", "missing-ref", message, [near, why, `To get it, run: ${command}`].filter(Boolean).join(" "));
}

/** Opens the places that releases take their sources from, and adds them to the door. */
export class Mounter {
  readonly #site: Site;
  readonly #files: SiteFiles;
  readonly #report: Report;
  readonly #clones = new Map<string, string>();

  constructor(site: Site, files: SiteFiles, report: Report) {
    [this.#site, this.#files, this.#report] = [site, files, report];
  }

  /** The door's name for the folder that stands for a product's single sources. Throws when there is none. */
  mount(from: From, product: string): string {
    const { repository, ref = repository !== undefined && isGitUrl(repository) ? "HEAD" : undefined } = from;
    const wanted = from.path === undefined ? `${this.#site.folders.sources}${product}/` : asFolder(from.path);
    const candidates = ref === undefined ? [this.#inFolder(from, wanted)] : this.#inRef(from, ref, wanted);
    const found = candidates.find((folder) => this.#files.list(folder, this.#report).length > 0);
    if (found !== undefined) return found;
    const hint = "Set path to the folder that holds this release's sources, such as docs.";
    return refuse(from, "path", "missing-source", `There are no files in ${candidates[0]}`, hint);
  }

  /** Gives what the door's names for the folder's files start with. */
  mountFolder(folder: string): string {
    if (folder !== this.#site.root) this.#add({ folder });
    return asFolder(this.#files.nameOf(folder));
  }

  /** The same for a commit. `named` is how the user named its repository, and empty for the site's own. */
  mountCommit(repository: string, named: string, ref: string, commit: string): string {
    const label = path.posix.basename(withoutCredentials(named).replace(/[\\:]/g, "/"), ".git");
    const isTaken = this.#site.mounts.some(
      (other) => "name" in other && other.name === `${label}@${ref}/` && other.commit !== commit,
    );
    const name = `${label}${isTaken ? `-${commit.slice(0, 7)}` : ""}@${ref}/`;
    this.#add({ name, repository, commit });
    return name;
  }

  /** The folder of a bare clone, which is fetched once for each job. */
  clone(url: string, place: Place): string {
    const { root, drafts } = this.#site;
    const clone = this.#clones.get(url) ?? cloneInCache(root, url, drafts ? PREVIEW_FRESH_FOR : 0, place, this.#report);
    this.#clones.set(url, clone);
    return clone;
  }

  #add(mount: Mount): void {
    this.#site.mounts.push(mount);
    this.#files.mount(mount);
  }

  #inFolder(from: From, wanted: string): string {
    const folder = this.#repositoryOf(from);
    if (from.repository !== undefined) this.mountFolder(folder);
    return asFolder(this.#files.nameOf(path.join(folder, wanted)));
  }

  /** The folder from the repository's root, and from the site folder where that is further down. */
  #inRef(from: From, ref: string, wanted: string): string[] {
    const repository = this.#repositoryOf(from);
    const below = askGit(repository, "rev-parse", "--show-prefix");
    if (below === undefined) {
      const hint = "Build in a git clone, or name one with repository.";
      refuse(from, "ref", "bad-git", `${from.repository ?? "The site folder"} is not in a git repository`, hint);
    }
    const commit = commitOf(repository, ref) ?? refuseMissingRef(from, repository, ref);
    const name = this.mountCommit(repository, from.repository ?? "", ref, commit);
    const folders = [wanted, below + wanted].map((folder) => name + asFolder(path.posix.normalize(folder)));
    return from.path === undefined ? folders.reverse() : folders;
  }

  #repositoryOf(from: From): string {
    const { root } = this.#site;
    const { repository = "." } = from;
    if (isGitUrl(repository)) return this.clone(repository, from.placeOf(["repository"]));
    const folder = path.resolve(root, repository);
    if (statOf(folder)?.isDirectory()) return folder;
    const hint = "Give a path from the site folder, or a git URL.";
    return refuse(from, "repository", "bad-git", `There is no folder ${repository}`, hint);
  }
}
