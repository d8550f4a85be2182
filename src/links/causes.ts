import { compareText } from "../diagnostics/group.ts";
import type { Volume } from "../plan/plan.ts";
import type { PlanIndex } from "../plan/plan-index.ts";
import type { Link, PageLinks } from "./collect.ts";
import { formatTarget, type Target } from "./target.ts";
import type { Spot } from "./trace/spot.ts";
import type { Tracer } from "./trace/tracer.ts";

/** One of the targets that a written link comes to, and the pages on which it does. */
export interface Use extends Link {
  /** With the variables' values on the first of those pages. */
  spot: Spot;
  pages: string[];
}

/** One written link: the thing that a writer mends once. */
export interface Cause {
  spot: Spot;
  uses: Use[];
}

interface Gathered {
  uses: Map<Target, Use>;
  names: Set<string>;
  lastPage: string;
}

function volumeOfUrl(index: PlanIndex, url: string): Volume | undefined {
  return index.plan.volumes[index.pageAt(url)?.volume ?? 0];
}

/** A target without the release of the page that links to it, so that it is the same in every release. */
export function nameOfLink(index: PlanIndex, target: Target, page: string): string {
  const link = formatTarget(target);
  const { product, release, alias } = volumeOfUrl(index, page) ?? {};
  if (!release) return link;
  const aliased = alias ? link.replace(`/${product}/latest/`, `/${product}/{release}/`) : link;
  return aliased.replaceAll(`/${release}/`, "/{release}/");
}

/** Keeps some uses of each cause, and the causes that have any left. */
export function narrow(causes: readonly Cause[], keeps: (use: Use) => boolean): Cause[] {
  return causes.map(({ spot, uses }) => ({ spot, uses: uses.filter(keeps) })).filter(({ uses }) => uses.length > 0);
}

/** The first use speaks for the others, so it is the most common, and not the copy under `/latest/`. */
function inOrder(uses: Iterable<Use>, index: PlanIndex): Use[] {
  const isCopy = ({ pages: [url = ""] }: Use): number => Number(volumeOfUrl(index, url)?.alias);
  return [...uses].sort(
    (a, b) =>
      isCopy(a) - isCopy(b) ||
      b.pages.length - a.pages.length ||
      compareText(a.href, b.href) ||
      compareText(a.pages[0] ?? "", b.pages[0] ?? ""),
  );
}

/**
 * Traces the links of some pages, and gathers them by where they were written. A spot that gives another URL on
 * each page is one cause. One that gives several on one page, in a loop or an include, is a cause for each.
 */
export async function findCauses(
  pages: readonly PageLinks[],
  tracer: Tracer,
  index: PlanIndex,
  onPage: (done: number, total: number) => void,
): Promise<Cause[]> {
  const bySpot = new Map<string, Gathered[]>();
  for (const [done, page] of pages.entries()) {
    const found = (await tracer.trace(page)).flatMap(([link, spots]) =>
      spots.map((spot) => {
        const key = `${spot.file}\0${spot.line}\0${spot.position ?? ""}`;
        const here = bySpot.get(key) ?? [];
        bySpot.set(key, here);
        const name = nameOfLink(index, link.target, page.url);
        const known = here.find(({ names }) => names.has(name));
        if (known) known.lastPage = page.url;
        return { link, spot, here, name, known };
      }),
    );
    for (const { link, spot, here, name, known } of found) {
      let cause = known ?? here.find(({ names, lastPage }) => names.has(name) || lastPage !== page.url);
      if (!cause) {
        cause = { uses: new Map(), names: new Set(), lastPage: page.url };
        here.push(cause);
      }
      const use = cause.uses.get(link.target) ?? { ...link, spot, pages: [] };
      if (use.pages.at(-1) !== page.url) use.pages.push(page.url);
      cause.uses.set(link.target, use);
      cause.names.add(name);
      cause.lastPage = page.url;
    }
    onPage(done + 1, pages.length);
  }
  return [...bySpot.values()].flat().map((gathered) => {
    const uses = inOrder(gathered.uses.values(), index);
    return { spot: (uses[0] as Use).spot, uses };
  });
}
