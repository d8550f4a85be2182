import { distance } from "fastest-levenshtein";

/** The audience of Markdown twins. It is for machines, not a secret. */
export const AGENT = "agent";

/** The tags of an `audience` or `audiences` value: a list, or one text with commas. */
export function audienceTags(value: unknown): string[] {
  return [value ?? []]
    .flat()
    .flatMap((tags) => String(tags).split(/[\s,;]+/))
    .filter(Boolean);
}

export function mayRead(audiences: readonly string[], restrictedTo: readonly string[]): boolean {
  return restrictedTo.length === 0 || restrictedTo.some((audience) => audiences.includes(audience));
}

/** `audiences` with a capital or a slip of the fingers, which can mean nothing else. */
export const MISSPELT_KEY = /^aud(ie|ia|ei|e|i)nces$/i;

/** Whether a key may have been meant as `audiences`, as `audience` and `page_audiences` may. */
export function isNearKey(key: string): boolean {
  return distance(key.toLowerCase().replace(/^page[-_. ]?/, ""), "audiences") <= 2;
}

/** `tier1` and `tier2`, or `region-eu` and `region-us`, are two of a series. */
const seriesOf = (name: string): string => name.replace(/\d+|(?<=[-_])[a-z]{1,2}$/g, "");
const lettersOf = (name: string): string => [...name].sort().join("");

/** Whether one name is a slip for another. It is narrow, since `internal` and `external` differ in two letters. */
export function isSlipFor(typed: string, name: string): boolean {
  const [a, b] = [typed.toLowerCase(), name.toLowerCase()];
  if (a === b) return typed !== name;
  if (b.length < 5 || seriesOf(a) === seriesOf(b)) return false;
  const edits = distance(a, b);
  const startAlike = b.length >= 7 && a.slice(0, 2) === b.slice(0, 2);
  return edits === 1 || (edits === 2 && (startAlike || lettersOf(a) === lettersOf(b)));
}
