import { defaultOperators, type FilterImplOptions, filters, type Operators, toValue } from "liquidjs";
import { isData } from "../../data/yaml.ts";
import type { FilterCall } from "./filters.ts";
import type { Rendering } from "./render.ts";

// Where LiquidJS and Jekyll give different results for the same Liquid, these give Jekyll's.

export function callUsual(name: string, call: FilterCall, ...values: unknown[]): unknown {
  const filter = filters[name] as FilterImplOptions;
  return Reflect.apply(typeof filter === "function" ? filter : filter.handler, call, values);
}

/** Compares as text, so `8080` finds a CSV cell, and looks inside a list such as `tags`. */
function* where(this: FilterCall, items: unknown, key: unknown, ...wanted: unknown[]): Rendering<unknown[]> {
  const isCollection = isData(items) && Object.values(items).every(isData);
  const list = isCollection ? Object.values(items) : items;
  if (!Array.isArray(list) || !/^(string|number|boolean)$/.test(typeof wanted[0]?.valueOf())) {
    return (yield callUsual("where", this, list, key, ...wanted)) as unknown[];
  }
  const values = (yield callUsual("map", this, list, key)) as unknown[];
  return list.filter((item, at) => {
    const value = isData(item) && Object.hasOwn(item, String(key)) ? item[String(key)] : values[at];
    return [value ?? []]
      .flat()
      .some((one) => String(one) === String(wanted[0]) || (one instanceof Number && +one === wanted[0]));
  });
}

export const JEKYLL_FILTERS: Record<string, FilterImplOptions> = {
  where,
  *find(this: FilterCall, items: unknown, key: unknown, ...wanted: unknown[]): Rendering<unknown> {
    return (yield* where.call(this, items, key, ...wanted))[0];
  },
  /** Whole numbers give a whole number. JavaScript cannot tell `2.0` from `2`, so the tag's text does. */
  divided_by(this: FilterCall, dividend: unknown, divisor: unknown) {
    const { input, begin, end } = this.token;
    const tag = input.slice(Math.max(0, input.lastIndexOf("{", begin)), end);
    const isWhole = [dividend, divisor].every((value) => /^-?\d+$/.test(String(value))) && !/\d\.\d/.test(tag);
    const quotient = Number(toValue(dividend) ?? 0) / Number(toValue(divisor));
    return isWhole ? Math.floor(quotient) : quotient;
  },
};

export const JEKYLL_OPERATORS = {
  ...defaultOperators,
  /** A map contains its keys. */
  contains(holder: unknown, part: unknown, ...rest: unknown[]): unknown {
    const plain = toValue(holder);
    return isData(plain)
      ? Object.hasOwn(plain, String(toValue(part)))
      : Reflect.apply(defaultOperators.contains as () => unknown, undefined, [holder, part, ...rest]);
  },
} as Operators;
