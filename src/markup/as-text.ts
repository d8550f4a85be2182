import { escapeHtml } from "../site/escape.ts";

/** HTML for a text, on one line, with no character that Markdown or an AsciiDoc passthrough reads as markup. */
export function asText(text: string): string {
  return escapeHtml(text.replace(/\s*\n\s*/g, " ")).replace(/[*_`[\]|\\+{}~]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
