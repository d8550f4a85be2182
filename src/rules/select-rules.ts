import { type Data, isData } from "../data/yaml.ts";
import { error, InputError } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { isForAudience } from "./ruleset.ts";

const listOf = (value: unknown): unknown[] => [value ?? []].flat();

function verdictOf(example: string): string {
  const label = /^\W*([\w ']{1,24})\W*:/.exec(example)?.[1]?.toLowerCase() ?? "";
  if (/\b(no|not|don't|bad|avoid|incorrect|wrong)\b/.test(label)) return "no";
  return /\b(yes|do|good|better|best|correct|right|okay|ok|recommended)\b/.test(label) ? "yes" : "";
}

/**
 * One audience's part of a ruleset, for the packaged includes. `ruleset` is the data itself, or a text
 * that names it, such as `grammar` or `site.data.stylerules.grammar.yml`.
 */
export function selectRules(ruleset: unknown, rulesets: unknown, audience: string): Data {
  const known = isData(rulesets) ? rulesets : {};
  const name = String(ruleset ?? "").replace(/^(site\.data\.|_data\/)?stylerules[./]|\.(ya?ml|json)$/gi, "");
  const found = isData(ruleset) ? ruleset : Object.hasOwn(known, name) ? known[name] : undefined;
  if (!isData(found)) {
    const hint =
      didYouMean(name, Object.keys(known)) ?? `The rulesets are: ${Object.keys(known).join(", ") || "none"}.`;
    throw new InputError(
      error("bad-liquid", name ? `There is no ruleset named ${name}` : "filename names no ruleset", undefined, hint),
    );
  }
  const sections = listOf(found.content)
    .filter(isData)
    .map(({ section, sectionrules }) => ({
      section,
      rules: listOf(sectionrules)
        .filter(isData)
        .filter((rule) => isForAudience(rule, audience))
        .map(({ rule, featured, examples }) => ({
          rule,
          featured,
          examples: listOf(examples).map((text) => ({ text, verdict: verdictOf(String(text)) })),
        })),
    }));
  return {
    description: found.description,
    sections: sections.filter(({ rules }) => rules.length > 0),
    featured: sections.flatMap(({ rules }) => rules.flatMap(({ featured }) => (featured ? [featured] : []))),
  };
}
