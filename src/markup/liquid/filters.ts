import { type Context, type FilterImplOptions, filters, type Token } from "liquidjs";
import { isExternal } from "../../data/urls.ts";
import { isData } from "../../data/yaml.ts";
import { THEME } from "../../files/folders.ts";
import { selectRules } from "../../rules/select-rules.ts";
import { asText, withoutHtml } from "../as-text.ts";
import { markdownParser, renderMarkdown, smartify } from "../markdown/render.ts";
import { glossaryOf } from "../terms.ts";
import { renderNested } from "./include-tags.ts";
import type { CachingLiquid } from "./parse.ts";
import { type Rendering, stringify } from "./render.ts";
import { runOf } from "./run.ts";
import { settingsEntries } from "./settings-entries.ts";

export interface FilterCall {
  context: Context;
  token: Token;
  liquid: unknown;
}

function withBaseUrl(url: string, baseUrl: string): string {
  if (isExternal(url) || url.startsWith("#")) return url;
  return baseUrl + (url.startsWith("/") ? url : `/${url}`);
}

/** Makes `"now"` the build's date, and reads a time with no zone as UTC, so that every machine agrees. */
function atBuildDate(filter: FilterImplOptions): FilterImplOptions {
  return function (value: unknown, ...rest: unknown[]) {
    const run = runOf(this.context);
    let date = value;
    if (value === "now" || value === "today") {
      run.dated = true;
      date = run.host.date;
    } else if (
      typeof value === "string" &&
      /[\s:/]/.test(value) &&
      !/(Z|GMT|UTC|\b[ECMP][SD]T|:\d\d\s*[+-]\d\d:?(\d\d)?)$/.test(value)
    ) {
      date = `${value}${/\dT\d/.test(value) ? "Z" : " UTC"}`;
      if (Number.isNaN(Date.parse(date as string))) return value;
    }
    return (typeof filter === "function" ? filter : filter.handler).call(this, date, ...rest);
  };
}

/** Writers leave the quotes off a ruleset's name, which makes it an undefined variable. Their tag still has it. */
function unquotedFilename(context: Context): string | undefined {
  const tag = runOf(context).calls.findLast(({ file }) => !file?.startsWith(THEME));
  return /\bfilename=([\w.-]+)/.exec(tag?.getText() ?? "")?.[1];
}

/** What Jekyll has and LiquidJS lacks, and Stemma's own. */
export const FILTERS: Record<string, FilterImplOptions> = {
  ...Object.fromEntries(
    Object.entries(filters).flatMap(([name, filter]) => (name.startsWith("date") ? [[name, atBuildDate(filter)]] : [])),
  ),

  markdownify(this: FilterCall, text: unknown) {
    return renderMarkdown(stringify(text), markdownParser(runOf(this.context).host.dialect)).html;
  },

  smartify: (text: unknown) => smartify(stringify(text)),

  relative_url(this: FilterCall, url: unknown) {
    return url == null ? url : withBaseUrl(stringify(url), runOf(this.context).host.baseUrl ?? "");
  },

  absolute_url(this: FilterCall, url: unknown) {
    const { origin = "", baseUrl = "" } = runOf(this.context).host;
    return url == null ? url : withBaseUrl(stringify(url), origin + baseUrl);
  },

  *liquify(this: FilterCall, text: unknown): Rendering {
    return yield* renderNested(
      (this.liquid as CachingLiquid).parseValueOnce(stringify(text)),
      this.token,
      this.context,
    );
  },

  /** Serves the packaged style-rule includes. */
  style_rules(this: FilterCall, ruleset: unknown, audience: unknown) {
    // Reading every ruleset would make the page depend on them all.
    const rulesets = isData(ruleset) ? undefined : this.context.getSync(["site", "data", "stylerules"]);
    return selectRules(ruleset ?? unquotedFilename(this.context), rulesets, stringify(audience));
  },

  /** Serves the packaged settings reference. */
  settings_entries(this: FilterCall, definitions: unknown) {
    return settingsEntries(definitions, runOf(this.context).host.release);
  },

  /** Serves the packaged glossary. */
  glossary_entries(this: FilterCall, terms: unknown) {
    return glossaryOf(terms, runOf(this.context).host.audiences ?? []);
  },

  /** Makes a value plain text on one line of Markdown or HTML, whatever characters it holds. */
  as_text: (text: unknown) => asText(stringify(text)),

  without_html: (text: unknown) => withoutHtml(stringify(text)),

  indent(text: unknown, width: unknown = 4) {
    const columns = Math.max(0, Math.min(Number(width) || 0, 200));
    return stringify(text).replace(/^(?=.*\S)/gm, " ".repeat(columns));
  },
};
