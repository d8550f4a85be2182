import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  parseDocument,
  visit,
  type YAMLError,
} from "yaml";
import { type Diagnostic, error, InputError, type Place, type Report, warning } from "../diagnostics/diagnostic.ts";
import { LIMITS } from "../files/limits.ts";
import { lineAt } from "../files/lines.ts";
import { parseOnce } from "./yaml-memory.ts";
import { currentYamlStore } from "./yaml-store.ts";

export type Data = Record<string, unknown>;
export type DataPath = readonly PropertyKey[];

/** A file's value, and the way back from any part of it to its line. */
export interface Parsed<T = unknown> {
  value: T;
  placeOf: (path: DataPath) => Place;
}

export interface YamlOptions {
  /** Lines of the file that come before `text`. */
  linesBefore?: number;
  /** Keeps `3.10` and `007` as typed, where a number would lose digits. */
  keepDigits?: boolean;
  /** Reads an unquoted `yes` or `no` under a top-level key as a switch, as Jekyll does. */
  yesAndNo?: boolean;
  /** A value under a tag that is not YAML's own, such as `!ENV`, becomes a map of `TAG` and `value`. */
  keepTags?: boolean;
  /** Reads it as Ruby does, to which `yes`, `no`, `on` and `off` are switches at any depth. */
  asRuby?: boolean;
}

export const TAG = "!tag";

/** Under such a key `3.10` is never the number 3.1, in any file. */
const NAMES_A_RELEASE = /version|release|^since$/i;
/** Under such a key `no` is a word, or Norwegian. */
const NAMES_A_TEXT = /title|description|parent|lang|locale|country|name|label|audience/i;

/** The same for a whole key. Themes have switches such as `show_title`. */
const IS_A_TEXT = new RegExp(`^(?:${NAMES_A_TEXT.source}|language|audiences)$`, "i");
const SWITCH = /^(yes|no|on|off)$/i;

export function isData(value: unknown): value is Data {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Number);
}

export function parseYamlDocument(text: string): Document.Parsed {
  // A line of nothing but tabs is not indentation.
  const cleaned = text.replace(/^[ \t]*\t[ \t]*$/gm, (blank) => " ".repeat(blank.length));
  return parseDocument(cleaned, { merge: true, uniqueKeys: false, prettyErrors: false, logLevel: "error" });
}

function explain(problem: YAMLError, text: string, place: (offset: number) => Place): Diagnostic {
  const [offset] = problem.pos;
  const line = text.split("\n")[lineAt(text, offset) - 1] ?? "";
  const say = (message: string, hint: string): Diagnostic => error("bad-yaml", message, place(offset), hint);
  if (problem.code === "RESOURCE_EXHAUSTION") return error("too-large", "This YAML nests too deeply", place(offset));
  if (problem.code === "TAB_AS_INDENT" || /^ *\t/.test(line)) {
    return say("This line is indented with a tab", "YAML indents with spaces. Replace the tab.");
  }
  if (/^[ -]*\u00a0|:\u00a0/.test(line)) {
    return say("This line has a no-break space where YAML needs a plain one", "Type the space again.");
  }
  const [, key, value] = /^[\s-]*([\w-]+): +([^"'\s].*)$/.exec(line) ?? [];
  if (value && /:( |$)/.test(value) && !/^[[{]/.test(value)) {
    return say(`The value of ${key} holds an unquoted colon`, `Quote it: ${key}: ${JSON.stringify(value.trim())}`);
  }
  if (value && /^[@`%*[{]/.test(value)) {
    return say(`${problem.message}`, `If the value is text, quote it: ${key}: ${JSON.stringify(value.trim())}`);
  }
  if (problem.code === "MULTIPLE_DOCS") return say("A second YAML document starts here", "Remove the --- line.");
  return say(problem.message, "Check the indentation and the quotes on this line and the one above.");
}

/** Counts values as they would be with every alias written out, which is what later stages walk. */
function expandedSize(value: unknown, sizes: Map<unknown, number>): number {
  if (typeof value === "string") return 1 + (value.length >> 5);
  if (typeof value !== "object" || value === null) return 1;
  let size = sizes.get(value);
  if (size === undefined) {
    sizes.set(value, Infinity);
    size = Object.values(value).reduce((sum: number, child) => sum + expandedSize(child, sizes), 1);
    sizes.set(value, size);
  }
  return size;
}

function offsetOf(document: Document.Parsed, path: DataPath): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range[0] ?? 0;
  for (const step of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node) ? node.items.findLast(({ key }) => String(key) === String(step)) : undefined;
    const named: unknown = isSeq(node) ? node.items[Number(step)] : pair?.key;
    if (!isNode(named)) break;
    offset = named.range?.[0] ?? offset;
    node = pair ? pair.value : named;
  }
  return offset;
}

/** Throws `bad-yaml` or `too-large`. A repeated key is a warning, and the last one wins. */
export function parseYaml(text: string, file: string, report: Report, options: YamlOptions = {}): Parsed {
  const key = JSON.stringify([file, options]);
  const parse = (inner: Report): Parsed => parseAnew(text, file, inner, options);
  return currentYamlStore()?.parse(key, text, report, parse) ?? parseOnce(key, text, report, parse);
}

function parseAnew(text: string, file: string, report: Report, options: YamlOptions): Parsed {
  const place = (offset: number): Required<Place> => ({
    file,
    line: lineAt(text, offset) + (options.linesBefore ?? 0),
  });
  const document = parseYamlDocument(text);
  // Later errors mostly follow from the first. A `---` that ends the file starts nothing.
  const problem = document.errors.find(
    ({ code, pos }) => code !== "MULTIPLE_DOCS" || /[^-\s]/.test(text.slice(pos[0])),
  );
  if (problem) throw new InputError(explain(problem, text, place));

  let firstAlias: number | undefined;
  const anchors = new Set<string | undefined>();
  visit(document, {
    Node(role, node, parents) {
      const offset = node.range?.[0] ?? 0;
      if (isAlias(node)) {
        firstAlias ??= offset;
        if (anchors.has(node.source)) return;
        const hint = "If the value is text, put it in quotes.";
        throw new InputError(error("bad-yaml", `*${node.source} names no anchor`, place(offset), hint));
      }
      if (options.keepTags && /^!.|:python\//.test(node.tag ?? "")) {
        const { tag, anchor, range } = node;
        node.tag = node.anchor = undefined;
        return Object.assign(document.createNode({ [TAG]: tag, value: node }), { anchor, range });
      }
      anchors.add(node.anchor);
      if (isScalar(node) && typeof node.value === "number" && String(node.value) !== node.source) {
        const pair = parents.findLast(isPair);
        if (options.keepDigits || role === "key" || NAMES_A_RELEASE.test(String(pair?.key))) node.value = node.source;
      }
      if (
        options.asRuby &&
        role !== "key" &&
        isScalar(node) &&
        node.type === "PLAIN" &&
        SWITCH.test(node.source ?? "")
      ) {
        if (!IS_A_TEXT.test(String(parents.findLast(isPair)?.key))) node.value = /^(yes|on)$/i.test(node.source ?? "");
      } else if (options.yesAndNo && isScalar(node) && node.type === "PLAIN" && /^(yes|no)$/i.test(node.source ?? "")) {
        const pair = parents[2];
        const isOwnValue = parents.length === 3 && isPair(pair) && pair.value === node;
        if (isOwnValue && !NAMES_A_TEXT.test(String(pair.key))) node.value = /yes/i.test(node.source ?? "");
      }
      if (!isMap(node)) return;
      const seen = new Set<unknown>();
      for (const { key } of node.items) {
        if (!isScalar(key) || key.source === undefined || key.source === "<<") continue;
        if (seen.has(key.source)) {
          const message = `The key ${key.source} is repeated, and the last one wins`;
          report(warning("duplicate-key", message, place(key.range?.[0] ?? 0), "Remove one of them."));
        }
        seen.add(key.source);
      }
    },
  });

  const explodes = (): InputError =>
    new InputError(
      error("too-large", "These YAML aliases expand without bound", place(firstAlias ?? 0), "Nest fewer aliases."),
    );
  let value: unknown;
  try {
    value = document.toJS({ maxAliasCount: 10_000 });
  } catch (thrown) {
    if (thrown instanceof ReferenceError || thrown instanceof RangeError) throw explodes();
    throw new InputError(error("bad-yaml", (thrown as Error).message, place(firstAlias ?? 0)));
  }
  if (firstAlias !== undefined && expandedSize(value, new Map()) > LIMITS.yamlValues) throw explodes();
  return { value, placeOf: (path) => place(offsetOf(document, path)) };
}
