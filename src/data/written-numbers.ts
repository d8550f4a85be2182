import { attempt } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";
import { readDataFile } from "./data-file.ts";

/** `3.10`, `007`, `1e3`, `0x1F`, `+1`, `.5` or more digits than a number holds, as a whole value. */
const LOSES_DIGITS =
  /(?:^|[:,[-])[ \t]*(?:-?(?:\d*\.(?:\d*0)?|0\d[\d.]*|0[xo]\w+|[\d.]+[eE][-+]?\d+|[\d.]{16,}|\.\d+|0\.0{6}\d+)|\+[\d.]+)[ \t]*(?:[,\]}#]|$)/m;

/** A number that prints as it was written. The comparisons are those that LiquidJS looks for. */
export class WrittenNumber extends Number {
  readonly #written: string;

  constructor(value: number, written: string) {
    super(value);
    this.#written = written;
  }

  override toString(): string {
    return this.#written;
  }

  equals(other: unknown): boolean {
    // Python 3.1 is not Python 3.10.
    return typeof other === "number" ? this.valueOf() === other : this.#written === String(other);
  }

  gt(other: number): boolean {
    return this.valueOf() > other;
  }

  geq(other: number): boolean {
    return this.valueOf() >= other;
  }

  lt(other: number): boolean {
    return this.valueOf() < other;
  }

  leq(other: number): boolean {
    return this.valueOf() <= other;
  }
}

/** A data file's value for templates, in which `3.10` is still a number, and prints with its zero. */
export function withWrittenNumbers(value: unknown, file: string, files: SiteFiles): unknown {
  const reader = new FileReader(files, () => {});
  const mayLose = !/\.[ct]sv$/i.test(file) && LOSES_DIGITS.test(attempt(() => reader.read(file), reader.report) ?? "");
  if (!mayLose) return value;
  /** One object for each spelling, so that `uniq` and `group_by` see equal values. */
  const numbers = new Map<string, WrittenNumber>();
  const merge = (plain: unknown, written: unknown): unknown => {
    if (typeof plain === "number" && typeof written === "string") {
      // A filter of an overlay may have taken another item from a list where the numbers were text.
      if (Number.isFinite(plain) && !Number.isNaN(Number(written)) && Number(written) !== plain) return plain;
      if (!numbers.has(written)) numbers.set(written, new WrittenNumber(plain, written));
      return numbers.get(written);
    }
    if (typeof plain !== "object" || typeof written !== "object" || !plain || !written || plain instanceof Date)
      return plain;
    const entries = Object.entries(plain).map(([key, one]) => [key, merge(one, Reflect.get(written, key))]);
    return Array.isArray(plain) ? entries.map(([, one]) => one) : Object.fromEntries(entries);
  };
  return merge(
    value,
    attempt(() => readDataFile(reader, file, { keepDigits: true }).value, reader.report),
  );
}
