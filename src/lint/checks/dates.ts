const MONTHS = "january february march april may june july august september october november december".split(" ");
const TIME = /^([T ]\s*([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d+)?)?\s*([ap]m\s*)?(Z|UTC|GMT|[+-]\d\d(:?\d\d)?)?)?$/i;
/** Eleventy works these out itself, and Liquid is known only when it has run. */
const COMPUTED = /^(git )?(created|last modified)$|\{[{%]/i;
/** `03/04/2025` is not among them: it is March in one country and April in the next. */
const FORMS = [
  /^(?<year>\d{4})[-/](?<month>\d\d?)[-/](?<day>\d\d?)(?<rest>.*)$/,
  /^(?<month>[a-z]{3,})\.? (?<day>\d\d?)(st|nd|rd|th)?,? (?<year>\d{4})(?<rest>.*)$/i,
  /^(?<day>\d\d?)(st|nd|rd|th)? (?<month>[a-z]{3,})\.?,? (?<year>\d{4})(?<rest>.*)$/i,
];

/** Whether a value names one day that exists. `Date.parse` would take 30 February, and differs between engines. */
export function isValidDate(value: unknown): boolean {
  if (value instanceof Date) return !Number.isNaN(value.getTime());
  if (typeof value !== "string") return false;
  if (COMPUTED.test(value)) return true;
  const { year, month = "", day, rest = "" } = FORMS.map((form) => form.exec(value.trim())).find(Boolean)?.groups ?? {};
  const index = /^\d/.test(month) ? Number(month) - 1 : MONTHS.findIndex((one) => one.startsWith(month.toLowerCase()));
  const date = new Date(Date.UTC(Number(year), index, Number(day)));
  return date.getUTCMonth() === index && date.getUTCDate() === Number(day) && TIME.test(rest);
}
