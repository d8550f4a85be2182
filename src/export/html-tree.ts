import { type ChildNode, type Element, isTag, isText, type ParentNode } from "domhandler";
import { escapeHtml } from "../markup/html/escape.ts";
import type { Body } from "../render/body.ts";

/** A page's content under its title, which the theme would otherwise add. */
export function titledHtml({ html, title, headings }: Pick<Body, "html" | "title" | "headings">): string {
  return headings.some(({ level }) => level === 1) ? html : `<h1>${escapeHtml(title)}</h1>${html}`;
}

export function classesOf(element: Element): string[] {
  return element.attribs.class?.split(/\s+/) ?? [];
}

export function hasClass(element: Element, name: string): boolean {
  return element.attribs.class !== undefined && classesOf(element).includes(name);
}

/** The child elements, or only those with one of these names. */
export function childrenOf(parent: ParentNode | undefined, ...names: string[]): Element[] {
  const elements = parent?.children.filter(isTag) ?? [];
  return names.length === 0 ? elements : elements.filter(({ name }) => names.includes(name));
}

export function childWithClass(parent: ParentNode | undefined, name: string): Element | undefined {
  return childrenOf(parent).find((child) => hasClass(child, name));
}

export function isWithin(name: string, { parent }: Element): boolean {
  return parent !== null && isTag(parent) && (parent.name === name || isWithin(name, parent));
}

/** The text that a reader sees. A `<br>` is a line break, and a term's hidden definition does not count. */
export function textOf(node: ChildNode): string {
  if (isText(node)) return node.data;
  if (!isTag(node) || hasClass(node, "term-definition")) return "";
  return node.name === "br" ? "\n" : node.children.map(textOf).join("");
}

export function oneLine(text: string): string {
  return text.replace(/[ \t\r\n]+/g, " ").trim();
}

export function headingLevelOf({ name }: Element): number | undefined {
  return /^h[1-6]$/.test(name) ? Number(name[1]) : undefined;
}
