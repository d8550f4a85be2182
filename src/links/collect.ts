import { outputFileOf } from "../data/urls.ts";
import type { PlanIndex } from "../plan/plan-index.ts";
import { type BuiltSite, urlOfOutputFile } from "./built-site.ts";
import type { Piece, ScannedPage } from "./scan.ts";
import { formatTarget, type Target } from "./target.ts";

/** One `href`, and where it leads. */
export interface Link {
  href: string;
  /** Equal targets are one object. */
  target: Target;
}

/** A built page and some of its links, once for each time that it has them. */
export interface PageLinks {
  file: string;
  url: string;
  article: Link[];
  frame: Link[];
  hasArticle: boolean;
}

const SAME_EVERYWHERE = /^(\/|[a-z][a-z\d+.-]*:)/i;

/** The links that need a closer look: all but those to a known page and an id that it has. */
export function collectLinks(
  built: BuiltSite,
  index: PlanIndex,
  external: boolean,
): { pages: PageLinks[]; targets: Target[] } {
  const { addresses } = built;
  const targets = new Map<string, Target | undefined>();
  const byHref = new Map<string, Link | undefined>();
  const byPiece = new Map<Piece, { links: Link[]; relative: string[] }>();

  function isPlainlyGood(target: Target): boolean {
    if (target.kind === "external") return !external && !target.malformed;
    if (target.outsideBase || !built.isKnownPage(target)) return false;
    return !built.lacksAnchor({ ...target, file: outputFileOf(target.path) });
  }

  function linkOf(href: string, from: string): Link | undefined {
    const found = addresses.resolve(href, from);
    if (!found) return undefined;
    const key = formatTarget(found) + (found.kind === "internal" ? `\0${found.outsideBase}${found.query}` : "");
    if (!targets.has(key)) targets.set(key, isPlainlyGood(found) ? undefined : found);
    const target = targets.get(key);
    return target && { href, target };
  }

  function sortOut(piece: Piece): { links: Link[]; relative: string[] } {
    const sorted = { links: [] as Link[], relative: [] as string[] };
    for (const href of piece.links) {
      if (!SAME_EVERYWHERE.test(href)) sorted.relative.push(href);
      else if (!byHref.has(href)) byHref.set(href, linkOf(href, addresses.of("/")));
      const link = byHref.get(href);
      if (link) sorted.links.push(link);
    }
    byPiece.set(piece, sorted);
    return sorted;
  }

  function linksOf(file: string, { article, frame, hasArticle, base }: ScannedPage): PageLinks {
    const url = urlOfOutputFile(file);
    const own = addresses.of(url);
    const from = base && URL.canParse(base, own) ? new URL(base, own).href : own;
    // Most relative links lead to a heading of the page itself, and need no URL parsed.
    const ids = new Set(base ? [] : [...article, ...frame].flatMap((piece) => piece.ids));
    const within = (pieces: Piece[]): Link[] =>
      pieces.flatMap((piece) => {
        const { links, relative } = byPiece.get(piece) ?? sortOut(piece);
        const unsure = relative.filter((href) => !(href.startsWith("#") && ids.has(href.slice(1))));
        return unsure.length > 0 ? [...links, ...unsure.flatMap((href) => linkOf(href, from) ?? [])] : links;
      });
    return { file, url, article: within(article), frame: within(frame), hasArticle };
  }

  const pages: PageLinks[] = [];
  for (const [file, scanned] of built.pages) {
    // Stemma's own redirects lead to planned pages, and have no line that a writer could mend.
    if (!index.redirectAt(urlOfOutputFile(file))) pages.push(linksOf(file, scanned));
  }
  return { pages, targets: [...targets.values()].filter((target) => target !== undefined) };
}

/** Keeps the links to some targets, and the pages that have any. */
export function linksTo(pages: readonly PageLinks[], keeps: (link: Link) => boolean): PageLinks[] {
  return pages
    .map((page) => ({ ...page, article: page.article.filter(keeps), frame: page.frame.filter(keeps) }))
    .filter(({ article, frame }) => article.length + frame.length > 0);
}
