import { error, InputError, type Report } from "../diagnostics/diagnostic.ts";
import { type Data, isData, type Parsed, parseYaml, type YamlOptions } from "./yaml.ts";

const OPENING = /^(?:[ \t]*\n)*---[ \t]*\n/;
const CLOSING = /^(?:---|\.\.\.)[ \t]*(?:\n|$)/m;
const STARTS_WITH_KEY = /^(?:[ \t]*(?:#.*)?\n)*[ \t]*["']?[\p{L}\w.-]+["']?[ \t]*:/u;

export interface SplitPage {
  /** The YAML between the `---` lines, if the page has any. */
  yaml?: string;
  linesBeforeYaml: number;
  body: string;
  linesBeforeBody: number;
}

const countLines = (text: string): number => text.split("\n").length - 1;

export function splitFrontMatter(text: string): SplitPage {
  const opening = OPENING.exec(text)?.[0];
  const closing = opening ? CLOSING.exec(text.slice(opening.length)) : null;
  const whole = { linesBeforeYaml: 0, body: text, linesBeforeBody: 0 };
  if (!opening || !closing) return whole;
  const yaml = text.slice(opening.length, opening.length + closing.index);
  // Prose between two horizontal rules is not front matter.
  if (!/:/.test(yaml) && /^[ \t]*[^#\s]/m.test(yaml)) return whole;
  const end = opening.length + closing.index + closing[0].length;
  return {
    yaml,
    linesBeforeYaml: countLines(opening),
    body: text.slice(end),
    linesBeforeBody: countLines(text.slice(0, end)),
  };
}

/** Front matter is only ever YAML data. Throws `bad-yaml`. */
export function parseFrontMatter(text: string, file: string, report: Report, options?: YamlOptions): Parsed<Data> {
  const { yaml, linesBeforeYaml } = splitFrontMatter(text);
  if (yaml === undefined) {
    const opening = OPENING.exec(text)?.[0];
    if (opening && STARTS_WITH_KEY.test(text.slice(opening.length))) {
      const place = { file, line: countLines(opening) };
      throw new InputError(error("bad-yaml", "The front matter is not closed", place, "End it with a line of ---."));
    }
    return { value: {}, placeOf: () => ({ file, line: 1 }) };
  }
  const { value, placeOf } = parseYaml(yaml, file, report, {
    linesBefore: linesBeforeYaml,
    keepDigits: true,
    yesAndNo: true,
    ...options,
  });
  if (value !== null && !isData(value)) {
    const hint = "Write one `key: value` on each line, with a space after the colon.";
    throw new InputError(error("bad-yaml", "The front matter is not a map of keys", placeOf([]), hint));
  }
  return { value: value ?? {}, placeOf };
}
