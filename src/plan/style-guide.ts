import { audienceTags } from "../data/audiences.ts";
import { audienceTitles } from "../data/settings.ts";
import type { Site } from "../data/site.ts";
import { encodePath, folderUrl } from "../data/urls.ts";
import type { Data } from "../data/yaml.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import { compareText } from "../diagnostics/group.ts";
import { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";
import { ALL_AUDIENCES, isForAudience, type Ruleset } from "../rules/ruleset.ts";
import { type PageList, refuseUnsafeUrl } from "./page-list.ts";
import type { Volume } from "./plan.ts";
import { titleFromName } from "./volumes.ts";

function audiencesOf(site: Site, rulesets: Ruleset[]): [tag: string, title: string][] {
  const listed = Object.entries(audienceTitles(site.settings));
  const tags = rulesets.flatMap(({ sections }) =>
    sections.flatMap(({ rules }) => rules.flatMap((rule) => audienceTags(rule.audience))),
  );
  const found = [...new Set(tags)].sort(compareText).map((tag): [string, string] => [tag, titleFromName(tag)]);
  return [
    ...(listed.length > 0 ? listed : found).filter(([tag]) => tag !== ALL_AUDIENCES),
    [ALL_AUDIENCES, "All audiences"],
  ];
}

/** Adds a front page for each audience, and a page for each ruleset that has a rule for it. A written page wins. */
export function addStyleGuide(
  site: Site,
  files: SiteFiles,
  rulesets: Ruleset[],
  list: PageList,
  volume: Volume,
  report: Report,
): void {
  const { path = "", parent } = site.settings.styleguide ?? {};
  const root = folderUrl(path);
  const reader = new FileReader(files, report);
  const guides = audiencesOf(site, rulesets).map(([audience, title]) => ({
    audience,
    title,
    url: folderUrl(root, audience),
    rulesets: rulesets.filter(({ sections }) =>
      sections.some(({ rules }) => rules.some((rule) => isForAudience(rule, audience))),
    ),
  }));

  function add(url: string, source: string, template: string, title: string, data: Data): void {
    if (list.at(url) || list.isHidden(url) || refuseUnsafeUrl(url, { file: site.settingsFile }, report)) return;
    const outside = data.audience === ALL_AUDIENCES ? { nav_exclude: true, search_exclude: true } : {};
    const page = { url, source, title, markup: "markdown" as const, volume: 0, listed: false };
    const all = { ...data, ...outside, title, permalink: encodePath(url) };
    list.add(
      { ...page, template: reader.findInSiteOrTheme("includes", `styleguide/${template}.md`), data: all },
      volume,
      { file: source },
    );
  }

  guides.forEach(({ audience, title, url, rulesets: own }, at) => {
    // An audience that only restricts pages, such as `internal`, has no style guide.
    if (own.length === 0) return;
    const links = own.map(({ name, title, slug }) => ({ name, title, url: encodePath(folderUrl(url, slug)) }));
    add(url, site.settingsFile, "audience", title, {
      audience,
      rulesets: links,
      search_exclude: true,
      nav_order: 1000 + at,
      ...(parent && { parent }),
    });
    for (const ruleset of own) {
      const choices = guides
        .filter((guide) => guide.audience !== ALL_AUDIENCES || audience === ALL_AUDIENCES)
        .filter((guide) => guide.rulesets.length > 0)
        .map((guide) => ({
          title: guide.title,
          url: guide.rulesets.includes(ruleset) ? folderUrl(guide.url, ruleset.slug) : guide.url,
          current: guide.audience === audience,
        }));
      const data = { audience, ruleset: ruleset.name, parent: list.at(url)?.title ?? title, audience_choices: choices };
      add(folderUrl(url, ruleset.slug), ruleset.file, "ruleset", ruleset.title, data);
    }
  });
}
