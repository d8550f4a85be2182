import type { AsciidocNode } from "../node.ts";
import type { References } from "./references.ts";

const IS_ADDRESS = /:\/\/|^data:.*,/;
const NAMES_FILE = /^[^#]*\.[^/#]*(#|$)/;

function openXref(node: AsciidocNode, references: References): void {
  const { attributes } = node;
  // Asciidoctor has taken the path out of a reference to the document itself.
  const path = attributes.path ?? (node.target === "#" && !node.text ? references.own.relative : undefined);
  if (path === undefined) return;
  const { fragment } = attributes;
  if (fragment && references.isOwn(path)) {
    delete attributes.path;
    [node.target, attributes.refid] = [`#${fragment}`, fragment];
  } else [attributes.path, node.target] = [path, `xref:${path}${fragment ? `#${fragment}` : ""}`];
}

function openImage(node: AsciidocNode): void {
  const { attributes } = node;
  const { alt, xref } = attributes;
  if (xref !== undefined) attributes.link ??= NAMES_FILE.test(xref) ? `xref:${xref}` : xref.replace(/^#?/, "#");
  if (IS_ADDRESS.test(attributes.target ?? node.target ?? "")) return;
  if (alt && alt === attributes["default-alt"]) attributes.alt = alt.replace(/.*[@:$]/, "");
  Object.assign(node, { imageUri: (target: string) => `image:${target.replaceAll('"', "&quot;")}` });
}

/**
 * Makes a cross reference or an image write its id where its URL goes. What an id names differs
 * from version to version, and the converted page does not, so it is looked up with the page's other links.
 */
export function openIds(node: AsciidocNode, references: References): void {
  if (node.nodeName === "inline_anchor" && node.type === "xref") openXref(node, references);
  else if (/^(inline_)?image$/.test(node.nodeName) && node.type !== "icon") openImage(node);
}
