import type { Report } from "../diagnostics/diagnostic.ts";
import { markupOf } from "../markup/markup.ts";
import { type Body, renderBody } from "../render/body.ts";
import { Conversions } from "../render/conversions.ts";
import type { Renderer } from "../render/renderer.ts";
import { articleText } from "./article-text.ts";
import { compareArticles } from "./compare-text.ts";
import { findRelease, pairPages, type ReleasePage } from "./pair-pages.ts";
import type { DiffPage, ReleaseDiff } from "./release-diff.ts";
import { ReleaseNumbers } from "./release-numbers.ts";

export interface DiffJob {
  renderer: Renderer;
  report: Report;
  onProgress?: (done: number, total: number) => void;
}

const NAMES_RELEASE = /\bpage[.-](release|url|versions?|version_data|short_version|major_minor_version)\b/;

function printsRelease({ reader: { asked, files } }: Body): boolean {
  return [...asked].some(
    (file) => markupOf(file) !== "text" && files.fingerprint(file) && NAMES_RELEASE.test(files.read(file)),
  );
}

function describe({ url, page: { title, source } }: ReleasePage): DiffPage {
  return { url, title, source };
}

/** What a reader of one release would find different in another. */
export async function compareReleasesOf(
  job: DiffJob,
  product: string,
  fromName: string,
  toName: string,
): Promise<ReleaseDiff> {
  const { renderer, report, onProgress } = job;
  const [from, to] = [findRelease(renderer.plan, product, fromName), findRelease(renderer.plan, product, toName)];
  const { added, removed, kept } = pairPages(renderer, from, to);
  const changed: ReleaseDiff["changed"] = [];
  for (const [done, [before, after]] of kept.entries()) {
    onProgress?.(done, kept.length);
    const conversions = new Conversions([], { highlight: false });
    const old = await renderBody(renderer, before.page, { conversions });
    const now = await renderBody(renderer, after.page, { conversions });
    [...old.diagnostics, ...now.diagnostics].forEach(report);
    const { alike } = new ReleaseNumbers(from, to, printsRelease(old) || printsRelease(now));
    const passages = compareArticles(articleText(old), articleText(now), alike);
    if (passages.length > 0) changed.push({ ...describe(after), passages });
  }
  return {
    product: from.product ?? product,
    from: from.release ?? fromName,
    to: to.release ?? toName,
    added: added.map(describe),
    removed: removed.map(describe),
    moved: kept.flatMap(([before, after]) =>
      before.url === after.url ? [] : [{ ...describe(after), from: before.url }],
    ),
    changed,
  };
}
