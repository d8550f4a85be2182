import { decodePath, folderUrl, isExternal, runsScript, splitUrl } from "../data/urls.ts";
import { error, type Report } from "../diagnostics/diagnostic.ts";
import { PAGE_EXTENSION } from "../markup/markup.ts";
import type { NavItem } from "../sources/nav/nav-item.ts";
import { refuseUnsafeUrl } from "./page-list.ts";
import type { Volume } from "./plan.ts";

export interface Target {
  /** Where the sidebar links. */
  url: string;
  /** The page's source as written, for an item that may be generated. */
  src?: string;
  isHome?: boolean;
}

/** Where a nav item leads in one volume. An item that only groups others leads nowhere. */
export function targetOf({ keys, urlPlace, writtenFor }: NavItem, volume: Volume, report: Report): Target | undefined {
  const { base, product = "", release = "" } = volume;
  const written = (keys.url ?? keys.src?.replace(PAGE_EXTENSION, "").replace(/(^|\/)index$/, "/"))?.trim();
  if (written === undefined) return undefined;
  if (runsScript(written)) {
    report(error("bad-nav", "A nav link may not run a script", urlPlace, "Link to a page instead."));
    return undefined;
  }
  if (isExternal(written)) return { url: written };
  const [encoded, rest] = splitUrl(written);
  const name = decodePath(encoded);
  if (refuseUnsafeUrl(name, urlPlace, report)) return undefined;
  if (!keys.absolute_url) {
    const isFile =
      volume.componentVersion !== undefined && /\.\w+$/.test(name) && (name.endsWith(".html") || name.includes("/_"));
    const url = isFile ? folderUrl(base, name).slice(0, -1) : folderUrl(base, name);
    return rest || (isFile && !name.endsWith(".html")) ? { url: url + rest } : { url, src: keys.src ?? name };
  }

  const url = folderUrl(name);
  const ownBases = [folderUrl(product, release), folderUrl(writtenFor.product, writtenFor.release ?? "")];
  if ([...ownBases, folderUrl(product), folderUrl(writtenFor.product)].includes(url)) {
    return rest ? { url: base + rest } : { url: base, src: keys.src ?? "index", isHome: true };
  }
  // A URL inside the release moves with it, to `/latest/`, to a guide, or to a release that inherits it.
  const own = ownBases.find((one) => url.startsWith(one));
  const moved = own ? base + url.slice(own.length) : url;
  if (keys.src !== undefined && !rest) return { url: moved, src: keys.src };
  return { url: (name.endsWith("/") ? moved : moved.slice(0, -1) || "/") + rest };
}
