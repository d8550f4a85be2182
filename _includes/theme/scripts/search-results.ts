import { element } from "./page.ts";
import type { Fragment, Scope, Section } from "./search-indexes.ts";
import { withoutSpaces } from "./search-words.ts";

const SECTIONS_PER_PAGE = 3;

/** A match in a heading outweighs any number in the text. */
function scoreOf({ weighted_locations: matches }: Section): number {
  const heaviest = matches.reduce((most, { weight }) => Math.max(most, weight), 0);
  return heaviest * 1e6 + matches.reduce((sum, match) => sum + match.balanced_score, 0);
}

/** Only the marks become elements, so whatever the page says stays text. */
function excerptOf(excerpt: string): HTMLElement {
  const pieces = withoutSpaces(excerpt)
    .split(/<\/?mark>/)
    .map((piece) => piece.replaceAll("&lt;", "<").replaceAll("&gt;", ">"));
  return element("p", { dir: "auto" }, ...pieces.map((piece, at) => (at % 2 ? element("mark", {}, piece) : piece)));
}

/** A page that was found, with its best sections. Its `key` is equal for one page in several guides. */
export function resultOf({ baseUrl, indexes }: Scope, fragment: Fragment): { key: string; item: HTMLElement } {
  const { url, raw_url: path, meta, sub_results: matching } = fragment;
  const index = indexes.find(({ base, as = base }) => url === baseUrl + as + path.slice(1));
  const place = withoutSpaces([index?.label, meta.trail].filter(Boolean).join(" › "));
  const best = matching.toSorted((a, b) => scoreOf(b) - scoreOf(a)).slice(0, SECTIONS_PER_PAGE);
  const links = (best.length > 0 ? best : [undefined]).flatMap((section, at) => {
    // The top of the page has no heading.
    const heading = section?.anchor && section.anchor.element !== "h1" ? section : undefined;
    if (at > 0 && !heading) return [];
    const names = [at === 0 && (meta.title ?? url), heading?.title].flatMap((name) =>
      name ? withoutSpaces(name) : [],
    );
    const link = element("a", { href: heading?.url ?? url }, element("strong", {}, names.join(" › ")));
    if (place && at === 0) link.append(" ", element("small", {}, place));
    link.append(excerptOf((section ?? fragment).excerpt));
    return [link];
  });
  return { key: `${index?.product} ${path}`, item: element("li", {}, ...links) };
}
