import { readFileSync } from "node:fs";
import { nameOfLanguage } from "../../data/languages.ts";
import type { Site } from "../../data/site.ts";
import { encodePath } from "../../data/urls.ts";
import { llmsFull, llmsIndex, type TwinSection } from "../../export/markdown/llms.ts";
import { pagesInReadingOrder, titleOfVolume } from "../../export/reading-order.ts";
import { digest } from "../../files/digest.ts";
import type { Page, Volume } from "../../plan/plan.ts";
import { PlanIndex } from "../../plan/plan-index.ts";
import { twinScopeOf } from "../../render/alternates.ts";
import { renderBody } from "../../render/body.ts";
import { Conversions } from "../../render/conversions.ts";
import { Renderer } from "../../render/renderer.ts";
import type { Run } from "../run.ts";
import type { Twin } from "../twin.ts";
import { isTaken, renderTwin, twinFileOf } from "../twin.ts";
import { Reuse } from "./reuse.ts";

const OTHER_TWINS = "twins";

/** Under `--only`, the lists still hold every twin, so that each part writes the same ones. */
async function twinsOfOtherParts(run: Run, pages: Page[]): Promise<Map<string, string>> {
  const nameOf = (page: Page): string => `${OTHER_TWINS}/${digest(page.url)}`;
  run.cache.keepOnly(OTHER_TWINS, pages.map(nameOf));
  const twins = new Map<string, string>();
  if (pages.length === 0) return twins;
  const reuse = new Reuse<[file: string, markdown: string]>(run);
  let renderer: Renderer | undefined;
  for (const page of pages) {
    const known = reuse.read(nameOf(page));
    if (known) {
      twins.set(...known);
      continue;
    }
    // Their own parts report what is wrong with these pages.
    renderer ??= await Renderer.create(run.project, () => {});
    const conversions = new Conversions([], { highlight: false });
    const seen = await renderBody(renderer, page, { conversions });
    const { file, markdown, body } = (await renderTwin(renderer, seen, conversions)) as Twin;
    reuse.write(nameOf(page), [file, markdown], [seen, body]);
    twins.set(file, markdown);
  }
  return twins;
}

function sectionTitleOf(site: Site, volume: Volume): string {
  const latest = volume.alias && twinScopeOf(site) === "all" ? " (latest)" : "";
  const language = volume.language && volume.original !== undefined ? ` (${nameOfLanguage(volume.language)})` : "";
  return (volume.product ? titleOfVolume(site, volume) + latest : "Docs") + language;
}

/** Writes `llms.txt` and `llms-full.txt`. */
export async function writeTwinLists(run: Run): Promise<void> {
  const { project, part, stage } = run;
  const { site, plan } = project;
  const index = new PlanIndex(plan);
  const files = new Map(plan.pages.map((page) => [page, twinFileOf(site, index, page)]));
  const withTwins = plan.pages.filter((page) => files.get(page) && !page.fallback);
  const others = await twinsOfOtherParts(
    run,
    withTwins.filter((page) => !part.has(page.volume)),
  );

  const waiting = new Set(withTwins);
  // `/latest/` comes first in its product, and takes the pages at absolute URLs, which several releases list.
  const volumes = [...new Set(plan.volumes.map(({ product }) => product))].flatMap((product) =>
    plan.volumes.filter((one) => one.product === product).sort((a, b) => Number(b.alias) - Number(a.alias)),
  );
  const byTitle = new Map<string, TwinSection["twins"]>();
  for (const volume of volumes) {
    const pages = pagesInReadingOrder(index, volume).filter((page) => waiting.delete(page));
    const twins = pages.map((page) => {
      const file = files.get(page) as string;
      const other = others.get(file);
      const markdown = other === undefined ? readFileSync(stage.pathOf(file)) : Buffer.from(other);
      return { address: `${site.origin}${site.baseUrl}/${encodePath(file)}`, markdown };
    });
    const title = sectionTitleOf(site, volume);
    if (twins.length > 0) byTitle.set(title, [...(byTitle.get(title) ?? []), ...twins]);
  }

  if (twinScopeOf(site) === "off") return;
  const listed = [...byTitle].map(([title, twins]) => ({ title, twins }));
  for (const [file, write] of Object.entries({ "llms.txt": llmsIndex, "llms-full.txt": llmsFull }))
    if (!stage.files.has(file) && !isTaken(index, `/${file}`)) stage.write(file, write(site, listed));
}
