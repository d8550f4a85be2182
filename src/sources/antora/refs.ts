import { realpathSync } from "node:fs";
import { askGit } from "../../files/git.ts";
import { statOf } from "../../files/paths.ts";
import { patternsIn, pick } from "./patterns.ts";
import type { Source } from "./playbook.ts";

/** A branch or a tag: a commit, or the folder in which it is checked out. */
export type Ref = { name: string; type: "branch" | "tag" } & (
  | { commit: string; workTree?: undefined }
  | { commit?: undefined; workTree: string }
);

export interface Repository {
  folder: string;
  /** Its remote's address. */
  url?: string;
  hasWorkTree: boolean;
  /** The branch that is checked out. Nothing when a commit is. */
  current?: string;
  /** Each ref's commit, by its whole name. */
  commits: Map<string, string>;
}

const USUAL_BRANCHES = ["HEAD", "v{0..9}*"];
const isCurrent = (pattern: string): boolean => pattern === "HEAD" || pattern === ".";

/** The repository whose own folder this is. A folder within a repository, or in none, is one with a work tree and no refs. */
export function openRepository(folder: string, remote = "origin"): Repository {
  const [isBare, prefix] = askGit(folder, "rev-parse", "--is-bare-repository", "--show-prefix")?.split(/\r?\n/) ?? [];
  const current = isBare && askGit(folder, "symbolic-ref", "--quiet", "HEAD")?.replace("refs/heads/", "");
  const format = "--format=%(refname) %(objectname) %(*objectname)";
  const lines =
    isBare && !prefix
      ? askGit(folder, "for-each-ref", format, "refs/heads", "refs/tags", `refs/remotes/${remote}`)
      : "";
  const commits = new Map(
    (lines ?? "").split("\n").flatMap((line) => {
      const [name, object, tagged] = line.split(" ");
      return name && object ? [[name, tagged || object] as const] : [];
    }),
  );
  const url = isBare && askGit(folder, "config", "--get", `remote.${remote}.url`);
  return { folder, url, hasWorkTree: isBare !== "true", current, commits };
}

/** The folder of each branch that is read as it is checked out. */
function workTreesOf({ folder, current, hasWorkTree }: Repository, wanted: unknown): Map<string, string> {
  const patterns = wanted === true ? [".", "*"] : patternsIn(wanted === undefined ? "." : wanted);
  const trees = new Map<string, string>();
  const others = patterns.filter((pattern) => pattern !== ".");
  const listed = others.length > 0 ? (askGit(folder, "worktree", "list", "--porcelain") ?? "") : "";
  for (const [, tree = "", branch = ""] of listed.matchAll(/^worktree (.*)\nHEAD .*\nbranch refs\/heads\/(.*)$/gm)) {
    const isLinked = statOf(tree) && realpathSync(tree) !== realpathSync(folder);
    if (isLinked && pick([tree.replace(/.*[\\/]/, "")], others).length > 0) trees.set(branch, tree);
  }
  if (hasWorkTree && patterns.includes(".")) trees.set(current ?? "HEAD", folder);
  return trees;
}

/** The refs that a source asks for. A local branch wins over the remote's of the same name, except in a bare clone. */
export function selectRefs(repository: Repository, source: Source): Ref[] {
  const { folder, commits, current, hasWorkTree } = repository;
  const under = (start: string): [string, string][] =>
    [...commits].flatMap(([name, commit]) => (name.startsWith(start) ? [[name.slice(start.length), commit]] : []));
  const tags = new Map(under("refs/tags/"));
  const local = under("refs/heads/");
  const remote = under(`refs/remotes/${source.remote ?? "origin"}/`).filter(([name]) => name !== "HEAD");
  const branches = new Map(hasWorkTree ? [...remote, ...local] : [...local, ...remote]);
  const trees = workTreesOf(repository, source.worktrees);
  const written = patternsIn(source.branches === undefined ? USUAL_BRANCHES : source.branches);
  const head = current ?? "HEAD";
  const detached = !current && written.some(isCurrent) && askGit(folder, "rev-parse", "--verify", "--quiet", "HEAD");
  if (detached) branches.set(head, detached);
  // The name of a branch may hold characters that mean something in a pattern.
  const patterns = written.map((pattern) => (isCurrent(pattern) ? head.replace(/[^\w/.-]/g, "\\$&") : pattern));
  const names = [...new Set([...branches.keys(), ...trees.keys()])].filter(
    (name) => name !== "HEAD" || written.some(isCurrent),
  );
  return [
    ...pick([...tags.keys()], patternsIn(source.tags)).map(
      (name): Ref => ({ name, type: "tag", commit: tags.get(name) ?? "" }),
    ),
    ...pick(names, patterns).map((name): Ref => {
      const workTree = trees.get(name);
      return workTree ? { name, type: "branch", workTree } : { name, type: "branch", commit: branches.get(name) ?? "" };
    }),
  ];
}
