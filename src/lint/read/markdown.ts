import type { MarkdownIt, Token } from "markdown-it";
import { BLOCK_REFERENCE, extractBlocks } from "../../markup/blocks.ts";
import { escapeHtml } from "../../markup/html/escape.ts";
import { markdownParser, newConversion } from "../../markup/markdown/render.ts";
import { NO_LANGUAGE, type Outline, readOutline } from "./outline.ts";

export interface ReadText {
  outline: Outline;
  /** Leads from the outline's offsets to those of the text that was read. */
  offsetInText: (at: number) => number;
}

const BLOCK_START = "\uFDD0";
/** No token holds these: the kind and title of a packed block, link definitions, and lines of attributes. */
const NOT_IN_TOKENS =
  /(?<=\uFDD0)\w+\uFDD3[^\uFDD3]*\uFDD3|(?<=^|\uFDD2) {0,3}(\[[^^\]\n]+\]: +[^\n\uFDD1\uFDD2]+|\{:[^}\n]*\}(?=$|\uFDD2))/gm;
const FRAME = /^<(div class="(tabs|admonition)|section class="tab"|pre class="mermaid")/;
const DEFAULT_TITLE = /(?<=<p class="admonition-title">)(Note|Tip|Important|Warning|Caution|Danger)(?=<)/;
const CLOSING_FENCE = /[\s>\uFDD2]*(`{3,}|~{3,})/y;

/**
 * Writes tokens as bare HTML, and notes where each stands in the text. The parser's own line numbers
 * restart in each nested block and skip inline content, so a cursor follows the tokens through the text.
 */
class PlacedHtml {
  html = "";
  readonly anchors: { at: number; offset: number; length: number }[] = [];
  readonly #conversion = newConversion();
  readonly #parser: MarkdownIt;
  readonly #whole: string;
  /** What the cursor moves through. */
  readonly #text: string;
  #cursor = 0;

  constructor(text: string, parser: MarkdownIt) {
    this.#parser = parser;
    this.#whole = text;
    this.#text = text.replace(NOT_IN_TOKENS, ({ length }) => " ".repeat(length));
    this.#writeBlocks(this.#parser.parse(extractBlocks(text, this.#conversion.blocks), this.#conversion));
  }

  #write(html: string, offset = this.#cursor, length = 0): void {
    this.anchors.push({ at: this.html.length, offset, length });
    this.html += html;
  }

  /** Moves the cursor past `written`, if it starts before `limit`, and gives its start. */
  #pass(written: string, limit = Infinity): number {
    const found = written ? this.#text.slice(this.#cursor, limit + written.length).indexOf(written) : -1;
    if (found < 0) return this.#cursor;
    this.#cursor += found + written.length;
    return this.#cursor - written.length;
  }

  /** Where the cursor would be after a token's content. Escaped pipes and packed blocks are written otherwise. */
  #extentOf(content: string): { start: number; end: number } {
    const before = this.#cursor;
    const pieces = content.split(/\n|\||\uFDD0\d+\uFDD1/).map((piece) => piece.trim());
    const [start = before] = pieces.filter(Boolean).map((piece) => this.#pass(piece));
    const end = this.#cursor;
    this.#cursor = before;
    return { start: content.startsWith(BLOCK_START) ? before : start, end };
  }

  #tagOf(token: Token): string {
    if (!token.tag) return "";
    return token.nesting < 0 ? `</${token.tag}>` : `<${token.tag}${this.#parser.renderer.renderAttrs(token)}>`;
  }

  #writeBlocks(tokens: Token[]): void {
    tokens.forEach((token, at) => {
      if (token.type === "inline") this.#writeInline(token);
      else if (token.type === "html_block") this.#writeHtmlBlock(token);
      else if (token.type === "fence" || token.type === "code_block") this.#writeCode(token);
      else if (token.type === "footnote_open")
        this.#cursor = Math.max(0, this.#text.indexOf(`[^${token.meta?.label}]:`));
      else if (token.type === "heading_open") {
        // The text may come from a variable, and the level is written where the marker is.
        const { start } = this.#extentOf(tokens[at + 1]?.content || token.markup);
        const marker = token.markup.startsWith("#") ? this.#text.lastIndexOf("#", start) : start;
        this.#write(this.#tagOf(token), marker);
      } else if (token.attrs && token.attrGet("id")) {
        const written = this.#whole.indexOf(`#${token.attrGet("id")}`, this.#cursor);
        this.#write(this.#tagOf(token), written < 0 ? this.#cursor : written);
      } else this.#write(this.#tagOf(token));
    });
  }

  #writeCode(token: Token): void {
    const fenced = token.type === "fence";
    const labelled = !fenced || /^(\{\s*\.)?[^\s{},=]+(?![^\s{},]*=)/.test(token.info.trim());
    this.#write(labelled ? "<pre></pre>" : `<pre ${NO_LANGUAGE}></pre>`, this.#pass(token.markup));
    this.#pass(token.info.trim());
    this.#cursor = this.#extentOf(token.content).end;
    CLOSING_FENCE.lastIndex = this.#cursor;
    if (fenced && CLOSING_FENCE.test(this.#text)) this.#cursor = CLOSING_FENCE.lastIndex;
  }

  #writeHtmlBlock({ content, tag }: Token): void {
    const packed = FRAME.test(content) && !tag ? this.#text.indexOf(BLOCK_START, this.#cursor) : -1;
    const isFrame = packed >= 0 && !this.#text.slice(this.#cursor, packed).includes(content.trim());
    if (isFrame) this.#write(content.replace(DEFAULT_TITLE, ""), this.#pass(BLOCK_START));
    else if (tag === "blockquote")
      this.#write(content.replace(DEFAULT_TITLE, ""), this.#pass(/^<\//.test(content) ? "" : "[!"));
    else this.#writeWithBlocks(content, (html) => this.#writeRaw(html));
  }

  #writeRaw(html: string, limit?: number): void {
    for (const line of html.split(/(?<=\n)/)) {
      const written = line.trim();
      // The end of a frame and a contents list are not in the text, and would be found in some later HTML.
      const mayBeMade = /^<\/\w+>$|^<.l id="markdown-toc"/.test(written);
      // A tag may have lost its `markdown` attribute, so a line is found by its first word.
      const start = this.#pass(mayBeMade ? "" : (/^<?[^\s<>]*/.exec(written)?.[0] ?? ""), limit);
      if (!mayBeMade && this.#text.startsWith(written, start)) this.#cursor = start + written.length;
      const indent = line.length - line.trimStart().length;
      this.html += line.slice(0, indent);
      this.#write(line.slice(indent), start, this.#cursor - start);
    }
  }

  /** A packed block in a table cell or in raw HTML is still a reference, and is parsed on its own. */
  #writeWithBlocks(content: string, writeText: (text: string) => void): void {
    content.split(BLOCK_REFERENCE).forEach((piece, at) => {
      if (at % 2 === 0) writeText(piece);
      else if (this.#conversion.blocks[Number(piece)]) {
        const conversion = { ...this.#conversion, footnotes: undefined };
        this.#writeBlocks(this.#parser.parse(`${BLOCK_START}${piece}\uFDD1`, conversion));
      }
    });
  }

  #writeInline({ content, children }: Token): void {
    const { start, end } = this.#extentOf(content);
    this.#cursor = start;
    for (const child of children ?? []) {
      if (child.type === "text") this.#writeWithBlocks(child.content, (text) => this.#writeWords(text, end));
      else if (child.type === "html_inline") this.#writeRaw(child.content, end);
      else if (child.type === "code_inline") {
        this.#write(`<code>${escapeHtml(child.content)}</code>`, this.#pass(child.markup, end));
        this.#pass(child.markup, end);
      } else if (child.type.endsWith("break")) {
        this.#write("\n");
        this.#cursor += this.#text.slice(this.#cursor, end).search(/[\n\uFDD2]/) + 1;
      } else if (child.type === "image") {
        child.attrs = (child.attrs ?? []).filter(([name, value]) => name !== "alt" || value);
        if (child.content.trim()) child.attrSet("alt", child.content);
        this.#write(this.#tagOf(child), this.#pass("![", end));
        this.#pass("]", end);
      } else if (child.type === "link_open") this.#write(this.#tagOf(child), this.#pass(child.markup ? "<" : "[", end));
      else this.#write(this.#tagOf(child));
    }
    this.#cursor = Math.max(this.#cursor, end);
  }

  #writeWords(text: string, limit: number): void {
    // Text that had an escape or an entity is not found, and stands at the cursor.
    const start = this.#pass(text, limit);
    this.#write(text.replaceAll("&", "&amp;").replaceAll("<", "&lt;"), start, this.#cursor - start);
  }
}

/** Reads expanded Markdown as the build does. */
export function readMarkdown(text: string, parser: MarkdownIt = markdownParser()): ReadText {
  const { html, anchors } = new PlacedHtml(text, parser);
  return {
    outline: readOutline(html),
    offsetInText(at) {
      let [low, high] = [0, anchors.length];
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        if ((anchors[middle]?.at ?? 0) <= at) low = middle;
        else high = middle;
      }
      const anchor = anchors[low];
      return anchor ? anchor.offset + Math.max(0, Math.min(at - anchor.at, anchor.length - 1)) : 0;
    },
  };
}

export function readHtml(html: string): ReadText {
  return { outline: readOutline(html), offsetInText: (at) => at };
}
