import {
  applyEdits,
  type Edit,
  findNodeAtLocation,
  type ParseError,
  parse,
  parseTree,
  printParseErrorCode,
  visit,
} from "jsonc-parser";
import { error, InputError } from "../diagnostics/diagnostic.ts";
import type { FileReader } from "../files/file-reader.ts";
import { lineAt } from "../files/lines.ts";
import { applyOverlay } from "./overlays/overlay.ts";
import { parseTable } from "./table.ts";
import { type Parsed, parseYaml, type YamlOptions } from "./yaml.ts";

export const DATA_EXTENSION = /\.(ya?ml|jsonc?|csv|tsv)$/i;
export const OVERLAY_EXTENSION = /\.overlay\.ya?ml$/i;

/** Puts quotes round each number that would lose digits. */
function quoteDigits(json: string): string {
  const edits: Edit[] = [];
  visit(json, {
    onLiteralValue(value, offset, length) {
      const written = json.slice(offset, offset + length);
      if (typeof value === "number" && String(value) !== written)
        edits.push({ offset, length, content: `"${written}"` });
    },
  });
  return applyEdits(json, edits);
}

function parseJson(text: string, file: string, keepDigits = false): Parsed {
  const options = { allowTrailingComma: true, allowEmptyContent: true };
  const problems: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, problems, options) ?? null;
    if (keepDigits && problems.length === 0) value = parse(quoteDigits(text), [], options) ?? null;
  } catch {
    throw new InputError(error("too-large", "This JSON nests too deeply", { file, line: 1 }));
  }
  if (problems[0]) {
    const cause = printParseErrorCode(problems[0].error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    const place = { file, line: lineAt(text, problems[0].offset) };
    const hint = "Check the commas and the straight double quotes on this line and the one above.";
    throw new InputError(error("bad-data", `This is not JSON: ${cause}`, place, hint));
  }
  let tree: ReturnType<typeof parseTree>;
  return {
    value,
    placeOf(path) {
      tree ??= parseTree(text, [], options);
      const node = tree && findNodeAtLocation(tree, path as (string | number)[]);
      return { file, line: lineAt(text, node?.offset ?? 0) };
    },
  };
}

/** One YAML, JSON, CSV or TSV file as it stands, without its overlay. */
export function parseDataFile(reader: FileReader, file: string, options?: YamlOptions): Parsed {
  const text = reader.read(file);
  if (/\.jsonc?$/i.test(file)) return parseJson(text, file, options?.keepDigits);
  if (/\.[ct]sv$/i.test(file)) return parseTable(text, file, reader.report);
  return parseYaml(text, file, reader.report, options);
}

/** The names that a file's overlay may have. */
export function overlayNames(file: string): string[] {
  return ["yml", "yaml", "json"].map((type) => file.replace(/(\.\w+)?$/, `.overlay.${type}`));
}

export function overlayOf(reader: FileReader, file: string): string | undefined {
  return overlayNames(file).find((name) => reader.exists(name));
}

/** A data file with its overlay merged over it. */
export function readDataFile(reader: FileReader, file: string, options?: YamlOptions): Parsed {
  const parsed = parseDataFile(reader, file, options);
  const overlay = overlayOf(reader, file);
  if (!overlay) return parsed;
  const changes = parseDataFile(reader, overlay, { keepDigits: true });
  return { ...parsed, value: applyOverlay(parsed.value, changes, reader.report) };
}
