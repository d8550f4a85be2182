import { splitFrontMatter } from "../../../data/front-matter.ts";
import { isData, parseYaml } from "../../../data/yaml.ts";
import { attempt, type Diagnostic } from "../../../diagnostics/diagnostic.ts";

const YAML = /^---[ \t]*\n([\s\S]*?\n)(?:\.{3}|---)[ \t]*(?:\n|$)/;
const KEY_LINES = /^ {0,3}[\w-]+:.*(?:\n(?: {0,3}[\w-]+:| {4}|\t).*\S.*|\n {0,3}[\w-]+: *(?=\n|$))*(?:\n|$)/;

/** The `meta` extension runs after snippets are put in, so it drops the front matter of one that starts the page. */
export function withoutLateMeta(text: string): string {
  return text.replace(/^\n*---[ \t]*\n(?: {0,3}[\w-]+:.*\n(?: {4}.*\n)*)+(?:---|\.{3})[ \t]*(?=\n|$)/, "");
}

/** What starts a page and is not its text. */
export interface Meta {
  length: number;
  /** What `Key: value` lines give. It is absent where the page has front matter. */
  data?: Record<string, string>;
  /** What looks like front matter is text, because of this. */
  fault?: Diagnostic;
}

/** Front matter counts only if it is a map and starts on the first line. Else `Key: value` lines may start a page. */
export function metaOf(text: string, file: string): Meta {
  const usual = splitFrontMatter(text);
  // A restriction is never taken for text, however it is written.
  if (text.trimStart().startsWith("---") && /^\W*audiences?\b/im.test(usual.yaml ?? text))
    return { length: text.length - usual.body.length };
  const [whole, yaml = ""] = YAML.exec(text) ?? [];
  if (whole) {
    const meta: Meta = { length: 0, data: {} };
    const parse = () => parseYaml(yaml, file, () => {}, { linesBefore: 1, keepDigits: true, yesAndNo: true }).value;
    return isData(attempt(parse, (fault) => Object.assign(meta, { fault }))) ? { length: whole.length } : meta;
  }
  const [lines = ""] = KEY_LINES.exec(text) ?? [];
  const entries = lines.replace(/\n(?: {4}|\t)\s*/g, " ").matchAll(/^ *([\w-]+):(.*)/gm);
  return {
    length: lines.length,
    data: Object.fromEntries([...entries].map(([, key = "", value = ""]) => [key.toLowerCase(), value.trim()])),
  };
}
