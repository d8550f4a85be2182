import { folderUrl, isExternal, outputFileOf, runsScript, splitUrl } from "../data/urls.ts";
import { error, warning } from "../diagnostics/diagnostic.ts";
import type { PlanningContext } from "./nav-pages.ts";
import { refuseUnsafeUrl } from "./page-list.ts";
import { oldUrlIn, type Page, type Redirect, type Volume } from "./plan.ts";
import { placeOfKey } from "./source-text.ts";

const isUnderLatest = ({ alias, release }: Volume): boolean => alias || release === "latest";

/** The pages that only lead elsewhere: a product's and a release's own URL, and `alias` and `redirect_from`. */
export async function planRedirects(
  { files, catalog, list, describer, report }: PlanningContext,
  volumes: Volume[],
): Promise<Redirect[]> {
  const redirects = new Map<string, Redirect & { page?: Page }>();
  const keyOf = (url: string): string => outputFileOf(url).toLowerCase();

  // Of the pages that share a source, the one under /latest/ gets an old URL, else the newest.
  const aliased = list.pages.filter(({ data }) => data.alias != null || data.redirect_from != null);
  for (const page of aliased.toSorted((a, b) => Number(volumes[b.volume]?.alias) - Number(volumes[a.volume]?.alias))) {
    const volume = volumes[page.volume] as Volume;
    for (const key of ["alias", "redirect_from"]) {
      for (const value of [page.data[key]].flat().filter((one) => typeof one === "string" && one.trim())) {
        const place = placeOfKey(files, [page.source], key) ?? { file: page.source };
        const written = (await describer.expand(String(value), page, volume)).trim();
        if (runsScript(written) || isExternal(written) || /[?#]/.test(written)) {
          report(error("bad-yaml", `${key} must be a path within the site`, place, "Write it like /old/install/."));
          continue;
        }
        const from = oldUrlIn(volume, written);
        if (refuseUnsafeUrl(from, place, report)) continue;
        const [occupant, earlier] = [list.occupantOf(from), redirects.get(keyOf(from))?.page];
        const rival = occupant ?? (earlier?.volume === page.volume ? earlier : undefined);
        // An old URL may well still be the page's own in an older release.
        if (
          rival &&
          rival.source !== page.source &&
          (!volume.release || rival.volume === page.volume || !volumes[rival.volume]?.release)
        ) {
          report(
            warning(
              "duplicate-url",
              `${from} belongs to ${rival.source}, so it does not redirect here`,
              place,
              `Remove it from ${key}.`,
            ),
          );
        }
        // The next release takes over an old URL that leads into a numbered release from outside it.
        const temporary = Boolean(volume.release) && !isUnderLatest(volume) && !from.startsWith(volume.base);
        if (!occupant && !earlier) redirects.set(keyOf(from), { from, to: page.url, temporary, page });
      }
    }
  }

  for (const { from, to: written, place, temporary } of catalog.redirects ?? []) {
    const [to, suffix] = isExternal(written) ? [written, ""] : splitUrl(written);
    const occupant = list.occupantOf(from);
    if (refuseUnsafeUrl(from, place, report) || list.isHidden(to) || redirects.has(keyOf(from))) continue;
    if (runsScript(to))
      report(error("bad-settings", "A redirect cannot run a script", place, "Name a page or an https: address."));
    else if (!occupant) redirects.set(keyOf(from), { from, to, suffix, temporary });
    else if (occupant.url !== to) {
      const message = `${from} belongs to ${occupant.source}, so it does not redirect`;
      report(warning("duplicate-url", message, place, "Remove the page or the redirect."));
    }
  }

  for (const { formerUrl: from, url: to } of list.pages) {
    if (from && !list.occupantOf(from) && !redirects.has(keyOf(from))) redirects.set(keyOf(from), { from, to });
  }

  // These lead to whichever page comes first today, and may get a page of their own tomorrow.
  for (const volume of volumes.slice(1).filter(({ original }) => original === undefined)) {
    const { base, home, product = "", guide } = volume;
    for (const from of !guide && isUnderLatest(volume) ? [base, folderUrl(product)] : [base]) {
      if (home && !list.occupantOf(from) && !redirects.has(keyOf(from)))
        redirects.set(keyOf(from), { from, to: home, temporary: true });
    }
  }
  return [...redirects.values()].map(({ page: _page, ...redirect }) => redirect);
}
