import type { ReleaseBound } from "../../data/release-order.ts";
import type { Attributes } from "../../markup/asciidoc/attributes.ts";
import { NEWEST } from "../../markup/liquid/condition-tags.ts";
import type { Page, Volume } from "../../plan/plan.ts";
import { releaseOf } from "../../plan/variables.ts";
import type { Renderer } from "../../render/renderer.ts";

/** A release in which a file is read. */
export interface Context {
  release: string;
  attributes: Attributes;
}

export function contextOf(renderer: Renderer, volume: Volume, page: Pick<Page, "data"> = { data: {} }): Context {
  return { release: releaseOf(page, volume) ?? NEWEST, attributes: renderer.attributesOf(volume, []) };
}

/** One comparison of a condition. */
export interface Term {
  text: string;
  /** Nothing for a term that asks something else than the release, such as the audience. */
  holds?: (context: Context) => boolean;
  /** What it compares, and how its markup writes another comparison. */
  bound?: ReleaseBound;
  write?: (bound: ReleaseBound) => string;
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
