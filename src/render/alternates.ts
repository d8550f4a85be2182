import type { Site } from "../data/site.ts";
import { outputFileOf } from "../data/urls.ts";
import type { Page, Volume } from "../plan/plan.ts";

/** Whether a page is a writer's document, and not a feed, a script or a page of the theme's or Eleventy's. */
export function isWrittenPage({ builtIn, byEleventy, markup, url }: Page): boolean {
  return !builtIn && !byEleventy && markup !== "text" && url !== "/404.html";
}

/** Which releases have Markdown twins. */
export function twinScopeOf({ settings, themed }: Site): "latest" | "all" | "off" {
  const { twins = themed } = settings.export ?? {};
  return twins === true ? "latest" : twins || "off";
}

/** Where a page's Markdown twin is published, if it has one. */
export function twinUrlOf(site: Site, page: Page, volume: Volume): string | undefined {
  const scope = twinScopeOf(site);
  if (scope === "off" || !isWrittenPage(page)) return undefined;
  const { release, latest, alias, base, withoutAlias } = volume;
  // A page at an absolute URL has no copy under `/latest/`.
  const isCurrent =
    !release || alias || release === "latest" || (latest && (withoutAlias || !page.url.startsWith(base)));
  return isCurrent || scope === "all" ? `/${outputFileOf(page.url).replace(/(\.html?)?$/i, ".md")}` : undefined;
}

/** Where a volume's PDF manual is published, if its nav file asks for one. */
export function manualUrlOf({ pdf, base, product, release, guide }: Volume): string | undefined {
  return pdf
    ? `${base}${[product, release, guide?.name].filter(Boolean).join("-").replaceAll("/", "-")}.pdf`
    : undefined;
}
