import { AGENT } from "../data/audiences.ts";
import type { Site } from "../data/site.ts";
import { type Page, volumeOf } from "../plan/plan.ts";
import type { PlanIndex } from "../plan/plan-index.ts";
import { twinUrlOf } from "../render/alternates.ts";
import { type Body, renderBody } from "../render/body.ts";
import type { Conversions } from "../render/conversions.ts";
import type { Renderer } from "../render/renderer.ts";

export interface Twin {
  file: string;
  markdown: string;
  /** The page as the `agent` audience sees it. */
  body: Body;
}

/** A file of the site's own wins over a twin or a list of twins. */
export function isTaken(index: PlanIndex, url: string): boolean {
  return index.staticFileAt(url) !== undefined || index.pageAt(url)?.url === url;
}

export function twinFileOf(site: Site, index: PlanIndex, page: Page): string | undefined {
  const url = twinUrlOf(site, page, volumeOf(index.plan, page));
  return url && !isTaken(index, url) ? url.slice(1) : undefined;
}

export async function renderTwin(renderer: Renderer, seen: Body, conversions: Conversions): Promise<Twin | undefined> {
  const { page, volume } = seen;
  const file = twinFileOf(renderer.site, renderer.index, page);
  if (!file) return undefined;
  const description = typeof page.data.description === "object" ? "" : String(page.data.description ?? "");
  const differs = seen.absentAudiences.includes(AGENT);
  const audiences = [...volume.audiences, AGENT];
  const body = differs ? await renderBody(renderer, page, { conversions, audiences }) : seen;
  const { site } = renderer;
  const inputs = [site.origin, site.baseUrl, page.url, page.markup, body.title, description, body.html];
  const markdown = await conversions.derived(inputs, async () => {
    const { twinOf } = await import("../export/markdown/twin.ts");
    return twinOf(site, body, description);
  });
  return { file, markdown, body };
}
