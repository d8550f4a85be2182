import { rmSync } from "node:fs";
import path from "node:path";
import { lockFolder } from "./lock.ts";

/** Runs `job` alone in the site's work folder, with an empty stage that is cleared afterwards. */
export async function inWorkFolder<T>(
  work: string,
  onWait: () => void,
  job: (stage: string) => Promise<T>,
): Promise<T> {
  const stage = path.join(work, "stage");
  const unlock = await lockFolder(work, onWait);
  try {
    rmSync(stage, { recursive: true, force: true });
    return await job(stage);
  } finally {
    rmSync(stage, { recursive: true, force: true });
    unlock();
  }
}
