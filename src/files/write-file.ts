import { chmodSync, existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { threadId } from "node:worker_threads";

/** Writes through a temporary file and a rename, so the file is never half-written. Its mode is kept. */
export function writeFileSafely(file: string, content: string | Uint8Array): void {
  const existed = existsSync(file);
  const target = existed ? realpathSync(file) : file;
  if (!existed) mkdirSync(path.dirname(target), { recursive: true });
  const temporary = path.join(path.dirname(target), `.stemma-${process.pid}-${threadId}.tmp`);
  try {
    writeFileSync(temporary, content);
    if (existed) chmodSync(temporary, statSync(target).mode);
    renameSync(temporary, target);
  } catch (thrown) {
    rmSync(temporary, { force: true });
    throw thrown;
  }
}
