import { type Context, type FilterImplOptions, type Operators, toValue } from "liquidjs";
import { USUAL_KRAMDOWN } from "../../../data/dialect.ts";
import { readTime, timeIn } from "../../../data/time.ts";
import { isExternal } from "../../../data/urls.ts";
import { isData } from "../../../data/yaml.ts";
import { markdownParser, renderMarkdown } from "../../markdown/render.ts";
import { compileSass } from "../../sass/compile.ts";
import type { FilterCall } from "../filters.ts";
import { callUsual, JEKYLL_OPERATORS } from "../jekyll-ways.ts";
import { type Rendering, stringify } from "../render.ts";
import { runOf } from "../run.ts";
import { LIST_FILTERS } from "./lists.ts";
import { NUMBER_FILTERS } from "./numbers.ts";
import { VALUE_FILTERS } from "./values.ts";

const ordinal = (day: string): string =>
  day + ((!/^1\d/.test(day) && ["th", "st", "nd", "rd"][Number(day) % 10]) || "th");

/** Prints a date on its own clock, or with `local` on the site's. What is no date stays as it is. */
export function formatDate(call: FilterCall, value: unknown, format: unknown, local = true): unknown {
  const run = runOf(call.context);
  const zone = run.host.templating?.timezone ?? "UTC";
  const isNow = /^(now|today)$/i.test(String(value));
  run.dated ||= isNow;
  const written = isNow ? timeIn(zone, Date.parse(run.host.date)) : readTime(toValue(value), zone);
  if (!written || !stringify(format)) return value;
  const { milliseconds, offset } = local ? timeIn(zone, written.milliseconds) : written;
  return callUsual("date", call, new Date(milliseconds), format, -offset);
}

export const XML_DATE = "%Y-%m-%dT%H:%M:%S%:z";

function inWords(month: string): FilterImplOptions {
  return function (this: FilterCall, value: unknown, type: unknown, style: unknown) {
    if (type !== "ordinal") return formatDate(this, value, `%d ${month} %Y`);
    const day = ordinal(stringify(formatDate(this, value, "%-d")));
    return formatDate(this, value, style === "US" ? `${month} ${day}, %Y` : `${day} ${month} %Y`);
  };
}

/** A path of the site, or a page, as a link. With `absolute` it has the host too. */
export function siteUrl(context: Context, value: unknown, absolute = false): string {
  const { origin = "", baseUrl = "" } = runOf(context).host;
  const url = stringify(isData(value) ? value.url : value);
  if (isExternal(url) && !url.startsWith("//")) return url;
  const [, path = "", rest = ""] = /^([^?#]*)(.*)$/s.exec(baseUrl + url.replace(/^(?=[^/])/, "/")) ?? [];
  const tidy = /[^\w/%-]/.test(path) ? new URL(`http://host${path}`).pathname : path;
  return (absolute ? origin + (tidy || (origin && "/")) : tidy) + rest;
}

function styles(syntax: "scss" | "indented"): FilterImplOptions {
  return function (this: FilterCall, text: unknown) {
    const { reader, templating } = runOf(this.context).host;
    const file = this.token.file ?? "styles";
    return compileSass(stringify(text), { loadPaths: [], ...templating?.sass, file, reader, syntax });
  };
}

/** A page's content and excerpt are made on demand. Its neighbours are left out, since they lead back to it. */
function* plainValue(value: unknown, context: Context): Rendering<unknown> {
  const held = toValue(value);
  if (!Array.isArray(held) && !isData(held)) return held ?? null;
  const entries: [string, unknown][] = [];
  for (const [key, inner] of Object.entries(held)) {
    if (typeof inner === "function" && /^(next|previous)$/.test(key)) continue;
    const settled = typeof inner === "function" ? yield context._getFromScope(held, [key]) : inner;
    entries.push([key, yield* plainValue(settled, context)]);
  }
  runOf(context).step(entries.length, 0);
  return Array.isArray(held) ? entries.map(([, inner]) => inner) : Object.fromEntries(entries);
}

/** Sets quotes and dashes as the site's Markdown does. Tags stay, and nothing else is markup. */
function smartify(this: FilterCall, text: unknown): string {
  const { dialect } = runOf(this.context).host;
  const parser = markdownParser(dialect?.kramdown ? dialect : { kramdown: USUAL_KRAMDOWN });
  const plain = stringify(text).replace(/<[a-z/!][^<>]*>|[\\*_`[{$]/gi, (found) =>
    found.length > 1 ? found : `\\${found}`,
  );
  return renderMarkdown(`<smart markdown="span">${plain}</smart>`, parser).html.replace(/^<smart>|<\/smart>\n$/g, "");
}

export const RUBY_FILTERS: Record<string, FilterImplOptions> = {
  ...LIST_FILTERS,
  ...NUMBER_FILTERS,
  ...VALUE_FILTERS,
  smartify,
  date_to_string: inWords("%b"),
  date_to_long_string: inWords("%B"),
  scssify: styles("scss"),
  sassify: styles("indented"),

  date(this: FilterCall, value: unknown, format: unknown) {
    return formatDate(this, value, format, false);
  },
  date_to_xmlschema(this: FilterCall, value: unknown) {
    return formatDate(this, value, XML_DATE);
  },
  date_to_rfc822(this: FilterCall, value: unknown) {
    return formatDate(this, value, "%a, %d %b %Y %H:%M:%S %z");
  },
  relative_url(this: FilterCall, url: unknown) {
    return url == null ? null : siteUrl(this.context, url);
  },
  absolute_url(this: FilterCall, url: unknown) {
    return url == null ? null : siteUrl(this.context, url, true);
  },
  *jsonify(this: FilterCall, value: unknown): Rendering {
    return JSON.stringify(yield* plainValue(value, this.context));
  },
  strip_index: (url: unknown) => stringify(url).replace(/\/index\.html?$/, "/") || null,
};

/** In Ruby nothing is less than nil, or more, or in it. */
function unlessNil(name: string): [string, unknown] {
  const usual = JEKYLL_OPERATORS[name] as (...values: unknown[]) => unknown;
  return [
    name,
    (a: unknown, b: unknown, context: Context) => toValue(a) != null && toValue(b) != null && usual(a, b, context),
  ];
}

export const RUBY_OPERATORS = {
  ...JEKYLL_OPERATORS,
  ...Object.fromEntries(["<", "<=", ">", ">=", "contains"].map(unlessNil)),
} as Operators;
