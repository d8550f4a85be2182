import path from "node:path/posix";
import { compareReleases, isNumbered, shortRelease } from "../../data/release-order.ts";
import { type Data, isData } from "../../data/yaml.ts";

/** As Asciidoctor takes them: `value@` may be overridden by a page, `null` unsets, and `false` unsets softly. */
export type Attributes = Record<string, string | null | false>;

/** Turns settings or data into attributes. Nested maps give names joined by hyphens. */
export function toAttributes(values: Data, prefix = ""): Attributes {
  const attributes: Attributes = {};
  for (const [key, value] of Object.entries(values)) {
    const name = prefix + key.replace(/^!|!?@?$/g, "").toLowerCase();
    const soft = key.endsWith("@");
    if (isData(value)) Object.assign(attributes, toAttributes(value, `${name}-`));
    else if (/^!|!@?$/.test(key)) attributes[name] = soft || value === "@" ? false : null;
    else if (value === null || value === false) attributes[name] = value;
    else attributes[name] = (value === true ? "" : [value].flat().join(", ")) + (soft ? "@" : "");
  }
  return attributes;
}

/** Asciidoctor writes an attribute that it is given straight into the HTML, so a value from data is escaped first. */
export function escapeAttribute(value: string): string {
  return value
    .replace(/&(?!#?\w+;)/g, "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

export function unescapeAttribute(value: string): string {
  return value.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
}

/** Attributes as Liquid sees them: only those that are set, without `@`, and with references resolved. */
export function attributeValues(attributes: Attributes): Record<string, string> {
  const values: Record<string, string> = {};
  for (const [name, value] of Object.entries(resolveReferences(attributes))) {
    if (typeof value === "string") values[name] = unescapeAttribute(value.replace(/@$/, ""));
  }
  return values;
}

/** Asciidoctor leaves `{name}` in an attribute that it is given, so references to earlier ones are filled in here. */
export function resolveReferences(attributes: Attributes): Attributes {
  const resolved: Attributes = {};
  for (const [name, value] of Object.entries(attributes)) {
    const fill = (reference: string, other: string): string => {
      const known = Object.hasOwn(resolved, other) ? resolved[other] : attributes[other];
      return typeof known === "string" && known.length < 10_000 ? known.replace(/@$/, "") : reference;
    };
    resolved[name] = typeof value === "string" ? value.replace(/(?<!\\)\{([\w-]+)\}/g, fill) : value;
  }
  return resolved;
}

export function releaseAttribute(operator: string, release: string): string {
  return `release-${operator}-${release.toLowerCase().replace(/[^\w]+/g, "-")}`;
}

/** `release-gte-3-10` and the like, for each comparison of `release` with one of `releases` that holds. */
export function releaseConditions(release: string, releases: readonly string[]): Attributes {
  const conditions: Attributes = {};
  for (const other of releases) {
    const order = compareReleases(release, other);
    const holding = order === 0 ? ["eq", "gte", "lte"] : order > 0 ? ["gt", "gte"] : ["lt", "lte"];
    const short = isNumbered(other) && compareReleases(shortRelease(other), other) === 0 ? [shortRelease(other)] : [];
    for (const spelling of [other, ...short]) {
      for (const operator of holding) conditions[releaseAttribute(operator, spelling)] = "";
    }
  }
  return conditions;
}

export function audienceConditions(audiences: readonly string[]): Attributes {
  return Object.fromEntries(audiences.map((audience) => [`audience-${audience.toLowerCase()}`, ""]));
}

export const DATE_ATTRIBUTE = /\{(local|doc)(date|time|datetime|year)\}/;

/** Stemma's defaults around a site's attributes, and the few that a document may not change. */
export function documentAttributes(attributes: Attributes, file: string, root: string, date: string): Attributes {
  const [day, time] = [date.slice(0, 10), `${date.slice(11, 19)} UTC`];
  const dates = Object.entries({ date: day, time, datetime: `${day} ${time}`, year: day.slice(0, 4) });
  const name = path.basename(file).replace(/\.liquid$/i, "");
  // V8 is ten times as slow over a large object that starts with a spread.
  return {
    "attribute-missing": "warn@",
    experimental: "@",
    showtitle: "@",
    "env-site": "",
    "site-gen": "stemma",
    "site-gen-stemma": "",
    ...Object.fromEntries(dates.flatMap(([part, value]) => ["local", "doc"].map((kind) => [kind + part, `${value}@`]))),
    ...attributes,
    docdir: path.join(root.replaceAll("\\", "/"), path.dirname(file)),
    docfile: path.join(root.replaceAll("\\", "/"), path.dirname(file), name),
    docname: name.replace(/\.\w+$/, ""),
    docfilesuffix: path.extname(name),
    // These would read files or other hosts without passing the door, or highlight a second time.
    "allow-uri-read": null,
    "data-uri": null,
    "source-highlighter": null,
  };
}
