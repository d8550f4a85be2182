import { addTo } from "../../data/add-to.ts";
import { parseFrontMatter } from "../../data/front-matter.ts";
import type { Data } from "../../data/yaml.ts";
import { attempt, type Place } from "../../diagnostics/diagnostic.ts";
import { compareText } from "../../diagnostics/group.ts";
import { plural } from "../../diagnostics/print.ts";
import { nearest } from "../../diagnostics/suggest.ts";
import type { SiteFiles } from "../../files/files.ts";
import { outsideListings, withoutAsciidocComments } from "../../markup/outside-code.ts";
import type { Page } from "../../plan/plan.ts";
import type { Finding } from "../finding.ts";
import { isValidDate } from "./dates.ts";

/** One source's front matter, or in AsciiDoc its `page-` attributes too. */
export interface FrontMatter {
  file: string;
  pages: Page[];
  /** The keys that are written as YAML. */
  keys: string[];
  /** What the source itself sets, in either way. */
  values: Data;
  placeOf: (key: string, item?: number) => Place;
  /** An AsciiDoc page's `:revdate:`, if it starts like a date in figures. It may also be free text. */
  revdate?: string;
}

interface Use {
  spelling: string;
  place: Place;
  pages: Page[];
}

const DATE_KEYS = ["date", "updated", "last_updated", "last_modified_at"];
const PAGE_ATTRIBUTE = /^:(?:page-([\w-]+)|(description)):(.*)/gm;
const REVDATE = /^:revdate: +(\d{4}-\d\d?-\d\d?)\b/m;
/** Stemma reads these, so their spelling is right however rare it is. */
export const KNOWN_KEYS = new Set(
  `title description layout permalink tags date draft published parent grand_parent nav_order nav_exclude audience
  audiences search_exclude alias redirect_from redirect_to minimum_version maximum_version overrides liquid`.split(
    /\s+/,
  ),
);

const ignore = (): void => {};
const urlsOf = (pages: Page[]): string[] => pages.map(({ url }) => url);

export function readFrontMatter(files: SiteFiles, file: string, pages: Page[]): FrontMatter {
  const text = files.read(file);
  const parsed = attempt(() => parseFrontMatter(text, file, ignore), ignore);
  const keys = Object.keys(parsed?.value ?? {});
  const placeOf = (key: string, item = 0): Place => {
    if (parsed && keys.includes(key)) return parsed.placeOf([key, item]);
    const entries = [key, `page-${key}`, `page-${key.replaceAll("_", "-")}`].map((name) => `:${name}:`);
    return { file, line: text.split("\n").findIndex((line) => entries.some((one) => line.startsWith(one))) + 1 || 1 };
  };
  const header = pages[0]?.markup === "asciidoc" ? outsideListings(withoutAsciidocComments(text)).join("\n") : "";
  const attributes = [...header.matchAll(PAGE_ATTRIBUTE)].map(([, name, own = "", value]) => [
    (name ?? own).replaceAll("-", "_"),
    value,
  ]);
  const values = { ...Object.fromEntries(attributes), ...parsed?.value };
  return { file, pages, keys, values, placeOf, revdate: REVDATE.exec(header)?.[1] };
}

/** Each use whose spelling differs from the usual one only in case and separators. */
function* oddSpellings(uses: Use[], known = new Set<string>()): Generator<[odd: Use, usual: Use, count: number]> {
  const families = new Map<string, Map<string, Use[]>>();
  for (const use of uses) {
    const stem = use.spelling.toLowerCase().replace(/[\s_-]+/g, "");
    const family = families.get(stem) ?? new Map<string, Use[]>();
    families.set(stem, family);
    addTo(family, use.spelling, use);
  }
  const isLowerCase = (spelling: string): number => Number(spelling === spelling.toLowerCase());
  for (const family of families.values()) {
    const [usual = [], ...others] = [...family]
      .sort(
        ([a, ofA], [b, ofB]) =>
          Number(known.has(b)) - Number(known.has(a)) ||
          ofB.length - ofA.length ||
          isLowerCase(b) - isLowerCase(a) ||
          compareText(a, b),
      )
      .map(([, alike]) => alike);
    for (const use of others.flat()) yield [use, usual[0] as Use, usual.length];
  }
}

function tagsOf({ pages, placeOf }: FrontMatter): Use[] {
  const written = pages[0]?.data.tags ?? [];
  const tags = typeof written === "string" ? written.split(written.includes(",") ? "," : /\s+/) : [written].flat();
  return tags
    .map((tag, at) => ({ spelling: String(tag).trim(), place: placeOf("tags", at), pages }))
    .filter(({ spelling }) => spelling);
}

/** `tag-spelling` and `key-spelling`. */
export function* checkSpellings(sources: FrontMatter[]): Generator<Finding> {
  const keys = sources.flatMap(({ pages, keys, placeOf }) =>
    keys.map((spelling) => ({ spelling, place: placeOf(spelling, -1), pages })),
  );
  const kinds = [
    ["tag", oddSpellings(sources.flatMap(tagsOf))],
    ["key", oddSpellings(keys, KNOWN_KEYS)],
  ] as const;
  for (const [kind, found] of kinds) {
    for (const [{ spelling, place, pages }, usual, count] of found) {
      yield {
        code: `${kind}-spelling`,
        place,
        subject: spelling,
        message: `The ${kind} "${spelling}" is spelled "${usual.spelling}" in ${plural(count, "other place")}`,
        hint: `Write "${usual.spelling}", as in ${usual.place.file}.`,
        pages: urlsOf(pages),
      };
    }
  }
}

export function* checkDates({ pages, placeOf, revdate }: FrontMatter): Generator<Finding> {
  for (const key of [...DATE_KEYS, "revdate"]) {
    const value = key === "revdate" ? revdate : pages[0]?.data[key];
    if (value == null || (typeof value === "boolean" && key !== "date") || isValidDate(value)) continue;
    yield {
      code: "invalid-date",
      place: placeOf(key, -1),
      message: `${key} is not a valid date: ${typeof value === "string" ? value : JSON.stringify(value)}`,
      hint: "Write a day that exists as year-month-day, such as 2025-01-31.",
      pages: urlsOf(pages),
    };
  }
}

export function* checkRequiredKeys({ pages, keys, placeOf }: FrontMatter, required: string[]): Generator<Finding> {
  for (const key of required) {
    const lacking = pages.filter(({ data, markup, untitled }) => {
      if (key === "title" && markup === "asciidoc") return untitled;
      return data[key] == null || String(data[key]).trim() === "";
    });
    if (lacking.length === 0) continue;
    const typed = keys.includes(key) ? undefined : nearest(key, keys, 2);
    const entry = lacking[0]?.markup === "asciidoc" ? asciidocEntry(key) : `${key} to the front matter`;
    yield {
      code: "required-key",
      place: placeOf(key, -1),
      subject: key,
      message: `This page has no ${key}, which lint.require asks for`,
      hint: typed && !KNOWN_KEYS.has(typed) ? `Is ${typed} meant to be ${key}?` : `Add ${entry}.`,
      pages: urlsOf(lacking),
    };
  }
}

function asciidocEntry(key: string): string {
  if (key === "title") return "a line such as = Title";
  return `:${key === "description" ? key : `page-${key}`}: to the header`;
}
