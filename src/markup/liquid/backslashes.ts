import { Tokenizer } from "liquidjs";

// Jekyll's Liquid has no escapes. LiquidJS has JavaScript's, and drops every other backslash, which
// turns 'C:\Users' into C:Users. A string keeps its escapes here only if it has no other backslash.

const ESCAPE = /\\(?:[nrt"'\\]|u[\da-fA-F]{4})/g;
const WINDOWS_PATH = /(?:\b[A-Z]:|^.\.{1,2}|%\w+%)\\(?![\\"'])/;
const END = String.raw`(?:%\}|\}\}|\n|$)`;
const restOfTag = (quoted: string): RegExp => new RegExp(`(?:[^"'\\n]|${quoted})*?${END}`, "y");
const ESCAPED_REST = restOfTag(String.raw`(["'])(?:\\.|(?!\1|%\}|\}\})[^\\\n])*\1`);
const LITERAL_REST = restOfTag(String.raw`"[^"\n]*"|'[^'\n]*'`);

/** `docs\new` is a path to one writer, and two lines to another. */
export const DOUBTFUL_ESCAPE = /(["'])[\w./-]*\\[nrt][a-z]{2}[\w./-]*\1/;

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

const readEscaped = Tokenizer.prototype.readQuoted;

function readQuoted(this: Tokenizer): ReturnType<Tokenizer["readQuoted"]> {
  const token = readEscaped.call(this);
  if (!token?.getText().includes("\\")) return token;
  const { input, begin } = token;
  const end = input.indexOf(input.charAt(begin), begin + 1) + 1;
  // In `replace: '\', '/'` the quotes pair up only if the backslash is text.
  const rest = input.slice(begin, this.N);
  if (end > 0 && end < token.end && !matchesAt(ESCAPED_REST, rest, 0) && matchesAt(LITERAL_REST, rest, 0)) {
    token.end = this.p = end;
    return Object.assign(token, { content: input.slice(begin + 1, end - 1) });
  }
  const written = token.getText();
  if (!written.replace(ESCAPE, "").includes("\\") && !WINDOWS_PATH.test(written)) return token;
  return Object.assign(token, { content: written.slice(1, -1).replaceAll(`\\${written[0]}`, written.charAt(0)) });
}

/** Runs `parse` with that reading of strings. Each tag makes a tokenizer of its own, so none can be handed in. */
export function keepingBackslashes<T>(parse: () => T): T {
  const before = Tokenizer.prototype.readQuoted;
  Tokenizer.prototype.readQuoted = readQuoted;
  try {
    return parse();
  } finally {
    Tokenizer.prototype.readQuoted = before;
  }
}
