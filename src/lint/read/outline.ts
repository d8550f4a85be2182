import { Parser } from "htmlparser2";

// Every `at` is an offset into the HTML that was read. The reader of each markup leads from there to a source line.

export interface OutlineHeading {
  at: number;
  level: number;
  /** Its words, with those in code. */
  text: string;
  id?: string;
  /** The tabs that hold it, outermost first. Each is named by its own offset and its group's. */
  tabs: { group: number; tab: number }[];
  /** It is a part of an AsciiDoc book. */
  isPart: boolean;
}

/** The words of one paragraph, heading or cell. */
export interface Prose {
  text: string;
  pieces: { start: number; at: number }[];
}

/** What the rules look at in a page, in reading order. */
export interface Outline {
  headings: OutlineHeading[];
  ids: { at: number; id: string }[];
  links: { at: number; href: string; text: string }[];
  images: { at: number; src: string; alt?: string }[];
  /** The code blocks that a reader marked with `NO_LANGUAGE`. */
  unlabelledCode: number[];
  prose: Prose[];
}

export const NO_LANGUAGE = "data-no-language";
/** Stands in prose for code or an image, so that no phrase matches across one. */
export const NOT_WORDS = "\uFFFC";

const INLINE = /^(a|abbr|b|bdi|br|cite|del|dfn|em|i|img|ins|mark|q|s|small|span|strong|sub|sup|time|u|wbr)$/;
const CODE = /^(code|kbd|samp|tt|var)$/;
const UNREAD = /^(pre|script|style|svg|math|template|textarea)$/;

/** Contents lists and admonition icons are not a writer's words, and a style rule's examples are wrong on purpose. */
function isSkipped(name: string, { id, class: classes = "" }: Record<string, string>): boolean {
  if (id === "toc" || id === "markdown-toc") return true;
  return /(^|\s)(rule-example|stemblock)(\s|$)/.test(classes) || (name === "td" && classes === "icon");
}

export function offsetInProse({ pieces }: Prose, index: number): number {
  const piece = pieces.findLast(({ start }) => start <= index);
  return piece ? piece.at + index - piece.start : 0;
}

export function readOutline(html: string): Outline {
  const outline: Outline = { headings: [], ids: [], links: [], images: [], unlabelledCode: [], prose: [] };
  const open: { at: number; isTab: boolean }[] = [];
  /** The depth of the element whose content is passed over. */
  let skipping: number | undefined;
  let link: Outline["links"][number] | undefined;
  let prose: Prose | undefined;
  let heading: OutlineHeading | undefined;

  function addWords(text: string, at: number): void {
    if (link) link.text += text;
    if (!prose && !text.trim()) return;
    if (!prose) {
      prose = { text: "", pieces: [] };
      outline.prose.push(prose);
    }
    prose.pieces.push({ start: prose.text.length, at });
    prose.text += text;
  }

  function note(name: string, attributes: Record<string, string>, at: number): void {
    const { id, href, src = "", alt, title } = attributes;
    const label = attributes["aria-label"] ?? attributes["aria-labelledby"];
    const decorative = attributes["aria-hidden"] === "true" || /^(presentation|none)$/.test(attributes.role ?? "");
    if (id) outline.ids.push({ at, id });
    if (NO_LANGUAGE in attributes) outline.unlabelledCode.push(at);
    if (/^h[1-6]$/.test(name)) {
      const tabs = open.flatMap((one, depth) => (one.isTab ? [{ group: open[depth - 1]?.at ?? 0, tab: one.at }] : []));
      heading = { at, level: Number(name[1]), text: "", id, tabs, isPart: /\bsect0\b/.test(attributes.class ?? "") };
      outline.headings.push(heading);
    } else if (name === "a" && href !== undefined && !label && !decorative && attributes.class !== "anchor") {
      link = { at, href, text: "" };
      outline.links.push(link);
    } else if (name === "img" && !label && !decorative) outline.images.push({ at, src, alt });
    if (name === "br" && heading) heading.text += " ";
    if (name === "br") addWords("\n", at);
    else if (name === "img" || CODE.test(name)) addWords(NOT_WORDS, at);
    else if (link && name !== "a" && (label ?? title ?? UNREAD.test(name))) link.text += NOT_WORDS;
  }

  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      const at = parser.startIndex;
      if (skipping === undefined) {
        if (!INLINE.test(name) && !CODE.test(name)) prose = undefined;
        note(name, attributes, at);
        if (CODE.test(name) || UNREAD.test(name) || isSkipped(name, attributes)) skipping = open.length;
      }
      open.push({ at, isTab: name === "section" && attributes.class === "tab" });
    },
    ontext(text) {
      if (heading) heading.text += text;
      if (skipping === undefined) addWords(text, parser.startIndex);
    },
    onclosetag(name) {
      open.pop();
      if (/^h[1-6]$/.test(name)) heading = undefined;
      if (skipping === open.length) skipping = undefined;
      if (skipping !== undefined) return;
      if (name === "a") link = undefined;
      if (!INLINE.test(name) && !CODE.test(name)) prose = undefined;
    },
  });
  parser.end(html);
  return outline;
}
