import { parseDataFile } from "../data/data-file.ts";
import type { Site } from "../data/site.ts";
import type { DataPath } from "../data/yaml.ts";
import { type Diagnostic, type Place, type Report, warning } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";

export type Level = "off" | "warning" | "error";

/** Every rule: its code, its level unless `lint.rules` sets another, and what it finds. */
export const RULES = {
  "multiple-h1": { level: "warning", meaning: "A page has more than one h1." },
  "title-mismatch": { level: "warning", meaning: "A page's front matter title disagrees with its h1." },
  "skipped-heading": { level: "warning", meaning: "A heading is more than one level below the heading before it." },
  "code-language": { level: "warning", meaning: "A code block names no language." },
  "link-text": { level: "warning", meaning: "A link has no text, or text that does not say where it leads." },
  "alt-text": { level: "warning", meaning: "An image has no alt text." },
  "tag-spelling": { level: "warning", meaning: "A tag is spelled another way on other pages." },
  "key-spelling": { level: "warning", meaning: "A front matter key is spelled another way on other pages." },
  "key-synonym": {
    level: "warning",
    meaning: "A front matter key looks like another name for one that the other pages of its folder have.",
  },
  "invalid-date": { level: "warning", meaning: "A date in front matter is not a day of the calendar." },
  "required-key": { level: "warning", meaning: "A page lacks a front matter key that `lint.require` names." },
  "orphan-source": { level: "warning", meaning: "Nothing uses a file in `content/_src/`." },
  "unused-include": { level: "warning", meaning: "Nothing uses an include or a partial." },
  "dead-condition": {
    level: "warning",
    meaning: "An `if_version` is true in none of the releases that use it, or in all.",
  },
  "duplicate-id": { level: "warning", meaning: "Two elements of one page have the same id." },
  "fixme-prepub": { level: "warning", meaning: "A `FIXME-PREPUB` mark is still in a source." },
  "stale-translation": { level: "warning", meaning: "An original has a newer commit than its translation." },
  "translation-audience": {
    level: "warning",
    meaning: "An original has a passage for one audience, and its translation has no such condition.",
  },
  "attribute-name": { level: "off", meaning: "An AsciiDoc attribute's name breaks the naming convention." },
  "attribute-url": { level: "off", meaning: "An AsciiDoc attribute that ends in `_url` holds no HTTPS address." },
  "style-rule": { level: "warning", meaning: "Prose breaks a rule of the site's own style guide." },
} as const satisfies Record<string, { level: Level; meaning: string }>;

export type RuleCode = keyof typeof RULES;

export function isRule(code: string): code is RuleCode {
  return Object.hasOwn(RULES, code);
}

export function unknownRule(code: string, place: Place): Diagnostic {
  const codes = Object.keys(RULES);
  const hint = didYouMean(code, codes) ?? `The rules are: ${codes.join(", ")}.`;
  return warning("unknown-rule", `There is no lint rule ${code}`, place, hint);
}

export function placeOfSetting(site: Site, files: SiteFiles, path: DataPath): Place {
  return parseDataFile(new FileReader(files, () => {}), site.settingsFile).placeOf(path);
}

/** Each rule's level on this site. */
export function levelsOf(site: Site, files: SiteFiles, report: Report): Record<RuleCode, Level> {
  const levels = Object.fromEntries(Object.entries(RULES).map(([code, { level }]) => [code, level as Level]));
  for (const [code, level] of Object.entries(site.settings.lint?.rules ?? {})) {
    if (isRule(code)) levels[code] = level;
    else report(unknownRule(code, placeOfSetting(site, files, ["lint", "rules", code])));
  }
  return levels as Record<RuleCode, Level>;
}
