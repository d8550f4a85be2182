import { switchOf } from "../data/switch.ts";
import { digest } from "../files/digest.ts";
import { markupOf } from "../markup/markup.ts";
import type { Page } from "../plan/plan.ts";

/** When each source was last committed, in seconds. A restricted file's name is a secret, so the keys are digests. */
export type CommitDates = Record<string, number>;

const keys = new Map<string, string>();

/** Empty for a file that holds no text of a page. */
export function dateKeyOf(file: string): string {
  if (!keys.has(file)) keys.set(file, markupOf(file) === "text" ? "" : digest(file.normalize("NFC")).slice(0, 12));
  return keys.get(file) as string;
}

export function commitDateOf(dates: CommitDates | undefined, file: string): number {
  return dates?.[dateKeyOf(file)] ?? 0;
}

/** The date that a page gives itself, else that of the last commit to its source or to a text that it includes. */
export function lastUpdatedOf(
  dates: CommitDates | undefined,
  { source, data }: Page,
  read: Iterable<string>,
): number | undefined {
  const { last_updated: own } = data;
  if (switchOf(own) === false) return undefined;
  const day = /^\d{4}-\d\d-\d\d/.exec(own instanceof Date ? own.toJSON() : typeof own === "string" ? own : "")?.[0];
  if (day && Date.parse(day)) return Date.parse(day) / 1000;
  if (!commitDateOf(dates, source)) return undefined;
  return Math.max(...[source, ...read].map((file) => commitDateOf(dates, file)));
}
