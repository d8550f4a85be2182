import { readFileSync } from "node:fs";
import type { Site } from "../../data/site.ts";
import { encodePath } from "../../data/urls.ts";
import { llmsFull, llmsIndex, type TwinSection } from "../../export/markdown/llms.ts";
import { pagesInReadingOrder, titleOfVolume } from "../../export/reading-order.ts";
import { digest } from "../../files/digest.ts";
import { type Page, type Volume, volumeOf } from "../../plan/plan.ts";
import { PlanIndex } from "../../plan/plan-index.ts";
import { skipsLiquid } from "../../plan/source-text.ts";
import { twinScopeOf, twinUrlOf } from "../../render/alternates.ts";
import { type Body, renderBody } from "../../render/body.ts";
import { Conversions } from "../../render/conversions.ts";
import { Renderer } from "../../render/renderer.ts";
import { AGENT } from "../left-out.ts";
import type { Run } from "../render-pages.ts";
import { Reuse } from "./reuse.ts";

const OTHER_TWINS = "twins";

interface Twin {
  file: string;
  markdown: string;
  /** The page as the `agent` audience sees it. */
  body: Body;
}

/** A file of the site's own wins over a twin or a list of twins. */
function isTaken(index: PlanIndex, url: string): boolean {
  return index.staticFileAt(url) !== undefined || index.pageAt(url)?.url === url;
}

function twinFileOf(site: Site, index: PlanIndex, page: Page): string | undefined {
  const url = twinUrlOf(site, page, volumeOf(index.plan, page));
  return url && !isTaken(index, url) ? url.slice(1) : undefined;
}

export async function renderTwin(renderer: Renderer, seen: Body, conversions: Conversions): Promise<Twin | undefined> {
  const { page, volume } = seen;
  const file = twinFileOf(renderer.site, renderer.index, page);
  if (!file) return undefined;
  const written = typeof page.data.description === "object" ? "" : String(page.data.description ?? "");
  const differs = seen.absentAudiences.includes(AGENT) || written.includes(AGENT);
  const audiences = [...volume.audiences, AGENT];
  const body = differs ? await renderBody(renderer, page, { conversions, audiences }) : seen;
  const description = skipsLiquid(page.data) ? written : await body.liquid.value(written);
  const { twinOf } = await import("../../export/markdown/twin.ts");
  return { file, markdown: twinOf(renderer.site, body, description), body };
}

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
  if (!volume.product) return "Docs";
  return titleOfVolume(site, volume) + (volume.alias && twinScopeOf(site) === "all" ? " (latest)" : "");
}

/** Writes `llms.txt` and `llms-full.txt`. */
export async function writeTwinLists(run: Run): Promise<void> {
  const { project, part, stage } = run;
  const { site, plan } = project;
  const index = new PlanIndex(plan);
  const files = new Map(plan.pages.map((page) => [page, twinFileOf(site, index, page)]));
  const withTwins = plan.pages.filter((page) => files.get(page));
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
