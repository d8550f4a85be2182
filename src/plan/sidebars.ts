import { decodePath, folderUrl, isExternal, runsScript, splitUrl } from "../data/urls.ts";
import { warning } from "../diagnostics/diagnostic.ts";
import { contentAt } from "../files/folders.ts";
import type { PlanningContext } from "./nav-pages.ts";
import type { PageList } from "./page-list.ts";
import { type SidebarItem, type Volume, walkSidebar } from "./plan.ts";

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
