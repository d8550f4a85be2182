import type { AsciidocNode } from "./node.ts";

/** The attributes that tell a document that it is converted for a book. */
export const FOR_PDF = { "backend-pdf": "" };
export const FOR_EPUB = { "backend-epub3": "" };
export const FOR_ONE_PAGE = { "backend-single-page": "" };

const BOOK_BACKENDS = Object.keys({ ...FOR_PDF, ...FOR_EPUB, ...FOR_ONE_PAGE });

/** Later substitutions run over the mark too, and must find no macro in it. */
function inert(terms: unknown): string {
  const texts = [terms].flat().map((term) => String(term ?? "").replace(/<[^>]*>|\t/g, ""));
  return texts
    .join("\t")
    .replace(/["[\]:@\n]|&lt;/g, (found) => (found === "&lt;" ? "&#60;" : `&#${found.charCodeAt(0)};`));
}

/** Asciidoctor's HTML drops index terms, and does not tell one kind of section from another. A book needs both. */
export function withBookMarks(node: AsciidocNode, html: string): string {
  if (node.nodeName !== "section" && node.nodeName !== "inline_indexterm") return html;
  if (!BOOK_BACKENDS.some((name) => node.document?.attributes[name] !== undefined)) return html;
  if (node.nodeName === "section") return html.replace(/^<\w+/, `$& data-section="${node.sectname}"`);
  const { terms = node.text, see, "see-also": seeAlso } = node.attributes;
  return `<span data-terms="${inert(terms)}" data-see="${inert(see)}" data-see-also="${inert(seeAlso)}"></span>${html}`;
}
