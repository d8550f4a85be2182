// Finds the restrictions in one file that would not hold as they are written.

import { audienceTags, isNearKey, MISSPELT_KEY } from "../../data/audiences.ts";
import { parseFrontMatter, splitFrontMatter } from "../../data/front-matter.ts";
import type { Data } from "../../data/yaml.ts";
import { attempt, type Diagnostic, error, type Place } from "../../diagnostics/diagnostic.ts";
import { markupOf } from "../markup.ts";
import { linesOutsideCode, outsideListings, withoutAsciidocComments, withoutRaw } from "../outside-code.ts";

/** What the rest of the site says about audiences. */
export interface AudienceNames {
  /** Whether the site has, or plainly might have, such an audience. */
  isAudience(name: string): boolean;
  /** Whether a key with these values, in this file, is the site's own data. */
  isOwnData(key: string, values: string[], file: string): boolean;
  /** The error for a name that is a slip for an audience's. */
  checkName(name: string, place: Place, anyCase?: boolean): Diagnostic | undefined;
}

const MAY_NAME_AUDIENCES = /aud[iea]{1,2}n|dience/i;
const KEY_AND_VALUE = /^[\s>]*(?:<!--|[{,])?\s*(:?)["']?([\w-]+)["']?[ \t]*[:=][ \t]*(.*)/;
const DELIMITER = /^\s*(-{2,}\s*\w*|\+{3,}|;{3}|\.{3}|[–—]+-?)\s*$/;
const ignore = (): void => {};

export function badRestriction(message: string, place: Place | undefined, hint: string): Diagnostic {
  return error("bad-restriction", message, place, hint);
}

/** `partners and resellers` describes readers, and is no list of audiences. */
const isProse = (value: unknown): boolean =>
  typeof value === "string" && /^[^,]+ (and|or|of|who|with|for) /.test(value);

/** Checks the keys of a page's data, of front matter or of a data file. */
export function* slipsInKeys(data: Data, placeOf: (key: string) => Place, names: AudienceNames): Generator<Diagnostic> {
  for (const name of audienceTags(data.audiences)) {
    const slip = names.checkName(name, placeOf("audiences"));
    if (slip) yield slip;
  }
  for (const key of Object.keys(data).filter((one) => one !== "audiences" && isNearKey(one))) {
    const [tags, place] = [audienceTags(data[key]), placeOf(key)];
    const isMeant =
      MISSPELT_KEY.test(key) ||
      (!("audiences" in data) &&
        !isProse(data[key]) &&
        tags.some((tag) => names.isAudience(tag)) &&
        !names.isOwnData(key, tags, place.file));
    const hint = "Write audiences to restrict this. If it is only data, give it another name.";
    if (isMeant) yield badRestriction(`${key} is not the key that restricts`, place, hint);
  }
}

/** Whether a line stands among keys that end or start at something like `---`. */
function isInFrontMatter(lines: string[], at: number): boolean {
  return [1, -1].some((step) => {
    let next = at + step;
    while (!DELIMITER.test(lines[next] ?? "") && /^(\s+\S|[-#{}] ?|["']?[\w-]+["']?\s*[:=])/.test(lines[next] ?? ""))
      next += step;
    return DELIMITER.test(lines[next] ?? "");
  });
}

function slipOfEntry(lines: string[], at: number, file: string, names: AudienceNames): Diagnostic | undefined {
  const [line = "", colon, key = "", value = ""] = KEY_AND_VALUE.exec(lines[at] ?? "") ?? [];
  if (!isNearKey(key)) return undefined;
  const place = { file, line: at + 1 };
  const listed = /^(\s*-\s.*\n?)*/.exec(lines.slice(at + 1, at + 9).join("\n"))?.[0].replace(/^\s*-/gm, "");
  const tags = audienceTags((value || listed || "").replace(/-->|[[\]"'{}]/g, " "));
  const isMeant = (): boolean => tags.some((tag) => names.isAudience(tag)) && !names.isOwnData(key, tags, file);
  if (colon && markupOf(file) === "asciidoc") {
    if (line.toLowerCase().startsWith(":page-audiences:"))
      return tags.map((tag) => names.checkName(tag, place)).find(Boolean);
    const hint = "Write :page-audiences: under the title, at the start of a line. If it is only data, rename it.";
    const isSure = key.startsWith("page-") && MISSPELT_KEY.test(key.slice("page-".length));
    return isSure || isMeant() ? badRestriction(`:${key}: restricts nothing here`, place, hint) : undefined;
  }
  const isKey = colon
    ? /^page-audiences$/i.test(key) || isMeant()
    : isInFrontMatter(lines, at)
      ? key === "audiences" || isMeant()
      : /^(page-)?audiences$/.test(key) && tags.length > 0 && tags.every((tag) => names.isAudience(tag));
  const hint = "Write audiences in YAML front matter, between two lines of ---, with nothing above it.";
  return isKey ? badRestriction(`This ${key} is not in front matter, so it restricts nothing`, place, hint) : undefined;
}

function* slipsOfDirective(line: string, place: Place, names: AudienceNames): Generator<Diagnostic | undefined> {
  const [, indent, written = ""] = /^(\s*)ifn?def::([^[\s]*)\[/.exec(line) ?? [];
  for (const attribute of written.split(/[,+]/)) {
    const [, key = "", name] = /^(?:page-)?([a-z]+)[-_](.+)/i.exec(attribute) ?? [];
    if (!name || !isNearKey(key)) continue;
    if (/^audience-/i.test(attribute) && !indent) yield names.checkName(name, place, true);
    else if (!indent && names.isAudience(name) && !names.isOwnData(attribute, [name], place.file))
      yield badRestriction(`No edition sets ${attribute}`, place, `Write audience-${name}.`);
  }
}

/** The restrictions in a page, an include or a layout that are misspelt, or stand where nothing reads them. */
export function findSlips(file: string, text: string, names: AudienceNames): Diagnostic[] {
  if (!MAY_NAME_AUDIENCES.test(text)) return [];
  const isAsciidoc = markupOf(file) === "asciidoc";
  const frontMatter = attempt(() => parseFrontMatter(text, file, ignore), ignore);
  const found: (Diagnostic | undefined)[] = frontMatter
    ? [...slipsInKeys(frontMatter.value, (key) => frontMatter.placeOf([key]), names)]
    : [];
  const { body, linesBeforeBody } = splitFrontMatter(text);
  const written = "\n".repeat(linesBeforeBody) + (isAsciidoc ? withoutAsciidocComments(body) : body);
  const prose = linesOutsideCode(file, withoutRaw(written));
  const isIndentedCode = (line: string): boolean => /^( {4}|\t)/.test(line) || (isAsciidoc && /^ +\w/.test(line));
  for (const [at, line] of prose.entries()) {
    if (!MAY_NAME_AUDIENCES.test(line)) continue;
    const place = { file, line: at + 1 };
    if (!isIndentedCode(line)) found.push(slipOfEntry(prose, at, file, names));
    if (/\{\{-?\s*if_audience\b/.test(line))
      found.push(badRestriction("This is a variable, so it restricts nothing", place, "Write {% if_audience NAME %}."));
    const [, forWhom] = (isAsciidoc && /^\[(?:.*,\s*)?audiences?=["']?([\w-]+)/.exec(line)) || [];
    if (forWhom && names.isAudience(forWhom))
      found.push(
        badRestriction(
          "A block's attribute restricts nothing",
          place,
          `Put the block in ifdef::audience-${forWhom}[].`,
        ),
      );
    for (const [, listed] of line.matchAll(/\{%-?\s*if_audience\s([^%]*?)-?%\}/g))
      for (const name of audienceTags(listed?.replace(/["']/g, " "))) found.push(names.checkName(name, place));
  }
  if (!isAsciidoc) return found.filter((slip) => slip !== undefined);
  // Asciidoctor runs a directive in a listing too, but only at the start of a line.
  const outside = outsideListings(written);
  let language = "";
  for (const [at, line] of written.split("\n").entries()) {
    const place = { file, line: at + 1 };
    found.push(...slipsOfDirective(line, place, names));
    if (outside[at] && !/^(-{4,}|\..*)$/.test(line)) language = /^(?:\[(?:source)?,\s*|```)(\w+)/.exec(line)?.[1] ?? "";
    const isSample = !outside[at] && /^(a(scii)?doc|text|)$/.test(language);
    const hint = "Move it to the start of the line. To show it as a sample, put it in an AsciiDoc listing.";
    if (!isSample && /^\s+ifn?def::\S*audience-/i.test(line))
      found.push(badRestriction("This condition is indented, so it restricts nothing", place, hint));
  }
  return found.filter((slip) => slip !== undefined);
}
