import { Unplaceable } from "./edit.ts";
import { markupIn, type Piece, type Span } from "./pieces.ts";
import { FOOTNOTE, IMAGE, keyOf, kindOf, type Word } from "./words.ts";

/** One thing to write: a word of the reviewer's, or a piece of the source. */
export interface Item {
  word?: Word;
  piece?: Piece;
  spans: Span[];
  /** The blank before it. */
  blank: string;
}

/** What is needed to write text for one place in a manual. */
export interface Setting {
  ids: ReadonlySet<string>;
  imagesFolder: string;
  /** Attribute references and macros that the reviewer's edits took out, and may have put back elsewhere. */
  loose: Piece[];
  inTable?: boolean;
}

const SIGNS: Record<string, [open: string, close: string] | undefined> = {
  strong: ["*", "*"],
  em: ["_", "_"],
  code: ["`", "`"],
  mark: ["#", "#"],
  sup: ["^", "^"],
  sub: ["~", "~"],
  del: ["[.line-through]#", "#"],
};
/** Asciidoctor turns these into arrows and the like, even in code. */
const REPLACED = /[-=]>|<[-=]|\.\.\.|\((C|R|TM)\)|\w--\w|(^| )--( |$)|\w'\w/;

const made = new WeakSet<Span>();

function newSpan(mark: string, { ids }: Setting): Span {
  const href = mark.slice("link:".length);
  const id = /#(.+)/.exec(href)?.[1] ?? "";
  const link =
    ids.has(id) || href.startsWith("#") ? `xref:${id}[` : `link:${href.replace(/[ [\]]/g, encodeURIComponent)}[`;
  const [open, close] = SIGNS[mark] ?? [link, "]"];
  const span = { open, close, mark };
  made.add(span);
  return span;
}

/** The spans for a word with these marks: as many as can be of one of `nearby`, and new ones for the rest. */
export function spansFor(marks: readonly string[], nearby: readonly Span[][], setting: Setting): Span[] {
  const markCount = (spans: Span[]): number => spans.filter(({ mark }) => mark).length;
  const fitting = nearby.map((spans) => {
    const unfit = spans.findIndex(({ mark }) => mark && !marks.includes(mark));
    return unfit < 0 ? spans : spans.slice(0, unfit);
  });
  let kept = fitting.reduce((a, b) => (markCount(b) > markCount(a) ? b : a), fitting[0] ?? []);
  const lacking = marks.filter((mark) => !kept.some((span) => span.mark === mark));
  if (lacking.length > 0) kept = kept.filter(({ literal }) => !literal);
  return [...kept, ...lacking.map((mark) => newSpan(mark, setting))];
}

/** Puts a loose piece back wherever the reviewer's words are what it stands for. */
export function restorePieces(items: Item[], setting: Setting): Item[] {
  // One letter or digit could be there by chance.
  const isTelling = ({ words }: Piece): boolean => /[\p{L}\p{N}].*[\p{L}\p{N}]/u.test(keyOf(words));
  const loose = setting.loose.filter(
    (piece) => isTelling(piece) && ![FOOTNOTE, IMAGE].includes(piece.words[0]?.key ?? ""),
  );
  loose.sort((a, b) => b.words.length - a.words.length);
  const restored: Item[] = [];
  for (let at = 0; at < items.length; at++) {
    const item = items[at] as Item;
    const piece = loose.find(({ words }) => words.every(({ key }, offset) => items[at + offset]?.word?.key === key));
    const own = piece?.words[0]?.marks.map(kindOf) ?? [];
    const spans = item.spans.filter(({ mark }) => !own.includes(kindOf(mark ?? "")));
    if (!piece || item.spans.some(({ literal }) => literal)) restored.push(item);
    else {
      restored.push({ piece, spans, blank: item.blank });
      at += piece.words.length - 1;
    }
  }
  return restored;
}

export function imageTargetOf({ source = "" }: Word, { imagesFolder }: Setting): string {
  if (!source || source.startsWith("data:")) throw new Unplaceable("Its image has no file");
  return imagesFolder && source.startsWith(`${imagesFolder}/`) ? source.slice(imagesFolder.length + 1) : source;
}

export const inBrackets = (text: string): string =>
  `[${(/[,=]/.test(text) ? `"${text.replaceAll('"', '\\"')}"` : text).replaceAll("]", "\\]")}]`;

const literally = (text: string): string =>
  text.includes("+") ? `pass:c[${text.replaceAll("]", "\\]")}]` : `++${text}++`;

/** Keeps a reviewer's text from being read as markup. */
function protect(text: string, spans: readonly Span[] = []): string {
  if (spans.some(({ literal }) => literal)) return text;
  const found = markupIn(text).filter(({ 0: markup }) => markup.trim() && !/^\w+:\/\/[^[]*$/.test(markup));
  if (spans.some(({ mark }) => mark === "code"))
    return found.length === 0 && !REPLACED.test(text)
      ? text
      : /^[^+\s]([^+]*[^+\s])?$/.test(text)
        ? `+${text}+`
        : literally(text);
  let safe = text;
  for (const { 0: markup, index } of found.reverse()) {
    safe =
      safe.slice(0, index) +
      (/^\{[\w-]+\}$/.test(markup) ? `\\${markup}` : literally(markup)) +
      safe.slice(index + markup.length);
  }
  // Asciidoctor curls an apostrophe by itself.
  safe = safe.replace(/(?<=\p{L})’(?=\p{L})/gu, "'");
  return spans.some(({ close }) => close.endsWith("]")) ? safe.replace(/(?<!\\)\](?!\+\+)/g, "\\]") : safe;
}

function textOfObject(word: Word, setting: Setting): string | undefined {
  if (word.key === IMAGE) return `image:${imageTargetOf(word, setting)}${inBrackets(word.text)}`;
  if (word.key !== FOOTNOTE) return undefined;
  if (!word.text) throw new Unplaceable("Its footnote has no text");
  return `footnote:[${protect(word.text).replaceAll("]", "\\]")}]`;
}

/** An item with its AsciiDoc. Neighbouring words become one, so that markup is seen across them. */
export type Written = Item & { text: string };

export function writeItems<T extends Item>(items: readonly T[], setting: Setting): (T & Written)[] {
  const written: (T & Written & { plain: boolean })[] = [];
  for (const item of items) {
    const last = written.at(-1);
    const fixed = item.piece?.text ?? textOfObject(item.word as Word, setting);
    const continues =
      last?.plain && sharedSpans(last.spans, item.spans) === Math.max(last.spans.length, item.spans.length);
    if (fixed === undefined && last && continues) last.text += item.blank + item.word?.text;
    else written.push({ ...item, text: fixed ?? item.word?.text ?? "", plain: fixed === undefined });
  }
  for (const one of written.filter(({ plain }) => plain)) {
    one.text = protect(one.text, one.spans);
    if (setting.inTable) one.text = one.text.replaceAll("|", "\\|");
  }
  const strays = new Set(written.flatMap(({ text }) => text.match(/(?<![\p{L}\p{N}])[*_`#]/gu) ?? []));
  const double = (spans: Span[]): void => {
    for (const span of spans.filter((one) => made.has(one) && /^[*_`#]$/.test(one.close)))
      Object.assign(span, { open: span.open + span.close, close: span.close.repeat(2) });
  };
  // One sign marks only whole words, and would pair up with a stray one in the text.
  written.forEach((item, at) => {
    double(item.spans.filter(({ close }) => strays.has(close)));
    const before = written[at - 1];
    if (!before || item.blank) return;
    const shared = sharedSpans(before.spans, item.spans);
    const ending = /^[\p{L}\p{N}_]/u.test(item.text) ? before.spans.slice(shared) : [];
    const starting = /[\p{L}\p{N}_;:}]$/u.test(before.text) ? item.spans.slice(shared) : [];
    double([...ending, ...starting]);
  });
  return written;
}

function sharedSpans(a: readonly Span[], b: readonly Span[]): number {
  const differs = a.findIndex((span, at) => span !== b[at]);
  return differs < 0 ? a.length : differs;
}

/** The markup that ends after one item, and that starts before the next. */
export function markupBetween(before: readonly Span[], after: readonly Span[]): [closing: string, opening: string] {
  const shared = sharedSpans(before, after);
  const closing = before.slice(shared).map(({ close }) => close);
  return [
    closing.reverse().join(""),
    after
      .slice(shared)
      .map(({ open }) => open)
      .join(""),
  ];
}

/** An address that links to itself needs no macro. */
export const withBareLinks = (text: string): string => text.replace(/link:(https?:[^\s[]+)\[\1\]/g, "$1");

/** New text as one line of AsciiDoc. */
export function writeWords(words: readonly Word[], setting: Setting): string {
  const items: Item[] = [];
  for (const word of words) {
    const spans = spansFor(word.marks, [items.at(-1)?.spans ?? []], setting);
    items.push({ word, spans, blank: word.spaced && items.length > 0 ? " " : "" });
  }
  const written = writeItems(restorePieces(items, setting), setting);
  const texts = written.map(
    ({ spans, blank, text }, at) => markupBetween(written[at - 1]?.spans ?? [], spans).join(blank) + text,
  );
  return withBareLinks(texts.join("") + markupBetween(written.at(-1)?.spans ?? [], [])[0]);
}
