import { type FilterImplOptions, toValue } from "liquidjs";
import { isData } from "../../../data/yaml.ts";
import { escapeHtml } from "../../html/escape.ts";
import type { FilterCall } from "../filters.ts";
import { callUsual } from "../jekyll-ways.ts";
import { stringify } from "../render.ts";

/** As Ruby prints a value for its programmer. A page's lazy parts are left out. */
export function inspect(value: unknown): string {
  const plain = toValue(value);
  if (Array.isArray(plain)) return `[${plain.map(inspect).join(", ")}]`;
  if (!isData(plain)) return typeof plain === "string" ? JSON.stringify(plain) : String(plain ?? "nil");
  const entries = Object.entries(plain).filter(([, inner]) => typeof inner !== "function");
  return `{${entries.map(([key, inner]) => `${inspect(key)}=>${inspect(inner)}`).join(", ")}}`;
}

/** A filter for text gets a list in brackets and quotes, which templates then search or trim. */
const textOf = (value: unknown): string =>
  Array.isArray(value) || isData(toValue(value)) ? inspect(value) : stringify(value);

function onText(name: string, keepsNil: boolean): [string, FilterImplOptions] {
  return [
    name,
    function (this: FilterCall, value: unknown, ...rest: unknown[]) {
      return keepsNil && toValue(value) == null ? null : callUsual(name, this, textOf(value), ...rest);
    },
  ];
}

/** Ruby writes a double quote by its name. */
function escaping(name: string): [string, FilterImplOptions] {
  return [
    name,
    function (this: FilterCall, text: unknown) {
      return text == null ? null : stringify(callUsual(name, this, textOf(text))).replaceAll("&#34;", "&quot;");
    },
  ];
}

const TEXT_FILTERS =
  `append prepend upcase downcase capitalize strip lstrip rstrip strip_newlines strip_html split remove
  remove_first replace replace_first`.split(/\s+/);

/** The filters on texts whose results in Jekyll are not LiquidJS's. */
export const VALUE_FILTERS: Record<string, FilterImplOptions> = {
  ...Object.fromEntries([
    ...TEXT_FILTERS.map((name) => onText(name, false)),
    ...["truncate", "truncatewords", "url_encode"].map((name) => onText(name, true)),
    ...["escape", "escape_once", "xml_escape"].map(escaping),
  ]),
  inspect: (value: unknown) => escapeHtml(inspect(value)),
  uri_escape: (text: unknown) => encodeURI(stringify(text)).replace(/%25(?=[\da-f]{2})|%5[BD]/gi, decodeURIComponent),
  normalize_whitespace: (text: unknown) =>
    textOf(text)
      .replace(/[ \t\n\r\f\v]+/g, " ")
      .trim(),
  slugify(this: FilterCall, text: unknown, mode: unknown) {
    return text == null ? null : callUsual("slugify", this, text, mode ?? "default");
  },
  default(this: FilterCall, value: unknown, ...rest: unknown[]) {
    const isEmptyMap =
      isData(value) && Object.getPrototypeOf(value) === Object.prototype && Object.keys(value).length === 0;
    return callUsual("default", this, isEmptyMap ? null : value, ...rest);
  },
};
