import { compareReleases } from "../../data/release-order.ts";
import { formatPlace } from "../../diagnostics/diagnostic.ts";
import type { Condition } from "../../markup/liquid/run.ts";
import { isCommentedOut } from "../../markup/outside-code.ts";
import { type Page, type Plan, volumeOf } from "../../plan/plan.ts";
import { releaseOf } from "../../plan/variables.ts";
import type { Finding } from "../finding.ts";

/** A bound such as `gte:include.since` is the caller's to choose. */
const VARIABLE_BOUND = /[:,]\s*(include|page|site)\./;

interface Tally {
  condition: Condition;
  results: Set<boolean>;
  /** The releases that came to it, by product. */
  releases: Map<string, Set<string>>;
  pages: Set<string>;
}

function describeReleases(releases: Tally["releases"]): string {
  const spans = [...releases].map(([product, names]) => {
    const ordered = [...names].sort(compareReleases);
    return `${product} ${ordered.length > 2 ? `${ordered[0]} to ${ordered.at(-1)}` : ordered.join(" and ")}`.trim();
  });
  return spans.join("; ");
}

/** Counts how each `if_version` comes out across the site, for `dead-condition`. */
export class ConditionTally {
  readonly #plan: Plan;
  readonly #tallies = new Map<string, Tally>();

  constructor(plan: Plan) {
    this.#plan = plan;
  }

  /** What this edition leaves out can keep a condition alive, but is never reported itself. */
  count(page: Page, conditions: readonly Condition[], published: boolean): void {
    const volume = volumeOf(this.#plan, page);
    const release = releaseOf(page, volume);
    for (const condition of conditions) {
      if (!condition.text.startsWith("if_version") || VARIABLE_BOUND.test(condition.text)) continue;
      const key = `${formatPlace(condition)} ${condition.text}`;
      const tally = this.#tallies.get(key) ?? { condition, results: new Set(), releases: new Map(), pages: new Set() };
      this.#tallies.set(key, tally);
      tally.results.add(condition.result);
      if (!published) continue;
      tally.pages.add(page.url);
      const product = volume.product ?? "";
      if (release) tally.releases.set(product, (tally.releases.get(product) ?? new Set<string>()).add(release));
    }
  }

  /** `texts` are the files that pages have read. */
  *findings(texts: ReadonlyMap<string, string>): Generator<Finding> {
    for (const { condition, results, releases, pages } of this.#tallies.values()) {
      if (results.size > 1 || pages.size === 0) continue;
      const { file, line, text, result } = condition;
      if (line && isCommentedOut(file, texts.get(file) ?? "", line, "if_version")) continue;
      const outcome =
        releases.size === 0
          ? `is always ${result}, since no page that uses it has a release`
          : `is true in ${result ? "all" : "none of"} the releases that use it: ${describeReleases(releases)}`;
      yield {
        code: "dead-condition",
        place: { file, line },
        subject: text,
        message: `{% ${text} %} ${outcome}`,
        hint: result
          ? "Remove the tags and keep the text."
          : "No reader sees this text. Mend the bounds, or remove it.",
        pages: [...pages],
      };
    }
  }
}
