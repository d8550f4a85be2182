// Learns which files the content that an edition leaves out refers to.

import path from "node:path/posix";
import { InputError } from "../diagnostics/diagnostic.ts";
import { type Page, volumeOf } from "../plan/plan.ts";
import { type Body, renderBody } from "../render/body.ts";
import { Conversions } from "../render/conversions.ts";
import { layOut } from "../render/layouts.ts";
import type { PlannedSite, Renderer } from "../render/renderer.ts";
import { urlsMeant, writtenInCode, writtenInHtml } from "./references.ts";

const NAMES_AUDIENCE = /if_audience|audience-|audiences/i;
const STYLE_URL = /url\((?:&quot;|["'])?([^"'&)]+)/g;

export function textsIn(value: unknown, seen = new Set<unknown>()): string[] {
  if (typeof value === "string") return [value];
  if (typeof value !== "object" || value === null || seen.has(value)) return [];
  seen.add(value);
  return Object.values(value).flatMap((inner) => textsIn(inner, seen));
}

/** The URLs that a page's addresses may mean: from the page, or from its source. */
function urlsOnPage(written: string[], page: Page, { index, site }: Pick<Renderer, "index" | "site">): string[] {
  const besideSource = urlsMeant(written, `/${page.source}`, site).flatMap(
    (url) => index.staticUrlOf(path.join(".", url)) ?? [],
  );
  return [...urlsMeant(written, page.url, site), ...besideSource];
}

/** The static files that a page names: in its links, its includes, its front matter, or a style. */
export function staticFilesUsedBy({ links, page, html, reader }: Body, renderer: Renderer): string[] {
  const { index } = renderer;
  if (index.plan.staticFiles.length === 0) return [];
  const inStyles = [...html.matchAll(STYLE_URL)].map(([, url = ""]) => url);
  const named = urlsOnPage([...textsIn(page.data), ...inStyles], page, renderer);
  return [
    ...links.flatMap(({ staticFile }) => staticFile ?? []),
    // Taking text from a file is no reason to publish one that is not a download anyway.
    ...[...reader.asked].filter((file) => index.isDownload(file)),
    ...named.flatMap((url) => index.staticFileAt(url) ?? []),
  ];
}

/** What a template that only Eleventy can render refers to, as far as its text and its data show. */
export function urlsInTemplate(
  page: Page,
  templates: string[],
  site: Pick<Renderer, "index" | "site" | "files">,
): string[] {
  const texts = templates.filter((file) => site.files.fingerprint(file)).map((file) => site.files.read(file));
  return urlsOnPage([...texts.flatMap(writtenInCode), ...textsIn(page.data)], page, site);
}

async function urlsOfWholePage(renderer: Renderer, body: Body): Promise<string[]> {
  const { page, reader } = body;
  const html = await layOut(renderer, body).catch((thrown) => {
    if (thrown instanceof InputError) return body.html;
    throw thrown;
  });
  const layouts = [...reader.asked].filter((file) => /\.(njk|[cm]?js)$/i.test(file));
  return [
    ...urlsOnPage(writtenInHtml(html + body.html), page, renderer),
    ...urlsInTemplate(page, layouts, renderer),
    ...staticFilesUsedBy(body, renderer).flatMap((file) => renderer.index.staticUrlOf(file) ?? []),
  ];
}

/**
 * Renders a page as the audiences that this build lacks would see it, only to learn what it would refer to.
 * Each is tried alone and with the others, since an `else` may hide one behind another.
 */
export async function urlsLeftOut(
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
    for (const url of await urlsOfWholePage(renderer, body))
      if (/\.\w+$/.test(url) || renderer.index.staticFileAt(url)) found.add(url);
    for (const audience of known.size < 32 ? [...body.absentAudiences, ...body.liquid.absentAudiences] : [])
      known.add(audience);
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
  if (plan.hiddenIcons.length + plan.restrictedFolders.length > 0) return true;
  if (plan.hidden.some(({ reason }) => reason === "audience")) return true;
  const copied = new Set(plan.staticFiles.map(({ file }) => file));
  const { content, sources, includes, layouts, data } = files.folders;
  const mounted = plan.volumes.flatMap(({ sourceFolder }) => sourceFolder ?? []);
  const texts = [...new Set([content, sources, includes, layouts, data, ...mounted])]
    .flatMap((folder) => files.list(folder))
    .filter((file) => !copied.has(file));
  return texts.some((file) => NAMES_AUDIENCE.test(files.readBytes(file).toString("latin1").replaceAll("\0", "")));
}
