import { type ChildNode, type Element, isTag, type ParentNode } from "domhandler";
import { childrenOf, textOf } from "../export/html-tree.ts";
import { IMAGE, keyOf, plainTextOf, type Word, withoutOpening, wordsOf, wordsOfText } from "./words.ts";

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
  /** It is in a table or a list that the file has as HTML. */
  isHtml: boolean;
}

const BLOCK =
  /^(p|div|pre|[oud]l|li|d[td]|table|t(head|body|foot|[rhd])|caption|blockquote|h[1-6r]|details|summary|section|figure|figcaption)$/;

/** The attribute of a table or a description list that was written as Markdown. */
export const FROM_MARKDOWN = "data-markdown";

const KINDS = "NOTE|TIP|IMPORTANT|WARNING|CAUTION";
export const ADMONITION_LABEL = new RegExp(`^(?:\\[!(${KINDS})\\]|(${KINDS})(?::|$))`, "i");

/** What a converter or a theme puts before a text: a caption's number, a task's box, a pasted bullet. */
const ADDED_OPENING = /^(?:(?:Figure|Table|Example|Listing) [A-Z\d]+(?:\.\d+)*\. |\[[ xX]\] |[✓❏☐☒•●◦▪] ?)/;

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
  return { code: codeLinesOf(text), words: wordsOfText(text) };
}

/** Equal for passages that read the same. */
export function identityOf({ code, words }: Passage): string {
  return code ? `\0${code.join("\n")}` : keyOf(words);
}

export function textOfPassages(passages: readonly Passage[]): string {
  return passages.map(({ code, words }) => code?.join("\n") ?? plainTextOf(words)).join("\n\n");
}

export const wordsIn = (passages: readonly Passage[]): Word[] => passages.flatMap(({ words }) => words);
export const isImage = ({ words }: Passage): boolean => words.every(({ key }) => key === IMAGE);

function elementsAround(element: ParentNode | null): Element[] {
  return element && isTag(element) ? [element, ...elementsAround(element.parent)] : [];
}

export const namesAround = ({ element }: MarkdownPassage): string[] => elementsAround(element).map(({ name }) => name);

/** Equal for blocks of one kind, depth and language. */
export function kindOfBlock(passage: MarkdownPassage): string {
  const { element, role } = passage;
  const quote = nameOf(element.parent) === "blockquote" ? textOf(element.parent as Element) : "";
  const depth = namesAround(passage).filter((name) => name === "li").length;
  const language = passage.code && childrenOf(element)[0]?.attribs.class;
  return [role.replace(/ \d+/, ""), depth, /^\s*(\[!\w+\])/.exec(quote)?.[1], language].join();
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
    const holder = elementsAround(element).find(({ name }) => name === "table" || name === "dl");
    const isHtml = holder !== undefined && !(FROM_MARKDOWN in holder.attribs);
    let run: ChildNode[] = [];
    const endRun = (): void => {
      const role = roleOf(element, passages.length === before);
      const all = wordsOf(run);
      // A cell or a term that says only "Note" is content, and not a label.
      const unlabelled = role === "text" || all.length > 1 ? withoutOpening(all, ADMONITION_LABEL) : all;
      const words = withoutOpening(unlabelled, ADDED_OPENING);
      if (words.length > 0) passages.push({ words, element, role, isHtml });
      run = [];
    };
    for (const child of element.children) {
      if (!isBlock(child)) run.push(child);
      else {
        endRun();
        if (child.name !== "pre") visit(child);
        else if (textOf(child).trim())
          passages.push({ ...codePassage(textOf(child)), element: child, role: "code", isHtml });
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
