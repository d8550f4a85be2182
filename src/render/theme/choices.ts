import type { Site } from "../../data/site.ts";
import { escapeHtml } from "../../markup/html/escape.ts";
import { rootOf, type Volume } from "../../plan/plan.ts";
import type { PlanIndex } from "../../plan/plan-index.ts";
import { hrefOf, type Link } from "./links.ts";
import type { Shelves } from "./shelves.ts";
import { hrefOfItem } from "./sidebar.ts";

export interface Choice extends Link {
  description?: string;
}

/** Where a built-in page lets the reader go on: a release's guides, or the products and the top of the sidebar. */
export function choicesOf(site: Site, index: PlanIndex, shelves: Shelves, volume: Volume): Choice[] {
  const describe = (url: string): string | undefined => {
    const description = index.pageAt(url)?.data.description;
    // Its Liquid would need the variables of its own page.
    return typeof description === "string" && !/\{[{%]/.test(description) ? escapeHtml(description) : undefined;
  };
  const choice = (title = "", url?: string, note = ""): Choice[] =>
    url
      ? [{ title: escapeHtml(title), url: hrefOf(site, url), note: escapeHtml(note), description: describe(url) }]
      : [];
  if (volume.chooser) return shelves.shelfOf(volume).flatMap(({ guide, home }) => choice(guide?.title, guide && home));
  return [
    ...[...shelves.productsBeside(volume).values()].flatMap(({ entrance: [{ productTitle, home, release }] }) =>
      choice(productTitle, home, release),
    ),
    ...volume.sidebar.flatMap(({ label, url }) =>
      url && url !== rootOf(volume)
        ? [{ title: escapeHtml(label), url: hrefOfItem(site, index, url), description: describe(url) }]
        : [],
    ),
  ];
}
