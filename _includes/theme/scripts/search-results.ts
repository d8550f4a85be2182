import { element } from "./page.ts";
import type { Found } from "./search-indexes.ts";

/** Only the marks become elements, so whatever the page says stays text. */
function excerptOf(excerpt: string): HTMLElement {
  const pieces = excerpt.split(/<\/?mark>/).map((piece) => piece.replaceAll("&lt;", "<").replaceAll("&gt;", ">"));
  return element("p", {}, ...pieces.map((piece, at) => (at % 2 ? element("mark", {}, piece) : piece)));
}

export function resultOf({ title, label, sections }: Found): HTMLElement {
  const links = sections.flatMap(({ heading, url, excerpt }, at) => {
    if (at > 0 && !heading) return [];
    const name = at > 0 ? heading : [title, heading].filter(Boolean).join(" › ");
    const link = element("a", { href: url }, element("strong", {}, name ?? ""));
    if (label && at === 0) link.append(" ", element("small", {}, label));
    link.append(excerptOf(excerpt));
    return [link];
  });
  return element("li", {}, ...links);
}
