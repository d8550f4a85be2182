import { type Element, isText } from "domhandler";
import type { FootnoteDefinition, FootnoteReference } from "mdast";
import { childrenOf, hasClass } from "../html-tree.ts";
import type { Context } from "./context.ts";

/** The id of a note, as Asciidoctor and markdown-it write it. */
const NOTE_ID = /^#?(?:_footnotedef_|fn)(\d+)$/;

export function footnoteReferenceOf(element: Element): FootnoteReference | undefined {
  if (element.name !== "sup" || !element.attribs.class?.startsWith("footnote")) return undefined;
  const identifier = NOTE_ID.exec(childrenOf(element, "a")[0]?.attribs.href ?? "")?.[1];
  return identifier ? { type: "footnoteReference", identifier } : undefined;
}

/** The notes, if this is the element that lists them. */
export function footnotesOf(element: Element, context: Context): FootnoteDefinition[] | undefined {
  if (element.attribs.id !== "footnotes" && !hasClass(element, "footnotes")) return undefined;
  const holder = childrenOf(element, "ol")[0] ?? element;
  const notes = childrenOf(holder, "div", "li").flatMap((note): FootnoteDefinition[] => {
    const identifier = NOTE_ID.exec(note.attribs.id ?? "")?.[1];
    if (!identifier) return [];
    // Asciidoctor starts a note with its number, as a link, and a full stop.
    const [number] = note.name === "div" ? childrenOf(note, "a") : [];
    const content = note.children.filter((child) => child !== number);
    if (number?.next && isText(number.next)) number.next.data = number.next.data.replace(/^\. /, "");
    return [{ type: "footnoteDefinition", identifier, children: context.blocks(content) }];
  });
  return notes.length > 0 ? notes : undefined;
}
