import type { Page } from "../plan/plan.ts";
import { linkTextOf } from "../render/fill-links.ts";
import { ImageSizes } from "../render/images.ts";
import { commitDateOf } from "../render/last-updated.ts";
import type { Project } from "./project.ts";
import type { RenderedSource } from "./render-source.ts";

/** Tells whether all that a source's pages recorded is still as it was. */
export function freshnessIn({ files, dates, plan }: Project): (source: RenderedSource) => boolean {
  const sizes = new ImageSizes(files);
  const pages = new Map<string, Page>(plan.pages.map((page) => [page.url, page]));
  return ({ reads, images, titles }) =>
    reads.every(
      ([file, was, committed]) => files.fingerprint(file) === was && commitDateOf(dates, file) === committed,
    ) &&
    images.every(([file, size]) => String(sizes.of(file)) === size) &&
    titles.every(([url, title]) => linkTextOf(pages.get(url)) === title);
}
