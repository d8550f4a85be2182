// What Asciidoctor leaves to a script, a font or another server: formulas, graphs and icons.

import { decodeHTML } from "entities";
import type { Report } from "../../diagnostics/diagnostic.ts";
import { escapeHtml } from "../html/escape.ts";
import { formulaHtml } from "../html/formulas.ts";
import { graphHtml } from "../html/graphs.ts";
import { plainText } from "../html/plain-text.ts";
import { iconOf, unknownIcon } from "../html/symbols.ts";
import { type AsciidocNode, cursorOf } from "./node.ts";
import type { Sources } from "./sources.ts";

const DELIMITED = /^(?:\\[[($]|\$\$?)([\s\S]+?)(?:\\[\])$]|\$\$?)$/;
const USUAL_ICON = /<i class="fa [^>]*><\/i>|\[([^<]*)&#93;/;

function formulaOf(escaped: string, notation: string | undefined, isBlock: boolean): string {
  const written = decodeHTML(escaped).trim().replace(DELIMITED, "$1");
  if (notation === "latexmath") return formulaHtml(written, isBlock);
  // In AsciiMath, a blank line starts the next formula.
  return written
    .split(/ *\\\n|\n{2,}/)
    .map((one) => formulaHtml(one, isBlock, "asciimath"))
    .join("\n");
}

/** Puts a formula in the place of the text that Asciidoctor wrote for MathJax. */
export function withFormula({ nodeName, type, style }: AsciidocNode, html: string): string {
  if (nodeName === "stem")
    return html.replace(/(?<=<div class="content">\n)[\s\S]+(?=\n<\/div>\n<\/div>$)/, (text) =>
      formulaOf(text.replace(/\\\$(\n<br\/?>)+\n\\\$/g, "\n\n"), style, true),
    );
  const isFormula = nodeName === "inline_quoted" && (type === "asciimath" || type === "latexmath");
  return isFormula ? html.replace(/\\[($][\s\S]*\\[)$]/, (text) => formulaOf(text, type, false)) : html;
}

/** `[graphviz]` on a literal or listing block, in the frame that Asciidoctor Diagram gives it. */
export function convertGraph({ id, role, title, source = "", attributes }: AsciidocNode): string {
  const graph = graphHtml(source, attributes.alt ?? plainText(title ?? ""), attributes.layout);
  const opening = `<div${id ? ` id="${escapeHtml(id)}"` : ""} class="imageblock${role ? ` ${escapeHtml(role)}` : ""}">`;
  return `${opening}\n<div class="content">${graph}</div>\n${title ? `<div class="title">${title}</div>\n` : ""}</div>`;
}

/** Draws `icon:check[]`, unless the site has images of its own for icons. */
export function withIcon(node: AsciidocNode, html: string, sources: Sources, report: Report): string {
  const { target = "", attributes } = node;
  return html.replace(USUAL_ICON, (usual, alt: string | undefined) => {
    const svg = iconOf(target.replace(/@.*/, ""), attributes.set ?? target.split("@")[1]);
    if (!svg) {
      report({ ...unknownIcon(target), ...sources.find(cursorOf(node), [`icon:${target}[`]) });
      return usual;
    }
    const { size, rotate, flip, title } = attributes;
    const looks = [size && `size-${size}`, rotate && `rotate-${rotate}`, flip && `flip-${flip}`].filter(Boolean);
    const drawing = svg.replace("<svg", looks.length > 0 ? `<svg class="${escapeHtml(looks.join(" "))}"` : "<svg");
    const tooltip = title ? ` title="${title.replaceAll('"', "&quot;")}"` : "";
    // Where Asciidoctor wrote the name as text, a heading's id is made of it.
    if (alt !== undefined) return `<span${tooltip}>${drawing}<span class="stemma-unseen">${alt}</span></span>`;
    const label = (title ?? attributes.alt ?? target).replaceAll('"', "&quot;");
    return `<span role="img" aria-label="${label}"${tooltip}>${drawing}</span>`;
  });
}
