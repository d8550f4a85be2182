import { fencedLines } from "./liquid/fences.ts";
import { markupOf } from "./markup.ts";

const VERBATIM_DELIMITER = /^(-{4,}|\.{4,}|```)(?:(?<=`)\w.*)?\s*$/;
const HTML_COMMENT = /<!--[\s\S]*?-->/g;
const CODE_SPAN = /(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g;
const CODE_ELEMENT = /<(pre|code)\b[^>]*>[\s\S]*?<\/\1>|\{%-?\s*highlight\b[\s\S]*?endhighlight\s*-?%\}/gi;

/** Keeps only a text's line breaks, so that what follows keeps its line. */
function blank(text: string): string {
  return text.replace(/[^\n]+/g, "");
}

/** A text without what Liquid is told to print as it stands, or to skip. Its lines keep their numbers. */
export function withoutRaw(text: string): string {
  return text.replace(/\{%-?\s*(raw|comment)\s*-?%\}[\s\S]*?\{%-?\s*end\1\s*-?%\}/g, blank);
}

/** An AsciiDoc text's lines, with those of listing and literal blocks left empty. */
export function outsideListings(text: string): string[] {
  let open = "";
  return text.split("\n").map((line) => {
    const delimiter = VERBATIM_DELIMITER.exec(line)?.[1] ?? "";
    if (!open) {
      open = delimiter;
      return line;
    }
    if (delimiter === open) open = "";
    return "";
  });
}

export function withoutAsciidocComments(text: string): string {
  return text.replace(/^(\/{4,})[ \t]*\n[\s\S]*?^\1[ \t]*$|^\/\/.*/gm, blank);
}

/** A file's lines as they are written, comments too, without its code blocks and code spans. */
export function linesOutsideCode(file: string, text: string): string[] {
  let lines: string[];
  if (markupOf(file) === "asciidoc") lines = outsideListings(text);
  else {
    const all = text.split("\n");
    const fenced = fencedLines(all);
    lines = all.map((line, at) => (fenced[at] ? "" : line));
  }
  return lines.join("\n").replace(CODE_SPAN, "").replace(CODE_ELEMENT, blank).split("\n");
}

/** Whether a line has these words only within a comment of its markup, where Liquid runs but no reader looks. */
export function isCommentedOut(file: string, text: string, line: number, words: string): boolean {
  const prose = linesOutsideCode(file, text).join("\n");
  const shown = markupOf(file) === "asciidoc" ? withoutAsciidocComments(prose) : prose.replace(HTML_COMMENT, blank);
  const hasWords = (all: string): boolean => all.split("\n")[line - 1]?.includes(words) ?? false;
  return hasWords(prose) && !hasWords(shown);
}
