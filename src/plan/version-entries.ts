// Slips in versions.yml that would change the site without a word.

import { MISSPELT_KEY } from "../data/audiences.ts";
import { compareReleases } from "../data/release-order.ts";
import type { Data, Parsed } from "../data/yaml.ts";
import { type Report, warning } from "../diagnostics/diagnostic.ts";
import { nearest } from "../diagnostics/suggest.ts";
import { badRestriction } from "../markup/restrictions/slips.ts";

interface Known {
  release?: string;
  versionData?: Data;
}

const YEAR_FIRST = /^(\d{4})(?:[-/.](\d\d?)(?:[-/.](\d\d?)(?:[T ].*)?)?)?$/;
const YEAR_LAST = /^(\d\d?)[-/. ]+(\d\d?)[-/. ]+(\d{4})(?:[T ].*)?$/;
const MONTH_NAME = /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b/i;

const timeOf = (written: unknown): number => Date.parse(`${String(written).replace(/(?<=\d)T.*/, "")} UTC`);

/** `2027-06-30`, if there is such a day. */
function dayOf(year = "", month = "1", day = "1"): string | undefined {
  const iso = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  return new Date(iso).toJSON()?.startsWith(iso) ? iso : undefined;
}

/** Whether a release's `endOfLifeDate` has come by `today`. */
export function hasEnded(versionData: Data | undefined, today: string): boolean {
  return timeOf(versionData?.endOfLifeDate) <= Date.parse(today);
}

function faultOfDate(written: string): { message: string; hint: string } | undefined {
  const read = new Date(timeOf(written)).toJSON()?.slice(0, 10);
  const effect = read ? `It counts as ${read}` : "The release is never marked as ended";
  const [, first, second, year] = YEAR_LAST.exec(written) ?? [];
  const [, ...parts] = YEAR_FIRST.exec(written) ?? [];
  const meanings = year ? [dayOf(year, first, second), dayOf(year, second, first)] : [dayOf(...parts)];
  const days = [...new Set(meanings.filter(Boolean))];
  if (days.length > 1)
    return { message: `${written} may be ${days.join(" or ")}. ${effect}`, hint: `Write ${days.join(" or ")}.` };
  if (read && (read === days[0] || (MONTH_NAME.test(written) && /\d{4}/.test(written)))) return undefined;
  const hint = days[0] ? `Write ${days[0]}.` : "Write the year, the month and the day, as 2027-06-30.";
  return { message: `${written} is not a date that Stemma can be sure of. ${effect}`, hint };
}

/** The product that an entry was meant for. A site may well list the products of other sites. */
function productMeant(typed: string, release: string, products: ReadonlyMap<string, Known[]>): string | undefined {
  const isSame = (known: Known): boolean => compareReleases(known.release ?? "", release) === 0;
  const near = [...products].find(([product, releases]) => {
    const same = releases.find((known) => known.release && isSame(known));
    return !same?.versionData && nearest(typed, [product], same && typed.length > 3 ? 2 : 1);
  });
  return near?.[0];
}

/** Call it once `products` has every release, each with its entry. */
export function checkVersionEntries(parsed: Parsed, products: ReadonlyMap<string, Known[]>, report: Report): void {
  for (const [at, entry] of (Array.isArray(parsed.value) ? (parsed.value as (Data | null)[]) : []).entries()) {
    const key = entry?.edition === undefined ? "product" : "edition";
    const { [key]: product, release, endOfLifeDate: date } = entry ?? {};
    const restricting = Object.keys(entry ?? {}).find((name) => MISSPELT_KEY.test(name));
    if (restricting) {
      const hint = "Write audiences at the top of the release's nav file.";
      report(badRestriction("An entry here cannot restrict a release", parsed.placeOf([at, restricting]), hint));
    }
    if (typeof product === "string" && !products.has(product)) {
      const meant = productMeant(product, String(release), products);
      const message = `The site has no product ${product}, so this entry has no effect`;
      if (meant) report(warning("bad-data", message, parsed.placeOf([at, key]), `Did you mean ${meant}?`));
      continue;
    }
    // A text without a digit, such as TBA, says that there is no date yet.
    const fault = /string|number/.test(typeof date) && /\d/.test(String(date)) && faultOfDate(String(date).trim());
    if (fault) report(warning("bad-data", fault.message, parsed.placeOf([at, "endOfLifeDate"]), fault.hint));
  }
}
