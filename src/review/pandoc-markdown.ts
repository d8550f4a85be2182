import { type TextTable, tableAt } from "./pandoc-tables.ts";

/** A line of Markdown, and the index of the line in the file that it comes from. */
export interface NumberedLine {
  text: string;
  at: number;
}

/** Whether a paragraph is a line of the manual's code, which some converters set as text. */
export type IsCode = (text: string) => boolean;

const FENCE = /^[ >]*(?:(?:[-*+:]|\d+[.)]) +)*(`{3,}|~{3,}) *(.*)$/;
const ATTRIBUTES = String.raw`\{ *(?:(?:[#.][^\s{}]+|[\w-]+=(?:"[^"]*"|[^\s{}"]+))[\s>]*)+\}`;
/** Code comes first, so that nothing inside it is taken for the others. */
const INLINE = new RegExp(
  [
    String.raw`\\.`,
    String.raw`(?<ticks>\x60+)(?<code>(?:[^\n]|\n(?!\s*\n))+?)\k<ticks>(?!\x60)(?:\{=(?<raw>\w+)\}|${ATTRIBUTES})?`,
    String.raw`\[(?<span>(?:\\.|[^[\]\\]|\[[^[\]]*\])*)\](?<own>${ATTRIBUTES})`,
    // Pandoc writes bold that starts or ends with a blank or a sign, which CommonMark does not read.
    String.raw`\*\*(?!\*)(?<bold>(?:\\.|\x60[^\x60]*\x60|[^*\\\x60]|\*[^*]+\*)+?)\*\*`,
    String.raw`(?<=\))${ATTRIBUTES}`,
  ].join("|"),
  "g",
);
/** Pandoc reads a heading that has an anchor on the line above as a paragraph, and so writes it back. */
const FLATTENED_HEADING =
  /^(?<anchors>(?:<(?:a|span) [^>]*>\s*<\/\w+>\s*)*)(?<marks>(?:\\#|(?<=>\s+|#)#){1,6})\s+(?=\S)/;

/** Takes pandoc's attributes and raw markers off a stretch of text, and keeps its number of lines. */
function plainInline(text: string): string {
  return text.replace(INLINE, (found: string, ...rest) => {
    const { ticks, code, raw, span, own, bold } = rest.at(-1) as Record<string, string | undefined>;
    const id = /#([^\s{}]+)/.exec(own ?? "")?.[1];
    let plain = found.startsWith("\\") ? found : "";
    if (ticks)
      plain = raw === "html" ? (code ?? "") : raw ? (code ?? "").replace(/[^\w\s]/g, "\\$&") : ticks + code + ticks;
    else if (bold) plain = `<strong>${plainInline(bold)}</strong>`;
    else if (span !== undefined) plain = (id ? `<a id="${id}"></a>` : "") + plainInline(span);
    const breaks = found.match(/\n[ >]*/g) ?? [];
    return (
      plain +
      breaks
        .slice(plain.split("\n").length - 1)
        .map((start) => `${start}<wbr>`)
        .join("")
    );
  });
}

function asHtml({ rows, hasHeader, indent }: TextTable): string[] {
  const lines = rows.flatMap((cells, at) => {
    const name = hasHeader && at === 0 ? "th" : "td";
    const content = (cell: string): string[] => fromPandoc(cell.trim().split("\n"), () => true).map(({ text }) => text);
    return ["<tr>", ...cells.flatMap((cell) => [`<${name}>`, "", ...content(cell), "", `</${name}>`]), "</tr>"];
  });
  return ["<table>", ...lines, "</table>", ""].map((line) => " ".repeat(indent) + line);
}

function withHeadings(paragraph: NumberedLine[], isCode: IsCode): NumberedLine[] {
  const whole = paragraph.map(({ text }) => text).join(" ");
  const found = FLATTENED_HEADING.exec(whole);
  const { anchors = "", marks = "" } = found?.groups ?? {};
  const at = paragraph[0]?.at ?? 0;
  // An anchor on a line of its own is an export's, and is read as it is.
  if (!found || (!marks.includes("\\") && paragraph.some(({ text }) => text.startsWith("#")))) return paragraph;
  if (!anchors && isCode(whole)) return paragraph;
  return [{ text: `${marks.replaceAll("\\", "")} ${anchors}${whole.slice(found[0].length)}`, at }];
}

/** Rewrites what only pandoc's own Markdown has as CommonMark with HTML. Other Markdown stays as it is. */
export function fromPandoc(lines: string[], isCode: IsCode): NumberedLine[] {
  const written: NumberedLine[] = [];
  let paragraph: NumberedLine[] = [];
  const endParagraph = (): void => {
    const isIndented =
      /^ {4}/.test(paragraph[0]?.text ?? "") && !/\{=html\}|\]\{|\)\{/.test(paragraph.map(({ text }) => text).join());
    const texts = isIndented ? [] : plainInline(paragraph.map(({ text }) => text).join("\n")).split("\n");
    written.push(
      ...withHeadings(
        paragraph.map(({ text, at }, index) => ({ text: texts[index] ?? text, at })),
        isCode,
      ),
    );
    paragraph = [];
  };
  for (let at = 0; at < lines.length; at++) {
    const text = lines[at] as string;
    const [, fence, info = ""] = FENCE.exec(text) ?? [];
    const table = fence ? undefined : tableAt(lines, at);
    const isFence = fence && !(fence.startsWith("`") && info.includes("`"));
    if (isFence || table || !text.trim() || /^[ >]*((-|\d+\.) +)?:{3,}( .*)?$/.test(text)) endParagraph();
    else {
      // Pandoc leaves the `>` off the first line of a quote that opens an item, and so seems to start one on the second.
      const isCut = /^ *- {3}[^>]/.test(paragraph.findLast((one) => !/^ +[^-\d ]/.test(one.text))?.text ?? "");
      paragraph.push({ text: isCut ? text.replace(/^( +)> /, "$1") : text, at });
      continue;
    }
    if (table) {
      written.push(...asHtml(table).map((line) => ({ text: line, at })));
      at = table.end - 1;
    } else if (isFence) {
      const closes = (line: string): boolean => new RegExp(`^[ >]*${fence}${fence[0]}* *$`).test(line);
      let end = at + 1;
      while (end < lines.length && !closes(lines[end] as string)) end++;
      const isRaw = info.trim() === "{=html}";
      const block = lines.slice(at, end + 1).map((line, index) => ({ text: line, at: at + index }));
      // The fences give way to blank lines, which set HTML apart from the Markdown around it.
      const blank = (one: NumberedLine): NumberedLine => ({ ...one, text: one.text.replace(/[`~]{3,}.*/, "") });
      written.push(...block.map((one) => (isRaw && (one.at === at || one.at === end) ? blank(one) : one)));
      at = end;
    } else written.push({ text: text.replace(/:{3,}.*/, ""), at });
  }
  endParagraph();
  return written;
}
