import { publishManuals } from "./export/publish-manuals.ts";
import { writeTwinLists } from "./export/twins.ts";
import type { Run } from "./run.ts";

/** What a build publishes beside its pages and their twins. */
export async function writeExports(run: Run): Promise<void> {
  await writeTwinLists(run);
  await publishManuals(run);
}
