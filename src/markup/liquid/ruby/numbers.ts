import type { FilterImplOptions } from "liquidjs";
import { WrittenNumber } from "../../../data/written-numbers.ts";
import { error, InputError } from "../../../diagnostics/diagnostic.ts";
import type { FilterCall } from "../filters.ts";
import { stringify } from "../render.ts";

const FRACTION = /^\s*-?\d+\.\d+\s*$/;
const FRACTION_AS_INPUT = /[{=]-?\s*-?\d+\.\d+\s*\|\s*$/;
const FRACTION_AS_ARGUMENT = /^\w+\s*:\s*-?\d+\.\d+/;

/** A text counts as the number that it starts with. */
const numberOf = (value: unknown): number => Number.parseFloat(stringify(value)) || 0;

/** Ruby works with decimal digits, so 0.1 and 0.2 make 0.3. */
const decimal = (number: number): number => (Number.isInteger(number) ? number : Number(number.toPrecision(15)));

/** JavaScript cannot tell `2.0` from `2`, so the tag's text does. */
function hasWrittenFraction({ token: { input, begin, end } }: FilterCall): boolean {
  const before = `{${input.slice(Math.max(0, begin - 100), begin)}`;
  return FRACTION_AS_INPUT.test(before) || FRACTION_AS_ARGUMENT.test(input.slice(begin, end).trim());
}

/** Whole numbers give a whole number. Any other result stays a fraction, even where it is `2.0`. */
function arithmetic(operate: (a: number, b: number, isWhole: boolean) => number): FilterImplOptions {
  return function (this: FilterCall, a: unknown, b: unknown) {
    const isWhole = !FRACTION.test(stringify(a)) && !FRACTION.test(stringify(b)) && !hasWrittenFraction(this);
    const result = operate(numberOf(a), numberOf(b), isWhole);
    if (isWhole && !Number.isFinite(result))
      throw new InputError(error("bad-liquid", "This divides by zero", undefined, "Put the tag in an {% if %}."));
    return isWhole || !Number.isInteger(result) ? result : new WrittenNumber(result, `${result}.0`);
  };
}

export const NUMBER_FILTERS: Record<string, FilterImplOptions> = {
  plus: arithmetic((a, b) => decimal(a + b)),
  minus: arithmetic((a, b) => decimal(a - b)),
  times: arithmetic((a, b) => decimal(a * b)),
  divided_by: arithmetic((a, b, isWhole) => (isWhole ? Math.floor(a / b) : a / b)),
  modulo: arithmetic((a, b) => Number((a - b * Math.floor(a / b)).toFixed(10))),
  to_integer: (value: unknown) => (value === true ? 1 : Math.trunc(numberOf(value))),
};
