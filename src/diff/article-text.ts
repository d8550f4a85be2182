import { Parser } from "htmlparser2";
import type { Body } from "../render/body.ts";

/** A paragraph, a heading, a table row or a line of code. */
export interface TextLine {
  text: string;
  isHeading?: boolean;
}

const INLINE =
  /^(a|abbr|b|bdi|cite|code|del|dfn|em|i|img|ins|kbd|mark|q|s|samp|small|span|strong|sub|sup|time|tt|u|var|wbr)$/;

/** A contents list only repeats the headings, and a term's definition belongs to the glossary. */
function isUnread(name: string, { id, class: classes }: Record<string, string>): boolean {
  return (
    /^(script|style|template)$/.test(name) || id === "toc" || id === "markdown-toc" || classes === "term-definition"
  );
}

/** What a reader reads on a page, title first. Wrapping a paragraph differently gives the same lines. */
export function articleText({ html, title, headings, page }: Body): TextLine[] {
  if (page.markup === "text") return html.split("\n").flatMap((text) => (text.trim() ? [{ text }] : []));
  const lines: TextLine[] = headings[0]?.level === 1 ? [] : [{ text: title, isHeading: true }];
  let text = "";
  const depth = { unread: 0, pre: 0, cell: 0 };
  let startsRow = false;

  function endLine(isHeading?: boolean): void {
    const found = depth.pre > 0 ? text.split("\n").map((line) => line.trimEnd()) : [text.replace(/\s+/g, " ").trim()];
    for (const line of found) if (line) lines.push({ text: line, isHeading });
    text = "";
  }

  /** A table row stays one line, so that a changed cell is shown with its neighbours. */
  function endBlock(name: string): void {
    if (INLINE.test(name)) return;
    if (name === "br") text += "\n";
    else if (depth.cell > 0 && name !== "pre") text += " ";
    else endLine(/^h[1-6]$/.test(name) || undefined);
  }

  new Parser({
    onopentag(name, attributes) {
      if (depth.unread > 0 || isUnread(name, attributes)) depth.unread++;
      else if (name === "td" || name === "th") {
        if (!startsRow) text += " | ";
        startsRow = false;
        depth.cell++;
      } else {
        endBlock(/^h[1-6]$/.test(name) ? "p" : name);
        startsRow ||= name === "tr";
        if (name === "pre") depth.pre++;
      }
    },
    ontext(words) {
      if (depth.unread === 0) text += words;
    },
    onclosetag(name) {
      if (depth.unread > 0) depth.unread--;
      else if (name === "td" || name === "th") depth.cell--;
      else {
        if (name !== "br") endBlock(name);
        if (name === "pre") depth.pre--;
      }
    },
  }).end(html);
  endLine();
  return lines;
}
