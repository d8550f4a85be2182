import { runInNewContext } from "node:vm";
import { ValueFinder } from "../data/find-value.ts";
import type { Site } from "../data/site.ts";
import { decodePath, splitUrl } from "../data/urls.ts";
import { present } from "../data/validate.ts";
import { error, type Report } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import { formatTarget, type Target } from "./target.ts";

const PATIENCE = 3000;

/** Throws for a regular expression that is malformed. */
function compile(pattern: string): RegExp {
  if (/^\^|\$$|\\|(?<!\*\.[^*]*)\.[*+](?!\*)/.test(pattern)) return new RegExp(pattern);
  const literal = decodePath(pattern).replace(/[.+?^${}()|[\]\\]/g, "\\$&");
  if (pattern.includes("*")) return new RegExp(`^${literal.replace(/\*+/g, ".*")}$`);
  return new RegExp(`^${literal.replace(/\/$/, "")}(?:[/?#]|$)`);
}

/** The forms in which a writer may name a target. */
function spellingsOf(target: Target, { origin, baseUrl }: Site): string[] {
  if (target.kind === "external") {
    const url = decodePath(target.url);
    return [url, url.replace(/^https?:\/\//, ""), splitUrl(url)[0]];
  }
  const base = target.outsideBase ? "" : decodePath(baseUrl);
  const paths = [formatTarget(target), target.path].flatMap((path) => [path, base + path, origin + base + path]);
  return target.fragment ? [...paths, `#${target.fragment}`] : paths;
}

/** The targets that `linkcheck.ignore` names. */
export function ignoredTargets(targets: readonly Target[], site: Site, files: SiteFiles, report: Report): Set<Target> {
  const ignored = new Set<Target>();
  const patterns = present(site.settings.linkcheck?.ignore).filter((pattern) => pattern.trim());
  const spellings = patterns.length > 0 ? targets.map((target) => spellingsOf(target, site)) : [];
  for (const pattern of patterns) {
    try {
      const expression = compile(pattern.trim());
      const match = (): Target[] => targets.filter((_, at) => spellings[at]?.some((url) => expression.test(url)));
      // Only a script can be stopped in the middle of a regular expression.
      for (const target of runInNewContext("match()", { match }, { timeout: PATIENCE })) ignored.add(target);
    } catch (thrown) {
      const place = new ValueFinder(files).find([site.settingsFile], pattern) ?? { file: site.settingsFile, line: 1 };
      const hint = "Write a URL, with * for any text.";
      report(
        thrown instanceof SyntaxError
          ? error("bad-settings", `${pattern} is not a valid regular expression`, place, hint)
          : error("too-large", `The pattern ${pattern} runs away`, place, hint),
      );
    }
  }
  return ignored;
}
