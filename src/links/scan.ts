import { decodeHTMLAttribute } from "entities";
import { Parser } from "htmlparser2";
import { mapSrcset, URL_ATTRIBUTES } from "../markup/html/link-slots.ts";
import { OPT_OUT, withoutOptedOutLinks } from "./opt-out.ts";

/** What a stretch of HTML links to, and what can be linked to in it. Pages with the same stretch share one. */
export interface Piece {
  links: string[];
  ids: string[];
  /** The URL of a `<base>`. */
  base?: string;
  /** Where a `<meta http-equiv="refresh">` sends the reader. */
  refresh?: string;
}

export interface ScannedPage {
  /** The pieces inside `<article>`. */
  article: Piece[];
  /** The pieces around it, which are all of them on a page that has none. */
  frame: Piece[];
  hasArticle: boolean;
  base?: string;
  refresh?: string;
}

/** Cutting here gives stretches that recur: the lists of a sidebar, code blocks, and the sections of a source. */
const CUT = /<(?:ul|h2|\/?pre|\/?article|\/?nav)[\s>]/g;
const WORTH_PARSING =
  /(?:href|src|srcset|id|name|data|poster|content)\s*=|<(?:!--|script|style|textarea|title|xmp|iframe|noembed|noframes)/i;
/** The parser sees this tag only if a stretch does not end inside a comment, a script or a tag. */
const SENTINEL = "stemma-end";
const REMEMBERED_CHARACTERS = 24_000_000;
const NOTHING: Piece = { links: [], ids: [] };

/** An empty URL is no fault on an element that a script fills in or listens to. */
function needsUrl(name: string, key: string, attributes: Record<string, string>): boolean {
  const isScripted = Object.keys(attributes).some((one) => /^(data-|on|srcset$|role$|id$)/.test(one));
  return !isScripted && (name === "a" || (name === "img" && key === "src"));
}

function readTag(name: string, attributes: Record<string, string>, piece: Piece): void {
  const { id, href, rel = "", content = "" } = attributes;
  if (id) piece.ids.push(id);
  if (name === "a" && attributes.name) piece.ids.push(attributes.name);
  if (name === "base") piece.base ??= href;
  if (name === "meta" && attributes["http-equiv"]?.toLowerCase() === "refresh") {
    piece.refresh = /^[\d.\s]*[;,]\s*(?:url\s*=\s*)?["']?([^"']+)/i.exec(content)?.[1]?.trim();
    if (piece.refresh) piece.links.push(piece.refresh);
  }
  // These name a host to get ready for, not something to fetch.
  if (!Object.hasOwn(URL_ATTRIBUTES, name) || /preconnect|dns-prefetch/i.test(rel)) return;
  for (const key of URL_ATTRIBUTES[name] ?? []) {
    const value = attributes[key]?.trim();
    if (value && key === "srcset") mapSrcset(value, (url) => String(piece.links.push(url)));
    else if (value || (value === "" && needsUrl(name, key, attributes))) piece.links.push(value);
  }
}

export function scanHtml(html: string): Piece & { complete: boolean } {
  const piece = { links: [], ids: [], complete: false };
  function onopentag(name: string, attributes: Record<string, string>): void {
    for (const key in attributes) attributes[key] = decodeHTMLAttribute(attributes[key] as string);
    if (name === SENTINEL) piece.complete = true;
    else readTag(name, attributes, piece);
  }
  // The parser passes over text much faster where it need not decode it.
  new Parser({ onopentag }, { decodeEntities: false }).end(`${html}<${SENTINEL}>`);
  return piece;
}

/** Reads the links and ids of pages, and parses the text that they have in common only once. */
export class Scanner {
  #recent = new Map<string, Piece>();
  #older = new Map<string, Piece>();
  #remembered = 0;
  readonly #texts = new Map<string, string>();

  scan(file: Buffer): ScannedPage {
    const bytes = file.includes(OPT_OUT) ? Buffer.from(withoutOptedOutLinks(file.toString())) : file;
    // One character for each byte, so that offsets hold for both, and known stretches are never decoded.
    const text = bytes.toString("latin1");
    const page: ScannedPage = { article: [], frame: [], hasArticle: false };
    let depth = 0;
    for (let start = 0, end = 0; start < text.length; start = end) {
      CUT.lastIndex = start + 1;
      end = CUT.exec(text)?.index ?? text.length;
      let piece = this.#pieceOf(text.slice(start, end), bytes.subarray(start, end));
      if (!piece) {
        end = this.#endOfRawText(text, end);
        piece = this.#pieceOf(text.slice(start, end), bytes.subarray(start, end));
      }
      if (!piece) [piece, end] = [this.#detach(scanHtml(bytes.toString("utf8", start))), text.length];
      if (text.startsWith("<article", start)) [depth, page.hasArticle] = [depth + 1, true];
      else if (text.startsWith("</article", start)) depth--;
      page.base ??= piece.base;
      page.refresh ??= piece.refresh;
      if (piece !== NOTHING) (depth > 0 ? page.article : page.frame).push(piece);
    }
    return page;
  }

  /** Where a comment or script that was cut in two most likely ends. */
  #endOfRawText(text: string, from: number): number {
    const closing = /-->|<\/(?:script|style|textarea)>/gi;
    closing.lastIndex = from;
    return closing.test(text) ? closing.lastIndex : text.length;
  }

  /** Nothing, for a stretch that cannot be read by itself. */
  #pieceOf(stretch: string, bytes: Buffer): Piece | undefined {
    const recent = this.#recent.get(stretch);
    if (recent) return recent;
    let piece = this.#older.get(stretch);
    if (!piece) {
      const plain = stretch.lastIndexOf(">") >= stretch.lastIndexOf("<") && !WORTH_PARSING.test(stretch);
      const scanned = plain ? undefined : scanHtml(bytes.toString());
      if (scanned && !scanned.complete) return undefined;
      piece = scanned ? this.#detach(scanned) : NOTHING;
    }
    if (this.#remembered > REMEMBERED_CHARACTERS)
      [this.#older, this.#recent, this.#remembered] = [this.#recent, new Map(), 0];
    this.#remembered += stretch.length;
    this.#recent.set(bytes.toString("latin1"), piece);
    return piece;
  }

  /** A substring keeps its whole page in memory, so each distinct one is copied. */
  #detach({ links, ids, base, refresh }: Piece): Piece {
    if (links.length + ids.length === 0 && base === undefined) return NOTHING;
    const copy = (text: string): string => {
      const known = this.#texts.get(text);
      if (known !== undefined) return known;
      const made = Buffer.from(text).toString();
      this.#texts.set(made, made);
      return made;
    };
    return { links: links.map(copy), ids: ids.map(copy), base, refresh: refresh && copy(refresh) };
  }
}
