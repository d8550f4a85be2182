import { audienceTags } from "../../data/audiences.ts";
import { audienceTitles } from "../../data/settings.ts";
import type { Site } from "../../data/site.ts";
import { present } from "../../data/validate.ts";
import { error, messageOf, type Place, type Report, warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { SiteFiles } from "../../files/files.ts";
import type { Page } from "../../plan/plan.ts";
import { ALL_AUDIENCES, isForAudience, loadRulesets, type Rule } from "../../rules/ruleset.ts";
import { readMarkdown } from "../read/markdown.ts";
import { placeOfSetting } from "../rules.ts";
import { compilePattern, phrasePattern } from "./matcher.ts";

/** A style rule that has a `lint` key. */
export interface EnforcedRule {
  place: Place;
  audience: Rule["audience"];
  /** Its words without markup, for a message. */
  quote: string;
  /** Its paragraphs as a page shows them, up to any Liquid. */
  opening: string;
  phrases: { pattern: RegExp; phrase: string; replacement?: string }[];
  pattern?: RegExp;
}

const QUOTED = 240;

function quoteOf(markdown: string): string {
  const words = markdown
    .replace(
      /^\s*#+\s+(.*?)(?:<br\s*\/?>)?[ \t]*\n(?=\s*\S)/,
      (_, heading: string) => `${heading.replace(/[.:]$/, "")}: `,
    )
    .replace(/\[([^\]]*)\]\([^)]*\)/g, "$1")
    .replace(/^\s*#+\s|<\/?\w[^>]*>|\{[:#][^}]*\}|\*+|(?<!\w)_+|_+(?!\w)/g, "")
    .replace(/\s+/g, " ")
    .trim();
  return words.length > QUOTED ? `${words.slice(0, QUOTED).replace(/\s+\S*$/, "")} …` : words;
}

function enforce({ rule, audience, lint = {} }: Rule, place: Place, report: Report): EnforcedRule {
  const written: [string, string?][] = [
    ...Object.entries(lint.replace ?? {}),
    ...present(lint.avoid).map((phrase): [string] => [phrase]),
  ];
  const phrases = written
    .filter(([phrase]) => phrase.trim())
    .map(([phrase, replacement]) => ({ pattern: phrasePattern(phrase), phrase, replacement }));
  const { prose } = readMarkdown(rule.replace(/\{[{%][\s\S]*/, "")).outline;
  const enforced = { place, audience, quote: quoteOf(rule), opening: prose.map(({ text }) => text).join(" "), phrases };
  try {
    return { ...enforced, pattern: lint.pattern ? compilePattern(lint.pattern) : undefined };
  } catch (thrown) {
    const message = `This rule's pattern is not a regular expression: ${messageOf(thrown).split(": ").at(-1)}`;
    report(error("bad-data", message, place, "Write it in JavaScript's syntax, between single quotes."));
    return enforced;
  }
}

/** The style rules that `stemma lint` enforces, and which of them hold for a page. */
export class EnforcedRules {
  readonly all: EnforcedRule[] = [];
  /** Every file of `_data/stylerules/`. */
  readonly files: Set<string>;
  readonly #audiences: string[];
  readonly #fallback?: string;

  constructor(site: Site, files: SiteFiles, report: Report) {
    // Planning has reported what is wrong with the rulesets themselves.
    const rulesets = loadRulesets(site, files, () => {});
    this.files = new Set(rulesets.map(({ file }) => file));
    const tags = new Set<string>();
    for (const { file, sections } of rulesets) {
      for (const rule of sections.flatMap(({ rules }) => rules)) {
        for (const tag of audienceTags(rule.audience)) tags.add(tag);
        if (rule.lint) this.all.push(enforce(rule, { file, line: rule.line }, report));
      }
    }
    tags.delete(ALL_AUDIENCES);
    const listed = Object.keys(audienceTitles(site.settings));
    // An audience that only restricts pages, such as `internal`, has no rules, and would leave none shared.
    const styled = listed.filter((tag) => tags.has(tag));
    this.#audiences = styled.length > 1 ? styled : listed.length > 0 ? listed : [...tags];

    const wanted = site.settings.lint?.audience;
    const known = [...new Set([...listed, ...tags, ALL_AUDIENCES])];
    if (wanted && !known.includes(wanted)) {
      const place = placeOfSetting(site, files, ["lint", "audience"]);
      const hint = didYouMean(wanted, known) ?? `Use one of ${known.join(", ")}.`;
      report(warning("unknown-audience", `No style rule is for the audience ${wanted}`, place, hint));
    } else this.#fallback = wanted;
  }

  /** The page's own audiences, else that of `lint.audience`, else none. */
  audiencesOf({ data }: Page): string[] {
    const own = audienceTags(data.audience);
    return own.length > 0 ? own : audienceTags(this.#fallback);
  }

  /** With no audience, the rules that every audience shares. */
  heldBy(audiences: string[]): EnforcedRule[] {
    return this.all.filter((rule) =>
      audiences.length > 0
        ? audiences.some((audience) => isForAudience(rule, audience))
        : this.#audiences.every((audience) => isForAudience(rule, audience)),
    );
  }
}
