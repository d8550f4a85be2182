import path from "node:path/posix";
import { decodePath, splitUrl } from "../data/urls.ts";
import { contentAt } from "../files/folders.ts";
import { type Page, volumeOf, walkSidebar } from "../plan/plan.ts";
import { type Body, renderBody } from "../render/body.ts";
import { Conversions } from "../render/conversions.ts";
import type { PlannedSite, Renderer } from "../render/renderer.ts";

/** The audience of Markdown twins. It is for machines, not a secret. */
export const AGENT = "agent";

const NAMES_AUDIENCE = /if_audience|audience-/;
const STYLE_URL = /url\((?:&quot;|["'])?([^"'&)]+)/g;
const REFERS_TO_FILES = /\.(css|js|mjs|html?|svg|webmanifest|liquid)$/i;

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** The static files that a page names: in its links, in its front matter, or in a style. */
export function staticFilesUsedBy({ links, page, html }: Body, { index, site }: Renderer): string[] {
  if (index.plan.staticFiles.length === 0) return [];
  const inStyles = [...html.matchAll(STYLE_URL)].map(([, url = ""]) => url);
  const named = [...textsIn(page.data), ...inStyles].flatMap((written) => {
    const url = decodePath(splitUrl(written)[0]);
    const fromRoot = url.startsWith(`${site.baseUrl}/`) ? url.slice(site.baseUrl.length) : url;
    const besideSource = index.staticUrlOf(path.join(path.dirname(page.source), url)) ?? url;
    return [url, fromRoot, path.join(page.url, url), besideSource].flatMap((one) => index.staticFileAt(one) ?? []);
  });
  return [...links.flatMap(({ staticFile }) => staticFile ?? []), ...named];
}

/**
 * Renders a page as the audiences that this build lacks would see it, only to learn which static files
 * it would use. Each is tried alone and with the others, since an `else` may hide one behind another.
 */
export async function staticFilesLeftOut(
  renderer: Renderer,
  page: Page,
  absent: readonly string[],
  conversions: Conversions = new Conversions(),
): Promise<string[]> {
  const { audiences: active } = volumeOf(renderer.plan, page);
  const found = new Set<string>();
  const known = new Set(absent);
  const render = async (more: Iterable<string>): Promise<void> => {
    const body = await renderBody(renderer, page, { audiences: [...active, ...more], conversions });
    for (const file of staticFilesUsedBy(body, renderer)) found.add(file);
    for (const audience of known.size < 32 ? body.absentAudiences : []) known.add(audience);
  };
  for (const audience of known) await render([audience]);
  for (let size = 1; size < known.size; ) {
    size = known.size;
    await render(known);
  }
  return [...found];
}

/** Whether anything in the site might be restricted. */
export function mayRestrict({ plan, files }: PlannedSite): boolean {
  if (plan.hiddenIcons.length > 0 || plan.hidden.some(({ reason }) => reason === "audience")) return true;
  const copied = new Set(plan.staticFiles.map(({ file }) => file));
  const { content, sources, includes, data } = files.folders;
  const texts = [
    ...new Set([content, sources, includes, data, ...plan.volumes.flatMap(({ sourceFolder }) => sourceFolder ?? [])]),
  ]
    .flatMap((folder) => files.list(folder))
    .filter((file) => !copied.has(file));
  return texts.some((file) => NAMES_AUDIENCE.test(files.readBytes(file).toString("latin1").replaceAll("\0", "")));
}

/** The static files that only left-out content uses. */
export function withheldFiles(
  { site, plan, files }: PlannedSite,
  leftOut: Iterable<string>,
  used: Iterable<string>,
): Set<string> {
  const { folders } = site;
  const optional = plan.staticFiles.flatMap(({ file, onlyIfUsed }) => (onlyIfUsed ? file : []));
  const withheld = new Set([...leftOut, ...optional, ...plan.hiddenIcons.map((icon) => contentAt(folders, icon))]);
  for (const file of used) withheld.delete(file);
  if (withheld.size === 0) return withheld;
  for (const { sidebar } of plan.volumes)
    for (const [{ icon, url }] of walkSidebar(sidebar))
      for (const one of [icon, url]) withheld.delete(contentAt(folders, one ?? ""));
  // The theme uses files too: a logo in the settings, or an image in a layout or a stylesheet.
  const others = [
    ...files.list(folders.layouts),
    ...files.list(folders.includes),
    ...plan.staticFiles.map(({ file }) => file),
  ].filter((file) => REFERS_TO_FILES.test(file) && !withheld.has(file));
  const texts = others.map((file) => files.readBytes(file).toString()).filter((text) => !NAMES_AUDIENCE.test(text));
  const mentions = [JSON.stringify(site.settings), ...texts].join("\n");
  for (const file of withheld) {
    const name = file.slice(file.lastIndexOf("/") + 1);
    if (
      mentions
        .split(name)
        .slice(0, -1)
        .some((before) => /[/"'(]$/.test(before))
    )
      withheld.delete(file);
  }
  return withheld;
}
