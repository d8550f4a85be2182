import { decodeHTML, decodeHTMLAttribute } from "entities";
import { Parser } from "htmlparser2";
import { highlightCode, isPlainCode } from "./code.ts";
import { escapeHtml } from "./escape.ts";
import { withPygmentsClasses } from "./highlight.ts";
import { type HtmlParts, slotsOf, TITLE_OF_TARGET, writeAttributes } from "./link-slots.ts";

export interface Heading {
  level: number;
  id?: string;
  text: string;
  /** `.no_toc` or `[discrete]` keeps it out of the outline. */
  unlisted?: true;
}

export interface FinishedHtml {
  parts: HtmlParts;
  headings: Heading[];
  hasDiagram: boolean;
}

/** With no entities to look for, the parser skips from tag to tag. Only headings and attributes need them decoded. */
const RAW_TEXT = { decodeEntities: false };

interface Edit {
  start: number;
  end: number;
  parts: HtmlParts | Promise<HtmlParts>;
}

async function applyEdits(html: string, edits: Edit[]): Promise<HtmlParts> {
  const parts: HtmlParts = [];
  const add = (part: HtmlParts[number]): void => {
    if (typeof part === "string" && typeof parts.at(-1) === "string") parts[parts.length - 1] += part;
    else parts.push(part);
  };
  let copied = 0;
  for (const edit of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < copied) continue;
    add(html.slice(copied, edit.start));
    for (const part of Array.isArray(edit.parts) ? edit.parts : await edit.parts) add(part);
    copied = edit.end;
  }
  add(html.slice(copied));
  return parts;
}

function linkEdit(parser: Parser, html: string, name: string, attributes: Record<string, string>): Edit | undefined {
  const parts = slotsOf(name, attributes, html[parser.endIndex - 1] === "/");
  return parts && { start: parser.startIndex, end: parser.endIndex + 1, parts };
}

/** Cuts the URLs out of any HTML, and changes nothing else. */
export function openLinks(html: string): Promise<HtmlParts> {
  const edits: Edit[] = [];
  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      const edit = linkEdit(parser, html, name, attributes);
      if (edit) edits.push(edit);
    },
  });
  parser.end(html);
  return applyEdits(html, edits);
}

/**
 * The one pass over converted HTML that both markups share: headings, their links, code and URLs.
 * With `ownLook` the theme is absent, so headings get no links, diagrams stay code, and code has Pygments' classes.
 */
export async function finishHtml(html: string, highlight = true, ownLook = false): Promise<FinishedHtml> {
  const edits: Edit[] = [];
  const headings: Heading[] = [];
  let hasDiagram = false;
  /** It holds a formula's TeX, which readers do not see. */
  let inAnnotation = false;
  let heading: (Heading & { linked: boolean }) | undefined;
  let pre: { start: number; end: number; attributes: Record<string, string> } | undefined;
  let code: { start: number; language: string } | undefined;

  const parser: Parser = new Parser(
    {
      onopentag(name, attributes, implied) {
        if (implied) return;
        inAnnotation = name === "annotation";
        for (const key in attributes) attributes[key] = decodeHTMLAttribute(attributes[key] ?? "");
        const edit = linkEdit(parser, html, name, attributes);
        if (edit) edits.push(edit);
        if (/^h[1-6]$/.test(name)) {
          heading = { level: Number(name[1]), id: attributes.id || undefined, text: "", linked: false };
          if (/\b(no_toc|discrete)\b/.test(attributes.class ?? "")) heading.unlisted = true;
        } else if (name === "a" && heading && attributes.class === "anchor") {
          // Asciidoctor's own heading link has no name for a screen reader to say.
          heading.linked = true;
          const tag = `<a${writeAttributes({ ...attributes, "aria-hidden": "true", tabindex: "-1" })}>`;
          edits.push({ start: parser.startIndex, end: parser.endIndex + 1, parts: [tag] });
        } else if (name === "pre") pre = { start: parser.startIndex, end: parser.endIndex + 1, attributes };
        else if (name === "code" && pre && parser.startIndex === pre.end) {
          code = { start: parser.endIndex + 1, language: /\blanguage-(\S+)/.exec(attributes.class ?? "")?.[1] ?? "" };
        } else if (name === "code" && !pre && attributes["data-language"]) {
          code = { start: parser.endIndex + 1, language: attributes["data-language"] };
        }
      },
      ontext(text) {
        if (heading && !inAnnotation) heading.text += text;
      },
      onclosetag(name, implied) {
        inAnnotation = false;
        if (heading && name === `h${heading.level}`) {
          const { linked, ...found } = heading;
          headings.push({
            ...found,
            text: decodeHTML(found.text).replaceAll(TITLE_OF_TARGET, "").replace(/\s+/g, " ").trim(),
          });
          if (found.id && found.level > 1 && !linked && !implied && !ownLook) {
            const anchor = `<a class="anchor" href="#${escapeHtml(found.id)}" aria-hidden="true" tabindex="-1"></a>`;
            edits.push({ start: parser.startIndex, end: parser.startIndex, parts: [anchor] });
          }
          heading = undefined;
        } else if (name === "code" && code && !implied) {
          const inner = html.slice(code.start, parser.startIndex);
          const { "data-marked": marked, "data-first-line": firstLine } = pre?.attributes ?? {};
          if (pre && code.language === "mermaid" && !ownLook) {
            pre.attributes.class = "mermaid";
            edits.push({ start: pre.end, end: parser.endIndex + 1, parts: [inner] });
          } else if (highlight && isPlainCode(inner) && (code.language || marked || firstLine)) {
            const parts = highlightCode(inner, code.language, marked, Number(firstLine)).then((text) => [
              ownLook ? withPygmentsClasses(text) : text,
            ]);
            edits.push({ start: code.start, end: parser.startIndex, parts });
          }
          code = undefined;
        } else if (name === "pre" && pre) {
          const diagram = !ownLook && /\bmermaid\b/.test(pre.attributes.class ?? "");
          hasDiagram ||= diagram;
          // A block that scrolls sideways must be within reach of the keyboard.
          const tag = `<pre${writeAttributes({ ...pre.attributes, ...(diagram ? {} : { tabindex: "0" }) })}>`;
          edits.push({ start: pre.start, end: pre.end, parts: [tag] });
          pre = code = undefined;
        }
      },
    },
    RAW_TEXT,
  );
  parser.end(html);
  return { parts: await applyEdits(html, edits), headings, hasDiagram };
}
