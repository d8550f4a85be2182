import { escapeHtml } from "../../html/escape.ts";
import type { Cursor } from "./cursor.ts";
import { BLANK_LINE, LIST_BODY, LIST_LINE, sticky } from "./patterns.ts";
import { addBlock, addSpan, type Node, nodeOf, type Reading, type SpanStep, type Step, setAttribute } from "./tree.ts";

const ENTRY =
  /(?<=^|\s)(?:(\w[\w-]*)=(["'])((?:\\\}|\\\2|[^}])*?)\2|(\w[\w-]*)|((?:#[A-Za-z][\w:-]*|\.[^\s.#]+)+))(?=\s|$)/g;
const NAMED_LIST = sticky(String.raw` {0,3}\{:(\w[\w-]*):(${LIST_BODY})\}${BLANK_LINE}`);
const BLOCK_LIST = sticky(` {0,3}${LIST_LINE}`);
const SPAN_LIST = sticky(String.raw`\{:(?![:/])(${LIST_BODY})\}`);
const EXTENSION = String.raw`\{::(comment|nomarkdown|options)(?:\s((?:\\\}|[^}])*?))?(/)?\}`;
const [BLOCK_EXTENSION, SPAN_EXTENSION] = [sticky(` {0,3}${EXTENSION}${BLANK_LINE}`), sticky(EXTENSION)];
/** At the start of a list item or a term. */
export const LEADING_LIST = new RegExp(String.raw`^\s*\{:(?!(?:\w[\w-]*)?:|/)(${LIST_BODY})\}\s*`);

const SWITCHES = {
  auto_ids: "autoIds",
  hard_wrap: "hardWrap",
  parse_block_html: "markdownInBlocks",
  parse_span_html: "markdownInSpans",
} as const;
const TEXTS = { auto_id_prefix: "idPrefix", toc_levels: "tocLevels" } as const;

function apply(node: Node, written: string, reading: Reading, seen: string[] = []): void {
  const entries = [...written.matchAll(ENTRY)];
  for (const { 4: flag } of entries) {
    if (!flag || seen.includes(flag)) continue;
    node.flags = [...(node.flags ?? []), flag];
    seen.push(flag);
    apply(node, reading.namedLists.get(flag) ?? "", reading, seen);
  }
  for (const [, name, quote, value = "", , selectors = ""] of entries) {
    if (name) setAttribute(node, name, value.replaceAll("\\}", "}").replaceAll(`\\${quote}`, quote ?? ""));
    for (const [, mark, word = ""] of selectors.matchAll(/([.#])([^.#]+)/g))
      setAttribute(node, mark === "." ? "class" : "id", word);
  }
}

/** Turns a node's lists into its attributes. It must wait until the named lists are known. */
export function applyLists(node: Node, reading: Reading): void {
  if (node.lists) apply(node, node.lists.join(" "), reading);
  node.lists = undefined;
}

function setOptions(written: string, reading: Reading): void {
  for (const [whole, name = "", , value = ""] of written.matchAll(ENTRY)) {
    if (name in SWITCHES) reading.options[SWITCHES[name as keyof typeof SWITCHES]] = !/^(false)?$/.test(value);
    else if (name in TEXTS) reading.options[TEXTS[name as keyof typeof TEXTS]] = value;
    else if (name) {
      const hint = `Remove it. Stemma honours ${Object.keys({ ...SWITCHES, ...TEXTS }).join(", ")}.`;
      reading.warn(`The kramdown option ${name} has no effect`, hint, whole);
    }
  }
}

/** `{::comment}`, `{::nomarkdown}` and `{::options /}`. One that is never closed is text. */
function takeExtension(cursor: Cursor, reading: Reading, isBlock: boolean): Node | undefined {
  const start = cursor.at;
  const [, name, list = "", isEmpty] = cursor.take(isBlock ? BLOCK_EXTENSION : SPAN_EXTENSION) ?? [];
  if (!name) return undefined;
  const closing = String.raw`\{:/(?:${name})?\}`;
  const body = isEmpty ? "" : cursor.takeThrough(new RegExp(isBlock ? `^ {0,3}${closing} *\n` : closing, "gm"));
  if (body === undefined) {
    cursor.at = start;
    if (!isBlock)
      reading.warn(`{::${name}} is not closed, so it is shown as text`, `End it with {:/${name}}.`, cursor.sample());
    return undefined;
  }
  if (name === "options") {
    setOptions(list, reading);
    return nodeOf("end");
  }
  // kramdown leaves a comment in the HTML, where its writer would not expect a reader to find it.
  return nodeOf("raw", "", name === "nomarkdown" && !/\btype=(?!.*\bhtml\b)/.test(list) ? body : "");
}

/** A list belongs to the block straight above it, or else to the next one. */
export function blockAttributes(step: Step): boolean {
  const { cursor, parent, reading } = step;
  const [, name, definition] = cursor.take(NAMED_LIST) ?? [];
  if (name) {
    reading.namedLists.set(name, `${reading.namedLists.get(name) ?? ""} ${definition}`);
    return addBlock(step, nodeOf("end"));
  }
  const extension = takeExtension(cursor, reading, true);
  if (extension) return parent.children.push(extension) > 0;
  const [, list] = cursor.take(BLOCK_LIST) ?? [];
  if (!list) return false;
  const last = parent.children.at(-1);
  if (!last || last.kind === "blank" || last.kind === "end") step.waiting = [...(step.waiting ?? []), list];
  else {
    last.lists = [...(last.lists ?? []), list];
    if (!cursor.peek(BLOCK_LIST)) addBlock(step, nodeOf("end"));
  }
  return true;
}

/** A list belongs to the span straight before it. After plain text it is text. */
export function spanAttributes(step: SpanStep): boolean {
  const { cursor, parent, reading } = step;
  const extension = takeExtension(cursor, reading, false);
  if (extension) return addSpan(step, extension);
  const last = parent.children.at(-1);
  const [written, list] = cursor.peek(SPAN_LIST) ?? [];
  if (!written || !list) return false;
  if (last && last.kind !== "text") {
    cursor.at += written.length;
    apply(last, list, reading);
    return true;
  }
  if (/^\s*[.#]\w|="/.test(list)) {
    const hint = "Put it straight after a link or other span, or on a line of its own under a block.";
    reading.warn(`${written} has nothing to apply to, so it is shown as text`, hint, cursor.sample());
  }
  return false;
}

const UNESCAPED = /&(?![\w:][\w.:-]*;|#\d+;|#x[\da-fA-F]+;)|[<>"]/g;

/** Escapes text that may hold entities already. Outside an attribute, quotes need nothing. */
export function escapeOnce(text: string, inAttribute = false): string {
  return text.replace(UNESCAPED, (mark) => (mark === '"' && !inAttribute ? mark : escapeHtml(mark)));
}

export function writeAttributes({ attributes }: Pick<Node, "attributes">): string {
  let written = "";
  for (const [name, value] of attributes ?? [])
    if (name !== "id" || value.trim()) written += ` ${name}="${escapeOnce(value, true)}"`;
  return written;
}
