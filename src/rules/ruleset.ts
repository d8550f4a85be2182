import * as z from "zod";
import { audienceTags } from "../data/audiences.ts";
import { readDataFile } from "../data/data-file.ts";
import { audienceTitles } from "../data/settings.ts";
import type { Site } from "../data/site.ts";
import { present, validate } from "../data/validate.ts";
import { attempt, type Report, warning } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";

const ruleSchema = z.looseObject({
  rule: z.string().describe("The rule, in Markdown. It may start with its own heading."),
  examples: z.array(z.string()).optional().describe("Examples in Markdown. Start one with **Yes:** or **No:**."),
  audience: z.array(z.string()).describe("The audiences that the rule is for."),
  featured: z.string().optional().describe("One line for the audience's front page."),
  lint: z
    .looseObject({
      avoid: z.array(z.string()).optional().describe("Words and phrases that break the rule."),
      replace: z.record(z.string(), z.string()).optional().describe("Words that break the rule, and what to write."),
      pattern: z.string().optional().describe("A regular expression that matches what breaks the rule."),
    })
    .optional()
    .describe("What `stemma lint` looks for."),
});

export const rulesetSchema = z.looseObject({
  title: z.string().optional().describe("The ruleset's title. The default comes from the file's name."),
  description: z.string().optional().describe("Markdown that opens the ruleset's page."),
  content: z.array(
    z.looseObject({
      section: z.string().describe("The section's heading."),
      sectionrules: z.array(ruleSchema).default([]),
    }),
  ),
});

export type Rule = z.output<typeof ruleSchema>;

export interface Ruleset {
  /** Its key under `site.data.stylerules`. */
  name: string;
  file: string;
  slug: string;
  title: string;
  sections: { section: string; rules: (Rule & { line?: number })[] }[];
}

/** Stands for every audience, in a page's `audience` and in a URL. */
export const ALL_AUDIENCES = "all";

export function isForAudience(rule: { audience?: unknown }, audience: string): boolean {
  return (
    audience === ALL_AUDIENCES || audienceTags(rule.audience).some((tag) => tag === audience || tag === ALL_AUDIENCES)
  );
}

/** Reads and validates `_data/stylerules/`. */
export function loadRulesets(site: Site, files: SiteFiles, report: Report): Ruleset[] {
  const listed = Object.keys(audienceTitles(site.settings));
  return Object.entries(site.dataFiles).flatMap(([key, file]) => {
    const [, name] = /^stylerules\.(.+)/.exec(key) ?? [];
    const parsed = name ? attempt(() => readDataFile(new FileReader(files, report), file), report) : undefined;
    const ruleset = parsed && validate(parsed, rulesetSchema, { code: "bad-data", report });
    if (!name || !parsed || !ruleset) return [];
    const sections = ruleset.content.map(({ section, sectionrules }, sectionAt) => {
      const rules = sectionrules.map((rule, at) => {
        const path = ["content", sectionAt, "sectionrules", at];
        for (const tag of listed.length > 0 ? audienceTags(rule.audience) : []) {
          if (listed.includes(tag) || tag === ALL_AUDIENCES) continue;
          const hint =
            didYouMean(tag, listed, 3) ??
            `Add it to audiences in ${site.settingsFile}, or use one of ${listed.join(", ")}.`;
          report(
            warning(
              "unknown-audience",
              `The settings list no audience ${tag}`,
              parsed.placeOf([...path, "audience"]),
              hint,
            ),
          );
        }
        return { ...rule, line: parsed.placeOf(path).line };
      });
      return { section, rules: present(rules) };
    });
    const words = name.replace(/[_\s]+/g, " ").trim();
    return {
      name,
      file,
      slug: words
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]+/gu, "-")
        .replace(/^-|-$/g, ""),
      title: ruleset.title ?? words.charAt(0).toUpperCase() + words.slice(1),
      sections: present(sections),
    };
  });
}
