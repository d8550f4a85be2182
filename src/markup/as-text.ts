import { escapeHtml } from "./html/escape.ts";

const MARKS = /[*`[\]|\\+{}~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;

/** HTML for a text, on one line, with no character that Markdown or an AsciiDoc passthrough reads as markup. */
export function asText(text: string): string {
  return escapeHtml(text.replace(/\s*\n\s*/g, " ")).replace(MARKS, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** Keeps a data value's Markdown, and makes text of what would be an HTML tag, such as `<path>`. */
export function withoutHtml(markdown: string): string {
  const kept = /(`+)[^`][\s\S]*?\1(?!`)|\{%.*?%\}|<https?:[^\s<>]*>|\\.|</g;
  return markdown.replace(kept, (found) => (found === "<" ? "\\<" : found));
}
