// What a release's retirement does to each comparison in a file.

import { compareReleases, type ReleaseBound } from "../../data/release-order.ts";
import type { Condition, Context, Term } from "../conditions/condition.ts";
import { type Judge, outcomeIn } from "../conditions/settle.ts";

/** The releases that bear on one file. */
export interface Readership {
  /** Those that read it, the retired one among them. */
  contexts: Context[];
  retired: Context[];
  /** Every release that stays of the products that read it, and one that is still to come. */
  possible: Context[];
  /** The retired release, its product's others from the oldest up, and the newest that anyone has. */
  names: { retired: string; staying: string[]; newest: string };
}

/** The one outcome that all the contexts have, if they have one. */
function constantIn(contexts: Context[], test: (context: Context) => boolean | undefined): boolean | undefined {
  const outcomes = new Set(contexts.map(test));
  return outcomes.size === 1 ? [...outcomes][0] : undefined;
}

/** The same comparison in the names of the releases that stay. */
function renamed(bound: ReleaseBound, { retired, staying }: Readership["names"]): ReleaseBound | boolean {
  const { operator } = bound;
  const releases = bound.releases.filter((release) => compareReleases(release, retired) !== 0);
  if (releases.length === bound.releases.length) return bound;
  if (operator.endsWith("eq")) return releases.length > 0 ? { operator, releases } : operator === "neq";
  const next = staying.find((release) => compareReleases(release, retired) > 0);
  const previous = staying.findLast((release) => compareReleases(release, retired) < 0);
  if (operator.startsWith("g")) return next ? { operator: "gte", releases: [next] } : false;
  return previous ? { operator: "lte", releases: [previous] } : false;
}

/**
 * Settles what the retired release alone kept open, and what no release can ever change.
 * Text for a release that is still to come is never touched.
 */
export function retirementJudge({ retired, possible, names }: Readership): Judge {
  const looksAhead = ({ bound }: Term): boolean =>
    bound?.releases.some((release) => compareReleases(release, names.newest) > 0) ?? false;

  function settled(test: (context: Context) => boolean | undefined, reached: Context[]): boolean | undefined {
    const staying = reached.filter((context) => !retired.includes(context));
    const outcome = constantIn(staying, test);
    return outcome !== undefined && constantIn(reached, test) === undefined ? outcome : constantIn(possible, test);
  }

  return (term, reached, condition: Pick<Condition, "terms" | "any">) => {
    const { holds, bound, write } = term;
    const whole = (context: Context): boolean | undefined => outcomeIn({ ...condition, negated: false }, context);
    const outcome =
      (condition.terms.some(looksAhead) ? undefined : settled(whole, reached)) ??
      (looksAhead(term) || !holds ? undefined : settled(holds, reached));
    if (outcome !== undefined || !bound) return outcome ?? term.text;
    // Another product that reads the file may have a release of that name.
    const isOwn = !possible.some(({ release }) => compareReleases(release, names.retired) === 0);
    const now = isOwn ? renamed(bound, names) : bound;
    return typeof now === "boolean" ? now : now === bound ? term.text : (write?.(now) ?? term.text);
  };
}
