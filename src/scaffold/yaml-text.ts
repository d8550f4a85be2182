import { Document, visit } from "yaml";

/**
 * A value as block YAML, without the last line end. Text stays on one line, and is quoted wherever YAML 1.1 would read
 * it as something else. `asciiOnly` escapes what an older encoding may lack.
 */
export function yamlText(value: unknown, asciiOnly = false): string {
  const document = new Document(value, { version: "1.1", aliasDuplicateObjects: false });
  const needsQuotes = asciiOnly ? /[^ -~]/ : /\p{Cc}/u;
  visit(document, {
    Scalar(_, node) {
      if (typeof node.value === "string" && needsQuotes.test(node.value)) node.type = "QUOTE_DOUBLE";
    },
  });
  const text = document.toString({ lineWidth: 0, doubleQuotedAsJSON: true, directives: false }).trimEnd();
  return asciiOnly ? escapeNonAscii(text) : text;
}

/** For text whose other characters all stand in double quotes. */
export function escapeNonAscii(text: string): string {
  return text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
