import { Reader } from "@asciidoctor/core";

type Filter = (line: unknown) => unknown;

interface Lines {
  readLinesUntil(this: Lines, options?: Record<string, unknown>, filter?: Filter | null): Promise<string[]>;
}

// In a list item, Asciidoctor 4.1 turns each `+` into an empty String object, and then does not see that as
// the blank line that ends a `[source]` paragraph, which takes in the rest of the item as code.
const prototype = Reader.prototype as unknown as Lines;
const read = prototype.readLinesUntil;
prototype.readLinesUntil = function (options, filter) {
  if (!options?.break_on_blank_lines) return read.call(this, options, filter);
  return read.call(this, options, (line) => (line instanceof String && line.length === 0) || filter?.(line));
};
