import { type ChildNode, type Element, isTag, type ParentNode } from "domhandler";
import { childrenOf, textOf } from "../export/html-tree.ts";
import { keyOf, plainTextOf, type Word, withoutOpening, wordsOf, wordsOfHtml } from "./words.ts";

/** The unit in which texts are compared: a paragraph, a title, a term, a cell, an item's text or some code. */
export interface Passage {
  words: Word[];
  /** The lines of a code block. */
  code?: string[];
}

export interface MarkdownPassage extends Passage {
  /** The innermost block that holds it. */
  element: ParentNode;
  /** What it opens. The second paragraph of an item is `text`. */
  role: "text" | "code" | "bullet" | "step" | "term" | `cell ${number}`;
}

const BLOCK =
  /^(p|div|pre|[oud]l|li|d[td]|table|t(head|body|foot|[rhd])|caption|blockquote|h[1-6r]|details|summary|section|figure|figcaption)$/;

const KINDS = "NOTE|TIP|IMPORTANT|WARNING|CAUTION";
export const ADMONITION_LABEL = new RegExp(`^(?:\\[!(${KINDS})\\]|(${KINDS})(?::|$))`, "i");

/** What a converter or a theme puts before a text: a caption's number, a task's box, a pasted bullet. */
const ADDED_OPENING = /^(?:(?:Figure|Table|Example|Listing) [A-Z\d]+(?:\.\d+)*\. |\[[ xX]\] |[✓❏•●◦▪] ?)/;

export const isBlock = (node: ChildNode): node is Element => isTag(node) && BLOCK.test(node.name);

export const nameOf = (node: ParentNode | null): string => (node && isTag(node) ? node.name : "");

function codeLinesOf(text: string): string[] {
  const lines = text.replaceAll("\u00A0", " ").split("\n");
  return lines
    .map((line) => line.trimEnd())
    .join("\n")
    .replace(/^\n+|\n+$/g, "")
    .split("\n");
}

export function codePassage(text: string): Passage {
  return { code: codeLinesOf(text), words: wordsOfHtml(text.replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`)) };
}

/** Equal for passages that read the same. */
export function identityOf({ code, words }: Passage): string {
  return code ? `\0${code.join("\n")}` : keyOf(words);
}

export function textOfPassage({ code, words }: Passage): string {
  return code?.join("\n") ?? plainTextOf(words);
}

function roleOf(element: ParentNode, isFirst: boolean): MarkdownPassage["role"] {
  const opens = nameOf(element) === "p" && childrenOf(element.parent ?? undefined)[0] === element;
  const holder = (opens && element.parent) || element;
  const name = nameOf(holder);
  if (name === "td" || name === "th")
    return `cell ${childrenOf(holder.parent ?? undefined).indexOf(holder as Element)}`;
  if (name === "li" && isFirst) return nameOf(holder.parent) === "ol" ? "step" : "bullet";
  return name === "dt" ? "term" : "text";
}

export function passagesOf(root: ParentNode): MarkdownPassage[] {
  const passages: MarkdownPassage[] = [];
  const visit = (element: ParentNode): void => {
    const before = passages.length;
    let run: ChildNode[] = [];
    const endRun = (): void => {
      const role = roleOf(element, passages.length === before);
      const all = wordsOf(run);
      // A cell or a term that says only "Note" is content, and not a label.
      const unlabelled = role === "text" || all.length > 1 ? withoutOpening(all, ADMONITION_LABEL) : all;
      const words = withoutOpening(unlabelled, ADDED_OPENING);
      if (words.length > 0) passages.push({ words, element, role });
      run = [];
    };
    for (const child of element.children) {
      if (!isBlock(child)) run.push(child);
      else {
        endRun();
        if (child.name !== "pre") visit(child);
        else if (textOf(child).trim()) passages.push({ ...codePassage(textOf(child)), element: child, role: "code" });
      }
    }
    endRun();
  };
  visit(root);
  return passages;
}

export function isWithin(element: ParentNode | null, ancestor: ParentNode): boolean {
  return element !== null && (element === ancestor || isWithin(element.parent, ancestor));
}
