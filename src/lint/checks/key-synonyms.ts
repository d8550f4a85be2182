import path from "node:path/posix";
import { distance } from "fastest-levenshtein";
import { groupBy } from "../../data/group-by.ts";
import type { Finding } from "../finding.ts";
import { type FrontMatter, KNOWN_KEYS } from "./front-matter.ts";

/** Each line has names that writers give to one thing. */
const SYNONYMS = `difficulty level skill skill_level difficulty_level experience experience_level expertise complexity
  description summary abstract excerpt desc blurb synopsis
  tags keywords labels topics
  category categories section group
  author authors writer written_by byline
  owner maintainer maintained_by
  duration time length estimated_time time_required time_to_complete completion_time reading_time read_time minutes
  updated last_updated updated_at modified last_modified last_modified_at last_modified_date lastmod
  date created created_at publish_date published_at pubdate
  nav_order order weight position sort_order sidebar_position
  prerequisites prereqs requirements requires
  type kind content_type doc_type page_type
  status state stage
  image cover thumbnail cover_image featured_image
  lang language locale
  related see_also related_pages
  redirect_from aliases redirects
  objectives goals outcomes learning_objectives`
  .split("\n")
  .map((line) => line.trim().replaceAll("_", "").split(" "));

const lettersOf = (key: string): string => key.toLowerCase().replace(/[\s_-]+/g, "");
const wordsOf = (key: string): string[] => key.split(/[\s_-]+|(?<=[a-z])(?=[A-Z])/).map((word) => word.toLowerCase());

/** Switches and numbers are alike under any two keys, so only words count. */
function textsIn(value: unknown): string[] {
  const texts = [value].flat().filter((one) => typeof one === "string");
  return texts
    .map((text) => text.trim().toLowerCase())
    .filter((text) => /\p{L}/u.test(text) && !/^(yes|no|true|false|on|off|none)$/.test(text));
}

function namesAreAlike(odd: string, usual: string): boolean {
  const [one, other] = [lettersOf(odd), lettersOf(usual)];
  const singular = (name: string): string => name.replace(/(ies|y|e?s|e)$/, "");
  return (
    SYNONYMS.some((names) => names.includes(one) && names.includes(other)) ||
    singular(one) === singular(other) ||
    wordsOf(odd).sort().join() === wordsOf(usual).sort().join() ||
    (one[0] === other[0] && one.length > 4 && distance(one, other) <= (one.length > 8 ? 2 : 1)) ||
    (one.length > 3 && distance(one, other) === 2 && [...one].sort().join() === [...other].sort().join())
  );
}

/** Whether a value is one of the few from which `others` choose theirs. */
function isAmongChoices(value: unknown, usual: string, others: FrontMatter[]): boolean {
  const all = others.flatMap(({ values }) => textsIn(values[usual]));
  const theirs = new Set(all);
  const own = textsIn(value);
  // A key with another value on each page, such as a title, may well be quoted by one that refers to a page.
  return theirs.size < all.length && own.length > 0 && own.every((text) => theirs.has(text));
}

/**
 * `key-synonym`: a page has a key that few of its folder have, and lacks a like one that most have.
 * Two keys that any page has together mean two things. The site reads the `known` keys, however rare they are.
 */
export function* checkKeySynonyms(sources: FrontMatter[], known: readonly string[]): Generator<Finding> {
  const usersOf = (some: FrontMatter[]): Map<string, FrontMatter[]> => {
    const uses = some.flatMap((source) => Object.keys(source.values).map((key) => ({ key, source })));
    return new Map([...groupBy(uses, ({ key }) => key)].map(([key, all]) => [key, all.map(({ source }) => source)]));
  };
  const onSite = usersOf(sources);
  for (const siblings of groupBy(sources, ({ file }) => path.dirname(file)).values()) {
    const users = [...usersOf(siblings)].sort(([, a], [, b]) => b.length - a.length);
    for (const [odd, few] of users.filter(([key]) => !KNOWN_KEYS.has(key) && !known.includes(key))) {
      const usuals = users.filter(
        ([usual, many]) =>
          many.length > few.length &&
          many.length * 2 >= siblings.length - few.length &&
          // If the rest of the site agrees with this page, its siblings are the odd ones.
          (onSite.get(odd)?.length ?? 0) <= (onSite.get(usual)?.length ?? 0) * 3 &&
          // `key-spelling` reports these.
          lettersOf(usual) !== lettersOf(odd) &&
          !onSite.get(odd)?.some(({ values }) => Object.hasOwn(values, usual)),
      );
      for (const { values, pages, placeOf } of few) {
        const [usual, many] =
          usuals.find(([key]) => namesAreAlike(odd, key)) ??
          usuals.find(([key, others]) => isAmongChoices(values[odd], key, others)) ??
          [];
        if (!many) continue;
        yield {
          code: "key-synonym",
          place: placeOf(odd, -1),
          subject: odd,
          message: `The key "${odd}" looks like another name for "${usual}", which ${many.length} other pages of this folder have`,
          hint: `Write "${usual}", as in ${many[0]?.file}.`,
          pages: pages.map(({ url }) => url),
        };
      }
    }
  }
}
