// It imports little, so that the command can start a thread before it loads the rest of a build.

import { existsSync, readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import path from "node:path";
import { Worker } from "node:worker_threads";

export const FILES_WORTH_A_THREAD = 60;
const MOST_FOLDERS = 200;
const PAGE = /\.(md|markdown|adoc)$/;
const PLAYBOOK = /playbook.*\.ya?ml$/;

let early: Worker | undefined;

/** Gives the thread that was started early, if one is waiting. */
export function startWorker(): Worker {
  const worker = early ?? new Worker(new URL("./worker.js", import.meta.url));
  early = undefined;
  worker.ref();
  return worker;
}

/** Only a first build has enough to do for a second thread to pay. */
export function mayUseSpareThread(root: string, cached: boolean): boolean {
  return availableParallelism() > 1 && !(cached && existsSync(path.join(root, ".cache")));
}

/** A guess from file names alone. A playbook's pages are usually in git, where this cannot see them. */
function looksLarge(root: string): boolean {
  const folders = [root];
  let pages = 0;
  for (let at = 0; at < Math.min(folders.length, MOST_FOLDERS); at++) {
    const folder = folders[at] as string;
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isDirectory() && !/^(\.|node_modules$|_?site$)/.test(entry.name))
        folders.push(path.join(folder, entry.name));
      else if (PAGE.test(entry.name) && ++pages > FILES_WORTH_A_THREAD) return true;
      else if (at === 0 && PLAYBOOK.test(entry.name)) return true;
    }
  }
  return false;
}

/** Starts a thread for the next build to take, if the site looks worth it. One that is not taken keeps nothing waiting. */
export function startEarlyThread(root: string, cached: boolean): void {
  try {
    if (!mayUseSpareThread(root, cached) || !looksLarge(root)) return;
  } catch {
    // The build reports a folder that cannot be read.
    return;
  }
  early = startWorker();
  early.unref();
}
