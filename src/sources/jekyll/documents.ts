import path from "node:path/posix";
import { parseFrontMatter } from "../../data/front-matter.ts";
import type { Entry } from "../../data/library.ts";
import { merged } from "../../data/merged.ts";
import { printTime, readTime, type Time, timeIn } from "../../data/time.ts";
import { encodePath } from "../../data/urls.ts";
import type { Data, Parsed } from "../../data/yaml.ts";
import { attempt, error, type Report } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { SASS_EXTENSION } from "../../markup/markup.ts";
import { badRestriction } from "../../markup/restrictions/slips.ts";
import type { Config } from "./config.ts";
import type { Plugins } from "./plugins.ts";
import type { Found } from "./select.ts";
import { datePlaceholders, endingOf, fillUrl, outputExtension, plannedUrl, postTemplate, slugOf } from "./urls.ts";

/** What the steps of reading a site share. */
export interface Reading {
  config: Config;
  plugins: Plugins;
  files: SiteFiles;
  report: Report;
  defaults: (path: string, type?: string) => Data;
  now: Time;
}

export interface Document extends Entry {
  time: Time;
}

export const DATED_NAME = /^(\d{2,4}-\d\d?-\d\d?)-(.*)\.[^.]+$/;
/** YAML takes a whole time without a zone to be in UTC. */
const YAML_TIME = /^\d{4}-\d\d?-\d\d?[Tt ]+\d\d?:\d\d:\d\d(\.\d*)?$/;

/** Jekyll publishes a page whose front matter it cannot read, as if it had none. */
function frontMatterOf({ files, report }: Reading, file: string): Parsed<Data> {
  const none = { value: {}, placeOf: () => ({ file, line: 1 }) };
  const text = attempt(() => files.read(file), report, { file }) ?? "";
  const parsed = attempt(() => parseFrontMatter(text, file, report, { asRuby: true }), report, { file });
  if (parsed || !/^\W*(audiences|published)\W*:/im.test(text)) return parsed ?? none;
  const message = "This front matter cannot be read, and it may keep the page from being published";
  report(badRestriction(message, { file, line: 1 }, "Mend its YAML."));
  return { ...none, value: { published: false } };
}

function kindOf({ config }: Reading, file: string, permalink: unknown): { markup: Entry["markup"]; extension: string } {
  const own = config.isMarkdown(file) ? ".html" : SASS_EXTENSION.test(file) ? ".css" : path.extname(file);
  const extension = outputExtension(permalink, own);
  const isHtml = [own, extension].every((type) => /^\.x?html?$/i.test(type));
  return { markup: config.isMarkdown(file) ? "markdown" : isHtml ? "html" : "text", extension };
}

const stemOf = (file: string): string => path.basename(file, path.extname(file)).replace(/\.+$/, "");
const permalinkOf = ({ permalink }: Data): string | undefined => (permalink ? String(permalink) : undefined);

/** A file outside all collections. `more` is what a plugin decides of it. */
export function readPage(reading: Reading, { file, path: own }: Found, more: Data = {}): Entry {
  const { config, defaults } = reading;
  const data = { ...merged(defaults(own, "pages"), frontMatterOf(reading, file).value), ...more };
  const { markup, extension } = kindOf(reading, file, data.permalink);
  const [basename, isHtml] = [stemOf(own), /^\.x?html?$/i.test(extension)];
  const ending = isHtml ? endingOf(config.permalink) : ":output_ext";
  const template = permalinkOf(data) ?? (isHtml && basename === "index" ? "/:path/" : `/:path/:basename${ending}`);
  const url = fillUrl(template, { path: path.dirname(own).replace(/^\.$/, ""), basename, output_ext: extension });
  const fixed = { name: path.basename(own), url: encodePath(url), dir: encodePath(url.replace(/[^/]*$/, "")) };
  return {
    source: file,
    url: plannedUrl(url, extension),
    markup,
    data,
    variables: { path: own, ...data, ...fixed, relative_path: own },
    list: "pages",
    excerptSeparator: config.values.page_excerpts && isHtml ? separatorOf(config, data) : undefined,
  };
}

function separatorOf(config: Config, data: Data): string {
  return String(data.excerpt_separator ?? config.values.excerpt_separator ?? "\n\n");
}

/** The singular key holds one name, and the plural one a list, or names with blanks between. */
function namesIn(one: unknown, many: unknown): string[] {
  const listed = typeof many === "string" ? many.split(/\s+/) : many;
  return [one ?? listed ?? []].flat(2).flatMap((name) => (name == null || name === "" ? [] : String(name)));
}

function timeOf({ config, now, report }: Reading, written: unknown, dated: string | undefined, own: Parsed): Time {
  const zone = config.timezone;
  const time = readTime(written ?? dated, YAML_TIME.test(String(written)) ? "UTC" : zone);
  if (!time && (written ?? dated)) {
    const hint = "Write it like 2024-03-04, or 2024-03-04 10:30:00 +0100.";
    report(error("bad-yaml", `${written ?? dated} is not a date`, own.placeOf(["date"]), hint));
  }
  return timeIn(zone, (time ?? readTime(dated, zone) ?? now).milliseconds);
}

/** A post, or a document of another collection. */
export function readDocument(reading: Reading, { file, path: own, label = "", isDraft = false }: Found): Document {
  const { config, defaults } = reading;
  const collection = config.collections.get(label) ?? {};
  const [given, frontMatter] = [defaults(own, label), frontMatterOf(reading, file)];
  const data = merged(given, frontMatter.value);
  const [, dated, named = stemOf(own)] = DATED_NAME.exec(path.basename(own)) ?? [];
  const slug = String(data.slug ?? named.replace(/\.+$/, ""));
  const time = timeOf(reading, data.date, dated, frontMatter);
  const [above = "", inner = ""] = own.split(/(?:^|\/)_[^/]+\/(.*)/s);
  const categories = [
    ...new Set([
      ...above.split("/").filter(Boolean),
      ...namesIn(undefined, given.categories),
      ...namesIn(undefined, data.categories),
      ...namesIn(data.category, undefined),
    ]),
  ];
  const { markup, extension } = kindOf(reading, file, data.permalink);
  const usual = label === "posts" ? postTemplate(config.permalink) : `/:collection/:path${endingOf(config.permalink)}`;
  const url = fillUrl(permalinkOf(data) ?? permalinkOf(collection) ?? usual, {
    ...datePlaceholders(time),
    collection: label,
    path: path.join(path.dirname(inner), stemOf(inner)),
    name: slugOf(stemOf(own)),
    title: slugOf(slug, true),
    slug: slugOf(slug),
    categories: [...new Set(categories.map((name) => name.toLowerCase()))].join("/"),
    slugified_categories: [...new Set(categories.map((name) => slugOf(name)))].join("/"),
    output_ext: extension,
  });
  data.title ??= named
    .toLowerCase()
    .replace(/(?:^|-)(.?)/gu, (_, first) => ` ${first.toUpperCase()}`)
    .trim();
  const variables = {
    name: path.basename(own),
    ext: path.extname(own),
    draft: isDraft,
    ...data,
    ...{ slug, categories, tags: namesIn(data.tag, data.tags), collection: label, path: own, relative_path: own },
    date: data.date || dated ? printTime(time) : undefined,
    url: encodePath(url),
    id: path.join(path.dirname(encodePath(url)), slug),
  };
  return {
    source: file,
    url: collection.output ? plannedUrl(url, extension) : undefined,
    markup,
    data,
    variables,
    list: label,
    excerptSeparator: separatorOf(config, data),
    time,
  };
}
