import { parseDataFile } from "../../data/data-file.ts";
import { isData } from "../../data/yaml.ts";
import { attempt, type Place } from "../../diagnostics/diagnostic.ts";
import { FileReader } from "../../files/file-reader.ts";
import type { SiteFiles } from "../../files/files.ts";
import { markupOf } from "../../markup/markup.ts";
import { outsideListings, withoutAsciidocComments } from "../../markup/outside-code.ts";
import type { Finding } from "../finding.ts";

export interface AttributeEntry {
  name: string;
  /** Nothing for an entry that unsets. */
  value?: string;
  place: Place;
}

const PREFIXES = ["page-", "audience-", "env-", "site-gen-", "release-", "xref_"];
const ENTRY = /^(?:ifn?def::[^[]*\[(?=.*\]\s*$))?:(!?)([\p{L}\w][^:\s]*?)(!?):(?:[ \t]+(.*?))?\s*$/u;

/** The names with a hyphen that Asciidoctor and its converters define. */
const BUILT_IN = new RegExp(
  `^(${`
    (appendix|caution|example|figure|important|listing|note|table|tip|warning)-caption
    (appendix|chapter|part|section)-(refsig|signifier) (appendix|chapter|example|figure|footnote|listing|table)-number
    (last-update|untitled|version)-label (manname|preface|toc)-title toc-(class|placement|position)
    attribute-(missing|undefined) allow-uri-read cache-uri data-uri asset-uri-scheme compat-mode hide-uri-scheme
    hardbreaks-option prewrap-option skip-front-matter front-matter front-cover-image back-cover-image title-separator
    max-(attribute-value-size|include-depth|width) source-(highlighter|indent|language|linenums-option)
    table-(frame|grid|stripes) icon-set iconfont-(cdn|name|remote) css-signature man-linkstyle user-home site-gen
    asciidoctor-version safe-mode-.+ (backend|basebackend|doctype|filetype)-.+
    (coderay|highlightjs|prettify|pygments|rouge|pdf|epub3?|ebook|title-page|title-logo)-.+ title-page`
    .trim()
    .split(/\s+/)
    .join("|")})$`,
);

function entriesOfAsciidoc(file: string, text: string): AttributeEntry[] {
  return outsideListings(withoutAsciidocComments(text)).flatMap((line, at) => {
    const [, unsets, name, unsetsToo, value = ""] = ENTRY.exec(line) ?? [];
    const own = line.startsWith(":") ? value : value.replace(/\]$/, "");
    return name ? [{ name, value: unsets || unsetsToo ? undefined : own, place: { file, line: at + 1 } }] : [];
  });
}

/** The attributes that an AsciiDoc file, the settings or a nav file sets. */
export function attributeEntries(files: SiteFiles, file: string, settingsFile: string): AttributeEntry[] {
  if (markupOf(file) === "asciidoc") return entriesOfAsciidoc(file, files.read(file));
  if (file !== settingsFile && !file.startsWith(files.folders.nav)) return [];
  const ignore = (): void => {};
  const parsed = attempt(() => parseDataFile(new FileReader(files, ignore), file), ignore);
  const path = file === settingsFile ? ["asciidoc", "attributes"] : ["attributes"];
  const written = path.reduce((value, key) => (isData(value) ? value[key] : undefined), parsed?.value);
  if (!parsed || !isData(written)) return [];
  return Object.entries(written).map(([key, value]) => ({
    name: key.replace(/^!|!?@?$/g, ""),
    value: typeof value === "string" ? value.replace(/@$/, "") : undefined,
    place: parsed.placeOf([...path, key]),
  }));
}

/** `attribute-name` and `attribute-url`. */
export function* checkAttributes(entries: AttributeEntry[], morePrefixes: string[]): Generator<Finding> {
  const prefixes = [...PREFIXES, ...morePrefixes];
  const values = new Map(entries.map(({ name, value }) => [name.toLowerCase(), value]));
  for (const { name, value, place } of entries) {
    const lower = name.toLowerCase();
    const mayHyphenate = BUILT_IN.test(lower) || prefixes.some((prefix) => lower.startsWith(prefix));
    const mended = lower.replace(mayHyphenate ? /[^\w-]+/g : /\W+/g, "_");
    if (mended !== name) {
      yield {
        code: "attribute-name",
        place,
        message: `The attribute name ${name} holds more than lowercase letters, digits and underscores`,
        hint: `Write ${mended}${name.includes("-") && !mayHyphenate ? ", or list its prefix in lint.attribute_prefixes" : ""}.`,
      };
    }
    if (!lower.endsWith("_url") || value === undefined) continue;
    // An address that starts with another `_url` attribute is judged where that one is set.
    const address = value.replace(/^\{([\w-]+)(?<!_url)\}/, (reference, other) => values.get(other) ?? reference);
    if (/^(pass:\w*\[|\++)?https:\/\/[^\s/]|^\{/i.test(address)) continue;
    yield {
      code: "attribute-url",
      place,
      message: `${name} does not hold an HTTPS address`,
      hint: "Start it with https://, or take _url out of its name.",
    };
  }
}
