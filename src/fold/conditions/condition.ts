import type { Attributes } from "../../markup/asciidoc/attributes.ts";

/** A release in which a file is read. */
export interface Context {
  release: string;
  attributes: Attributes;
}

/** One comparison of a condition. */
export interface Term {
  text: string;
  /** Nothing for a term that asks something else than the release, such as the audience. */
  holds?: (context: Context) => boolean;
  /** The releases that it names. In AsciiDoc, as the attribute spells them. */
  names: string[];
}

export interface Span {
  start: number;
  end: number;
}

/** A tag or a directive. Its span takes in the blanks that vanish with it, and `leaves` is what it prints itself. */
export interface Mark extends Span {
  leaves?: string;
}

/** A condition on the release, as it stands in a source of either markup. */
export interface Condition {
  terms: Term[];
  /** One term that holds is enough. */
  any?: boolean;
  negated?: boolean;
  /** Where its terms are written, and what joins them. */
  termsAt: Span & { joint: string };
  opening: Mark;
  otherwise?: Mark;
  closing: Mark;
  /** Its `endif` repeats its terms. */
  namedAtEnd?: boolean;
  /** The conditions in its body, and in its `else`. */
  inner: [Condition[], Condition[]];
}
