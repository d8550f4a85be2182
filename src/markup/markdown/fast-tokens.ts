import type { MarkdownIt, Token } from "markdown-it";

// markdown-it's build sets each field of a token through a helper, which is a fifth of all the time of converting.

class PlainToken {
  map = null;
  level: number;
  children = null;
  content = "";
  markup = "";
  info = "";
  block = false;
  hidden = false;
  type: string;
  tag: string;
  attrs = null;
  nesting: number;
  meta = null;

  constructor(type: string, tag: string, nesting: number, level = 0) {
    this.type = type;
    this.tag = tag;
    this.nesting = nesting;
    this.level = level;
  }
}

/** Text that the inline parser would take in one step, as that of many cells and headings is. */
const PLAIN_WORDS = /^[A-Za-z\d ,.;?/'"()]*$/;

const newToken = (type: string, tag: string, nesting: number, level: number): Token =>
  new PlainToken(type, tag, nesting, level) as unknown as Token;

/** Makes the commonest tokens directly. It does nothing if markdown-it's own have other fields. */
export function fastTokens(markdown: MarkdownIt): void {
  const usual = new markdown.block.State("", markdown, {}, []).push("text", "", 0);
  if (String(Object.keys(usual).sort()) !== String(Object.keys(newToken("text", "", 0, 0)).sort())) return;
  Object.setPrototypeOf(PlainToken.prototype, Object.getPrototypeOf(usual));

  markdown.core.State = class extends markdown.core.State {
    override Token = PlainToken as unknown as typeof Token;
  };
  markdown.block.State = class extends markdown.block.State {
    override push(type: string, tag: string, nesting: Token["nesting"]): Token {
      if (nesting < 0) this.level--;
      const token = newToken(type, tag, nesting, this.level);
      token.block = true;
      if (nesting > 0) this.level++;
      this.tokens.push(token);
      return token;
    }
  };
  markdown.inline.State = class extends markdown.inline.State {
    override pushPending(): Token {
      const token = newToken("text", "", 0, this.pendingLevel);
      token.content = this.pending;
      this.tokens.push(token);
      this.pending = "";
      return token;
    }
  };
  const parse = markdown.inline.parse.bind(markdown.inline);
  markdown.inline.parse = (text, parser, env, tokens) => {
    if (!PLAIN_WORDS.test(text)) parse(text, parser, env, tokens);
    else if (text) tokens.push(Object.assign(newToken("text", "", 0, 0), { content: text }));
  };
}
