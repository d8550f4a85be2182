import { parseDataFile } from "../../data/data-file.ts";
import type { Site } from "../../data/site.ts";
import { attempt, error, type Place } from "../../diagnostics/diagnostic.ts";
import type { FileReader } from "../../files/file-reader.ts";
import type { BookAttributes } from "../book/attributes.ts";
import type { Resources } from "../book/resources.ts";
import type { Theme } from "./theme/theme.ts";
import { calculate, cssColour, cssLength, cssLengths } from "./theme/values.ts";

/** Width and height, in millimetres. */
type Paper = [number, number];

const A4: Paper = [210, 297];
const PAPERS = new Map<string, Paper>([
  ["a3", [297, 420]],
  ["a4", A4],
  ["a5", [148, 210]],
  ["a6", [105, 148]],
  ["b4", [250, 353]],
  ["b5", [176, 250]],
  ["letter", [215.9, 279.4]],
  ["legal", [215.9, 355.6]],
  ["ledger", [279.4, 431.8]],
  ["tabloid", [279.4, 431.8]],
  ["executive", [184.15, 266.7]],
]);
const MILLIMETRES: Record<string, number> = { mm: 1, cm: 10, in: 25.4, pt: 25.4 / 72 };
const SIZES = "A3, A4, A5, B5, Letter or Legal, or a width and a height such as";

const turned = (paper: Paper): Paper => [Math.max(...paper), Math.min(...paper)];

function paperNamed(written: string): Paper | undefined {
  const name =
    written
      .toLowerCase()
      .replace(/landscape|portrait|^us[ -]?/g, "")
      .trim() || "a4";
  const [, width, widthUnit, height, unit = ""] =
    /^([\d.]+) ?(mm|cm|in|pt)?[ x×]+([\d.]+) ?(mm|cm|in|pt)$/.exec(name) ?? [];
  const scale = (length = "", named = unit): number => Number(length) * (MILLIMETRES[named] ?? 0);
  const paper = PAPERS.get(name) ?? [scale(width, widthUnit), scale(height)];
  if (!paper.every((side) => side >= 80 && side <= 2000)) return undefined;
  return /landscape/i.test(written) ? turned(paper) : paper;
}

function placeOfSetting(site: Site, reader: FileReader, key: string): Place {
  return parseDataFile(reader, site.settingsFile).placeOf(["export", "pdf", key]);
}

function paperOfSite(site: Site, reader: FileReader): Paper {
  const written = site.settings.export?.pdf?.paper ?? "A4";
  const paper = paperNamed(written);
  if (paper) return paper;
  const place = placeOfSetting(site, reader, "paper");
  reader.report(error("bad-settings", `There is no paper size ${written}`, place, `Use ${SIZES} 170mm 240mm.`));
  return A4;
}

/** A document's `pdf-page-size` and its kin win over its theme. */
function takePageAttributes(theme: Theme, book: BookAttributes): void {
  for (const key of ["size", "layout", "margin"]) {
    const name = `pdf-page-${key}`;
    const text = book.values[name];
    if (!text) continue;
    const listed = /^\[(.*)\]$/.exec(text)?.[1]?.split(",");
    const value = listed?.map((one) => calculate(one.trim())) ?? calculate(text);
    theme.set(`page_${key}`, { value, written: name, place: book.placeOf(name) });
  }
}

/** The size, margins and colour of the sheets: from the document, its theme, or else the settings. */
export function pageStyles(site: Site, reader: FileReader, theme: Theme, book: BookAttributes): string[] {
  takePageAttributes(theme, book);
  const asPaper = (value: unknown): Paper | undefined =>
    paperNamed(Array.isArray(value) ? value.map(cssLength).join(" ") : String(value));
  const usual = paperOfSite(site, reader);
  const upright = theme.as("page_size", asPaper, `${SIZES} [6in, 9in]`) ?? usual;
  const layout = theme.as(
    "page_layout",
    (value) => /^(portrait|landscape)$/.exec(String(value))?.[0],
    "portrait or landscape",
  );
  const [width, height] = (layout === "landscape" ? turned(upright) : upright).map((side) => `${side.toFixed(1)}mm`);
  const margin = theme.as("page_margin", cssLengths, "a length, or up to four such as [1in, 0.75in]");
  const colour = theme.as("page_background_color", cssColour, "a colour such as ffffff");
  const [inner, outer] = ["inner", "outer"].map((side) => theme.as(`page_margin_${side}`, cssLength, "a length"));
  const bound = (side: string, left?: string, right?: string): string =>
    `@page :${side} { ${left ? `margin-left: ${left};` : ""} ${right ? `margin-right: ${right};` : ""} }`;
  return [
    `@page { size: ${width} ${height}; ${margin ? `margin: ${margin};` : ""} ${colour ? `background: ${colour};` : ""} }`,
    `:root { --sheet-height: ${height}; }`,
    ...(book.values.media === "prepress" ? [bound("right", inner, outer), bound("left", outer, inner)] : []),
  ];
}

/** The stylesheet that the settings name, which is applied last. */
export function ownStyles(site: Site, reader: FileReader, resources: Resources): string {
  const name = site.settings.export?.pdf?.stylesheet?.replace(/^\.?\/+/, "");
  if (!name) return "";
  const place = placeOfSetting(site, reader, "stylesheet");
  const read = (): string => {
    const file = [name, reader.files.folders.content + name].find((one) => reader.exists(one));
    const hint = `Give its path from the site folder, such as ${reader.files.folders.includes}manual.css.`;
    if (!file) reader.report(error("bad-settings", `There is no stylesheet ${name}`, place, hint));
    return file ? resources.stylesheet(file) : "";
  };
  return attempt(read, reader.report, place) ?? "";
}
