/** A moment, and how many minutes the clock that shows it is ahead of UTC. */
export interface Time {
  milliseconds: number;
  offset: number;
}

const MINUTE = 60_000;
const NUMERIC = /^(\d{2,4})[-/](\d\d?)[-/](\d\d?)(?:(?:T|\s+)(\d\d?):(\d\d?)(?::(\d\d?)(?:\.\d+)?)?\s*([ap]m)?)?/i;
const OFFSET = /^\s*(?:UTC|GMT)?([+-])(\d\d?):?(\d\d)?\b/;
const NAMED_ZONE = /(\dZ|\b(GMT|UTC|[ECMP][SD]T)|:\d\d\s*[+-]\d\d:?(\d\d)?)$/;

const formats = new Map<string, Intl.DateTimeFormat>();

/** Throws a `RangeError` for a zone that does not exist. */
export function timeIn(timeZone: string, milliseconds: number): Time {
  if (timeZone === "UTC") return { milliseconds, offset: 0 };
  const format = formats.get(timeZone) ?? new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  formats.set(timeZone, format);
  return { milliseconds, offset: offsetOf(format.format(milliseconds).replace(/.* /, "")) ?? 0 };
}

function offsetOf(text: string): number | undefined {
  const [, sign, hours, minutes = 0] = OFFSET.exec(text) ?? [];
  return sign ? (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) : undefined;
}

/** The moment at which a zone's clocks show what `clock` is in UTC. */
function fromClock(zone: string, clock: number): Time {
  const near = clock - timeIn(zone, clock).offset * MINUTE;
  return timeIn(zone, clock - timeIn(zone, near).offset * MINUTE);
}

/** Reads a date as people write one. With no offset of its own it is in `zone`, and never in the machine's. */
export function readTime(value: unknown, zone: string): Time | undefined {
  const text = (value instanceof Date ? value.toISOString() : String(value ?? "")).trim();
  if (/^\d+$/.test(text)) return text.length > 12 ? undefined : timeIn(zone, Number(text) * 1000);
  const [numeric, year = "", month, day, hour = 0, minute = 0, second = 0, half] = NUMERIC.exec(text) ?? [];
  if (numeric && year.length !== 3) {
    if (Number(month) > 12 || Number(day) > 31 || Number(hour) > 24) return undefined;
    const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
    const fullYear = Number(year) + (year.length === 2 ? 2000 : 0);
    const clock = Date.UTC(fullYear, Number(month) - 1, Number(day), hours, Number(minute), Number(second));
    const rest = text.slice(numeric.length);
    const offset = offsetOf(rest) ?? (/^\s*(Z|UTC|GMT)$/.test(rest) ? 0 : undefined);
    if (offset !== undefined) return { milliseconds: clock - offset * MINUTE, offset };
    if (!NAMED_ZONE.test(rest)) return fromClock(zone, clock);
  }
  // JavaScript finds a date in any text that ends with a number.
  if (!/\d{4}/.test(text) || !/\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|\d[-/]\d/i.test(text))
    return undefined;
  const hasZone = NAMED_ZONE.test(text);
  const parsed = Date.parse(`${text.replace(/(\d)(st|nd|rd|th)\b/, "$1")}${hasZone ? "" : " UTC"}`);
  return Number.isNaN(parsed) ? undefined : hasZone ? timeIn(zone, parsed) : fromClock(zone, parsed);
}

/** A date whose UTC fields are what the time's own clock shows. */
export function clockOf({ milliseconds, offset }: Time): Date {
  return new Date(milliseconds + offset * MINUTE);
}

/** As Ruby prints one: `2020-01-02 10:30:00 -0800`. */
export function printTime(time: Time): string {
  const minutes = Math.abs(time.offset);
  const offset = String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, "0");
  return `${clockOf(time).toISOString().slice(0, 19).replace("T", " ")} ${time.offset < 0 ? "-" : "+"}${offset}`;
}
