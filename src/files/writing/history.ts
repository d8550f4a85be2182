// What git and the clock can say about a file that Stemma has no note of.

import path from "node:path";
import { attempt } from "../../diagnostics/diagnostic.ts";
import { askGit } from "../git.ts";
import { isInside, statOf } from "../paths.ts";

/** A machine without git has no repository either. */
const git = (folder: string, ...args: string[]): string | undefined =>
  attempt(
    () => askGit(folder, "--literal-pathspecs", ...args),
    () => {},
  );

const namesIn = (listing = ""): string[] => listing.split("\0").filter(Boolean);

/** The files under `folder`, or just `name`, that are as the last commit has them, so that git can bring them back. */
export function committedIn(folder: string, name = "."): Set<string> {
  const committed = new Set(namesIn(git(folder, "ls-tree", "-rz", "--name-only", "HEAD", "--", name)));
  if (committed.size === 0) return committed;
  const changed = git(folder, "diff", "-z", "--name-only", "--relative", "--no-renames", "HEAD", "--", name);
  for (const file of changed === undefined ? [...committed] : namesIn(changed)) committed.delete(file);
  return committed;
}

export function isCommitted(file: string): boolean {
  return committedIn(path.dirname(file), path.basename(file)).size > 0;
}

/** Whether an input has changed since `file` last did, which would explain a result that differs from it. */
export function isOlderThan(file: string, inputs: readonly string[], committed: boolean): boolean {
  const folder = path.dirname(file);
  const modified = statOf(file)?.mtimeMs ?? 0;
  const isNewer = (input: string): boolean => (statOf(input)?.mtimeMs ?? 0) > modified;
  if (!committed) return inputs.some(isNewer);
  // A checkout gives every file the same time. A shallow one has no history either, but it loses nothing.
  const [top = "", shallow] = git(folder, "rev-parse", "--show-toplevel", "--is-shallow-repository")?.split("\n") ?? [];
  if (shallow === "true") return true;
  const commit = git(folder, "log", "-1", "--format=%H", "--", file) ?? "HEAD";
  const changed = new Set(namesIn(git(top, "diff", "-z", "--name-only", "--no-renames", commit)));
  const tracked = new Set(namesIn(git(top, "ls-files", "-z")));
  return inputs.some((input) => {
    const name = isInside(top, input) ? path.relative(top, input).replaceAll(path.sep, "/") : "";
    return tracked.has(name) ? changed.has(name) : isNewer(input);
  });
}
