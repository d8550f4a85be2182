import { type Token, TypeGuards } from "liquidjs";
import type { Place } from "../../diagnostics/diagnostic.ts";
import { type Passage, type Segment, segmentsIn, type Trace } from "../../markup/liquid/trace.ts";

/** Blanks, and the marks that stand for a line break or the end in a packed block. */
const LAYOUT = /[\s\uFDD1\uFDD2]+/g;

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
  readonly #squeezed = new Map<Passage, string>();

  constructor(trace: Trace) {
    this.#passages = [...trace.passages];
  }

  placeAt(offset: number, passage: Passage | undefined = this.#passages.at(-1)): Place | undefined {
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
    const whole = squeeze(value);
    const body = this.#bodyOf(segment, whole, passage);
    const within = body ? squeeze(value.slice(0, from)).length - (whole.length - this.#squeeze(body).length) : -1;
    if (body && within >= 0) return this.placeAt(offsetAfter(body.buffer, within), body);
    return (TypeGuards.isOutputToken(token) && run.host.findValue?.(value, from, to)) || run.placeOf(token, calls);
  }

  #squeeze(passage: Passage): string {
    const squeezed = this.#squeezed.get(passage) ?? squeeze(passage.buffer);
    this.#squeezed.set(passage, squeezed);
    return squeezed;
  }

  /** The earlier passage that a segment prints. */
  #bodyOf({ token }: Segment, printed: string, holder: Passage): Passage | undefined {
    const earlier = this.#passages.slice(0, this.#passages.indexOf(holder));
    if (!TypeGuards.isTagToken(token)) return earlier.findLast((passage) => this.#squeeze(passage) === printed);
    // Of the tabs that hold equal text, a tag's own is the first that is written after it.
    const beginOf = ({ segments: [first] }: Passage): number => {
      const written = first && [first.token, ...first.calls.toReversed()].find(({ input }) => input === token.input);
      return written && written.begin >= token.end ? written.begin : Number.MAX_SAFE_INTEGER;
    };
    return earlier
      .filter((passage) => this.#squeeze(passage) && printed.endsWith(this.#squeeze(passage)))
      .sort((a, b) => this.#squeeze(b).length - this.#squeeze(a).length || beginOf(a) - beginOf(b))[0];
  }
}
