import { execFileSync } from "node:child_process";
import { utimesSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { COMMAND, listFiles, makeSite, run } from "../support/site.js";

const ODD_DISK = fileURLToPath(new URL("odd-disk.cjs", import.meta.url));

/** Runs the command on a disk that `env` makes odd. */
export function runOnOddDisk(site, env, ...args) {
  return run(process.execPath, ["--require", ODD_DISK, COMMAND, ...args], { cwd: site.root, env });
}

/** A clone in another folder, of which Stemma has no notes. */
export function cloneOf(site) {
  const clone = makeSite();
  execFileSync("git", ["clone", "-q", site.root, clone.root]);
  return clone;
}

/** Makes a folder's files an hour old, so that whatever is written next is plainly newer. */
export function aged(site) {
  const then = new Date(Date.now() - 3_600_000);
  for (const file of listFiles(site.root)) utimesSync(site.path(file), then, then);
  return site;
}
