import { type Cursor, trim } from "./cursor.ts";
import { addSpan, addText, elementOf, type Node, nodeOf, type Reading, type SpanStep, setAttribute } from "./tree.ts";

const OPENING = /!?\[(?!\^)/y;
const LABEL = /[ \t\n]*\[([^\]]*)\]/y;
const ENCLOSED_URL = /\(<([^\n]*?)>/y;
const URL_MARK = /[()]|[ \t\n](?=["'])/g;
const TITLE = /[ \t\n]*(["'])([\s\S]+?)\1[ \t\n]*\)/y;
const AUTOLINK = /<((?:mailto|https?|ftps?):[^\n]+?|([\p{L}\p{N}_.-]+@[\p{L}\p{N}_.-]+))>/uy;
const NOTE = /\[\^(\w[\w-]*)\]/y;
const ESCAPED = /\\([\\.*_+`<>()[\]{}#!:|"'$=-])/g;

export const labelOf = (written: string): string => written.replace(/[ \t\n]+/g, " ").toLowerCase();

type Target = Pick<Node, "text" | "attributes">;

/** An address may hold blanks, and brackets that pair up. */
function takeAddress(cursor: Cursor): Target | undefined {
  let [, url] = cursor.take(ENCLOSED_URL) ?? [];
  if (url !== undefined && cursor.take(/\)/y)) return { text: url };
  if (url === undefined) {
    const start = cursor.at + 1;
    let [depth, mark] = [0, ""];
    do {
      if (cursor.takeThrough(URL_MARK) === undefined) return undefined;
      mark = cursor.text.charAt(cursor.at - 1);
      depth += Number(mark === "(") - Number(mark === ")");
    } while (depth > 0 && "()".includes(mark));
    url = trim(cursor.text.slice(start, cursor.at - 1));
    if (depth === 0) return { text: url };
  }
  const [, , title] = cursor.take(TITLE) ?? [];
  return title ? { text: url, attributes: new Map([["title", title]]) } : undefined;
}

function takeTarget(cursor: Cursor, text: string, { links }: Reading): Target | undefined {
  const [, label] = cursor.take(LABEL) ?? [];
  return label === undefined && cursor.text[cursor.at] === "("
    ? takeAddress(cursor)
    : links.get(labelOf(label || text));
}

function readLink(step: SpanStep, isImage: boolean): boolean {
  const { cursor, reading } = step;
  const [start, node] = [cursor.at, elementOf(isImage ? "img" : "a")];
  if (!step.readInto(node, (inner) => cursor.text[cursor.at] === "]" && inner.brackets-- === 0)) return false;
  const text = cursor.text.slice(start, cursor.at++).replace(ESCAPED, "$1");
  const target = takeTarget(cursor, text, reading);
  if (!target) return false;
  setAttribute(node, isImage ? "src" : "href", target.text);
  if (isImage) Object.assign(node, { text, children: [] }).attributes?.set("alt", text);
  for (const [name, value] of target.attributes ?? []) setAttribute(node, name, value);
  return addSpan(step, node);
}

/** A link or an image. A link holds no other. */
export function link(step: SpanStep): boolean {
  const { cursor, within } = step;
  const [opening] = cursor.take(OPENING) ?? [];
  if (!opening) return false;
  const [start, isImage] = [cursor.at, opening !== "["];
  const isAllowed = (isImage || !(within.includes("a") || within.includes("img"))) && cursor.text.includes("]", start);
  if (isAllowed && step.once(opening, () => readLink(step, isImage))) return true;
  cursor.at = start;
  step.brackets++;
  return addText(step.parent, opening);
}

export function autolink(step: SpanStep): boolean {
  const [, address, mail] = step.cursor.take(AUTOLINK) ?? [];
  if (!address) return false;
  const text = nodeOf("text", "", address.replace(/^mailto:/, ""));
  return addSpan(step, { ...elementOf("a", { href: mail ? `mailto:${mail}` : address }, [text]), markup: "<" });
}

export function noteReference(step: SpanStep): boolean {
  const [written, name = ""] = step.cursor.take(NOTE) ?? [];
  if (!written) return false;
  return step.reading.footnotes.has(name) ? addSpan(step, nodeOf("note", "", name)) : addText(step.parent, written);
}
