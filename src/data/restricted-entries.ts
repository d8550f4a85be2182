import { audienceTags, MISSPELT_KEY } from "./audiences.ts";
import { type Data, isData } from "./yaml.ts";

/** Whether an entry with these audiences is left out. */
export type LeavesOut = (restrictedTo: string[]) => boolean;

function isPlain(value: unknown): value is Data {
  return isData(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** A map under `audiences` describes audiences, and restricts nothing. */
function restrictionOf(entry: Data): string[] {
  const value = entry[Object.keys(entry).find((key) => MISSPELT_KEY.test(key)) ?? "audiences"];
  return [value].flat().every((tag) => typeof tag === "string") ? audienceTags(value) : [];
}

/** Stands for a value that is left out whole. */
export const LEFT_OUT = Symbol("left out");

/** Data without its restricted entries, at any depth. Whatever has none stays the same object. */
export function withoutRestricted(value: unknown, leavesOut: LeavesOut, within = new Set<unknown>()): unknown {
  if (!(Array.isArray(value) || isPlain(value)) || within.has(value)) return value;
  const restrictedTo = Array.isArray(value) ? [] : restrictionOf(value);
  if (restrictedTo.length > 0 && leavesOut(restrictedTo)) return LEFT_OUT;
  within.add(value);
  const entries = Object.entries(value).map(([key, was]) => ({
    key,
    was,
    now: withoutRestricted(was, leavesOut, within),
  }));
  within.delete(value);
  if (entries.every(({ was, now }) => Object.is(was, now))) return value;
  const kept = entries.filter(({ now }) => now !== LEFT_OUT);
  return Array.isArray(value) ? kept.map(({ now }) => now) : Object.fromEntries(kept.map(({ key, now }) => [key, now]));
}
