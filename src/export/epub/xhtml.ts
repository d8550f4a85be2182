// Writes any HTML as valid XHTML, and keeps all of its text.

import { type ChildNode, Element, isTag, isText } from "domhandler";
import { escapeHtml } from "../../markup/html/escape.ts";
import { childrenOf, isWithin } from "../html-tree.ts";
import { allowedAttributes, allowedName, PHRASES, TEXT_BLOCKS, VOID } from "./elements.ts";

/** Whether blocks may stand at a place, or only text and phrases. */
type Room = "blocks" | "phrases";

// biome-ignore lint/suspicious/noControlCharactersInRegex: XML has no way to write these
const NOT_IN_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;
const TABLE_PARTS = /^(thead|tbody|tfoot|colgroup|col)$/;

export function escapeXml(text: string): string {
  return escapeHtml(text.replace(NOT_IN_XML, ""));
}

function tag(name: string, attributes: [string, string][], inner: string): string {
  const opening = name + attributes.map(([key, value]) => ` ${key}="${escapeXml(value)}"`).join("");
  return VOID.has(name) ? `<${opening}/>` : `<${opening}>${inner}</${name}>`;
}

/** An element under a name that it may have here. Its own name becomes a class, for the stylesheet. */
function written(name: string, element: Element, inner: string): string {
  const attribs = { ...element.attribs };
  if (name !== element.name) attribs.class = `${attribs.class ?? ""} was-${element.name.replace(/\W/g, "")}`.trim();
  return tag(name, allowedAttributes(name, attribs), inner);
}

const isBlank = (node: ChildNode): boolean => !isTag(node) && !(isText(node) && node.data.trim());

function holdsBlock(element: Element): boolean {
  return (
    element.name !== "math" &&
    childrenOf(element).some((child) => !PHRASES.has(allowedName(child)) || holdsBlock(child))
  );
}

/** The children that have one of these names. Any other joins the one before it, or else a new `fallback`. */
function itemsOf(nodes: ChildNode[], wanted: RegExp, fallback: string): { element: Element; nodes: ChildNode[] }[] {
  const items: ReturnType<typeof itemsOf> = [];
  for (const node of nodes) {
    if (isTag(node) && wanted.test(node.name)) items.push({ element: node, nodes: [...node.children] });
    else if (items.length > 0) items.at(-1)?.nodes.push(node);
    else if (!isBlank(node)) items.push({ element: new Element(fallback, {}), nodes: [node] });
  }
  return items;
}

function writeItems(items: ReturnType<typeof itemsOf>): string {
  const roomIn = ({ name }: Element): Room => (name === "dt" ? "phrases" : "blocks");
  return items.map(({ element, nodes }) => written(element.name, element, writeAll(nodes, roomIn(element)))).join("");
}

function writeDefinitions({ children }: Element): string {
  const items = itemsOf(
    children.flatMap((node) => (isTag(node) && node.name === "div" ? node.children : node)),
    /^d[td]$/,
    "dd",
  );
  const [first, last] = [items[0], items.at(-1)].map((item) => item?.element.name);
  return (first === "dd" ? "<dt></dt>" : "") + writeItems(items) + (last === "dt" ? "<dd></dd>" : "");
}

function writeRows(nodes: ChildNode[]): string {
  const rows = itemsOf(nodes, /^tr$/, "tr");
  return rows
    .map(({ element, nodes: cells }) => written("tr", element, writeItems(itemsOf(cells, /^t[dh]$/, "td"))))
    .join("");
}

/** A table becomes a caption, at most one head, and one body. */
function writeTable(table: Element): string {
  const [caption] = childrenOf(table, "caption");
  const [head] = childrenOf(table, "thead");
  const rows = (node: ChildNode): ChildNode[] =>
    isTag(node) && TABLE_PARTS.test(node.name) ? node.children.flatMap(rows) : [node];
  const body = writeRows(table.children.filter((node) => node !== caption && node !== head).flatMap(rows));
  return [
    caption ? written("caption", caption, writeAll(caption.children, "phrases")) : "",
    head ? tag("thead", [], writeRows(head.children)) : "",
    tag("tbody", [], body),
  ].join("");
}

/** MathML is XML already. Only its namespace is missing. */
function writeMaths(node: ChildNode): string {
  if (!isTag(node)) return isText(node) ? escapeXml(node.data) : "";
  const own = Object.entries(node.attribs).filter(([key]) => /^[a-z]+$/.test(key) && !/^(xmlns|on.*)$/.test(key));
  const namespace: [string, string][] = node.name === "math" ? [["xmlns", "http://www.w3.org/1998/Math/MathML"]] : [];
  return tag(node.name.replace(/[^a-z-]/g, ""), [...namespace, ...own], node.children.map(writeMaths).join(""));
}

function writeElement(element: Element, room: Room): string {
  const { attribs, children } = element;
  if (element.name === "math") return writeMaths(element);
  if (element.name === "input")
    return written(
      "span",
      element,
      attribs.type === "checkbox" ? ("checked" in attribs ? "☑" : "☐") : escapeXml(attribs.value ?? ""),
    );
  let name = allowedName(element);
  if ((name === "a" && isWithin("a", element)) || (name === "dfn" && isWithin("dfn", element))) name = "span";
  if (room === "phrases") return written(PHRASES.has(name) ? name : "span", element, writeAll(children, room));
  if (name === "ul" || name === "ol") return written(name, element, writeItems(itemsOf(children, /^li$/, "li")));
  if (name === "dl") return written(name, element, writeDefinitions(element));
  if (name === "table") return written(name, element, writeTable(element));
  // A heading stays one, whatever it holds. So does a link, which may hold blocks.
  if ((PHRASES.has(name) || name === "p") && holdsBlock(element))
    return written(name === "a" ? name : "div", element, writeAll(children, room));
  return written(name, element, writeAll(children, PHRASES.has(name) || TEXT_BLOCKS.has(name) ? "phrases" : room));
}

export function writeAll(nodes: ChildNode[], room: Room = "blocks"): string {
  return nodes
    .map((node) => (isTag(node) ? writeElement(node, room) : isText(node) ? escapeXml(node.data) : ""))
    .join("");
}
