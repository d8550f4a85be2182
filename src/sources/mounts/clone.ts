import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, statSync, utimesSync } from "node:fs";
import path from "node:path";
import { error, InputError, type Place, type Report, warning } from "../../diagnostics/diagnostic.ts";
import { digest } from "../../files/digest.ts";
import { runGit } from "../../files/git.ts";
import { workFolderOf } from "../../files/work-folder.ts";

const BRANCHES_AND_TAGS = ["+refs/heads/*:refs/heads/*", "+refs/tags/*:refs/tags/*"];

/** `https://host/docs.git`, or `git@host:docs.git`. One letter before a colon is a Windows drive. */
export function isGitUrl(repository: string): boolean {
  return /^([a-z][a-z\d+.-]*:\/\/|[\w.-]+@[\w.-]+:)/i.test(repository);
}

/** CI puts a token in the URL, and its logs are often public. */
export function withoutCredentials(text: string): string {
  return text.replace(/(?<=:\/\/)[^/\s]*@/g, "");
}

function clone(url: string, folder: string, place: Place): void {
  mkdirSync(path.dirname(folder), { recursive: true });
  const partial = mkdtempSync(`${folder}-`);
  try {
    const { ok, problem } = runGit(partial, ["clone", "--bare", "--quiet", "--", url, "."]);
    const hint = "Check the address, and that git can reach it without asking for a password.";
    if (!ok)
      throw new InputError(error("bad-git", withoutCredentials(`${url} cannot be cloned: ${problem}`), place, hint));
    // CI keeps the cache, so it must hold no token.
    runGit(partial, ["remote", "remove", "origin"]);
    // Another build may have been faster.
    if (!existsSync(folder)) renameSync(partial, folder);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
}

/** A bare clone in the site's cache, brought up to date unless it is younger than `freshFor` milliseconds. */
export function cloneInCache(root: string, url: string, freshFor: number, place: Place, report: Report): string {
  const folder = path.join(workFolderOf({ root }), "repositories", digest(withoutCredentials(url)));
  const git = (...args: string[]) => runGit(folder, ["--git-dir", ".", ...args]);
  if (existsSync(folder) && !git("rev-parse").ok) rmSync(folder, { recursive: true, force: true });
  if (!existsSync(folder)) clone(url, folder, place);
  else if (Math.abs(Date.now() - statSync(folder).mtimeMs) >= freshFor) {
    const { ok, problem } = git(
      "fetch",
      "--quiet",
      "--prune",
      "--no-write-fetch-head",
      "--",
      url,
      ...BRANCHES_AND_TAGS,
    );
    const message = withoutCredentials(`${url} cannot be fetched, so the copy in the cache is used: ${problem}`);
    if (!ok) report(warning("bad-git", message, place, "The pages may be out of date. Build again when it answers."));
    utimesSync(folder, new Date(), new Date());
  }
  return folder;
}
