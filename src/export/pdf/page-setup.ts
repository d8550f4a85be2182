import { parseDataFile } from "../../data/data-file.ts";
import type { Site } from "../../data/site.ts";
import { attempt, error, type Place } from "../../diagnostics/diagnostic.ts";
import type { FileReader } from "../../files/file-reader.ts";
import type { Resources } from "./resources.ts";

/** Width and height, in millimetres. */
type Paper = [number, number];

const PAPERS = new Map<string, Paper>([
  ["a3", [297, 420]],
  ["a4", [210, 297]],
  ["a5", [148, 210]],
  ["b4", [250, 353]],
  ["b5", [176, 250]],
  ["letter", [215.9, 279.4]],
  ["legal", [215.9, 355.6]],
  ["ledger", [279.4, 431.8]],
]);
const MILLIMETRES: Record<string, number> = { mm: 1, cm: 10, in: 25.4, pt: 25.4 / 72 };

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
  return /landscape/i.test(written) ? [Math.max(...paper), Math.min(...paper)] : paper;
}

/** Safe between the quotes of a CSS string, also inside a `<style>`. */
export function cssString(text: string): string {
  return `"${text.replace(/["\\<\p{Cc}]/gu, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;
}

/** Stemma's print styles, the paper size, and then the site's own styles. */
export function printStyles(site: Site, reader: FileReader, resources: Resources): string[] {
  const { paper: written = "A4", stylesheet } = site.settings.export?.pdf ?? {};
  const placeOf = (key: string): Place => parseDataFile(reader, site.settingsFile).placeOf(["export", "pdf", key]);
  const paper = paperNamed(written);
  if (!paper) {
    const hint = "Use A3, A4, A5, B5, Letter or Legal, or a width and a height such as 170mm 240mm.";
    reader.report(error("bad-settings", `There is no paper size ${written}`, placeOf("paper"), hint));
  }
  const usual = resources.stylesheet(reader.findInSiteOrTheme("includes", "export/print.css") as string);
  const styles = [usual, `@page { size: ${(paper ?? [210, 297]).map((side) => `${side.toFixed(1)}mm`).join(" ")}; }`];
  const addOwn = (name: string): void => {
    const file = [name, reader.files.folders.content + name].find((one) => reader.exists(one));
    const hint = `Give its path from the site folder, such as ${reader.files.folders.includes}manual.css.`;
    if (file) styles.push(resources.stylesheet(file));
    else reader.report(error("bad-settings", `There is no stylesheet ${name}`, placeOf("stylesheet"), hint));
  };
  if (stylesheet) attempt(() => addOwn(stylesheet.replace(/^\.?\/+/, "")), reader.report, placeOf("stylesheet"));
  return styles;
}
