import type { BuiltSite } from "./built-site.ts";
import { askLinkinator } from "./host/linkinator.ts";
import { askOnlyOnce } from "./memory/answers.ts";
import type { Store } from "./memory/store.ts";
import type { Internal } from "./target.ts";

/**
 * The targets that lead to no file, or to no such id. Linkinator says whether a URL is served, and the list of files
 * stands in where it got no answer. Only the pages can tell of anchors and of loops of refreshes.
 */
export async function brokenTargets(
  built: BuiltSite,
  targets: readonly Internal[],
  store?: Store,
): Promise<Set<Internal>> {
  const asked = targets.filter((target) => !target.outsideBase && !built.isKnownPage(target));
  const works = await (store ? askOnlyOnce(store, built.deploy, asked) : askLinkinator(built.deploy, asked));
  return new Set(
    targets.filter((target) => {
      const arrival = built.follow(target);
      const served = built.isPromised(arrival.file) || (works.get(target) ?? !arrival.lost);
      return !served || arrival.lost === "loop" || built.lacksAnchor(arrival);
    }),
  );
}
