import path from "node:path/posix";
import { error } from "../diagnostics/diagnostic.ts";
import type { OpenPlan } from "./cascade.ts";
import type { NavOutcome, PlanningContext } from "./nav-pages.ts";
import { refuseUnsafeUrl } from "./page-list.ts";
import type { Page, Volume } from "./plan.ts";
import { placeOfKey } from "./source-text.ts";
import { titleFromName } from "./volumes.ts";

/** The index of the volume that a URL lies in. */
function volumeAt(volumes: readonly Volume[], url: string): number {
  const lengths = volumes.map(({ base }) => (url.startsWith(base) ? base.length : 0));
  return lengths.indexOf(Math.max(...lengths));
}

/** Lets the pages that Eleventy makes join the plan, under the same rules as any other. */
export function openPlan(
  { files, list, report }: PlanningContext,
  volumes: Volume[],
  outcomes: ReadonlyMap<Volume, NavOutcome>,
): OpenPlan {
  return {
    pages: list.pages,
    volumes,

    add({ source, url, data, scope }) {
      const at = volumeAt(volumes, url ?? "/");
      const [volume, place] = [volumes[at] as Volume, { file: source, line: 1 }];
      if (url === undefined) return !list.reasonToHide({ data }, volume);
      if (refuseUnsafeUrl(url, place, report)) return false;
      const written = typeof data.title === "object" ? "" : String(data.title ?? "").trim();
      const page: Page = {
        url,
        source,
        markup: /(\/|\.html?)$/i.test(url) ? "html" : "text",
        volume: at,
        title: written || titleFromName(path.basename(url)),
        untitled: written ? undefined : true,
        // It is in the sidebar only if it says where.
        data: { nav_exclude: data.nav_order == null && data.parent == null, ...data },
        listed: false,
        byEleventy: true,
        scope,
      };
      const nav = outcomes.get(volume);
      return list.add(page, volume, place, volume.restrictedTo ?? nav?.shutOut.get(url));
    },

    update(page, computed) {
      page.data = { ...page.data, ...computed };
      if (typeof computed.title === "string" && computed.title.trim())
        Object.assign(page, { title: computed.title.trim(), untitled: undefined });
      if (!list.reasonToHide(page, volumes[page.volume] as Volume)) return;
      const place = placeOfKey(files, [page.source], "eleventyComputed") ?? { file: page.source, line: 1 };
      const message = "Data that is computed from a collection hides this page, but the collections hold it already";
      report(error("bad-config", message, place, "Compute audiences, draft and published without collections."));
    },
  };
}
