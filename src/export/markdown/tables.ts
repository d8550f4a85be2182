import { type Element, isTag } from "domhandler";
import { findAll, findOne } from "domutils";
import type { AlignType, Table, TableCell } from "mdast";
import { writeAttributes } from "../../markup/html/link-slots.ts";
import { childrenOf, hasClass } from "../html-tree.ts";
import { anchorsOf, type Block, type Context, caption, html, joinHtml } from "./context.ts";
import { footnoteReferenceOf } from "./footnotes.ts";
import { inlineOf, isUnseen, onOneLine, rawHtml } from "./inline.ts";

const BLOCK_IN_CELL = /^(pre|table|[oud]l|blockquote|h[1-6r]|details|figure|section)$/;

/** Whether an element holds no more than one paragraph. */
function holdsOneLine({ children }: Element): boolean {
  const inside = findAll(() => true, children);
  const paragraphs = inside.filter((one) => one.name === "p" || (one.name === "div" && hasClass(one, "title")));
  const hasBlock = inside.some((one) => BLOCK_IN_CELL.test(one.name) || hasClass(one, "admonition"));
  return paragraphs.length <= 1 && !hasBlock;
}

/** An HTML element around some content. Blocks and footnotes inside it are Markdown, between blank lines. */
export function inHtmlElement(name: string, element: Element, context: Context): Block[] {
  const kept = Object.entries(element.attribs).filter(([key]) => /^(id|colspan|rowspan|scope|align)$/.test(key));
  const [open, close] = [`<${name}${writeAttributes(Object.fromEntries(kept))}>`, `</${name}>`];
  const needsMarkdown = (one: Element): boolean => one.name === "div" || isUnseen(one) || !!footnoteReferenceOf(one);
  if (!holdsOneLine(element) || findOne(needsMarkdown, element.children))
    return [html(open), ...context.blocks(element.children), html(close)];
  const content = element.children.flatMap((child) => (isTag(child) && child.name === "p" ? child.children : [child]));
  return [html(open + rawHtml(content) + close)];
}

function cellsOf(row: Element): Element[] {
  return childrenOf(row, "th", "td");
}

function alignmentOf({ attribs }: Element): AlignType {
  const written = `${attribs.style} align:${attribs.align} ${attribs.class}`;
  // Asciidoctor marks every cell `halign-left`, whether or not the writer chose it.
  return (/(?:align: ?|halign-(?!left))(left|center|right)/.exec(written)?.[1] as AlignType) ?? null;
}

function isHeader(row: Element): boolean {
  return (row.parent as Element).name === "thead" || cellsOf(row).every(({ name }) => name === "th");
}

/** Markdown's table has no more than one header row, no footer, no merged cells and one line in each cell. */
function fitsMarkdown(rows: Element[]): boolean {
  const isPlain = (cell: Element): boolean =>
    Number(cell.attribs.colspan ?? 1) === 1 && Number(cell.attribs.rowspan ?? 1) === 1 && holdsOneLine(cell);
  const [first, ...others] = rows;
  return (
    first !== undefined &&
    cellsOf(first).length > 0 &&
    (first.parent as Element).name !== "tfoot" &&
    others.every((row) => !/^t(head|foot)$/.test((row.parent as Element).name)) &&
    rows.every((row) => cellsOf(row).every(isPlain))
  );
}

function pipeTable(rows: Element[]): Table {
  const hasHeader = isHeader(rows[0] as Element);
  const cellOf = (cell: Element, inHeader: boolean): TableCell => {
    const inline = onOneLine(inlineOf(cell.children));
    const content = cell.name === "th" && !inHeader ? (caption(inline)[0]?.children ?? []) : inline;
    return { type: "tableCell", children: [...anchorsOf(cell), ...content] };
  };
  const children = rows.map((row, at) => {
    const cells = cellsOf(row).map((cell) => cellOf(cell, hasHeader && at === 0));
    cells[0]?.children.unshift(...anchorsOf(row));
    return { type: "tableRow" as const, children: cells };
  });
  // Markdown needs a header row, but it may be empty.
  if (!hasHeader) children.unshift({ type: "tableRow", children: [] });
  return { type: "table", align: cellsOf(rows[1] ?? (rows[0] as Element)).map(alignmentOf), children };
}

function htmlRows(parent: Element, context: Context): Block[] {
  return childrenOf(parent, "thead", "tbody", "tfoot", "tr", "th", "td").flatMap((part) => {
    if (part.name === "th" || part.name === "td") return inHtmlElement(part.name, part, context);
    const id = writeAttributes(part.attribs.id ? { id: part.attribs.id } : {});
    return [html(`<${part.name}${id}>`), ...htmlRows(part, context), html(`</${part.name}>`)];
  });
}

export function tableOf(table: Element, context: Context): Block[] {
  const title = childrenOf(table, "caption").flatMap((one) => caption(inlineOf(one.children)));
  const parts = childrenOf(table, "thead", "tbody", "tfoot", "tr", "th", "td");
  const rows = parts.flatMap((part) => (part.name === "tr" ? [part] : childrenOf(part, "tr")));
  // HTML that was written by hand may have cells outside any row.
  const hasStrayCells = [table, ...parts].some((part) => part.name !== "tr" && cellsOf(part).length > 0);
  if (!hasStrayCells && fitsMarkdown(rows)) return [...title, pipeTable(rows)];
  return [...title, ...joinHtml([html("<table>"), ...htmlRows(table, context), html("</table>")])];
}
