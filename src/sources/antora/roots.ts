import { homedir } from "node:os";
import path from "node:path";
import picomatch from "picomatch";
import type { Site } from "../../data/site.ts";
import { attempt, error, InputError, type Place, type Report, warning } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { asFolder } from "../../files/folders.ts";
import { askGit } from "../../files/git.ts";
import { statOf } from "../../files/paths.ts";
import type { Origin } from "../../markup/asciidoc/resources/resources.ts";
import { isGitUrl, withoutCredentials } from "../mounts/clone.ts";
import { Mounter } from "../mounts/mounter.ts";
import { DESCRIPTOR } from "./layout.ts";
import { originOf } from "./origin.ts";
import { pathPattern, patternsIn, pick } from "./patterns.ts";
import type { Playbook, Source } from "./playbook.ts";
import { openRepository, type Ref, type Repository, selectRefs } from "./refs.ts";

/** A folder that has a descriptor, in a work tree or a commit. */
export interface Root {
  /** By the door's name. */
  folder: string;
  descriptorFile: string;
  refName: string;
  origin: Origin;
  /** What its source says, for a descriptor that names no version. */
  version?: unknown;
}

type PlaceOf = (key: string) => Place;

/** A source's `start_path` or `start_paths`, without slashes at their ends. */
export function startPatternsOf({ start_path: one = "", start_paths: many }: Source): string[] {
  const patterns = many == null ? [one] : Array.isArray(many) ? patternsIn(many) : String(many).split(/\s*,\s+/);
  return patterns.map((pattern) => pattern.replace(/^(!?)(\.?\/|\.$)+|\/+$/g, "$1"));
}

/** The folder that a source's `url` names, where it is no git URL. */
export function localFolderOf(root: string, { folder }: Playbook, { url }: Source): string {
  return path.resolve(root, folder, url.replace(/^~\+(?=\/|$)/, process.cwd()).replace(/^~(?=\/|$)/, homedir()));
}

/** The folders of a tree that patterns name. A wildcard takes only those that have a descriptor. */
function startPathsIn(files: SiteFiles, tree: string, patterns: string[]): string[] {
  const below = (folder: string, depth: number): string[] =>
    depth === 0
      ? []
      : files.foldersIn(tree + folder).flatMap((name) => [folder + name, ...below(`${folder}${name}/`, depth - 1)]);
  const found = patterns.flatMap((pattern) => {
    const { base, glob, negated } = picomatch.scan(pattern, { nobracket: true } as object);
    if (negated || !glob) return negated ? [] : pattern;
    const matching = pick(below(asFolder(base), glob.split("/").length), [pattern], pathPattern);
    return matching.filter((folder) => files.exists(`${tree}${folder}/${DESCRIPTOR}`));
  });
  const isLeftOut = (folder: string): boolean =>
    patterns.some((pattern) => pattern.startsWith("!")) &&
    folder !== "" &&
    pick([folder], patterns, pathPattern).length === 0;
  return [...new Set(found)].filter((folder) => !isLeftOut(folder));
}

/** Finds the component folders of a site, and opens the door to them. */
export class RootFinder {
  readonly #site: Site;
  readonly #files: SiteFiles;
  readonly #mounter: Mounter;
  readonly #report: Report;

  constructor(site: Site, files: SiteFiles, report: Report) {
    [this.#site, this.#files, this.#report] = [site, files, report];
    this.#mounter = new Mounter(site, files, report);
  }

  /** The one component of a descriptor, as it is in the work tree. */
  ofDescriptor(descriptorFile: string): Root {
    const folder = path.dirname(path.join(this.#site.root, descriptorFile));
    // A build needs no git here, but takes the branch's name and the edit links from it.
    const [top, prefix = ""] =
      attempt(
        () => askGit(folder, "rev-parse", "--show-toplevel", "--show-prefix"),
        () => {},
      )?.split(/\r?\n/) ?? [];
    const repository: Repository = top ? openRepository(top) : { folder, hasWorkTree: true, commits: new Map() };
    // Examples are often links to the project's code.
    this.#mounter.mountFolder(repository.folder);
    const ref: Ref = { name: repository.current ?? "HEAD", type: "branch", workTree: repository.folder };
    const origin = originOf(repository, ref, prefix.replace(/\/$/, ""));
    return {
      folder: asFolder(path.posix.dirname(descriptorFile)),
      descriptorFile,
      refName: ref.name,
      origin,
      version: null,
    };
  }

  ofPlaybook(playbook: Playbook): Root[] {
    const { sources, branches, tags, worktrees, edit_url } = playbook.value.content;
    return sources.flatMap((own, at) => {
      const placeOf: PlaceOf = (key) =>
        playbook.placeOf(
          key in own || !(key in playbook.value.content) ? ["content", "sources", at, key] : ["content", key],
        );
      const source = { branches, tags, worktrees, edit_url, ...own };
      return attempt(() => this.#ofSource(playbook, source, placeOf), this.#report, placeOf("url")) ?? [];
    });
  }

  #ofSource(playbook: Playbook, source: Source, placeOf: PlaceOf): Root[] {
    const isRemote = isGitUrl(source.url);
    const named = withoutCredentials(source.url);
    const folder = isRemote
      ? this.#mounter.clone(source.url, placeOf("url"))
      : localFolderOf(this.#site.root, playbook, source);
    if (!statOf(folder)?.isDirectory())
      throw new InputError(
        error(
          "bad-git",
          `There is no folder ${named}`,
          placeOf("url"),
          "Give a path from the playbook's folder, or a git URL.",
        ),
      );
    const repository = { ...openRepository(folder, source.remote), ...(isRemote ? { url: source.url } : {}) };
    const refs = selectRefs(repository, source);
    const asked = (["branches", "tags"] as const).flatMap((key) =>
      patternsIn(source[key]).map((name) => ({ key, name })),
    );
    const lacking = asked.filter(
      ({ name }) => /^\w[\w./-]*$/.test(name) && name !== "HEAD" && !refs.some((ref) => ref.name === name),
    );
    const hint = isRemote
      ? "Check the name."
      : "In a clone that CI made, fetch it first: git fetch origin '+refs/heads/*:refs/remotes/origin/*' --tags";
    for (const { key, name } of lacking) {
      const message = `${named} has no ${key === "tags" ? "tag" : "branch"} ${name}, so the site lacks its pages`;
      this.#report(warning("missing-ref", message, placeOf(key), hint));
    }
    if (refs.length + lacking.length === 0)
      this.#report(
        warning("missing-ref", `No branch or tag of ${named} matches, so it gives no pages`, placeOf("branches"), hint),
      );

    const isOwn = !isRemote && path.relative(folder, this.#site.root).split(path.sep)[0] !== "..";
    const key = source.start_paths == null ? "start_path" : "start_paths";
    return refs.flatMap((ref) => {
      const tree = ref.workTree
        ? this.#mounter.mountFolder(ref.workTree)
        : this.#mounter.mountCommit(folder, isOwn ? "" : isRemote ? named : folder, ref.name, ref.commit ?? "");
      const startPaths = startPathsIn(this.#files, tree, startPatternsOf(source));
      const lacks = (what: string): [] => {
        const advice = `Set ${key} to the folder that holds ${DESCRIPTOR}, or leave this ${ref.type} out.`;
        this.#report(
          error("bad-settings", `The ${ref.type} ${ref.name} of ${named} has no ${what}`, placeOf(key), advice),
        );
        return [];
      };
      if (startPaths.length === 0) return lacks(`${DESCRIPTOR} in any of these folders`);
      return startPaths.flatMap((startPath) => {
        const inTree = ref.workTree
          ? asFolder(this.#files.nameOf(path.join(ref.workTree, startPath)))
          : tree + asFolder(startPath);
        if (!this.#files.exists(inTree + DESCRIPTOR)) return lacks(asFolder(startPath) + DESCRIPTOR);
        const origin = originOf(repository, ref, startPath, source.edit_url);
        return {
          folder: inTree,
          descriptorFile: inTree + DESCRIPTOR,
          refName: ref.name,
          origin,
          version: source.version,
        };
      });
    });
  }
}
