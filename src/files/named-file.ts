import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import type { SiteFiles } from "./files.ts";
import { isInside } from "./paths.ts";

/** The site's name for a file or folder that a user typed, from the site folder or from the current one. */
export function nameInSite(files: SiteFiles, typed: string): string | undefined {
  const written = typed.replaceAll("\\", "/");
  const candidates = [written, written.normalize("NFC"), written.normalize("NFD")]
    .flatMap((name) => [path.resolve(files.root, name), path.resolve(name)])
    .filter((candidate) => existsSync(candidate))
    // The site folder may be reached through a link, as /tmp is on macOS.
    .map((candidate) => (isInside(files.root, candidate) ? candidate : realpathSync(candidate)));
  const found = candidates.find((candidate) => isInside(files.root, candidate)) ?? candidates[0];
  return found === undefined ? undefined : files.nameOf(found).normalize("NFC");
}
