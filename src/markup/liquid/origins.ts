import { type Token, TypeGuards } from "liquidjs";
import { addTo } from "../../data/add-to.ts";
import type { Place } from "../../diagnostics/diagnostic.ts";
import { type Passage, segmentsIn, type Trace } from "./trace.ts";

/** Blanks, and the marks that stand for a line break or the end in a packed block. */
const LAYOUT = /[\s\uFDD1\uFDD2]+/g;

/** What a packed block holds before its body: its kind and its title. */
const PACKED_HEAD = /^\uFDD0[^\uFDD3]*\uFDD3[^\uFDD3]*\uFDD3/;

const squeeze = (text: string): string => text.replace(LAYOUT, "");

/** The offset of the character that has `count` others before it, not counting layout. */
function offsetAfter(text: string, count: number): number {
  let passed = 0;
  for (const { 0: gap, index } of text.matchAll(LAYOUT)) {
    if (index - passed > count) break;
    passed += gap.length;
  }
  return count + passed;
}

/**
 * Leads from an offset in expanded text to the line that wrote it. Unlike `Trace.placeAt`, it follows
 * a tab, an admonition or a printed capture into its body, which differs from the output only in layout.
 */
export class LiquidOrigins {
  readonly #passages: Passage[];
  /** The indexes of the passages, by their text without layout. */
  #bySqueezed?: Map<string, number[]>;

  constructor(trace: Trace) {
    this.#passages = [...trace.passages];
  }

  placeAt(offset: number, index: number = this.#passages.length - 1): Place | undefined {
    const passage = this.#passages[index];
    const [segment] = passage ? segmentsIn(passage, offset, offset + 1) : [];
    if (!passage || !segment) return undefined;
    const { token, calls, run, start, end, copiedFrom } = segment;
    const value = passage.buffer.slice(start, end);
    const from = offset - start;
    const to = from + (/^\S*/.exec(value.slice(from, from + 40))?.[0].length || 1);
    if (copiedFrom !== undefined) {
      const { file, input } = token;
      return run.placeOf({ file, input, begin: copiedFrom + from, end: copiedFrom + to } as Token, calls);
    }
    const head = PACKED_HEAD.exec(value)?.[0].length ?? 0;
    for (const skipped of TypeGuards.isTagToken(token) ? [head, 0] : [0]) {
      const body = from >= skipped ? this.#bodyOf(token, value.slice(skipped), index) : undefined;
      if (body === undefined) continue;
      const count = squeeze(value.slice(skipped, from)).length;
      return this.placeAt(offsetAfter(this.#passages[body]?.buffer ?? "", count), body);
    }
    const written = TypeGuards.isOutputToken(token)
      ? run.host.findValue?.(value, from, to)
      : this.#placeInWrapped(token, value, from, index);
    return written ?? run.placeOf(token, calls);
  }

  /** A tab in AsciiDoc, or a site's own paired tag, prints text of its own around its body. */
  #placeInWrapped(tag: Token, value: string, from: number, before: number): Place | undefined {
    const [whole, count] = [squeeze(value), squeeze(value.slice(0, from)).length];
    const index = this.#passages.findLastIndex(({ buffer, segments: [first] }, at) => {
      const followsTag = at < before && first?.token.file === tag.file && first?.token.begin === tag.end;
      return followsTag && whole.includes(squeeze(buffer));
    });
    const body = this.#passages[index]?.buffer ?? "";
    const within = count - whole.lastIndexOf(squeeze(body));
    return within >= 0 && within < squeeze(body).length ? this.placeAt(offsetAfter(body, within), index) : undefined;
  }

  /** The passage, earlier than the one at `before`, that a token prints. */
  #bodyOf(token: Token, printed: string, before: number): number | undefined {
    if (!this.#bySqueezed) {
      this.#bySqueezed = new Map();
      for (const [index, { buffer }] of this.#passages.entries()) addTo(this.#bySqueezed, squeeze(buffer), index);
    }
    const equal = this.#bySqueezed.get(squeeze(printed)) ?? [];
    // Of the passages with equal text, a tag's own is the first that it called for, or that is written after it.
    const isOwn = (index: number): boolean => {
      const first = this.#passages[index]?.segments[0];
      if (!first || index >= before) return false;
      const isFromTag = (one: Token): boolean => one.file === token.file && one.begin >= token.begin;
      return isFromTag(first.token) || first.calls.some(isFromTag);
    };
    return (TypeGuards.isTagToken(token) ? equal.find(isOwn) : undefined) ?? equal.findLast((index) => index < before);
  }
}
