import type { MarkdownIt, StateBlock } from "markdown-it";
import { outdent } from "../blocks.ts";
import { firstOf, indentIn, lineOf, markHtmlEnd, parseNested, pushHtml } from "./state.ts";

const words = (list: string): Set<string> => new Set(list.split(" "));
const BLOCK = words(
  "address article aside blockquote caption center col colgroup dd details dialog div dl dt fieldset figcaption figure " +
    "footer form h1 h2 h3 h4 h5 h6 header hr iframe legend li link main menu nav ol p section summary table tbody td " +
    "tfoot th thead tr ul",
);
const VOID = words("area base br col embed hr img input link meta param source track wbr");
const VERBATIM = words("pre script style textarea");
const HOLDS_SPANS = words("p h1 h2 h3 h4 h5 h6 summary span caption legend dt a b i em strong label");

const ATTRIBUTES = `(?:"[^"]*"|'[^']*'|[^<>"'])*`;
const TAG = new RegExp(String.raw`<!--[^]*?(?:-->|$)|<(/?)([a-z][a-z\d-]*)(?=[\s/>]|$)(${ATTRIBUTES})(>|$)`, "gi");
const LONE_TAG = new RegExp(String.raw`^</?[a-z][a-z\d-]*(?:\s${ATTRIBUTES})?/?>\s*$`, "i");
const MARKDOWN_ATTRIBUTE = /\s+markdown(?:\s*=\s*["']?(1|block|span|true)\b["']?|(?=[\s/]|$)(?!\s*=))/i;

interface Piece {
  kind: "html" | "blocks" | "spans";
  text: string;
}

/** Follows the tags of an HTML block line by line, and cuts out what `markdown="1"` marks. */
class HtmlScanner {
  readonly pieces: Piece[] = [{ kind: "html", text: "" }];
  depth = 0;
  /** The element inside which other tags do not count, and how many of its name are open. */
  within?: { name: string; open: number };
  /** A tag or comment that continues on the next line. */
  unfinished = "";
  inComment = false;
  #fenced = false;

  read(line: string): void {
    if (this.inComment && !line.includes("-->")) {
      this.unfinished += line;
      return;
    }
    const text = this.unfinished + line;
    this.inComment = false;
    this.unfinished = "";
    if (this.#last.kind === "blocks" && /^\s*(```|~~~)/.test(line)) this.#fenced = !this.#fenced;
    let copied = 0;
    for (const match of this.#fenced ? [] : text.matchAll(TAG)) {
      const [tag, closes, written, attributes = "", end] = match;
      const name = written?.toLowerCase();
      if (name ? !end : !tag.endsWith("-->")) {
        if (this.within) break;
        this.#last.text += text.slice(copied, match.index);
        this.unfinished = tag;
        this.inComment = !name;
        return;
      }
      if (!name || VOID.has(name) || attributes.endsWith("/")) continue;
      if (this.within) {
        if (name !== this.within.name || text[match.index - 1] === "`") continue;
        this.within.open += closes ? -1 : 1;
        if (this.within.open > 0) continue;
        this.within = undefined;
        this.#last.text += text.slice(copied, match.index);
        copied = match.index;
        this.pieces.push({ kind: "html", text: "" });
      } else if (closes) this.depth = Math.max(0, this.depth - 1);
      else if (VERBATIM.has(name)) this.within = { name, open: 1 };
      else if (MARKDOWN_ATTRIBUTE.test(attributes)) {
        const mode = MARKDOWN_ATTRIBUTE.exec(attributes)?.[1];
        this.#last.text += `${text.slice(copied, match.index)}<${written}${attributes.replace(MARKDOWN_ATTRIBUTE, "")}>`;
        copied = match.index + tag.length;
        this.pieces.push({
          kind: mode === "span" || (mode !== "block" && HOLDS_SPANS.has(name)) ? "spans" : "blocks",
          text: "",
        });
        this.within = { name, open: 1 };
      } else this.depth++;
    }
    this.#last.text += text.slice(copied);
  }

  get #last(): Piece {
    return this.pieces.at(-1) as Piece;
  }
}

/**
 * Unlike CommonMark's, this block ends where its last tag closes, so Markdown may follow at once, and
 * it goes on past a blank line while more HTML follows, so indented HTML does not become code.
 */
function htmlBlock(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  if (firstOf(state, start) !== "<" || indentIn(state, start) >= 4) return false;
  const first = lineOf(state, start);
  const name = /^<\/?([a-z][a-z\d-]*)(?=[\s/>]|$)/i.exec(first)?.[1]?.toLowerCase() ?? "";
  const interrupts = BLOCK.has(name) || VERBATIM.has(name) || /^<(!--|![a-z]|\?)/i.test(first);
  if (silent || !(interrupts || LONE_TAG.test(first))) return interrupts;

  const scanner = new HtmlScanner();
  let line = start;
  do {
    scanner.read(state.getLines(line, ++line, state.blkIndent, true));
    if ((state.sCount[line] ?? 0) < 0) break;
    if (scanner.within || scanner.inComment) continue;
    if (scanner.depth === 0 && !scanner.unfinished) break;
    let next = line;
    while (next < end && state.isEmpty(next)) next++;
    if (next >= end || (indentIn(state, next) < 0 && firstOf(state, next) !== "<")) break;
    if (next > line && !(firstOf(state, next) === "<" && indentIn(state, next) >= 4)) break;
    if (/^(```|~~~)/.test(lineOf(state, next))) break;
  } while (line < end);

  const opener = state.tokens.length;
  for (const { kind, text } of scanner.pieces) {
    if (kind === "html") pushHtml(state, text);
    else if (kind === "blocks") parseNested(state, `${outdent(text)}\n`);
    else Object.assign(state.push("inline", "", 0), { content: text.trim(), children: [] });
  }
  if (scanner.unfinished) pushHtml(state, scanner.unfinished);
  markHtmlEnd(state, opener);
  state.line = line;
  return true;
}

export function htmlBlocks(markdown: MarkdownIt): void {
  markdown.block.ruler.at("html_block", htmlBlock, { alt: ["paragraph", "reference", "blockquote"] });
}
