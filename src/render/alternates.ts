import type { Page, Volume } from "../nav/plan.ts";
import type { Site } from "../site/load-site.ts";
import { outputFileOf } from "../site/urls.ts";

/** Where a page's Markdown twin is published, if it has one. */
export function twinUrlOf({ settings }: Site, page: Page, { release, alias }: Volume): string | undefined {
  const { twins = "latest" } = settings.export ?? {};
  if (twins === "off" || twins === false || page.builtIn || page.markup === "text" || page.url === "/404.html")
    return undefined;
  if (twins !== "all" && release && !alias && release !== "latest") return undefined;
  return `/${outputFileOf(page.url).replace(/(\.html?)?$/i, ".md")}`;
}

/** Where a volume's PDF manual is published, if its nav file asks for one. */
export function manualUrlOf({ pdf, base, product, release, guide }: Volume): string | undefined {
  return pdf
    ? `${base}${[product, release, guide?.name].filter(Boolean).join("-").replaceAll("/", "-")}.pdf`
    : undefined;
}
