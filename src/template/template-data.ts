import path from "node:path/posix";
import { DATA_EXTENSION, overlayOf, parseDataFile, readDataFile } from "../data/data-file.ts";
import { applyOverlay } from "../data/overlays/overlay.ts";
import { markTableRows } from "../data/table-rows.ts";
import { withWrittenNumbers } from "../data/written-numbers.ts";
import { type Data, isData } from "../data/yaml.ts";
import { attemptAsync, error, InputError } from "../diagnostics/diagnostic.ts";
import type { FileReader } from "../files/file-reader.ts";
import { blockOf, splitDataSource } from "../markup/asciidoc/attributes-from.ts";
import { markupOf } from "../markup/markup.ts";
import type { Workspace } from "../workspace/workspace.ts";

export interface DataOptions {
  /** YAML, JSON, CSV or AsciiDoc files, each as `file` or `file:block`. Later ones win. */
  data?: string[];
  /** Single values, which templates know as `vars.name`. */
  vars?: Record<string, string>;
}

export interface TemplateData {
  /** The keys of all the maps, and each list under the name of its block or file. */
  variables: Data;
  /** The maps merged, or the last source if that is no map. */
  whole: unknown;
}

/** Maps merge key by key. Anything else is replaced. */
function merge(under: unknown, over: unknown): unknown {
  if (!isData(under) || !isData(over)) return over;
  const merged = new Map(Object.entries(under));
  for (const [key, value] of Object.entries(over)) merged.set(key, merge(merged.get(key), value));
  return Object.fromEntries(merged);
}

/** Sets single values over a map. A name with dots, such as `release.date`, reaches into the maps inside it. */
export function withVars(under: Data, vars: DataOptions["vars"] = {}): Data {
  let merged: unknown = under;
  for (const [name, value] of Object.entries(vars)) {
    const nested = name.split(".").reduceRight<unknown>((inner, key) => ({ [key]: inner }), value);
    merged = merge(merged, nested);
  }
  return merged as Data;
}

async function headerOf(workspace: Workspace, reader: FileReader, file: string): Promise<unknown> {
  const { readHeader } = await import("../markup/asciidoc/header.ts");
  // The file's own values win over the site's, which it may still refer to.
  const soft = Object.entries(workspace.volume.attributes).flatMap(([name, value]) =>
    typeof value === "string" ? [[name, value.replace(/@?$/, "@")]] : [],
  );
  const header = await readHeader({ file, reader, attributes: Object.fromEntries(soft), date: workspace.site.date });
  const values = { ...(header.title === undefined ? {} : { doctitle: header.title }), ...header.attributes };
  const overlay = overlayOf(reader, file);
  return overlay ? applyOverlay(values, parseDataFile(reader, overlay, { keepDigits: true }), reader.report) : values;
}

async function readSource(workspace: Workspace, file: string, block?: string): Promise<unknown> {
  const reader = workspace.readerOfFile(file);
  const shown = workspace.shown(file);
  let value: unknown;
  if (markupOf(file) === "asciidoc") value = await headerOf(workspace, reader, file);
  else if (/\.jsonc?$/i.test(file)) value = withWrittenNumbers(readDataFile(reader, file).value, file, reader.files);
  else if (DATA_EXTENSION.test(file)) value = readDataFile(reader, file, { keepDigits: true }).value;
  else {
    const hint = "Name a .yml, .json, .csv, .tsv or .adoc file.";
    throw new InputError(error("bad-data", `${shown} is not a data file`, undefined, hint));
  }
  if (/\.[ct]sv$/i.test(file)) markTableRows(value);
  return block ? blockOf(value, block, shown) : value;
}

export async function loadTemplateData(workspace: Workspace, sources: readonly string[]): Promise<TemplateData> {
  let maps: Data = {};
  let whole: unknown = maps;
  const lists = new Map<string, unknown>();
  for (const source of sources) {
    const [typed, block] = splitDataSource(source);
    const value = await attemptAsync(() => readSource(workspace, workspace.nameOf(typed), block), workspace.report);
    if (isData(value)) {
      maps = merge(maps, value) as Data;
      whole = maps;
    } else if (value != null) {
      lists.set(block ?? path.parse(typed).name, value);
      whole = value;
    }
  }
  return { variables: { ...Object.fromEntries(lists), ...maps }, whole };
}
