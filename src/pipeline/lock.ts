import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const HEARTBEAT = 5000;
/** A process id may have been given to another program since, so a silent owner counts as gone. */
const SILENCE = 180_000;
const held = new Set<string>();

function isAlive(lock: string, owner: string): boolean {
  const pid = Number.parseInt(owner, 10);
  if (pid === process.pid) return held.has(owner);
  try {
    if (Date.now() - statSync(path.join(lock, owner)).mtimeMs > SILENCE) return false;
    return process.kill(pid, 0);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === "EPERM";
  }
}

function quietly(job: () => void): boolean {
  try {
    job();
    return true;
  } catch {
    return false;
  }
}

/**
 * Waits until no other build uses `folder`, and gives the function that lets the next one in.
 * The lock is a folder with one file, named for its owner, so a dead owner's can be removed without a race.
 */
export async function lockFolder(folder: string, onWait?: () => void): Promise<() => void> {
  const owner = `${process.pid}-${randomUUID()}`;
  const [lock, claim] = [path.join(folder, "lock"), path.join(folder, `claim-${owner}`)];
  mkdirSync(claim, { recursive: true });
  writeFileSync(path.join(claim, owner), "");
  const touch = (within: string): boolean =>
    quietly(() => utimesSync(path.join(within, owner), new Date(), new Date()));
  for (let waited = false, refusals = 0; touch(claim) && !quietly(() => renameSync(claim, lock)); ) {
    const owners: string[] = [];
    quietly(() => owners.push(...readdirSync(lock)));
    const dead = owners.filter((name) => !isAlive(lock, name));
    for (const name of dead) rmSync(path.join(lock, name), { force: true, recursive: true });
    if (!quietly(() => rmdirSync(lock)) && owners.length === 0) quietly(() => rmSync(lock));
    // With no owner in the way, a rename that keeps failing has another cause, which is worth throwing.
    if (owners.length === 0 && ++refusals > 100) renameSync(claim, lock);
    if (dead.length === owners.length) continue;
    if (!waited) onWait?.();
    waited = true;
    await sleep(100);
  }
  held.add(owner);
  const heartbeat = setInterval(() => touch(lock), HEARTBEAT).unref();
  return () => {
    clearInterval(heartbeat);
    held.delete(owner);
    rmSync(path.join(lock, owner), { force: true });
    quietly(() => rmdirSync(lock));
  };
}
