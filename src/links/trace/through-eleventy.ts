import { decodePath } from "../../data/urls.ts";
import { markupOf } from "../../markup/markup.ts";
import type { Page } from "../../plan/plan.ts";
import type { Renderer } from "../../render/renderer.ts";
import { CONFIG_FILES } from "../../sources/eleventy-files.ts";
import { plainSpots } from "./page-spots.ts";
import { searchFiles } from "./search.ts";
import type { Spot } from "./spot.ts";

/** The files that Eleventy's templates may take a link from. It does not tell which they read. */
export function eleventyParts({ site, files }: Renderer): string[] {
  const { layouts, includes, data } = site.folders;
  return [...new Set([layouts, includes, data])].filter(Boolean).flatMap((folder) => files.list(folder));
}

/** For a page that Eleventy rendered: the lines of its template that hold the link, else the first of any part. */
export function eleventySpots(renderer: Renderer, { source }: Page, href: string): Spot[] {
  const { site, files, markdown } = renderer;
  const bare = href.startsWith(`${site.baseUrl}/`) ? href.slice(site.baseUrl.length) : href;
  const spellings = [...new Set([href, bare].flatMap((url) => [url, decodePath(url)]))];
  const find = plainSpots(
    source,
    files.fingerprint(source) ? files.read(source) : "",
    markupOf(source) === "markdown" ? markdown : undefined,
  );
  const written = spellings.map((url) => find(url, 0)).find((spots) => spots.length > 0);
  if (written) return written;
  const found = searchFiles(files, [source, ...eleventyParts(renderer), ...CONFIG_FILES], spellings);
  return [found ? { ...found, position: href } : { file: source, line: 1, position: href, guessed: true }];
}
