import { Reader } from "@asciidoctor/core";

type Filter = (line: unknown) => unknown;

interface Lines {
  readLinesUntil(this: Lines, options?: Record<string, unknown>, filter?: Filter | null): Promise<string[]>;
}

// In a list item, Asciidoctor 4.1 turns each `+` into a String object, empty or not, and then does not see that as
// the end of a `[source]` or indented paragraph, which takes in the rest of the item as code.
const prototype = Reader.prototype as unknown as Lines;
const read = prototype.readLinesUntil;
prototype.readLinesUntil = function (options, filter) {
  if (!options?.break_on_blank_lines) return read.call(this, options, filter);
  let count = 0;
  return read.call(this, options, (line) => {
    const endsItsParagraph = count++ > 0 && options.break_on_list_continuation && options.preserve_last_line;
    return (line instanceof String && (line.length === 0 || endsItsParagraph)) || filter?.(line);
  });
};
