import type { Token } from "markdown-it";
import { pushFrame } from "../extras/frames.ts";
import { pushHtml, pushInline } from "../state.ts";
import { BLOCK_TAG } from "./take-html.ts";
import { MARK, type Node, type Reading } from "./tree.ts";

const TYPES: Record<string, string> = { p: "paragraph", ul: "bullet_list", ol: "ordered_list", li: "list_item" };
const HOLDS_SPANS = /^(h\d|dt|t[dh])$/;
/** Indented HTML is not set aside. Its spans are read, but it is no paragraph. */
const STARTS_WITH_BLOCK = new RegExp(`^(?:</?${BLOCK_TAG}|<!--(?:(?!-->)[\\s\\S])*-->$)`, "i");
/** With `codehilite`, the first line of indented code may name its language. */
const LANGUAGE_LINE = /^(?::{2,}|#!)([\w#.+-]*)( +hl_lines=.*)? *\n/;

/** Writes blocks as markdown-it's tokens, so that its spans, its plugins and lint work on them as on any. */
export function writeTokens(nodes: Node[], reading: Reading, writePacked: (text: string) => void): void {
  const { state, extensions, aside } = reading;

  function writeElement({ tag, attributes, bare = false }: Node, writeContent: () => void): void {
    const isHeading = /^h\d$/.test(tag);
    const type = isHeading ? "heading" : (TYPES[tag] ?? tag);
    const attrs = attributes ? [...new Map(attributes)] : null;
    Object.assign(state.push(`${type}_open`, tag, 1), { attrs, hidden: bare, markup: isHeading ? "#" : "" });
    writeContent();
    state.push(`${type}_close`, tag, -1).hidden = bare;
  }

  /** Writes a text, and between its stretches the blocks that were set aside from it. */
  function writeAround(text: string, writeStretch: (stretch: string) => void): void {
    text.split(MARK).forEach((piece, at) => {
      if (at % 2 === 1) write(aside[Number(piece)] as Node);
      else if (piece.trim()) writeStretch(piece);
    });
  }

  function writeCode(text: string, more: Partial<Token>): void {
    Object.assign(state.push(more.info === undefined ? "code_block" : "fence", "code", 0), { content: text }, more);
  }

  function write(node: Node): void {
    const { tag, text, children, fence, frame, closing } = node;
    const writeChildren = (): void => children.forEach(write);
    if (fence) writeCode(text, { markup: fence.markup, info: fence.info });
    else if (frame) pushFrame(state, frame, writeChildren);
    else if (tag === "packed") writePacked(text.trim());
    else if (tag === "hr") state.push("hr", "hr", 0);
    else if (tag === "code") {
      const [line = "", language, options = ""] = (extensions.codehilite && LANGUAGE_LINE.exec(text)) || [];
      writeCode(text.slice(line.length), line ? { info: language + options } : {});
    } else if (tag === "html") {
      writeAround(text, (html) => pushHtml(state, `${html}\n`));
      writeChildren();
      if (closing) pushHtml(state, `${closing}\n`);
    } else if (tag === "footnote") {
      state.push("footnote_reference_open", "", 1).meta = { label: text };
      writeChildren();
      state.push("footnote_reference_close", "", -1);
    } else if (tag === "p") {
      writeAround(text, (spans) => {
        const bare = node.bare || STARTS_WITH_BLOCK.test(spans.trim());
        writeElement({ ...node, bare }, () => pushInline(state, spans.trim()));
      });
    } else if (HOLDS_SPANS.test(tag)) {
      writeElement(node, () =>
        text.trim() ? writeAround(text, (spans) => pushInline(state, spans.trim())) : pushInline(state, ""),
      );
    } else writeElement(node, writeChildren);
  }

  nodes.forEach(write);
}
