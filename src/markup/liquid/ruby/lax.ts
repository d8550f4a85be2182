// Ruby's Liquid makes what it can of a tag that its grammar refuses, and real themes depend on what that is.
// These functions write such a tag again, as LiquidJS must see it to give the same result.

const STRING = `"[^"]*"|'[^']*'`;
const NAME = String.raw`[a-zA-Z_][\w-]*\??`;
const INDEX = String.raw`\[(?:${STRING}|[\w.\s-]|\[(?:${STRING}|[\w.\s-])*\])+\]`;
const SIMPLE = String.raw`(?:${STRING}|-?\d+(?:\.\d+)?|(?:${NAME}|${INDEX})(?:\.${NAME}|${INDEX})*)`;
const VALUE = String.raw`(?:${SIMPLE}|\(\s*${SIMPLE}\s*\.\.\s*${SIMPLE}\s*\))`;
const ARGUMENT = String.raw`(?:${NAME}\s*:\s*)?${VALUE}`;
const FILTERED = String.raw`${VALUE}(?:\s*\|\s*${NAME}(?:\s*:\s*${ARGUMENT}(?:\s*,\s*${ARGUMENT})*)?)*`;
const OPERATOR = "==|!=|<>|<=|>=|<|>|contains";
const COMPARISON = String.raw`${VALUE}(?:\s*(?:${OPERATOR})\s*${VALUE})?`;

const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);
const IS_VALUE = whole(VALUE);
const IS_FILTERED = whole(FILTERED);
const IS_CONDITION = whole(String.raw`${COMPARISON}(?:\s+(?:and|or)\s+${COMPARISON})*`);
const IS_LOOP = whole(
  String.raw`[\w-]+\s+in\s+${VALUE}(?:\s+reversed)?(?:[\s,]+(?:limit|offset|cols)\s*:\s*${VALUE})*`,
);

/** What lies between blanks, commas and bars, outside quotes. */
const FRAGMENT = String.raw`${STRING}|(?:[^\s,|'"]|${STRING})+`;
const FIRST_FRAGMENT = new RegExp(FRAGMENT);
const FILTER = new RegExp(`(?:${STRING}|[^|'"])+`, "g");
const FILTER_ARGUMENT = new RegExp(String.raw`[:,]\s*(\w+\s*:\s*)?(${FRAGMENT})`, "g");
const TEST = new RegExp(String.raw`(${FRAGMENT})\s*([=!<>a-z_]+)?\s*(${FRAGMENT})?`);
const SPECIAL_COMPARISON = new RegExp(String.raw`${STRING}|([=!]=\s*)blank(?![\w.[-])|<>`, "g");
const JOINT = new RegExp(String.raw`${STRING}|(?<!\S)(and|or)(?!\S)`, "g");

/** A fragment that is no value names a variable by the words in it, so `{{a}}` is `a`, and `a/b` is `a.b`. */
function asValue(fragment = ""): string {
  if (IS_VALUE.test(fragment)) return fragment;
  if (/^-?\d[\d.]+$/.test(fragment)) return String(Number.parseFloat(fragment));
  const steps = fragment.match(/\[[^\]]+\]|[\w-]+\??/g) ?? [];
  return steps.map((step) => `[${step.startsWith("[") ? asValue(step.slice(1, -1)) : `"${step}"`}]`).join("") || "nil";
}

function filtered(written: string): string {
  if (IS_FILTERED.test(written)) return written;
  const first = FIRST_FRAGMENT.exec(written);
  const rest = first ? written.slice(first.index + first[0].length) : "";
  const filters = (rest.includes("|") && rest.slice(rest.indexOf("|")).match(FILTER)) || [];
  const calls = filters.flatMap((filter) => {
    const values = [...filter.matchAll(FILTER_ARGUMENT)].map(([, name = "", value]) => name + asValue(value));
    const [name] = /\w+/.exec(filter) ?? [];
    return name ? name + (values.length > 0 ? `: ${values.join(", ")}` : "") : [];
  });
  return [asValue(first?.[0]), ...calls].join(" | ");
}

/** Whatever follows a whole comparison is dropped, as in `a == 1 && b`. */
function comparison(written: string): string {
  const [, left, operator, right] = TEST.exec(written) ?? [];
  return operator ? `${asValue(left)} ${operator} ${asValue(right)}` : asValue(left);
}

/** Without Rails, nothing in Ruby is `blank`, so a comparison with it finds no equal. */
export function withRubyComparisons(written: string): string {
  return written.replace(SPECIAL_COMPARISON, (found, operator) =>
    found === "<>" ? "!=" : operator ? `${operator}"\0blank"` : found,
  );
}

function condition(written: string): string {
  if (IS_CONDITION.test(written)) return withRubyComparisons(written);
  let [mended, from] = ["", 0];
  for (const { 1: joint, index } of written.matchAll(JOINT)) {
    if (!joint) continue;
    mended += `${comparison(written.slice(from, index))} ${joint} `;
    from = index + joint.length;
  }
  return withRubyComparisons(mended + comparison(written.slice(from)));
}

function assignment(written: string): string {
  const [, name, value = ""] = /([\w.[\]-]+)\s*=\s*(.*)/s.exec(written) ?? [];
  // Only arithmetic keeps `2.0` a fraction.
  if (/^[\w-]+\s*=\s*-?\d+\.0+$/.test(written)) return `${written} | plus: 0`;
  if (!name || (/^[\w-]+$/.test(name) && written.startsWith(name) && IS_FILTERED.test(value))) return written;
  return `${name.replace(/[.[\]]/g, "_")} = ${filtered(value)}`;
}

function loop(written: string): string {
  const [, name, list, reversed = ""] =
    new RegExp(String.raw`^([\w-]+)\s+in\s+(\(.*?\)|${FRAGMENT})(\s*reversed)?`).exec(written) ?? [];
  if (!name || IS_LOOP.test(written)) return written;
  const limits = [...written.matchAll(new RegExp(String.raw`\b(limit|offset|cols)\s*:\s*(${FRAGMENT})`, "g"))];
  const range = list?.replace(
    /^\((.+?)\.\.(.+)\)$/,
    (_, from, to) => `(${asValue(from.trim())}..${asValue(to.trim())})`,
  );
  return `${name} in ${asValue(range)}${reversed}${limits.map(([, key, value]) => ` ${key}: ${asValue(value)}`).join("")}`;
}

const first = (written: string): string => asValue(FIRST_FRAGMENT.exec(written)?.[0]);

const READINGS = new Map([
  ["echo", filtered],
  ["assign", assignment],
  ["if", condition],
  ["elsif", condition],
  ["unless", condition],
  ["for", loop],
  ["tablerow", loop],
  ["case", first],
  ["when", (written: string) => written],
  ["capture", (written: string) => /[\w-]+/.exec(written)?.[0] ?? written],
]);

/** What Ruby makes of a tag's arguments. `{{ }}` is an `echo`. Nothing for a tag that reads its own. */
export function laxReading(tag: string, written: string): string | undefined {
  return READINGS.get(tag)?.(written);
}

/** In Ruby's Liquid a backslash is only a character. */
export function withPlainBackslashes(markup: string): string {
  return markup.replaceAll("\\", "\\\\");
}
