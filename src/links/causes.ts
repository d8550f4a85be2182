import { compareText } from "../diagnostics/group.ts";
import type { PlanIndex } from "../nav/plan-index.ts";
import type { Link, PageLinks } from "./collect.ts";
import type { Target } from "./target.ts";
import type { Spot } from "./trace/spot.ts";
import type { Tracer } from "./trace/tracer.ts";

/** One of the targets that a written link comes to, and the pages on which it does. */
export interface Use extends Link {
  pages: string[];
}

/** One written link: the thing that a writer mends once. */
export interface Cause {
  spot: Spot;
  uses: Use[];
}

function keyOf({ file, line, position }: Spot): string {
  return `${file}\0${line}\0${position ?? ""}`;
}

/** Traces the links of some pages, and gathers them by where they were written. */
export async function findCauses(
  pages: readonly PageLinks[],
  tracer: Tracer,
  index: PlanIndex,
  onPage: (done: number, total: number) => void,
): Promise<Cause[]> {
  const causes = new Map<string, { spot: Spot; uses: Map<Target, Use> }>();
  for (const [done, page] of pages.entries()) {
    const taken = new Map<string, Target[]>();
    for (const [link, spots] of await tracer.trace(page)) {
      for (const spot of spots) {
        // A loop, or an include with parameters, writes several links from one spot of one page.
        const place = keyOf(spot);
        const others = taken.get(place) ?? [];
        if (!others.includes(link.target)) taken.set(place, [...others, link.target]);
        const key = `${place}\0${taken.get(place)?.indexOf(link.target)}`;
        const cause = causes.get(key) ?? { spot, uses: new Map() };
        const use = cause.uses.get(link.target) ?? { ...link, pages: [] };
        if (use.pages.at(-1) !== page.url) use.pages.push(page.url);
        causes.set(key, cause);
        cause.uses.set(link.target, use);
      }
    }
    onPage(done + 1, pages.length);
  }
  const isCopy = ({ pages: [url = ""] }: Use): number =>
    Number(index.plan.volumes[index.pageAt(url)?.volume ?? 0]?.alias);
  // The first use speaks for the others, so it is the most common, and not the copy under /latest/.
  const order = (a: Use, b: Use): number =>
    isCopy(a) - isCopy(b) ||
    b.pages.length - a.pages.length ||
    compareText(a.href, b.href) ||
    compareText(a.pages[0] ?? "", b.pages[0] ?? "");
  return [...causes.values()].map(({ spot, uses }) => ({ spot, uses: [...uses.values()].sort(order) }));
}
