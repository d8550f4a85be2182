import { decodeHTMLAttribute } from "entities";
import type { MarkdownIt } from "markdown-it";
import { groupBy } from "../../data/group-by.ts";
import { decodePath } from "../../data/urls.ts";
import { renderMarkdown } from "../../markup/markdown/render.ts";
import { scanHtml } from "../scan.ts";

/** A URL in a text of Markdown or HTML. */
interface WrittenLink {
  start: number;
  end: number;
  /** Without the escapes of its markup. */
  url: string;
  /** The whole match, from the syntax that opens the link. */
  whole: string;
}

/** Turns a URL as it is written into what the built page holds. */
export type HrefOf = (url: string, inMarkdown: boolean) => string;

// In a packed block, U+FDD2 stands for a line break, and its neighbours for the block's edges.
const BREAK = String.raw`\n\uFDD0-\uFDD3`;
const BLANK = String.raw`\s\uFDD0-\uFDD3`;
// A `data:` URL cannot be broken, and a large one would overflow the stack of a pattern.
const DESTINATION = String.raw`[\s\uFDD2]*(?!<?data:)(?:<([^<>${BREAK}]+)>|((?:[^${BLANK}()\\]+|\\[^${BLANK}]?|\([^${BLANK}()]*\))+))`;
const IN_MARKDOWN = [
  new RegExp(String.raw`\]\(${DESTINATION}`, "dg"),
  new RegExp(String.raw`\[(?!\^)[^[\]${BREAK}]+\]:(?<=(?:^|[${BREAK}])[ \t>*+-]*\[[^[\]]+\]:)${DESTINATION}`, "dg"),
  /<(https?:\/\/[^\s<>]+)>/dgi,
];
const ATTRIBUTE =
  /\b(?:href|src|srcset|poster|data)\s*=\s*(?!["']?\s*data:)(?:"\s*([^"<]+)|'\s*([^'<]+)|([^\s"'<>]+))|;\s*url=([^"'>]+)/dgi;
/** An empty URL stands at the character that closes it. */
const EMPTY = /\]\(\s*(\))|\b(?:href|src)\s*=\s*(?:"\s*(")|'\s*('))/dgi;
const SRCSET_URL = /(?<=^|,)\s*([^\s,](?:\S*[^\s,])?)/dg;

function matchesOf(text: string, pattern: RegExp, offset = 0): WrittenLink[] {
  return [...text.matchAll(pattern)].map((match) => {
    const [start = 0, end = 0] = match.indices?.slice(1).find(Boolean) ?? [];
    return { start: offset + start, end: offset + end, url: text.slice(start, end).trim(), whole: match[0] };
  });
}

/** Everything that looks like a link, also in code and comments. */
function candidateLinks(text: string, isMarkdown: boolean): WrittenLink[] {
  const inHtml = matchesOf(text, ATTRIBUTE).flatMap((found) =>
    /^srcset/i.test(found.whole) ? matchesOf(found.url, SRCSET_URL, found.start) : found,
  );
  const inMarkdown = (isMarkdown ? IN_MARKDOWN : [])
    .flatMap((pattern) => matchesOf(text, pattern))
    .map((found) => ({ ...found, url: found.url.replace(/\\([!-/:-@[-`{-~])/g, "$1") }));
  const tagAt = (at: number): string => text.slice(text.lastIndexOf("<", at), text.indexOf(">", at) + 1);
  const empty = matchesOf(text, EMPTY)
    .filter(({ url, start }) => (url === ")" ? isMarkdown : scanHtml(tagAt(start)).links.includes("")))
    .map((found) => ({ ...found, url: "" }));
  const byStart = new Map([...empty, ...inHtml, ...inMarkdown].map((found) => [found.start, found]));
  return [...byStart.values()]
    .map((found) => ({ ...found, url: decodeHTMLAttribute(found.url) }))
    .sort((a, b) => a.start - b.start);
}

/** The candidates that are links. Each is marked, and the real converter shows which marks end up in a URL. */
function confirmLinks(text: string, candidates: readonly WrittenLink[], markdown?: MarkdownIt): WrittenLink[] {
  const pieces = candidates.map(({ start }, at) => `stemma${at}x${text.slice(start, candidates[at + 1]?.start)}`);
  const marked = text.slice(0, candidates[0]?.start) + pieces.join("");
  const confirmed = new Map<number, WrittenLink>();
  for (const link of scanHtml(markdown ? renderMarkdown(marked, markdown).html : marked).links) {
    const at = Number(/^stemma(\d+)x/.exec(link)?.[1]);
    const candidate = candidates[at];
    if (candidate) confirmed.set(at, { ...candidate, url: link.replace(/stemma\d+x/g, "") });
  }
  return [...confirmed.values()];
}

/**
 * Finds where a text writes an `href` that its page has `count` times, or an unknown number of times for 0.
 * The text is converted only if its candidates do not add up to that. With no parser it is HTML.
 */
export function linkFinder(
  text: string,
  markdown: MarkdownIt | undefined,
  hrefOf: HrefOf,
): (href: string, count: number) => WrittenLink[] {
  const byHref = (links: WrittenLink[]) =>
    groupBy(links, ({ url, whole }) => decodePath(hrefOf(url, /^[[\]]/.test(whole))));
  const candidates = candidateLinks(text, markdown !== undefined);
  const likely = byHref(candidates);
  let certain: typeof likely | undefined;
  return (href, count) => {
    const found = likely.get(decodePath(href)) ?? [];
    // A reference definition gives any number of links.
    const addsUp = found.length === 1 || (found.length === count && !found.some(({ whole }) => whole.startsWith("[")));
    if (count > 0 && addsUp) return found;
    certain ??= byHref(confirmLinks(text, candidates, markdown));
    return certain.get(decodePath(href)) ?? [];
  };
}
