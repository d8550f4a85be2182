import type { Dialect } from "../../data/dialect.ts";
import { plainText } from "../html/plain-text.ts";
import { fencedLines } from "../liquid/fences.ts";
import { markdownParser, renderMarkdown } from "./render.ts";

/** The text of the first h1 in Markdown, and the offset at which it ends, without converting the rest. */
export function firstHeading(markdown: string, dialect: Dialect): { text: string; end: number } | undefined {
  const lines = markdown.replace(/<!--[\s\S]*?-->/g, (comment) => comment.replace(/./g, " ")).split("\n");
  const fenced = fencedLines(lines);
  let end = 0;
  for (const [at, line] of lines.entries()) {
    end += line.length + 1;
    const underlined = /^ {0,3}=+\s*$/.test(line) && lines[at - 1]?.trim();
    if (fenced[at] || !(underlined || /^ {0,3}#(?!#)|<h1[\s>]/.test(line))) continue;
    const [, html] =
      /<h1[^>]*>([\s\S]*?)<\/h1>/.exec(
        renderMarkdown(underlined ? `${lines[at - 1]}\n${line}` : line, markdownParser(dialect)).html,
      ) ?? [];
    if (html !== undefined) return { text: plainText(html), end };
  }
  return undefined;
}
