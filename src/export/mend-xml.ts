import { decodeHTML } from "entities";

/** The AsciiDoc marks behind DocBook's inline elements. */
const MARKS: Record<string, string> = {
  emphasis: "_",
  'emphasis role="strong"': "*",
  'emphasis role="marked"': "#",
  literal: "`",
  superscript: "^",
  subscript: "~",
};
const INLINE_TAG = `</?(${Object.keys(MARKS).join("|")})>`;
const TARGET = new RegExp(`(?<= (?:xl:href|linkend|fileref)=")(?:[^"<]|${INLINE_TAG})*`, "g");
const TAG = /<!--[\s\S]*?-->|<!\[CDATA\[[\s\S]*?\]\]>|<(\/?)([a-z][\w:.-]*)[^<>]*?(\/?)>/gi;

/** Asciidoctor takes `_` and its kin for formatting even inside a link's address. */
function restoreTargets(xml: string): string {
  return xml.replace(TARGET, (target) => {
    const open: string[] = [];
    return target.replace(new RegExp(INLINE_TAG, "g"), (tag, name: string) => {
      const mark = (tag.startsWith("</") && open.pop()) || (MARKS[name] ?? "");
      if (!tag.startsWith("</")) open.push(mark);
      return mark;
    });
  });
}

/** Asciidoctor lets HTML's names for characters through, and XML knows only five. */
function withXmlEntities(xml: string): string {
  return xml.replace(/<!\[CDATA\[[\s\S]*?\]\]>|&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-f]+);)(?:\w+;)?/gi, (found) => {
    if (found.startsWith("<")) return found;
    const text = decodeHTML(found);
    return text === found ? `&amp;${found.slice(1)}` : [...text].map((one) => `&#${one.codePointAt(0)};`).join("");
  });
}

function textBefore(xml: string, offset: number): string {
  const texts = xml.slice(Math.max(0, offset - 200), offset).split(/<[^>]*>|\n/);
  return decodeHTML(texts.findLast((text) => text.trim()) ?? "").trim();
}

/**
 * Makes Asciidoctor's DocBook well-formed, which overlapping marks and HTML passthroughs keep it from being.
 * `near` is the text before the first place where a tag had to be added or dropped.
 */
export function mendXml(converted: string): { xml: string; near?: string } {
  const open: string[] = [];
  let near: string | undefined;
  const xml = withXmlEntities(restoreTargets(converted)).replace(TAG, (tag, closes, name, isEmpty, at, whole) => {
    if (!name || isEmpty) return tag;
    if (!closes) {
      open.push(name);
      return tag;
    }
    if (open.at(-1) !== name) near ??= textBefore(whole, at);
    const closed = open.includes(name) ? open.splice(open.lastIndexOf(name)) : [];
    return closed.reduce((tags, one) => `</${one}>${tags}`, "");
  });
  return { xml, near };
}
