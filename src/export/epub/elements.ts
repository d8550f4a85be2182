// Which elements and attributes an EPUB may have. A browser forgives any HTML, and a reading program may refuse the book.

import type { Element } from "domhandler";

const names = (list: string): Set<string> => new Set(list.split(/\s+/));

export const VOID = names("br hr img wbr col");
/** They hold only text and each other. */
export const PHRASES = names(
  "a abbr b bdi br cite code del dfn em i img ins kbd mark math q s samp small span strong sub sup u var wbr",
);
/** Blocks that hold only text and phrases. */
export const TEXT_BLOCKS = names("p pre h1 h2 h3 h4 h5 h6");
const OTHER_BLOCKS = names("div section aside blockquote hr ul ol dl table");

/** Each has rules of its own for where it stands, or hides its content, so it becomes a plain block with its name as a class. */
const AS_BLOCK =
  names(`address article caption center colgroup dd details dialog dt fieldset figcaption figure footer header
  hgroup legend li main menu nav summary tbody td tfoot th thead tr body html`);
const RENAMED: Record<string, string | undefined> = { tt: "code", strike: "s", acronym: "abbr" };

/** The name that an element has outside a list or table of its own. Any unknown one is a `span`, as a browser shows it. */
export function allowedName({ name }: Element): string {
  if (PHRASES.has(name) || TEXT_BLOCKS.has(name) || OTHER_BLOCKS.has(name)) return name;
  return AS_BLOCK.has(name) ? "div" : (Object.hasOwn(RENAMED, name) && RENAMED[name]) || "span";
}

const [ANY, WHOLE, COUNT] = [/./s, /^-?\d+$/, /^[1-9]\d{0,2}$/];
const COMMON = {
  id: ANY,
  class: ANY,
  title: ANY,
  lang: /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i,
  dir: /^(ltr|rtl|auto)$/,
  "epub:type": /^(noteref|footnote)$/,
};
const CELL = { colspan: COUNT, rowspan: COUNT };
const OWN: Record<string, Record<string, RegExp> | undefined> = {
  a: { href: ANY },
  img: { src: ANY, alt: /^/, width: /^\d+$/, height: /^\d+$/ },
  ol: { start: WHOLE, type: /^[1aAiI]$/, reversed: /^reversed$/ },
  td: CELL,
  th: CELL,
};
const STYLE =
  /^\s*((?:(?:max-)?width|text-align|vertical-align|(?:background-)?color|font-(?:weight|style)|white-space)\s*:\s*[\w#.% -]+)$/i;

export function allowedAttributes(name: string, written: Record<string, string>): [string, string][] {
  const rules = new Map<string, RegExp>(Object.entries({ ...COMMON, ...OWN[name] }));
  const attribs: Record<string, string> = { ...written, ...("reversed" in written && { reversed: "reversed" }) };
  const kept = Object.entries(attribs).filter(([key, value]) => rules.get(key)?.test(value));
  const older = [
    attribs.align && `text-align: ${attribs.align}`,
    attribs.width?.endsWith("%") && `width: ${attribs.width}`,
  ];
  const style = [...older, ...(attribs.style?.split(";") ?? [])].flatMap(
    (one) => STYLE.exec(one || "")?.[1]?.trim() ?? [],
  );
  return style.length > 0 ? [...kept, ["style", style.join("; ")]] : kept;
}
