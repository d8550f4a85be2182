import { existsSync } from "node:fs";
import path from "node:path";
import { attempt } from "../diagnostics/diagnostic.ts";
import { askGit, runGit } from "./git.ts";

/** The newest commit that changed a file. */
export interface LastChange {
  commit: string;
  /** When it was committed, in seconds. */
  time: number;
  /** How many later commits the log has. */
  age: number;
}

function isInRepository(folder: string): boolean {
  return (
    existsSync(path.join(folder, ".git")) || (folder !== path.dirname(folder) && isInRepository(path.dirname(folder)))
  );
}

/** The commit that a ref names, and whether history before it is missing. Nothing where there is none, or no git. */
export function headOf(folder: string, ref?: string): { commit: string; isShallow: boolean } | undefined {
  if (!ref && !isInRepository(folder)) return undefined;
  const ask = (): string | undefined => askGit(folder, "rev-parse", "--is-shallow-repository", ref ?? "HEAD");
  const [shallow, commit] = attempt(ask, () => {})?.split(/\r?\n/) ?? [];
  return commit ? { commit, isShallow: shallow === "true" } : undefined;
}

/** One pass over the log. Files are named from `folder` and lie within it, or with `whole` from the repository's top. */
export function lastChanges(folder: string, commit: string, whole = false): Map<string, LastChange> {
  const format = ["-z", "--format=%x01%H %ct", "--name-only", "--no-renames", "--no-show-signature", "--root"];
  const scope = whole ? ["--no-relative", commit, "--"] : ["--relative", commit, "--", "."];
  // A partial clone would otherwise fetch each old tree from its host.
  const log = runGit(folder, ["log", "--date-order", ...format, ...scope], undefined, { GIT_NO_LAZY_FETCH: "1" });
  const changes = new Map<string, LastChange>();
  for (const [age, entry] of log.output.toString().split("\x01").slice(1).entries()) {
    const [head = "", ...files] = entry.split(/\0\n?/);
    const [id = "", time] = head.split(" ");
    const change = { commit: id, time: Number(time), age };
    for (const file of files.map((name) => name.normalize("NFC")))
      if (file && !changes.has(file)) changes.set(file, change);
  }
  return changes;
}
