import type { Site } from "../../data/site.ts";
import { error, type Place, type Report } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import type { Finding } from "../finding.ts";
import { NOT_WORDS, type Outline, offsetInProse, type Prose } from "../read/outline.ts";
import type { ReadPage } from "../read/page.ts";
import { type EnforcedRule, EnforcedRules } from "../style/enforced-rules.ts";
import { findMatches, type Match, PatternGuard } from "../style/matcher.ts";
import { RuleLinks } from "../style/rule-links.ts";

interface Breach extends Match {
  replacement?: string;
}

const ADDRESS = /\b(?:https?:\/\/|www\.)\S+|(?<![\w.+-])[\w.+-]+@[\w-]+\.[\w.]+/g;

/** The same length as the text, without addresses, and with a wrapped line as a reader sees it. */
function wordsOf(text: string): string {
  return text.replace(ADDRESS, ({ length }) => NOT_WORDS.repeat(length)).replaceAll("\n", " ");
}

/** How a match may be written in AsciiDoc: with the plain words after it, alone, or wrapped after its first word. */
function spellingsOf({ text }: Prose, { index, words }: Match): string[] {
  const inLine = /^[\w ]*/.exec(text.slice(index, index + 80))?.[0].trimEnd() ?? "";
  return [inLine.length > words.length ? inLine : "", words.replaceAll("’", "'"), /\w+/.exec(words)?.[0] ?? ""].filter(
    Boolean,
  );
}

/** `style-rule`: holds prose to the rules of the site's own style guide. */
export class StyleCheck {
  readonly #files: SiteFiles;
  readonly #report: Report;
  readonly #rules: EnforcedRules;
  readonly #links: RuleLinks;
  readonly #guard = new PatternGuard();
  readonly #known = new WeakMap<Outline, Map<EnforcedRule, Breach[]>>();
  readonly #found: { breach: Breach; rule: EnforcedRule; place: Place; url: string; audiences: string[] }[] = [];

  constructor(site: Site, files: SiteFiles, report: Report) {
    [this.#files, this.#report] = [files, report];
    this.#rules = new EnforcedRules(site, files, report);
    this.#links = new RuleLinks(site, this.#rules.all);
  }

  /** `titlePlace` is given when the title is in front matter, and so not in the page's own text. */
  check(read: ReadPage, titlePlace?: Place): void {
    const { page, outline } = read;
    this.#links.look(read);
    const audiences = this.#rules.audiencesOf(page);
    const rules = this.#rules.heldBy(audiences);
    const known = this.#known.get(outline) ?? new Map<EnforcedRule, Breach[]>();
    this.#known.set(outline, known);
    const texts = rules.every((rule) => known.has(rule)) ? [] : outline.prose.map(({ text }) => wordsOf(text));
    for (const rule of rules) {
      const breaches = known.get(rule) ?? this.#breachesOf(rule, texts);
      known.set(rule, breaches);
      for (const breach of breaches) {
        const prose = outline.prose[breach.text] as Prose;
        const place = read.placeOf(offsetInProse(prose, breach.index), spellingsOf(prose, breach));
        if (!this.#isFromStyleGuide(read, place, breach))
          this.#found.push({ breach, rule, place, url: page.url, audiences });
      }
      if (!titlePlace) continue;
      for (const breach of this.#breachesOf(rule, [wordsOf(page.title)]))
        this.#found.push({ breach, rule, place: titlePlace, url: page.url, audiences });
    }
  }

  /** Call it once every page is read, since only then is it known which pages show a rule. */
  *findings(): Generator<Finding> {
    for (const { breach, rule, place, url, audiences } of this.#found) {
      const words = breach.words.replaceAll(NOT_WORDS, "…").replace(/\s+/g, " ").slice(0, 80);
      const [link, ruleLine] = [this.#links.linkTo(rule, audiences), `${rule.place.file}:${rule.place.line}`];
      const remedy = breach.replacement ? `Write "${breach.replacement}".` : "Reword it.";
      yield {
        code: "style-rule",
        place,
        subject: `${ruleLine} ${words.toLowerCase()}`,
        message: `"${words}"${breach.replacement ? ` should be "${breach.replacement}", by` : " breaks"} the style rule "${rule.quote}" See ${link}`,
        hint: link === ruleLine ? remedy : `${remedy} The rule is at ${ruleLine}.`,
        pages: [url],
      };
    }
  }

  #breachesOf(rule: EnforcedRule, texts: string[]): Breach[] {
    // `replace: {javascript: JavaScript}` matches in any case, and so matches what it asks for too.
    const breaches: Breach[] = rule.phrases.flatMap(({ pattern, replacement }) =>
      findMatches(pattern, texts)
        .filter(({ words }) => words !== replacement)
        .map((match) => ({ ...match, replacement })),
    );
    const matches = rule.pattern ? this.#guard.find(rule.pattern, texts) : [];
    if (!matches) {
      const hint = "Look for a repeat within a repeat, such as (a+)+, or for choices that can match the same text.";
      this.#report(error("too-large", "This rule's lint pattern runs away", rule.place, hint));
      rule.pattern = undefined;
    }
    return [...breaches, ...(matches ?? [])];
  }

  /** A rule has to name what it forbids. Text that a filter has changed is known only by not being on its line. */
  #isFromStyleGuide({ files }: ReadPage, { file, line = 1 }: Place, { words }: Match): boolean {
    if (this.#rules.files.has(file)) return true;
    if (![...this.#rules.files].some((ruleset) => files.has(ruleset))) return false;
    const written = this.#files.read(file).split("\n")[line - 1] ?? "";
    return /\{[{%]/.test(written) && !written.includes(words.split(/\s/)[0] ?? "");
  }
}
