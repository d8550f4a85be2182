import type { Element, ParentNode } from "domhandler";
import { findAll } from "domutils";
import { childrenOf, textOf } from "../export/html-tree.ts";

import { ADMONITION_LABEL, isBlock, isWithin, type MarkdownPassage, nameOf } from "./passages.ts";
import { asCode } from "./recode.ts";
import { IMAGE, type Word } from "./words.ts";
import { imageTargetOf, inBrackets, type Setting, writeWords } from "./write-inline.ts";

/** At the start of a line, these would open another kind of block. */
const OPENS_BLOCK =
  /^([-*.•]+ |\.[^\s.]|(\d+|[a-z])[.)] |[=#]+ |\/\/|:[\w!-]+:|<\d+> |> |\[.*\]$|[A-Z]+: |[-=*_.+'<]{3,}$|\+$|--$)/i;

const isBold = (words: Word[]): boolean => words.every(({ marks }) => marks.includes("strong"));
const unbolded = (words: Word[]): Word[] =>
  isBold(words) ? words.map((word) => ({ ...word, marks: word.marks.filter((mark) => mark !== "strong") })) : words;

export const joinBlocks = (blocks: string[][], between: string): string[] =>
  blocks.filter((lines) => lines.length > 0).flatMap((lines, at) => (at > 0 ? [between, ...lines] : lines));

function delimited(sign: string, lines: string[]): string[] {
  let delimiter = sign.repeat(4);
  while (lines.includes(delimiter)) delimiter += sign;
  return [delimiter, ...lines, delimiter];
}

/** Writes what a reviewer added as AsciiDoc. */
export class BlockWriter {
  readonly #passages: readonly MarkdownPassage[];
  readonly #setting: Setting;

  constructor(passages: readonly MarkdownPassage[], setting: Setting) {
    [this.#passages, this.#setting] = [passages, setting];
  }

  /** Neighbouring blocks, each as its lines. `markers` are those of the lists that they are in. */
  blocks(elements: readonly Element[], markers: string[] = []): string[][] {
    const blocks: string[][] = [];
    let title: string[] = [];
    elements.forEach((element, at) => {
      const [only] = element.name === "p" ? this.#own(element) : [];
      const next = elements[at + 1]?.name ?? "";
      // An export shows a block's title as a line in bold.
      if (only && isBold(only.words) && /^([ou]l|pre|table)$/.test(next))
        title = [`.${this.#text(unbolded(only.words))}`];
      else {
        const follows =
          /^[oud]l$/.test(element.name) && /^[oud]l$/.test(elements[at - 1]?.name ?? "") && markers.length === 0;
        blocks.push([...(follows ? ["//-", ""] : []), ...title, ...this.#block(element, markers)]);
        title = [];
      }
    });
    return blocks;
  }

  item(element: Element, markers: string[]): string[] {
    const box = /^\s*(\[[ xX]\] )/.exec(textOf(element))?.[1]?.toLowerCase() ?? "";
    const [text, ...others] = this.#content(element, markers);
    if (!text && others.length === 0) return [];
    return [`${markers.at(-1)} ${box}${text || "{empty}"}`, ...others];
  }

  /** The terms and descriptions of a description list. */
  entries(elements: readonly Element[], marker: string, markers: string[] = []): string[] {
    const lines: string[] = [];
    elements.forEach((element, at) => {
      const afterTerm = elements[at - 1]?.name === "dt";
      if (element.name === "dt") {
        const words = unbolded(this.#within(element).flatMap((passage) => passage.words));
        lines.push(...(at > 0 && !afterTerm ? [""] : []), this.#text(words) + marker);
        return;
      }
      const [text = "", ...others] = this.#content(element, [...markers, marker]);
      lines.push(...(afterTerm ? [`${lines.pop()} ${text}`.trimEnd()] : ["+", text]), ...others);
    });
    return lines;
  }

  cells(row: Element): string[] {
    const writer = new BlockWriter(this.#passages, { ...this.#setting, inTable: true });
    return childrenOf(row, "td", "th").map((cell) => {
      const { colspan = "1", rowspan = "1" } = cell.attribs;
      const span = (colspan === "1" ? "" : colspan) + (rowspan === "1" ? "" : `.${rowspan}`);
      const hasBlocks = cell.children.some((child) => isBlock(child) && child.name !== "p");
      const texts = hasBlocks
        ? [writer.#block(cell, []).join("\n")]
        : this.#within(cell).map(({ words }) => writer.#text(cell.name === "th" ? unbolded(words) : words));
      return `${span && `${span}+`}${hasBlocks ? "a" : ""}|${texts.join("\n\n")}`;
    });
  }

  #block(element: Element, markers: string[]): string[] {
    const inner = element.children.filter(isBlock);
    switch (element.name) {
      case "hr":
        return ["'''"];
      case "pre": {
        const language = /language-(\S+)/.exec(childrenOf(element)[0]?.attribs.class ?? "")?.[1];
        const code = this.#own(element)[0]?.code ?? [];
        return [...(language ? [`[source,${language}]`] : []), ...delimited("-", code.map(asCode))];
      }
      case "ul":
      case "ol": {
        let marker = element.name === "ol" ? "." : "*";
        while (markers.includes(marker)) marker += marker.charAt(0);
        return childrenOf(element, "li").flatMap((item) => this.item(item, [...markers, marker]));
      }
      case "dl":
        return this.entries(inner, ["::", ":::", "::::"].find((one) => !markers.includes(one)) ?? ";;", markers);
      case "table": {
        // An empty header is how Markdown writes a table without one.
        const isEmptyHeader = (row: Element): boolean => nameOf(row.parent) === "thead" && !textOf(row).trim();
        const rows = findAll((one) => one.name === "tr" && !isEmptyHeader(one), element.children);
        const columns = childrenOf(rows[0]).reduce((sum, { attribs }) => sum + Number(attribs.colspan ?? 1), 0);
        const header = childrenOf(rows[0], "th").length > 0 ? ',options="header"' : "";
        return [
          `[cols="${columns}*"${header}]`,
          "|===",
          ...rows.flatMap((row) => this.cells(row).join(" ").split("\n")),
          "|===",
        ];
      }
      case "blockquote":
        return this.#quote(element, inner);
      default:
        return joinBlocks(
          [...this.#own(element).map(({ words }) => this.#paragraph(words, element)), ...this.blocks(inner, markers)],
          "",
        );
    }
  }

  #quote(element: Element, inner: Element[]): string[] {
    const [, alert, label = alert] = ADMONITION_LABEL.exec(textOf(element).trim().split("\n")[0] ?? "") ?? [];
    const lines = joinBlocks(this.blocks(inner), "");
    if (!label) return delimited("_", lines);
    const kind = label.toUpperCase();
    const [first = "", ...others] = lines.map((line, at) => (at === 0 ? line.replace(`${kind}: `, "") : line));
    const isParagraph = others.length === 0 && inner.every(({ name }) => name === "p");
    return isParagraph ? [`${kind}: ${first}`] : [`[${kind}]`, ...delimited("=", [first, ...others])];
  }

  #paragraph(words: Word[], element: Element): string[] {
    const [first] = words;
    if (words.length === 1 && first?.key === IMAGE)
      return [`image::${imageTargetOf(first, this.#setting)}${inBrackets(first.text)}`];
    const label = /^(NOTE|TIP|IMPORTANT|WARNING|CAUTION):/i.exec(textOf(element).trim())?.[1];
    const text = this.#text(words);
    return [label ? `${label.toUpperCase()}: ${text}` : OPENS_BLOCK.test(text) ? `{empty}${text}` : text];
  }

  /** The text of an item or a description, and then the lines of the blocks that belong to it. */
  #content(element: Element, markers: string[]): string[] {
    const inner = element.children.filter(isBlock);
    const [first] = this.#within(element);
    const opens = first && (first.element === element || (first.element === inner[0] && nameOf(first.element) === "p"));
    const others = inner.filter((one) => !opens || one !== first.element);
    const attached = this.blocks(others, markers).flatMap((lines) =>
      /^[*.]+ /.test(lines[0] ?? "") ? lines : ["+", ...lines],
    );
    return [opens ? this.#text(first.words) : "", ...attached];
  }

  #text(words: readonly Word[]): string {
    // Two colons before a blank would make the line a term.
    return writeWords(words, this.#setting)
      .replace(/::(?= |$)/g, "{two-colons}")
      .replace(/;;(?= |$)/g, "{two-semicolons}");
  }

  #own(element: ParentNode): MarkdownPassage[] {
    return this.#passages.filter((passage) => passage.element === element);
  }

  #within(element: ParentNode): MarkdownPassage[] {
    return this.#passages.filter((passage) => isWithin(passage.element, element));
  }
}
