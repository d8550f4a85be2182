import { type ChildNode, type Element, isTag, isText } from "domhandler";
import { findOne, getOuterHTML } from "domutils";
import type { PhrasingContent } from "mdast";
import { writeAttributes } from "../../markup/html/link-slots.ts";
import { childrenOf, hasClass, oneLine, textOf } from "../html-tree.ts";
import { anchorsOf, html } from "./context.ts";
import { footnoteReferenceOf } from "./footnotes.ts";

const SPANS: Record<string, "strong" | "emphasis" | "delete" | undefined> = {
  strong: "strong",
  b: "strong",
  em: "emphasis",
  i: "emphasis",
  cite: "emphasis",
  del: "delete",
  s: "delete",
  strike: "delete",
};
/** Markdown has no form for these, so their tags stay around Markdown content. */
const KEPT_TAGS = new Set(["sup", "sub", "kbd", "mark", "ins", "u", "abbr", "var", "q"]);
const EMBEDDED = new Set(["iframe", "video", "audio", "object", "embed", "svg", "math", "input"]);
const UNSEEN = new Set(["script", "style", "template", "link", "meta", "head", "source", "form"]);

/** Whether an element is there only for the browser. */
export function isUnseen(element: Element): boolean {
  const { name, attribs } = element;
  if (name === "a") return attribs.class === "anchor" || attribs.class === "footnote-backref";
  return UNSEEN.has(name) || attribs.class === "term-definition" || (name === "svg" && "aria-hidden" in attribs);
}

/** An element as it is, on one line, since a blank line would end the HTML. */
export function rawHtml(nodes: ChildNode | ChildNode[]): string {
  return oneLine(getOuterHTML(nodes, { encodeEntities: "utf8" }));
}

/** The TeX of a formula that Stemma has set, or failed to. */
export function texOf(element: Element): string | undefined {
  const holdsTex = ({ name, attribs }: Element): boolean => name === "annotation" || "data-tex" in attribs;
  const holder = element.attribs.class === "arithmatex" && findOne(holdsTex, element.children);
  return holder ? textOf(holder).trim() : undefined;
}

function keepTags(element: Element, children: PhrasingContent[]): PhrasingContent[] {
  const { title } = element.attribs;
  return [html(`<${element.name}${writeAttributes(title ? { title } : {})}>`), ...children, html(`</${element.name}>`)];
}

/** Markdown's marks must touch their words, so blanks at the ends move outside. */
function wrap(children: PhrasingContent[], make: (inner: PhrasingContent[]) => PhrasingContent): PhrasingContent[] {
  const blank = (node: PhrasingContent | undefined, pattern: RegExp): PhrasingContent[] =>
    node?.type === "break" || (node?.type === "text" && pattern.test(node.value))
      ? [node.type === "break" ? node : { type: "text", value: " " }]
      : [];
  const [before, after] = [blank(children[0], /^[ \n]/), blank(children.at(-1), /[ \n]$/)];
  const inner = tidy(children);
  return inner.length > 0 ? [...before, make(inner), ...after] : before;
}

function codeSpan(element: Element): PhrasingContent[] {
  const value = textOf(element).replace(/[ \t]*\n\s*/g, " ");
  const link = findOne(({ name, attribs }) => name === "a" && "href" in attribs, element.children);
  if (link && textOf(link) !== textOf(element)) return keepTags(element, convert(element.children));
  const anchors = childrenOf(element, "a").flatMap(anchorsOf);
  const code: PhrasingContent[] = value ? [{ type: "inlineCode", value }] : [];
  return [...anchors, ...(link ? [{ type: "link" as const, url: link.attribs.href ?? "", children: code }] : code)];
}

function image({ attribs }: Element): PhrasingContent[] {
  return attribs.src
    ? [{ type: "image", url: attribs.src, alt: oneLine(attribs.alt ?? ""), title: attribs.title }]
    : [];
}

function convertElement(element: Element): PhrasingContent[] {
  const { name, attribs } = element;
  if (name === "br") return [{ type: "break" }];
  if (name === "img") return image(element);
  const tex = texOf(element);
  if (tex !== undefined) return [html(`$$${oneLine(tex)}$$`)];
  if (attribs.role === "img" && attribs["aria-label"]) return [{ type: "text", value: attribs["aria-label"] }];
  if (name === "code" || name === "tt" || name === "samp" || name === "pre") return codeSpan(element);
  const children = convert(element.children);
  const url = name === "a" && attribs.class !== "link" ? attribs.href : undefined;
  if (url) return wrap(children, (inner) => ({ type: "link", url, title: attribs.title, children: inner }));
  // An icon may be all that a table cell says.
  if (name === "i" && children.length === 0 && attribs.class)
    return hasClass(element, "caret") ? [{ type: "text", value: "›" }] : [html(rawHtml(element))];
  const type = hasClass(element, "line-through") ? "delete" : Object.hasOwn(SPANS, name) && SPANS[name];
  if (type) {
    const flat = children.flatMap((child) => (child.type === type ? child.children : [child]));
    return wrap(flat, (inner) => ({ type, children: inner }));
  }
  // Blocks that must fit in a line, as in a link or a cell, still keep their words apart.
  if (name === "div" || name === "p") return [{ type: "text", value: " " }, ...children, { type: "text", value: " " }];
  return KEPT_TAGS.has(name) ? keepTags(element, children) : children;
}

function convert(nodes: readonly ChildNode[]): PhrasingContent[] {
  return nodes.flatMap((node): PhrasingContent[] => {
    if (isText(node)) return [{ type: "text", value: node.data.replace(/[ \t\r\n]{2,}|[\t\r]/g, shortBlank) }];
    if (!isTag(node) || isUnseen(node)) return [];
    if (EMBEDDED.has(node.name)) return [html(rawHtml(node))];
    const footnote = footnoteReferenceOf(node);
    return footnote ? [footnote] : [...anchorsOf(node), ...convertElement(node)];
  });
}

/** The writer's line breaks are kept, so that a sentence on its own line stays there. */
function shortBlank(blanks: string): string {
  return blanks.includes("\n") ? "\n" : " ";
}

/** Joins neighbours of one kind, and drops the blanks that a browser would not show. */
function tidy(nodes: PhrasingContent[]): PhrasingContent[] {
  const kept: PhrasingContent[] = [];
  const trimEnd = (): void => {
    const last = kept.at(-1);
    if (last?.type !== "text") return;
    last.value = last.value.replace(/[ \n]$/, "");
    if (!last.value) kept.pop();
  };
  for (const node of nodes) {
    const last = kept.at(-1);
    if (node.type === "text") {
      const spaced = !last || last.type === "break" || (last.type === "text" && /[ \n]$/.test(last.value));
      const value = spaced ? node.value.replace(/^[ \n]/, "") : node.value;
      if (last?.type === "text") last.value += value;
      else if (value) kept.push({ type: "text", value });
    } else if (node.type === "break") {
      trimEnd();
      if (kept.length > 0) kept.push(node);
    } else if (node.type === "inlineCode" && last?.type === "inlineCode") last.value += node.value;
    else if ((node.type === "strong" || node.type === "emphasis") && last?.type === node.type)
      last.children.push(...node.children);
    else kept.push(node);
  }
  trimEnd();
  while (kept.at(-1)?.type === "break") kept.pop();
  return kept;
}

export function inlineOf(nodes: readonly ChildNode[]): PhrasingContent[] {
  return tidy(convert(nodes));
}

/** For a heading, a term or a table cell, which must fit on one line. */
export function onOneLine(nodes: PhrasingContent[]): PhrasingContent[] {
  return nodes.map((node) => {
    if (node.type === "break") return html("<br>");
    if (node.type === "text") return { ...node, value: node.value.replaceAll("\n", " ") };
    return "children" in node ? { ...node, children: onOneLine(node.children) } : node;
  });
}
