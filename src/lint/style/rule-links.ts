import { audienceTags } from "../../data/audiences.ts";
import type { Site } from "../../data/site.ts";
import { encodePath } from "../../data/urls.ts";
import { formatPlace } from "../../diagnostics/diagnostic.ts";
import { ALL_AUDIENCES } from "../../rules/ruleset.ts";
import type { ReadPage } from "../read/page.ts";
import type { EnforcedRule } from "./enforced-rules.ts";

const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}]+/gu, "");

/** Learns where the site shows each style rule, whether its style guide is generated or written by hand. */
export class RuleLinks {
  readonly #site: Site;
  readonly #shown = new Map<EnforcedRule, { url: string; audiences: string[] }[]>();

  constructor(site: Site, rules: EnforcedRule[]) {
    this.#site = site;
    for (const rule of rules) this.#shown.set(rule, []);
  }

  look({ page, outline: { prose, headings }, files }: ReadPage): void {
    const candidates = [...this.#shown].filter(([{ place }]) => files.has(place.file));
    if (candidates.length === 0) return;
    const paragraphs = prose.map(({ text }) => lettersOf(text));
    for (const [rule, shown] of candidates) {
      const opening = lettersOf(rule.opening);
      const first = paragraphs.findIndex(
        (text, at) =>
          text &&
          opening.startsWith(text.slice(0, opening.length)) &&
          paragraphs.slice(at).join("").startsWith(opening),
      );
      const start = opening ? prose[first]?.pieces[0]?.at : undefined;
      if (start === undefined) continue;
      const id = headings.findLast(({ at, level }) => at <= start && level > 1)?.id;
      shown.push({ url: encodePath(page.url) + (id ? `#${id}` : ""), audiences: audienceTags(page.data.audience) });
    }
  }

  /** The rule on the page for one of these audiences, else on any page, else its line. */
  linkTo(rule: EnforcedRule, audiences: string[]): string {
    // A front page may repeat a short rule as a tip, and the ruleset's own page lies below it.
    const depth = (url: string): number => url.split("/").length;
    const shown = (this.#shown.get(rule) ?? []).toSorted((a, b) => depth(b.url) - depth(a.url));
    const best =
      [...audiences, ALL_AUDIENCES]
        .map((audience) => shown.find((page) => page.audiences.includes(audience)))
        .find(Boolean) ?? shown[0];
    return best ? this.#site.origin + this.#site.baseUrl + best.url : formatPlace(rule.place);
  }
}
