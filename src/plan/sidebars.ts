import { addTo } from "../data/add-to.ts";
import { decodePath, folderUrl, isExternal, runsScript, splitUrl } from "../data/urls.ts";
import { warning } from "../diagnostics/diagnostic.ts";
import { compareText } from "../diagnostics/group.ts";
import { contentAt } from "../files/folders.ts";
import type { PlanningContext } from "./nav-pages.ts";
import type { PageList } from "./page-list.ts";
import { type Page, type SidebarItem, type Volume, walkSidebar } from "./plan.ts";
import { switchOf } from "./source-text.ts";

/** The static file that a nav item's `icon` names. */
export function iconUrl(icon: string): string {
  return folderUrl(decodePath(icon)).slice(0, -1);
}

/** Takes out the items whose pages are not published, and names those that have no label. */
export function settleSidebar(
  items: SidebarItem[],
  volume: Volume,
  context: Pick<PlanningContext, "files" | "list" | "report">,
  staticUrls: Set<string>,
): SidebarItem[] {
  const { files, list, report } = context;
  return items.flatMap((item) => {
    const children = settleSidebar(item.items, volume, context, staticUrls);
    const [path, rest] = splitUrl(item.url ?? "");
    const url =
      item.url === undefined || isExternal(item.url)
        ? undefined
        : [path, folderUrl(path)].find((one) => list.at(one) || list.isHidden(one));
    // The label of a page that is left out is as secret as its title, so its children move up.
    if (url ? list.isHidden(url) : item.url && list.leadsToRestricted(item.url)) return children;
    if (item.url === undefined && item.items.length > 0 && children.length === 0) return [];
    const page = url ? list.at(url) : undefined;
    if (page && !rest && (url?.startsWith(volume.base) || page.navPlace)) page.listed = true;
    let { icon } = item;
    if (icon && (isExternal(icon) ? runsScript(icon) : !staticUrls.has(iconUrl(icon)))) {
      report(
        warning(
          "missing-icon",
          `There is no icon ${icon}`,
          item.place,
          `Put it at ${contentAt(files.folders, iconUrl(icon))}, or remove the key.`,
        ),
      );
      icon = undefined;
    }
    const label = item.label || (page?.title ?? item.url ?? "");
    return [
      {
        ...item,
        label,
        url: url ? url + rest : item.url,
        icon: icon && (isExternal(icon) ? icon : iconUrl(icon)),
        items: children,
      },
    ];
  });
}

/** The page at a volume's own URL, else the first in its sidebar, else its first. */
export function homeOf(list: PageList, { base, sidebar }: Volume, index: number): string | undefined {
  const listed = [...walkSidebar(sidebar)].map(([{ url = "" }]) => url).find((url) => list.at(url)?.volume === index);
  return list.at(base)?.url ?? listed ?? list.pages.find(({ volume }) => volume === index)?.url;
}

function byNavOrder(a: Page, b: Page): number {
  const rank = ({ url, data }: Page): number => {
    if (data.nav_order == null) return /^\/(index\.html)?$/.test(url) ? -Infinity : Infinity;
    return Number.isNaN(Number(data.nav_order)) ? Number.MAX_VALUE : Number(data.nav_order);
  };
  const name = ({ data, title }: Page): string => `${data.nav_order ?? ""}\0${title}`.toLowerCase();
  return (rank(a) === rank(b) ? 0 : rank(a) - rank(b)) || compareText(name(a), name(b)) || compareText(a.url, b.url);
}

/** The sidebar of pages that no nav file lists, from `parent`, `grand_parent`, `nav_order` and `nav_exclude`. */
export function sidebarFromFrontMatter(pages: Page[]): SidebarItem[] {
  const candidates = pages
    .filter((page) => !page.builtIn && page.markup !== "text" && page.url !== "/404.html")
    .sort(byNavOrder);
  const byTitle = new Map<string, Page[]>();
  const children = new Map<Page | undefined, Page[]>();
  for (const page of candidates) addTo(byTitle, page.title, page);
  for (const page of candidates) {
    const { parent, grand_parent: grandParent } = page.data;
    const namesakes =
      parent == null ? [] : (byTitle.get(String(parent).trim()) ?? []).filter((other) => other !== page);
    const meant =
      namesakes.find(({ data }) => String(data.parent) === String(grandParent)) ??
      namesakes.find(({ url }) => page.url.startsWith(url));
    addTo(children, meant ?? namesakes[0], page);
  }
  const under = (parent: Page | undefined, depth: number): SidebarItem[] =>
    (children.get(parent) ?? [])
      .filter(({ data }) => !switchOf(data.nav_exclude) && depth < 64)
      .map((page) => {
        page.listed = true;
        return { label: page.title, url: page.url, items: under(page, depth + 1) };
      });
  return under(undefined, 0);
}
