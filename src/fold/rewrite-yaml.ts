import { isDeepStrictEqual } from "node:util";
import { type Document, isMap, isScalar, type Pair, type ParsedNode } from "yaml";
import { type Data, parseYamlDocument } from "../data/yaml.ts";
import type { SiteFiles } from "../files/files.ts";
import { yamlText } from "../scaffold/yaml-text.ts";
import { savedLike } from "./source-text.ts";

/** Writes one key with its value, as lines. */
export type WriteKey = (key: string, value: unknown) => string;

const plainly: WriteKey = (key, value) => `${yamlText({ [key]: value })}\n`;

/** The lines of each key of a block map, without the comments above it. Nothing for YAML that cannot be cut so. */
function spansOf(yaml: string): Map<string, [start: number, end: number]> | undefined {
  const { contents }: Document.Parsed = parseYamlDocument(yaml);
  if (!contents) return new Map();
  if (!isMap(contents) || contents.flow || /(^|[\s[,])[&*][\w-]+(?=$|[\s\],])/m.test(yaml)) return undefined;
  const spans = new Map<string, [number, number]>();
  const pairs = contents.items as Pair<ParsedNode, ParsedNode | null>[];
  for (const [at, { key }] of pairs.entries()) {
    if (!isScalar(key) || spans.has(String(key.source)) || /[^\n]/.test(yaml.charAt(key.range[0] - 1)))
      return undefined;
    const lines = yaml.slice(key.range[0], pairs[at + 1]?.key.range[0]);
    const after = /(?<=\n)(?:(?:#.*|[ \t]*)\n)*$/.exec(lines)?.[0] ?? "";
    spans.set(String(key.source), [key.range[0], key.range[0] + lines.length - after.length]);
  }
  return spans;
}

/**
 * YAML that says `data`, made from a text that says `written`. Each key that is still true keeps its bytes, and a new
 * one goes after the key that comes before it in `data`.
 */
export function rewriteYaml(yaml: string, written: Data, data: Data, writeKey = plainly): string {
  if (isDeepStrictEqual(written, data)) return yaml;
  const text = yaml.replace(/(?<=[^\n])$/, "\n");
  const spans = spansOf(text);
  const added = new Map<string | undefined, string>();
  let previous: string | undefined;
  for (const [key, value] of Object.entries(data)) {
    if (spans?.has(key)) previous = key;
    else added.set(previous, (added.get(previous) ?? "") + writeKey(key, value));
  }
  if (!spans) return added.get(undefined) ?? "";
  let at = [...spans.values()][0]?.[0] ?? text.length;
  let result = text.slice(0, at) + (added.get(undefined) ?? "");
  for (const [key, [start, end]] of spans) {
    result += text.slice(at, start);
    if (Object.hasOwn(data, key))
      result += isDeepStrictEqual(written[key], data[key]) ? text.slice(start, end) : writeKey(key, data[key]);
    result += added.get(key) ?? "";
    at = end;
  }
  return result + text.slice(at);
}

/** A YAML or JSON file of the site, which says `written` now if it exists, changed to say `data`. */
export function rewriteDataFile(files: SiteFiles, file: string, written: Data, data: Data, start = ""): Buffer {
  const old = files.exists(file) ? files.read(file) : start;
  const text = /\.json$/i.test(file) ? `${JSON.stringify(data, null, 2)}\n` : rewriteYaml(old, written, data);
  return savedLike(files, file, text);
}

/** Leaves out the keys that would say nothing. */
export function withoutEmpty(data: Data): Data {
  const isEmpty = (value: unknown): boolean =>
    value === undefined || (typeof value === "object" && value !== null && Object.keys(value).length === 0);
  return Object.fromEntries(Object.entries(data).filter(([, value]) => !isEmpty(value)));
}
