import { AbstractNode, MemoryLogger } from "@asciidoctor/core";
import { type Diagnostic, error, type Report, warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { LIMITS } from "../../files/limits.ts";
import { type AsciidocNode, cursorOf } from "./node.ts";
import type { Cursor, Sources } from "./sources.ts";

const MALFORMED_TABLE =
  /^(dropping cell|table missing leading separator|unclosed quote in CSV|unterminated table|illegal table)/;
const MISSING_ATTRIBUTE = /^skipping reference to missing attribute: (.*)/;

/** The node whose text is having its attribute references filled in, and how often each was missing there. */
let substituting: { node: AsciidocNode; missed: Map<string, number> } | undefined;

// Asciidoctor's message for a missing attribute names no line, and this is the one place that knows the node.
type Substitute = (this: AsciidocNode, text: string, options?: object) => string;
const prototype = AbstractNode.prototype as unknown as { subAttributes: Substitute };
const substitute = prototype.subAttributes;
prototype.subAttributes = function (text, options) {
  substituting = { node: this, missed: new Map() };
  const filled = substitute.call(this, text, options);
  if (filled.length > LIMITS.pageCharacters) throw new RangeError("its attributes expand without bound");
  return filled;
};

export interface MessageContext {
  sources: Sources;
  report: Report;
  /** Where the parser is, while it runs. */
  parserCursor: () => Cursor | undefined;
  attributeNames: () => string[];
}

/** Turns Asciidoctor's messages into diagnostics as they come. */
export class DiagnosticLogger extends MemoryLogger {
  readonly #context: MessageContext;

  constructor(context: MessageContext) {
    super();
    this.#context = context;
  }

  override add(...message: Parameters<MemoryLogger["add"]>): boolean {
    // An extension for version 2 may log an object that only Ruby's `inspect` puts into words.
    const said = message.map(
      (part) => (part as { $inspect?: () => string } | null)?.$inspect?.().slice(0, 300) ?? part,
    );
    super.add(...(said as typeof message));
    const { severity, text, sourceLocation } = this.messages.pop() as {
      severity: string;
      text: string;
      sourceLocation?: Cursor;
    };
    if (severity !== "DEBUG" && severity !== "INFO")
      this.#context.report(this.#explain(text, sourceLocation ?? undefined));
    return true;
  }

  #explain(text: string, cursor: Cursor | undefined): Diagnostic {
    const { sources, parserCursor, attributeNames } = this.#context;
    const [, missing] = MISSING_ATTRIBUTE.exec(text) ?? [];
    const blockCursor = cursorOf(substituting?.node);
    if (missing) {
      const skip = substituting?.missed.get(missing) ?? 0;
      substituting?.missed.set(missing, skip + 1);
      const place =
        sources.find(blockCursor ?? parserCursor(), [`{${missing}}`], skip, !blockCursor) ??
        sources.placeOf(blockCursor);
      const hint = didYouMean(missing, attributeNames(), 2) ?? `Define it, or write \\{${missing}} to show the braces.`;
      return warning("missing-attribute", `The attribute ${missing} is not defined`, place, hint);
    }
    const subject = /: (\S+)/.exec(text)?.[1] ?? "";
    const place = (cursor ? undefined : sources.find(undefined, [subject])) ?? sources.placeOf(cursor);
    const message = text.charAt(0).toUpperCase() + text.slice(1);
    if (MALFORMED_TABLE.test(text)) {
      return error(
        "bad-asciidoc",
        message,
        place,
        "Give each row as many cells as the table has columns, and close the table.",
      );
    }
    if (text.startsWith("include dropped"))
      return error("missing-include", message, place, "Define the attributes in its path.");
    return warning(text.includes("already in use") ? "duplicate-id" : "bad-asciidoc", message, place);
  }
}
