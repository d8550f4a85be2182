// The values of an Asciidoctor PDF theme: measurements, sums and colours.

const POINTS: Record<string, number> = { pt: 1, in: 72, cm: 72 / 2.54, mm: 72 / 25.4, px: 0.75 };
const NUMBER = String.raw`(-?\d+(?:\.\d+)?)`;
const MEASUREMENT = new RegExp(`${NUMBER}(pt|in|cm|mm|px)\\b`, "g");
const BY_PRECEDENCE = ["[*/]", "[+-]"].map((signs) => new RegExp(`${NUMBER} +(${signs}) +${NUMBER}`));
const OPERATIONS: Record<string, (a: number, b: number) => number> = {
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
};

/** A sum such as `round(10pt * 1.25)` as a number of points. Any other value stays as it is. */
export function calculate(value: unknown): unknown {
  if (typeof value !== "string") return value;
  const [, rounding, inner = value] = /^(round|floor|ceil)\((.*)\)$/.exec(value) ?? [];
  let sum = inner.replace(MEASUREMENT, (_, size, unit) => String(size * (POINTS[unit] ?? 1)));
  for (const step of BY_PRECEDENCE)
    while (step.test(sum)) sum = sum.replace(step, (_, a, sign, b) => OPERATIONS[sign]?.(+a, +b).toFixed(6) ?? "");
  // Digits alone may be a colour, whose leading zeros count.
  if (!new RegExp(`^${NUMBER}$`).test(sum) || /^\d{6}$|^0\d/.test(value)) return value;
  return rounding ? Math[rounding as "round" | "floor" | "ceil"](Number(sum)) : Number(sum);
}

export function cssLength(value: unknown): string | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? `${Number(value.toFixed(2))}pt` : undefined;
  return typeof value === "string" && /^[\d.]+(r?em|%)$/.test(value) ? value : undefined;
}

/** One to four lengths, from the top and clockwise. */
export function cssLengths(value: unknown): string | undefined {
  const lengths = [value].flat().map(cssLength);
  return lengths.length > 0 && lengths.length <= 4 && lengths.every(Boolean) ? lengths.join(" ") : undefined;
}

export function cssColour(value: unknown): string | undefined {
  if (value === "transparent") return value;
  if (!Array.isArray(value))
    return /^#?([\da-f]{3}){1,2}$/i.test(String(value)) ? `#${String(value).replace("#", "")}` : undefined;
  const parts = value.map((part) => Number.parseFloat(String(part)));
  if (parts.some(Number.isNaN)) return undefined;
  if (parts.length === 3) return `rgb(${parts.join(" ")})`;
  if (parts.length !== 4) return undefined;
  const [black = 0, ...inks] = parts.map((part, at) => (part > 1 || /%/.test(value[at]) ? part / 100 : part)).reverse();
  return `rgb(${inks
    .reverse()
    .map((ink) => Math.round(255 * (1 - ink) * (1 - black)))
    .join(" ")})`;
}
