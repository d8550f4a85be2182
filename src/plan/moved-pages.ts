import path from "node:path/posix";
import type { Site } from "../data/site.ts";
import { decodePath, isExternal, splitUrl, urlFromWritten } from "../data/urls.ts";
import { error, warning } from "../diagnostics/diagnostic.ts";
import { stemOf } from "../markup/markup.ts";
import type { PlanningContext } from "./nav-pages.ts";
import type { Page, Redirect, Volume } from "./plan.ts";
import { placeOfKey } from "./source-text.ts";

/** The URL of the plan that a path names: a source beside the page, or an address. */
function targetOf({ list, catalog }: PlanningContext, page: Page, written: string, baseUrl: string): string {
  const stem = stemOf(path.join(path.dirname(page.source), decodePath(written)));
  const sources = /\.\w+$/.test(written)
    ? [...list.pages, ...list.hidden].filter(({ source }) => stemOf(source) === stem)
    : [];
  const named = sources.find(({ volume }) => volume === page.volume) ?? sources[0];
  if (named) return named.url;
  const whole = path.resolve(page.url.replace(/[^/]*$/, ""), written) + (written.endsWith("/") ? "/" : "");
  const file = catalog.staticFiles.find(({ url }) => url === decodePath(whole));
  const [url, inner] = [
    urlFromWritten(whole),
    urlFromWritten(whole.startsWith(`${baseUrl}/`) ? whole.slice(baseUrl.length) : whole),
  ];
  return file?.url ?? list.at(url)?.url ?? inner;
}

/** The pages whose `redirect_to` makes them redirects. `known` are the site's other redirects. */
export async function planMovedPages(
  context: PlanningContext,
  { baseUrl }: Site,
  volumes: Volume[],
  known: readonly Redirect[],
): Promise<Map<Page, Redirect>> {
  const { files, catalog, list, describer, report } = context;
  const moved = new Map<Page, Redirect>();
  const placeOf = ({ source }: Page) => placeOfKey(files, [source], "redirect_to") ?? { file: source, line: 1 };
  const refuse = (page: Page, reason: string): void => {
    const hint = "Write a path such as /new/, a source such as new.md, or an https: address.";
    report(warning("bad-yaml", `redirect_to ${reason}, so this stays a page`, placeOf(page), hint));
    moved.delete(page);
  };
  for (const page of list.pages.filter(({ data }) => data.redirect_to)) {
    const [value] = [page.data.redirect_to].flat();
    const written =
      typeof value === "string" ? (await describer.expand(value, page, volumes[page.volume] as Volume)).trim() : "";
    const [address, rest] = splitUrl(written);
    if (!address || (isExternal(address) && !(/^https?:\/\//i.test(address) && URL.canParse(written)))) {
      refuse(page, "is not the address of a page");
      continue;
    }
    const to = isExternal(address) ? new URL(written).href : targetOf(context, page, address, baseUrl);
    if (list.leadsToRestricted(to)) {
      const hint = "Give this page the same audiences.";
      report(error("broken-link", "redirect_to names a page that this edition does not have", placeOf(page), hint));
      continue;
    }
    const isThere =
      isExternal(to) ||
      list.at(to) ||
      [...catalog.staticFiles.map(({ url }) => url), ...known.map(({ from }) => from)].includes(to);
    if (!isThere)
      report(warning("broken-link", `redirect_to names ${to}, which does not exist`, placeOf(page), "Mend the path."));
    const suffix = isExternal(to) ? "" : rest.replace(/\s/g, encodeURIComponent);
    moved.set(page, { from: page.url, to, suffix, source: page.source });
  }

  const next = new Map([...known, ...moved.values()].map(({ from, to }) => [from, to]));
  for (const [page, { from, to }] of moved) {
    let at: string | undefined = to;
    for (let step = 0; at !== undefined && at !== from && step < next.size; step++) at = next.get(at);
    if (at !== from) continue;
    refuse(page, "leads back to this page");
    next.delete(from);
  }
  return moved;
}
