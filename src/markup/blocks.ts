import { indentOf } from "../files/lines.ts";
import { escapeHtml } from "./html/escape.ts";

export const ADMONITIONS = ["note", "tip", "important", "warning", "caution", "danger"] as const;
export type BlockKind = "tabs" | "tab" | "mermaid" | (typeof ADMONITIONS)[number];

/** What a paired Liquid tag holds, before it is converted. */
export interface Block {
  /** The title of `code` is what would follow its fence. */
  kind: BlockKind | "code";
  title: string;
  body: string;
}

// Unicode sets these code points aside for a program's own use, so no document holds them.
const [OPEN, CLOSE, NEWLINE, FIELD] = ["\uFDD0", "\uFDD1", "\uFDD2", "\uFDD3"];

/** Stands where `extractBlocks` took a block out. */
export const BLOCK_REFERENCE = /\uFDD0(\d+)\uFDD1/g;

/** Removes the first line's indentation from all lines. Included text is often indented less than its tag. */
export function outdent(text: string): string {
  const body = text.replace(/^\s*\n/, "").trimEnd();
  const indent = indentOf(body);
  return indent === 0 ? body : body.replace(new RegExp(`^[ \\t]{1,${indent}}`, "gm"), "");
}

/** Packs a block into one line, so that it keeps its shape in a list item, a quote or a table cell. */
export function packBlock({ kind, title, body }: Block): string {
  return OPEN + [kind, title, body].join(FIELD).replaceAll("\n", NEWLINE) + CLOSE;
}

/** Moves the outermost packed blocks of a text into `blocks`, and leaves a reference to each. */
export function extractBlocks(text: string, blocks: Block[]): string {
  if (!text.includes(OPEN)) return text;
  let [rest, packed, depth] = ["", "", 0];
  for (const piece of text.split(/([\uFDD0-\uFDD2])/)) {
    if (piece === OPEN && depth++ === 0) packed = "";
    else if (piece === CLOSE && depth > 0 && --depth === 0) {
      const [kind, title = "", ...body] = packed.split(FIELD);
      rest += OPEN + (blocks.push({ kind: kind as Block["kind"], title, body: body.join(FIELD) }) - 1) + CLOSE;
    } else if (depth === 0) rest += piece;
    else packed += piece === NEWLINE && depth === 1 ? "\n" : piece;
  }
  return depth === 0 ? rest : rest + packed.replace(/[\uFDD0-\uFDD3]/g, " ");
}

/** The HTML before and after a block's converted body, the same for both markups. */
export function frameOf(kind: BlockKind, title: string): [before: string, after: string] {
  const label = escapeHtml(title);
  if (kind === "tabs") return ['<div class="tabs">\n', "</div>\n"];
  if (kind === "tab")
    return [`<section class="tab" data-title="${label}"><p class="tab-title">${label}</p>\n`, "</section>\n"];
  if (kind === "mermaid") return ['<pre class="mermaid">', "</pre>\n"];
  const heading = label || kind.charAt(0).toUpperCase() + kind.slice(1);
  return [`<div class="admonition ${kind}" role="note"><p class="admonition-title">${heading}</p>\n`, "</div>\n"];
}
