// The sources that a product has already, taken apart again so that one more release can join them.

import { addTo } from "../data/add-to.ts";
import { parseFrontMatter, splitFrontMatter } from "../data/front-matter.ts";
import { groupBy } from "../data/group-by.ts";
import { compareReleases, type ReleaseBound, withinBounds } from "../data/release-order.ts";
import { markupOf } from "../markup/markup.ts";
import { ownAudiences } from "../markup/restrictions/own-audiences.ts";
import { overridesIn } from "../plan/overrides.ts";
import { pathInVolume, volumeOf } from "../plan/plan.ts";
import { asksForLiquid, skipsLiquid } from "../plan/source-text.ts";
import type { Renderer } from "../render/renderer.ts";
import { reported } from "../scaffold/product.ts";
import { type Condition, type Context, contextOf } from "./conditions/condition.ts";
import { asciidocConditions, liquidConditions } from "./conditions/find-conditions.ts";
import { branchContexts, settleFor } from "./conditions/settle.ts";
import { isText } from "./copies/read-copies.ts";
import { kindOf, type Lineage, type Version } from "./lineages.ts";
import type { Reading } from "./proof.ts";

export interface ExistingSource extends Lineage {
  existing: string;
  /** Why folding it anew would lose something. */
  fixed?: string;
}

/** Whether some text is for none of these releases, such as for one that is still to come. */
function hasUnreadText(conditions: Condition[], reached: Context[]): boolean {
  return conditions.some((condition) =>
    branchContexts(condition, reached).some((contexts, at) =>
      contexts.length === 0 ? at === 0 || condition.otherwise : hasUnreadText(condition.inner[at] ?? [], contexts),
    ),
  );
}

function takeApart(renderer: Renderer, folder: string, file: string, readers: Reading[]): ExistingSource {
  const { site, files, plan } = renderer;
  const text = files.read(file);
  const { body } = splitFrontMatter(text);
  const isAsciidoc = markupOf(file) === "asciidoc";
  const conditions = isAsciidoc ? asciidocConditions(body) : liquidConditions(body, false);
  const kind = kindOf(file, ownAudiences(text, file));
  const byRelease = groupBy(readers, ({ page }) => volumeOf(plan, page).release ?? "");
  const contexts: Context[] = [];
  const versions = [...byRelease].map(([release, own]): Version => {
    const { page } = own.find((reading) => reading.page.source === file) ?? (own[0] as Reading);
    const context = contextOf(renderer, volumeOf(plan, page));
    contexts.push(context);
    const at = page.source === file ? pathInVolume(page.url, volumeOf(plan, page)) : file.slice(folder.length);
    return {
      release,
      at,
      kind,
      body: settleFor(body, conditions, context, { isAsciidoc, tidies: true }),
    };
  });
  const isOtherwiseRun = isAsciidoc
    ? asksForLiquid(site, file, text)
    : readers.some(({ page }) => skipsLiquid(page.data));
  const isUnread = (bounds: ReleaseBound[]): boolean => !contexts.some(({ release }) => withinBounds(release, bounds));
  const overrides = overridesIn(parseFrontMatter(text, file, reported), reported);
  const source = { existing: file, versions: versions.sort((a, b) => compareReleases(a.release, b.release)) };
  if (isOtherwiseRun) return { ...source, fixed: `${file} sets whether Liquid runs` };
  if (hasUnreadText(conditions, contexts) || overrides.some(({ bounds }) => isUnread(bounds)))
    return { ...source, fixed: `${file} has text that none of its releases shows` };
  return source;
}

/** The pages' sources in a product's folder, and the AsciiDoc files that they include. */
export function existingSources(renderer: Renderer, product: string, readings: Iterable<Reading>): ExistingSource[] {
  const folder = `${renderer.site.folders.sources}${product}/`;
  const readers = new Map<string, Reading[]>();
  for (const reading of readings) {
    const volume = volumeOf(renderer.plan, reading.page);
    if (volume.product !== product || !volume.release) continue;
    for (const file of reading.files) {
      const isSource = file === reading.page.source || markupOf(file) === "asciidoc";
      if (isSource && file.startsWith(folder) && isText(file)) addTo(readers, file, reading);
    }
  }
  return [...readers].map(([file, own]) => takeApart(renderer, folder, file, own));
}
