import { type Context, type FilterImplOptions, isTruthy, type Liquid, toValue, Value } from "liquidjs";
import { addTo } from "../../../data/add-to.ts";
import { isData } from "../../../data/yaml.ts";
import { compareText } from "../../../diagnostics/group.ts";
import type { FilterCall } from "../filters.ts";
import { callUsual } from "../jekyll-ways.ts";
import { type Rendering, stringify } from "../render.ts";
import { laxReading, withPlainBackslashes, withRubyComparisons } from "./lax.ts";
import { inspect } from "./values.ts";

const DEEPEST_LIST = 10;
const NUMBER = /^\s*-?(\d+\.?\d*|\.\d+)\s*$/;

/** A key may have dots. A number in quotes counts as a number. */
function propertyOf(context: Context, item: unknown, key: unknown): unknown {
  const value = toValue(context.getFromScope(item as object, String(key)));
  return typeof value === "string" && NUMBER.test(value) ? Number(value) : value;
}

function compare(a: unknown, b: unknown): number {
  if (Array.isArray(a) && Array.isArray(b)) return compare(a[0], b[0]);
  const isNumber = (value: unknown): boolean => typeof value?.valueOf() === "number";
  return isNumber(a) && isNumber(b) ? Number(a) - Number(b) : compareText(stringify(a), stringify(b));
}

const valuesOf = (items: unknown): unknown => (isData(items) ? Object.values(items) : items);
const pairsOf = (items: unknown): unknown => (isData(items) ? Object.entries(items) : items);

function where(this: FilterCall, items: unknown, key: unknown, wanted: unknown): unknown {
  const [list, target] = [valuesOf(items), toValue(wanted)];
  if (!Array.isArray(list) || key == null || Array.isArray(target) || isData(target)) return items;
  const [text, path] = [stringify(target), String(key).split(".")];
  const isWanted = (value: unknown): boolean =>
    value != null && (stringify(value) === text || (typeof target === "number" && value.valueOf() === target));
  return list.filter((item) => {
    const value = this.context.getFromScope(item, path);
    if (target == null) return value == null;
    // `empty` and `blank` are objects that stand for the empty text.
    if (target === "" && wanted !== "") return stringify(value) === "";
    return Array.isArray(value) ? value.some(isWanted) : isWanted(value);
  });
}

/** What an expression gives for each item. */
function* evaluated(call: FilterCall, list: unknown[], name: unknown, expression: string): Rendering<unknown[]> {
  const value = new Value(withPlainBackslashes(expression), call.liquid as Liquid);
  const results: unknown[] = [];
  for (const item of list) {
    call.context.push({ [String(name)]: item });
    try {
      results.push(toValue(yield value.value(call.context, false)));
    } finally {
      call.context.pop();
    }
  }
  return results;
}

function* whereExp(this: FilterCall, items: unknown, name: unknown, test: unknown): Rendering<unknown> {
  const list = valuesOf(items);
  if (!Array.isArray(list)) return items;
  const results = yield* evaluated(this, list, name, withRubyComparisons(stringify(test)));
  return list.filter((_, at) => isTruthy(results[at], this.context));
}

function grouped(list: unknown[], names: unknown[]): unknown[] {
  const groups = new Map<unknown, unknown[]>();
  for (const [at, item] of list.entries()) addTo(groups, names[at], item);
  return [...groups].map(([name, items]) => ({ name, items, size: items.length }));
}

const firstOf = (found: unknown): unknown => (Array.isArray(found) ? (found[0] ?? null) : found);

/** Liquid's own filters see the items of nested lists as one list, so `map: "tags" | uniq` gives each tag once. */
function onFlatList(name: string): [string, FilterImplOptions] {
  return [
    name,
    function (this: FilterCall, items: unknown, ...rest: unknown[]) {
      return callUsual(name, this, Array.isArray(items) ? items.flat(DEEPEST_LIST) : items, ...rest);
    },
  ];
}

/** Jekyll's own leave alone what is no list. */
function onList(change: (items: unknown[], value: unknown) => unknown[]): FilterImplOptions {
  return (items: unknown, value: unknown) => (Array.isArray(items) ? change(items, value) : items);
}

/** The filters on lists whose results in Jekyll are not LiquidJS's. */
export const LIST_FILTERS: Record<string, FilterImplOptions> = {
  ...Object.fromEntries(["compact", "concat", "join", "map", "reverse", "sort_natural", "uniq"].map(onFlatList)),
  push: onList((items, value) => [...items, value]),
  unshift: onList((items, value) => [value, ...items]),
  pop: onList((items, count = 1) => items.slice(0, Math.max(0, items.length - Number(count)))),
  shift: onList((items, count = 1) => items.slice(Number(count))),
  where,
  where_exp: whereExp,

  find(this: FilterCall, items: unknown, key: unknown, wanted: unknown) {
    return firstOf(where.call(this, items, key, wanted));
  },

  *find_exp(this: FilterCall, items: unknown, name: unknown, test: unknown): Rendering<unknown> {
    return firstOf(yield* whereExp.call(this, items, name, test));
  },

  group_by(this: FilterCall, items: unknown, key: unknown) {
    const list = pairsOf(items);
    if (!Array.isArray(list)) return items;
    const nameOf = (value: unknown): string => (Array.isArray(value) ? inspect(value) : stringify(value));
    return grouped(
      list,
      list.map((item) => nameOf(propertyOf(this.context, item, key))),
    );
  },

  *group_by_exp(this: FilterCall, items: unknown, name: unknown, written: unknown): Rendering<unknown> {
    const list = pairsOf(items);
    if (!Array.isArray(list)) return items;
    const names = yield* evaluated(this, list, name, laxReading("echo", stringify(written).trim()) ?? "");
    return grouped(
      list,
      names.map((one) => one ?? null),
    );
  },

  sort(this: FilterCall, items: unknown, key: unknown, nils: unknown = "first") {
    const list = pairsOf(items);
    if (!Array.isArray(list)) return items;
    const nilOrder = nils === "last" ? 1 : -1;
    return list
      .map((item) => ({ item, by: key == null ? item : propertyOf(this.context, item, key) }))
      .sort(({ by: a }, { by: b }) =>
        a == null || b == null ? nilOrder * (Number(a == null) - Number(b == null)) : compare(a, b),
      )
      .map(({ item }) => item);
  },

  first: (items: unknown) => firstOf(typeof items === "string" ? null : pairsOf(items)),

  last: (items: unknown) => (Array.isArray(items) ? (items.at(-1) ?? null) : null),

  size: (items: unknown) =>
    (isData(items) ? Object.keys(items) : Array.isArray(items) ? items : [...stringify(items)]).length,

  /** A build must give the same bytes each time, so this takes the first. */
  sample: (items: unknown, count: unknown = 1) =>
    Array.isArray(items) && Number(count) !== 1 ? items.slice(0, Number(count)) : firstOf(items),
};
