import path from "node:path";
import { isJsonWith } from "../files/writing/likeness.ts";
import { ResultFile } from "../files/writing/result-file.ts";

const AS_TEXT = /^(Added\n|Removed\n|Moved\n|Changed \/)/;
const LINE_OF_TEXT = /^(Added$|Removed$|Moved$|Changed \/| {2}[/§]| {4}\||$)/;
const AS_HTML = /<main>\n<h1>.*<\/h1>\n<p>Pages: \d+ added, \d+ removed, \d+ moved, \d+ changed<\/p>\n/;

function isReport(present: Buffer): boolean {
  const text = present.toString().replaceAll("\r\n", "\n");
  if (AS_TEXT.test(text)) return text.split("\n").every((line) => LINE_OF_TEXT.test(line));
  return AS_HTML.test(text) || isJsonWith(present, "product", "from", "to", "added", "changed");
}

/** Writes a comparison, in any of its formats, over nothing but an earlier one. Gives the copies that it kept. */
export function writeReport(output: string, report: string, site = ".", force = false): string[] {
  const copy = new ResultFile({
    path: path.resolve(output),
    file: path.relative(site, output).replaceAll(path.sep, "/"),
    force,
    likenessOf: (present) => (isReport(present) ? "made" : "other"),
  }).write(report);
  return copy ? [copy] : [];
}
