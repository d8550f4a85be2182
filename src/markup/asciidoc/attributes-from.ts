import { DATA_EXTENSION, readDataFile } from "../../data/data-file.ts";
import { parseRows } from "../../data/table.ts";
import { type Data, isData } from "../../data/yaml.ts";
import { error, InputError } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { FileReader } from "../../files/file-reader.ts";
import { markupOf } from "../markup.ts";
import { type Attributes, escapeAttribute, toAttributes } from "./attributes.ts";

const HEADER_CELL = /^(name|key|attribute|variable|id|setting)s?$/i;

/** These lay out the document that sets them. */
const OWN_LAYOUT =
  /^(toc(levels|-\w+)?|sectnum(s|levels)|numbered|partnums|doctype|(no|show)title|no(header|footer|footnotes)|leveloffset|hardbreaks(-option)?)$/;
const OWN_SUBJECT = /^(description|keywords|author|email|navtitle|reftext)$/;

/** A file with a title, such as a README, is a document too. Pages get its facts and not its layout. */
function sharedPartOf(header: Record<string, string>): Attributes {
  const entries = Object.entries(header).filter(
    ([name, value]) => !OWN_LAYOUT.test(name) && (name !== "imagesdir" || /^(\/|https?:)/.test(value)),
  );
  return Object.fromEntries(entries.map(([name, value]) => [name, OWN_SUBJECT.test(name) ? `${value}@` : value]));
}

/** Splits `file:block` into its two parts. */
export function splitDataSource(source: string): [file: string, block?: string] {
  const [, file, block] = /^(.*\.\w+):([^:/\\]+)$/.exec(source) ?? [];
  return [(file ?? source).replaceAll("\\", "/").replace(/^\.\//, ""), block];
}

/** One top-level block of a data file's value. Throws `bad-data`. */
export function blockOf(value: unknown, block: string, file: string): unknown {
  if (isData(value) && Object.hasOwn(value, block)) return value[block];
  const hint = didYouMean(block, isData(value) ? Object.keys(value) : []) ?? "Name one of the file's top-level keys.";
  throw new InputError(error("bad-data", `${file} has no block ${block}`, undefined, hint));
}

/** A table of names and values. Its first row is a header only if it reads like one. */
function pairsOf(reader: FileReader, file: string, rows: unknown): Data {
  const [first = [], ...others] = parseRows(reader.read(file), file).map(({ cells }) => cells);
  if ([first, ...others].some((cells) => cells.slice(2).some((cell) => cell.trim()))) {
    throw new InputError(
      error("bad-data", `${file} has more than two columns`, undefined, "Give it a name and a value in each row."),
    );
  }
  const isHeader = HEADER_CELL.test(first[0]?.trim() ?? "") || /^values?$/i.test(first[1]?.trim() ?? "");
  const [name = "", value = ""] = first.map((cell) => cell.trim());
  const pairs = (rows as Data[]).map((row) => [String(row[name]).trim(), row[value] ?? ""]);
  return Object.fromEntries(isHeader ? pairs : [[name, value], ...pairs]);
}

/** The attributes that an entry of `attributes_from` names. `known` are those that its header may refer to. */
export async function attributesFrom(
  reader: FileReader,
  source: string,
  known: Attributes,
  date: string,
): Promise<Attributes> {
  const [file, block] = splitDataSource(source);
  if (!reader.exists(file)) {
    throw new InputError(
      error("missing-include", `There is no file ${file}`, undefined, "The path starts at the site folder."),
    );
  }
  if (markupOf(file) === "asciidoc") {
    const { readHeader } = await import("./header.ts");
    const soft = Object.entries(known).flatMap(([name, value]) =>
      typeof value === "string" ? [[name, value.replace(/@?$/, "@")]] : [],
    );
    const { title, escaped } = await readHeader({ file, reader, attributes: Object.fromEntries(soft), date });
    return title === undefined ? escaped : sharedPartOf(escaped);
  }
  const whole = DATA_EXTENSION.test(file) ? readDataFile(reader, file, { keepDigits: true }).value : undefined;
  const values = /\.[ct]sv$/i.test(file) ? pairsOf(reader, file, whole) : block ? blockOf(whole, block, file) : whole;
  if (isData(values)) {
    const entries = Object.entries(toAttributes(values));
    return Object.fromEntries(entries.map(([name, value]) => [name, value && escapeAttribute(value)]));
  }
  const hint = "Name an AsciiDoc file, a map in YAML or JSON, or a CSV file of names and values.";
  throw new InputError(error("bad-data", `${source} holds no attributes`, undefined, hint));
}
