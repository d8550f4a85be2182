import { Reader } from "@asciidoctor/core";

interface Lines {
  lineno: number;
  /** The lines to come, with the next one last. */
  _lines: string[];
  replaceNextLine(this: Lines, replacement: string): boolean;
}

// For an `ifdef::name[text]` that holds, Asciidoctor reads the text as a further line, and so numbers
// every later line of that file one too high.
const prototype = Reader.prototype as unknown as Lines;
const replace = prototype.replaceNextLine;
prototype.replaceNextLine = function (replacement) {
  const line = this._lines.at(-1) ?? "";
  if (/^ifn?def::/.test(line) && line.slice(0, -1).trimEnd().endsWith(replacement)) this.lineno--;
  return replace.call(this, replacement);
};
