import { compareReleases } from "../data/release-order.ts";
import { UsageError } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import type { Plan, Volume } from "../plan/plan.ts";

/** The volumes that `product`, `product/release` or `product/latest` names, the `/latest/` copies among them. */
export function volumesNamed({ volumes }: Pick<Plan, "volumes">, name: string): Volume[] {
  const wanted = name.replace(/^\/+|\/+$/g, "");
  const found = volumes.filter(({ product, release, latest }) => {
    if (product === wanted) return true;
    const rest = product && wanted.startsWith(`${product}/`) ? wanted.slice(product.length + 1) : undefined;
    return release && rest && (rest === "latest" ? latest : compareReleases(release, rest) === 0);
  });
  if (found.length > 0) return found;
  const known = [
    ...new Set(
      volumes.flatMap(({ product, release }) =>
        product ? [product, ...(release ? [`${product}/${release}`] : [])] : [],
      ),
    ),
  ];
  const hint = didYouMean(wanted, known) ?? `It has: ${known.slice(0, 20).join(", ") || "none"}.`;
  throw new UsageError(`The site has no product or release named ${wanted}. ${hint}`);
}

/** The indexes of the volumes that a build writes. Each part has the pages outside all products, so any set of parts joins up. */
export function partOf(plan: Plan, only: readonly string[]): Set<number> {
  const named = new Set(only.flatMap((name) => volumesNamed(plan, name)));
  return new Set(
    plan.volumes.flatMap((volume, index) => (only.length === 0 || !volume.product || named.has(volume) ? [index] : [])),
  );
}
