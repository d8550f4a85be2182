const words = (list: string): Set<string> => new Set(list.split(" "));

export const BLOCK = words(
  "address article aside blockquote caption center col colgroup dd details dialog div dl dt fieldset figcaption figure " +
    "footer form h1 h2 h3 h4 h5 h6 header hr iframe legend li link main menu nav ol p section summary table tbody td " +
    "tfoot th thead tr ul",
);
export const VOID = words("area base br col embed hr img input link meta param source track wbr");
export const VERBATIM = words("pre script style textarea");
const HOLDS_SPANS = words("p h1 h2 h3 h4 h5 h6 summary span caption legend dt th a b i em strong label");
const HOLDS_BLOCKS = words(
  "address article aside blockquote dd details div fieldset figcaption figure footer form header li main nav section td",
);

const ATTRIBUTES = `(?:"[^"]*"|'[^']*'|[^<>"'])*`;
/** A tag, a comment or the like, which may be cut short by the end of the text, even within a quoted value. */
const TAG = new RegExp(
  String.raw`<!--[^]*?(?:-->|$)|^\s*<\?[^]*?(?:\?>|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<![a-z][^>]*>|` +
    String.raw`<(/?)([a-z][a-z\d-]*)(?=[\s/>]|$)(${ATTRIBUTES})(?:(>)|(?<==)"[^"]*$|(?<==)'[^']*$|$)`,
  "gi",
);
const MARKDOWN_ATTRIBUTE = /\s+markdown(?:\s*=\s*["']?(0|1|block|span|true)\b["']?|(?=[\s/]|$)(?!\s*=))/i;

function endOfComment(comment: string): string {
  return /^\s*<\?/.test(comment) ? "?>" : comment.startsWith("<![") ? "]]>" : comment.startsWith("<!--") ? "-->" : ">";
}

interface Piece {
  kind: "html" | "blocks" | "spans";
  text: string;
}

/** Follows the tags of an HTML block line by line, and cuts out what `markdown="1"` marks. */
export class HtmlScanner {
  readonly pieces: Piece[] = [{ kind: "html", text: "" }];
  depth = 0;
  /** The element inside which other tags do not count, and how many of its name are open. */
  within?: { name: string; open: number };
  /** A tag or comment that continues on the next line. */
  unfinished = "";
  /** What will end the comment that is open. */
  commentEnd = "";
  /** A well-formed tag has been read. */
  started = false;
  #fenced = false;
  readonly #markdownInHtml: boolean;

  /** With `markdownInHtml`, an element needs no attribute to hold Markdown. */
  constructor(markdownInHtml = false) {
    this.#markdownInHtml = markdownInHtml;
  }

  read(line: string): void {
    if (this.commentEnd && !line.includes(this.commentEnd)) {
      this.unfinished += line;
      return;
    }
    const text = this.unfinished + line;
    this.commentEnd = this.unfinished = "";
    if (this.#last.kind === "blocks" && /^\s*(```|~~~)/.test(line)) this.#fenced = !this.#fenced;
    let copied = 0;
    for (const match of this.#fenced ? [] : text.matchAll(TAG)) {
      const [tag, closes, written, attributes = "", end] = match;
      const name = written?.toLowerCase();
      if (name ? !end : !tag.endsWith(endOfComment(tag))) {
        if (this.within) break;
        this.#last.text += text.slice(copied, match.index);
        this.unfinished = tag;
        this.commentEnd = name ? "" : endOfComment(tag);
        return;
      }
      this.started = true;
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
      else {
        const kind = this.#contentOf(name, attributes);
        if (kind !== "html" || MARKDOWN_ATTRIBUTE.test(attributes)) {
          this.#last.text += `${text.slice(copied, match.index)}<${written}${attributes.replace(MARKDOWN_ATTRIBUTE, "")}>`;
          copied = match.index + tag.length;
        }
        if (kind === "html") this.depth++;
        else {
          this.pieces.push({ kind, text: "" });
          this.within = { name, open: 1 };
        }
      }
    }
    this.#last.text += text.slice(copied);
  }

  #contentOf(name: string, attributes: string): Piece["kind"] {
    const [asked, mode] = MARKDOWN_ATTRIBUTE.exec(attributes) ?? [];
    if (mode === "0" || !(asked || (this.#markdownInHtml && (HOLDS_SPANS.has(name) || HOLDS_BLOCKS.has(name)))))
      return "html";
    return mode === "span" || (mode !== "block" && HOLDS_SPANS.has(name)) ? "spans" : "blocks";
  }

  get #last(): Piece {
    return this.pieces.at(-1) as Piece;
  }
}
