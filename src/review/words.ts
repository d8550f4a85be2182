import { type ChildNode, type Element, isTag, isText, Text } from "domhandler";
import { parseDocument } from "htmlparser2";
import { hasClass, oneLine } from "../export/html-tree.ts";

/** A word, a number or one sign, as a reader sees it. */
export interface Word {
  text: string;
  /** The same for spellings that a word processor swaps, such as straight and curly quotes. */
  key: string;
  /** A blank comes before it. */
  spaced: boolean;
  /** A line break comes before it. */
  opensLine?: boolean;
  /** Such as `strong`, `code` and `link:#install`, outermost first. */
  marks: string[];
  /** An image's address. Its `text` is the alt text. */
  source?: string;
}

/** The keys of what stands among words and is none. A footnote's `text` is the note. */
export const IMAGE = "\uFFFCimage";
export const FOOTNOTE = "\uFFFCfootnote";
export const DASH = "—";

const IDEOGRAPH = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}`;
export const WORD = new RegExp(
  String.raw`(?:(?![${IDEOGRAPH}])[\p{L}\p{M}])+|\p{N}+|\((?:C|R|TM)\)|\.\.\.|---?|[-=]>|<[-=]|[^\s\u200B\u2060\u00AD]`,
  "gu",
);

const SAME_SIGNS = [
  "' ‘ ’",
  '" “ ” „',
  `${DASH} – -- ---`,
  "- ‑ ‐",
  "… ...",
  "© (C)",
  "® (R)",
  "™ (TM)",
  "→ ->",
  "⇒ =>",
  "← <-",
  "⇐ <=",
  "› >",
];
const KEY_OF = new Map(SAME_SIGNS.flatMap((signs) => signs.split(" ").map((sign) => [sign, signs.charAt(0)])));

const MARK_OF: Record<string, string | undefined> = {
  strong: "strong",
  b: "strong",
  em: "em",
  i: "em",
  code: "code",
  tt: "code",
  sup: "sup",
  sub: "sub",
  mark: "mark",
  s: "del",
  del: "del",
};

/** The word that `WORD` found in its text. */
export function wordAt({ 0: text, index, input }: RegExpExecArray, spaced: boolean, marks: string[]): Word {
  const standsAlone = text === "-" && /^\s-\s$/.test(input.slice(Math.max(0, index - 1), index + 2));
  return { text, key: standsAlone ? DASH : (KEY_OF.get(text) ?? text.normalize("NFC")), spaced, marks };
}

export const isObject = ({ key }: Word): boolean => key === IMAGE || key === FOOTNOTE;

/** What an image or a footnote shows. An export may give an image's copy another folder, and a prefix. */
export function looksOf({ source = "", text }: Word): [file: string, text: string] {
  return [source.replace(/.*\/([\da-f]{8}-)?/, ""), text.replace(/[‘’]/g, "'").replace(/[“”]/g, '"')];
}

export const kindOf = (mark: string): string => mark.replace(/:.*/s, "");
export const linkOf = ({ marks }: Pick<Word, "marks">): string | undefined =>
  marks.find((mark) => mark.startsWith("link:"))?.slice("link:".length);

/** A word processor's export may send every link through its own redirect. */
function targetOf(href: string): string {
  const redirected = /^https:\/\/www\.google\.com\/url\?/.test(href) && new URL(href).searchParams.get("q");
  return redirected || href;
}

function marksOf(element: Element): string[] {
  if (element.name === "a" && element.attribs.href) return [`link:${targetOf(element.attribs.href)}`];
  const mark = hasClass(element, "line-through")
    ? "del"
    : Object.hasOwn(MARK_OF, element.name) && MARK_OF[element.name];
  return mark ? [mark] : [];
}

export function wordsOf(nodes: readonly ChildNode[]): Word[] {
  const words: Word[] = [];
  let [spaced, opensLine] = [false, false];
  const add = (word: Word): void => {
    words.push(opensLine ? { ...word, opensLine } : word);
    [spaced, opensLine] = [false, false];
  };
  const visit = (node: ChildNode, marks: string[]): void => {
    if (isText(node)) {
      const text = node.data.replaceAll("\u00AD", "");
      let passed = 0;
      for (const match of text.matchAll(WORD)) {
        add(wordAt(match, spaced || /\s/.test(text.slice(passed, match.index)), marks));
        passed = match.index + match[0].length;
      }
      spaced ||= /\s/.test(text.slice(passed));
    } else if (!isTag(node) || /^(script|style)$/.test(node.name)) return;
    else if (node.name === "br") [spaced, opensLine] = [true, true];
    else if (node.name === "img")
      add({ text: oneLine(node.attribs.alt ?? ""), key: IMAGE, spaced, marks, source: node.attribs.src });
    else if (node.name === "sup" && node.attribs.class?.startsWith("footnote"))
      add({ text: node.attribs["data-note"] ?? "", key: FOOTNOTE, spaced, marks });
    else if (node.name === "i" && hasClass(node, "caret")) add({ text: "›", key: "›", spaced, marks });
    else {
      const inner = [...new Set([...marks, ...marksOf(node)])];
      for (const child of node.children) visit(child, inner);
    }
  };
  for (const node of nodes) visit(node, []);
  return words;
}

export function wordsOfHtml(html: string): Word[] {
  return wordsOf(parseDocument(html).children);
}

export function wordsOfText(text: string): Word[] {
  return wordsOf([new Text(text)]);
}

export function keyOf(words: readonly Word[]): string {
  return words.map(({ key }) => key).join(" ");
}

export const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, "");

export function plainTextOf(words: readonly Word[]): string {
  const shown = ({ key, text }: Word): string => (key === IMAGE || key === FOOTNOTE ? `[${text}]` : text);
  return words.map((word, at) => (at > 0 && word.spaced ? " " : "") + shown(word)).join("");
}

/** The words after an opening such as a section number, if `opening` matches their text. */
export function withoutOpening(words: Word[], opening: RegExp): Word[] {
  const found = opening.exec(plainTextOf(words.slice(0, 24)))?.[0];
  return found ? words.slice(found.match(WORD)?.length) : words;
}

/** How many words two texts share, whatever their order. */
export function sharedWords(a: readonly Word[], b: readonly Word[]): { shared: number; sizes: [number, number] } {
  const [first = [], second = []] = [a, b].map((words) =>
    words.flatMap(({ key }) => (/[\p{L}\p{N}]/u.test(key) ? [key.toLowerCase()] : [])),
  );
  const left = new Map<string, number>();
  for (const key of first) left.set(key, (left.get(key) ?? 0) + 1);
  let shared = 0;
  for (const key of second) {
    const count = left.get(key) ?? 0;
    if (count > 0) shared++;
    left.set(key, count - 1);
  }
  return { shared, sizes: [first.length, second.length] };
}

/** From 0 for nothing in common to 1 for the same words. */
export function likeness(a: readonly Word[], b: readonly Word[]): number {
  const { shared, sizes } = sharedWords(a, b);
  return shared === 0 ? 0 : (2 * shared) / (sizes[0] + sizes[1]);
}
