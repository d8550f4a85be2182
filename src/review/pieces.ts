import { FOOTNOTE, WORD, type Word, wordAt, wordsOfHtml } from "./words.ts";

/** AsciiDoc markup around some words, such as `*…*` or `link:a.html[…]`. */
export interface Span {
  open: string;
  close: string;
  mark?: string;
  /** No markup counts inside it. */
  literal?: boolean;
}

/** A word of AsciiDoc source, or something that stands for words, such as an attribute reference. */
export interface Piece {
  start: number;
  text: string;
  words: Word[];
  spans: Span[];
  /** A `value` may give way to the words that it stands for. A `macro` can only stay or go. */
  kind: "word" | "value" | "macro";
}

/** Converts inline AsciiDoc to HTML, with the attributes of one place in a document. */
export type Convert = (text: string) => Promise<string>;

const BRACKETS = String.raw`\[(?:\\\]|[^\]])*\]`;
const ADDRESS = String.raw`(?:https?|ftp|irc)://[^\s[\]<>]*|\{[\w-]+\}[^\s[\]<>]*`;
const ROLE = String.raw`(?:\[[^[\]\n]+\])?`;
export const BLANK = /(?:[^\S\n]|&nbsp;|&#160;|\{nbsp\}|\{sp\})+/;

/**
 * Finds where inline markup stands, which Asciidoctor does not tell. It need not be exact,
 * since Asciidoctor reads every change again before it is written.
 */
const MARKUP = [
  `(?<blank>${BLANK.source})`,
  String.raw`(?<escaped>\\(?:\{[\w-]+\}|[|\]*_\x60#+^~<[(&]|(?=https?:)))`,
  String.raw`(?<footnote>footnote(?:ref)?:[\w-]*\[(?:\\\]|${BRACKETS}|[^\]])*\])`,
  String.raw`(?<link>(?:link:|xref:|mailto:)[^\s[]+|${ADDRESS})\[(?<linked>(?:\\\]|[^\]])+?)(?<options>\^?(?:, ?[\w-]+=[^\]]*)?)\]`,
  String.raw`<<(?<reference>[^,<>]+),\s*(?<referring>[^>]+)>>`,
  String.raw`(?<macro>\+\+\+.*?\+\+\+|<<[^<>]+>>|\[\[.+?\]\]|\(\(\(.+?\)\)\)|\b(?:image|icon|menu|term):[^\s:[][^[\n]*${BRACKETS}|\b[a-z\d]+:[^\s[]*${BRACKETS}|\{[\w-]+\}\S*\[\]|(?<= )\+(?=\n|$))`,
  String.raw`(?<value>\{[\w-]+(?::[^{}\n]+)?\}|&#?\w+;|\(\(.+?\)\)|(?:https?|ftp)://[^\s[\]<>\x60*]*[^\s[\]<>\x60*_.,;:!?)])`,
  String.raw`(?<quote>["']\x60(?=\S.*?\x60["'])|(?<=\S)\x60["'])`,
  String.raw`(?<doubled>${ROLE}(?<pair>\*\*|__|\x60\x60|##|\+\+))(?<anywhere>.+?)\k<pair>`,
  String.raw`(?<![\p{L}\p{N}_;:}])(?<single>${ROLE}(?<sign>[*_\x60#+]))(?<between>\S|\S.*?\S)\k<sign>(?![\p{L}\p{N}_])`,
  String.raw`(?<raised>[~^])(?<small>\S+?)\k<raised>`,
].join("|");

const MARK_OF: Record<string, string | undefined> = { "*": "strong", _: "em", "`": "code", "^": "sup", "~": "sub" };

/** The markup in a text, in order. */
export function markupIn(text: string): RegExpExecArray[] {
  return [...text.matchAll(new RegExp(MARKUP, "gsu"))];
}

async function spanOf(match: RegExpExecArray, convert: Convert): Promise<{ span: Span; inner: string } | undefined> {
  const { link, linked, options, reference, referring, doubled, single, raised, ...others } = match.groups ?? {};
  const inner = linked ?? referring ?? others.anywhere ?? others.between ?? others.small;
  if (inner === undefined) return undefined;
  const close = link ? `${options}]` : reference ? ">>" : (others.pair ?? others.sign ?? raised ?? "");
  const open = match[0].slice(0, -(inner.length + close.length));
  if (close.startsWith("+")) return { inner, span: { open, close, literal: true } };
  const mark = MARK_OF[close.charAt(0)];
  if (mark && !link) return { inner, span: { open, close, mark } };
  return { inner, span: { open, close, mark: wordsOfHtml(await convert(`${open}x${close}`))[0]?.marks[0] } };
}

async function wordsOfMarkup(match: RegExpExecArray, convert: Convert): Promise<Word[]> {
  const { escaped, footnote, quote } = match.groups ?? {};
  if (footnote) return [{ text: "", key: FOOTNOTE, spaced: false, marks: [] }];
  if (escaped ?? quote)
    return [...match[0].replace(quote ? "`" : "\\", "").matchAll(WORD)].map((one) => wordAt(one, false, []));
  return match[0] === "+" ? [] : wordsOfHtml(await convert(match[0]));
}

/** The pieces of a paragraph's source. What lies between them is blanks and the ends of spans. */
export async function piecesOf(text: string, convert: Convert, offset = 0, spans: Span[] = []): Promise<Piece[]> {
  const pieces: Piece[] = [];
  const words = [...text.matchAll(WORD)].reverse();
  let passed = 0;
  const addWords = (to: number): void => {
    // Markup may start in the middle of what `WORD` takes for one, as in `see` + `footnote:[]`.
    for (let found = words.at(-1); found && found.index < to; found = words.at(-1)) {
      const [start, end] = [Math.max(found.index, passed), Math.min(found.index + found[0].length, to)];
      const part = Object.assign([text.slice(start, end)], { index: start, input: text }) as RegExpExecArray;
      if (end > start)
        pieces.push({ start: offset + start, text: part[0], words: [wordAt(part, false, [])], spans, kind: "word" });
      if (found.index + found[0].length > to) break;
      words.pop();
    }
  };
  for (const match of spans.some(({ literal }) => literal) ? [] : markupIn(text)) {
    addWords(match.index);
    passed = match.index + match[0].length;
    if (match.groups?.blank) continue;
    const start = offset + match.index;
    const { span, inner = "" } = (await spanOf(match, convert)) ?? {};
    if (span) pieces.push(...(await piecesOf(inner, convert, start + span.open.length, [...spans, span])));
    else {
      const kind = (match.groups?.macro ?? match.groups?.footnote) ? "macro" : "value";
      pieces.push({ start, text: match[0], words: await wordsOfMarkup(match, convert), spans, kind });
    }
  }
  addWords(text.length);
  return pieces;
}
