import type { Site } from "../../data/site.ts";
import type { Volume } from "../../plan/plan.ts";
import type { PlanIndex } from "../../plan/plan-index.ts";
import type { Asset } from "./assets.ts";
import { Sidebar } from "./sidebar.ts";
import { wholeSidebarUrlOf } from "./sidebar-excerpt.ts";

/** The files from which a browser completes the sidebars that are too long to stand on each page. */
export function wholeSidebars(site: Site, index: PlanIndex, volumes: readonly Volume[]): Asset[] {
  return volumes.flatMap((volume) => {
    const url = wholeSidebarUrlOf(volume);
    const read = (): Buffer => Buffer.from(JSON.stringify(new Sidebar(site, index, volume.sidebar).htmlAt()));
    return url ? [{ url, read }] : [];
  });
}
