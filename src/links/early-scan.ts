import { readFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import type { Page } from "../plan/plan.ts";
import { filesBySource } from "./built-site.ts";
import { type ScannedPage, Scanner } from "./scan.ts";

/**
 * Reads the links of pages that are written and not yet published, while the build waits for something else.
 * `pathOf` gives nothing for a page that has not changed.
 */
export async function scanEarly(
  pages: readonly Page[],
  pathOf: (file: string) => string | undefined,
): Promise<Map<string, ScannedPage>> {
  const [scanner, scanned] = [new Scanner(), new Map<string, ScannedPage>()];
  for (const file of filesBySource(pages)) {
    const written = pathOf(file);
    if (!written) continue;
    scanned.set(file, scanner.scan(readFileSync(written)));
    await setImmediate();
  }
  return scanned;
}
