import type { MarkdownIt, StateBlock } from "markdown-it";
import type { Extensions } from "../../../data/markdown-extensions.ts";
import { switchOf } from "../../../data/switch.ts";
import { type Data, isData, parseYaml } from "../../../data/yaml.ts";
import { attempt } from "../../../diagnostics/diagnostic.ts";
import { dedent } from "../../../files/lines.ts";
import { firstOf, indentIn, lineOf, parseNested } from "../state.ts";
import { attributeName } from "./attributes.ts";
import { type Frame, pushFrame } from "./frames.ts";

/** `/// name | argument`, and the indented options straight under it. */
const OPENING = /^ {0,3}(\/{3,}) *([\w-]+) *(?:\| *(.*?) *)?$((?:\n {4,}\S.*)*)/gm;
const USUAL_TYPES = ["note", "attention", "caution", "danger", "error", "tip", "hint", "important", "warning"];
const SELECTOR_PART = /([#.])([\w-]+)|([\w-]+)(?:=(?:"([^"]*)"|'([^']*)'|([^\s\]]+)))?(?=[^[]*\])/g;

const ignore = (): void => {};

function attributesOfSelector(selector: string): [string, string][] {
  return [...selector.replace(/^[\w-]+/, "").matchAll(SELECTOR_PART)].map(([, mark, word = "", name, ...values]) =>
    name ? [name, values.find(Boolean) ?? name] : [mark === "#" ? "id" : "class", word],
  );
}

function frameOf(name: string, argument: string | undefined, options: Data, extensions: Extensions): Frame | undefined {
  const attributes = Object.entries(isData(options.attrs) ? options.attrs : {}).map(
    ([key, value]): [string, string] => [attributeName(key), String(value)],
  );
  for (const kind of ["details", "admonition"] as const) {
    const types = extensions[`pymdownx.blocks.${kind}`]?.types;
    const known = types?.length === 0 && kind === "admonition" ? USUAL_TYPES : (types ?? []);
    const type = known.map((one) => (isData(one) ? one : { name: one })).find((one) => one.name === name);
    if (!type && !(types && name === kind)) continue;
    const names = [type?.class ?? type?.name ?? options.type ?? []].flat().map(String);
    const title = argument ?? (type?.title === undefined ? undefined : String(type.title));
    return { kind, names, title, attributes, open: switchOf(options.open) };
  }
  const frame = { names: [], attributes };
  if (name === "tab" && argument && extensions["pymdownx.blocks.tab"])
    return { ...frame, kind: "tab", title: argument, open: switchOf(options.select), leads: switchOf(options.new) };
  if (/^((figure|table)-)?caption$/.test(name) && extensions["pymdownx.blocks.caption"])
    return {
      kind: "caption",
      names: [],
      counts: name.startsWith("figure") ? "Figure" : name.startsWith("table") ? "Table" : undefined,
      attributes: [...attributesOfSelector(argument?.replace(/^[^#]*/, "") ?? ""), ...attributes],
      leads: argument?.startsWith("<"),
      title: /^[<> ]*(\d+(?:\.\d+)*)/.exec(argument ?? "")?.[1],
    };
  const tag = name === "html" && extensions["pymdownx.blocks.html"] && /^[a-z][\w-]*/i.exec(argument ?? "")?.[0];
  if (!tag) return undefined;
  return { ...frame, kind: "element", tag, attributes: [...attributesOfSelector(argument ?? ""), ...attributes] };
}

/** The first line of a text that opens a block between slashes. */
export function slashOpeningIn(
  text: string,
  extensions: Extensions,
): { match: RegExpExecArray; slashes: string; frame: Frame } | undefined {
  for (const match of text.includes("///") ? text.matchAll(OPENING) : []) {
    const [, slashes = "", name = "", argument, yaml] = match;
    const options = yaml ? attempt(() => parseYaml(dedent(yaml), "", ignore).value, ignore) : {};
    const frame = isData(options) ? frameOf(name.toLowerCase(), argument || undefined, options, extensions) : undefined;
    if (frame) return { match, slashes, frame };
  }
  return undefined;
}

/** Is given the texts after an opening, in turn, and finds the line that closes it, past any blocks within. */
export function closingOfSlashes(slashes: string): (text: string) => RegExpExecArray | undefined {
  const marks = new RegExp(`^ {0,3}${slashes} *([\\w-]+ *(?:\\|.*)?)?$`, "gm");
  let open = 1;
  return (text) =>
    [...text.matchAll(marks)].find(([, name]) => {
      open += name ? 1 : -1;
      return open === 0;
    });
}

/** The same blocks among CommonMark's. A caption is then a paragraph under its block. */
export function slashBlocksByLine(markdown: MarkdownIt, extensions: Extensions): void {
  const rule = (state: StateBlock, start: number, end: number, silent: boolean): boolean => {
    if (firstOf(state, start) !== "/" || indentIn(state, start) >= 4) return false;
    let body = start + 1;
    while (body < end && !state.isEmpty(body) && indentIn(state, body) >= 4) body++;
    const opening = slashOpeningIn(state.getLines(start, body, state.blkIndent, false), extensions);
    if (!opening || silent) return Boolean(opening);
    const closingIn = closingOfSlashes(opening.slashes);
    let last = body;
    while (last < end && !(indentIn(state, last) < 4 && closingIn(lineOf(state, last)))) last++;
    const frame: Frame = opening.frame.kind === "caption" ? { kind: "element", names: ["caption"] } : opening.frame;
    pushFrame(state, frame, () => parseNested(state, state.getLines(body, last, state.blkIndent, true)));
    state.line = Math.min(end, last + 1);
    return true;
  };
  markdown.block.ruler.before("table", "slash_block", rule, { alt: ["paragraph", "reference", "blockquote"] });
}
