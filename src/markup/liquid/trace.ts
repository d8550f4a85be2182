import type { Token } from "liquidjs";
import type { Place } from "../../diagnostics/diagnostic.ts";
import type { FileReader } from "../../files/file-reader.ts";

/** Finds where a part of a text value was written, in data or front matter. */
export type FindValue = (value: string, start: number, end: number) => Place | undefined;

/** What a trace needs of the run that wrote a segment. */
interface TracedRun {
  host: { reader: FileReader; baseUrl?: string; findValue?: FindValue };
  placeOf(token: Token, calls: readonly Token[]): Place | undefined;
}

/** A stretch of output, and the token that wrote it. */
export interface Segment {
  start: number;
  end: number;
  token: Token;
  /** For text that was copied as it stands, its offset in `token.input`. */
  copiedFrom?: number;
  calls: readonly Token[];
  run: TracedRun;
}

/** One text that Liquid put together: a page, a capture, or the body of a tab. */
export interface Passage {
  buffer: string;
  segments: Segment[];
}

export interface Origin {
  place: Place;
  /** The segments that the text is made of. More than one means that it was built from parts. */
  segments: Segment[];
  passage: Passage;
  offset: number;
}

/** Records where each piece of output came from. It is costly, so a page is traced only when it has a problem. */
export class Trace {
  /** In the order in which they were finished, so inner ones come before those that print them. */
  readonly passages: Passage[] = [];

  /** Every place that wrote `text`. Printing again what an earlier passage holds does not count. */
  originsOf(text: string): Origin[] {
    const origins: Origin[] = [];
    for (const passage of text ? this.passages : []) {
      const heldEarlier = origins.length > 0;
      for (let at = passage.buffer.indexOf(text); at >= 0; at = passage.buffer.indexOf(text, at + text.length)) {
        const segments = segmentsIn(passage, at, at + text.length);
        const [first] = segments;
        if (!first || (heldEarlier && segments.length === 1 && first.copiedFrom === undefined)) continue;
        const place = placeIn(first, passage, at, text.length, segments.length === 1);
        if (place) origins.push({ place, segments, passage, offset: at });
      }
    }
    return origins;
  }
}

/** For text that something other than Liquid copies from a file, to `start` in its output. */
export function copiedSegment(
  run: TracedRun,
  from: Pick<Token, "file" | "input" | "begin" | "end">,
  start: number,
): Segment {
  return { start, end: start + from.end - from.begin, token: from as Token, copiedFrom: from.begin, calls: [], run };
}

/** The segments that wrote the text between two offsets. */
export function segmentsIn({ segments }: Passage, start: number, end: number): Segment[] {
  let [low, high] = [0, segments.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((segments[middle]?.end ?? 0) <= start) low = middle + 1;
    else high = middle;
  }
  while ((segments[high]?.start ?? end) < end) high++;
  return segments.slice(low, high);
}

/** Where a segment's text at an offset was written. With `whole`, a printed value is looked for in the data. */
export function placeIn(
  segment: Segment,
  passage: Passage,
  at: number,
  length: number,
  whole: boolean,
): Place | undefined {
  const { token, copiedFrom, calls, run, start, end } = segment;
  if (copiedFrom !== undefined) {
    const begin = copiedFrom + at - start;
    return run.placeOf(
      { file: token.file, input: token.input, begin, end: begin + Math.min(length, end - at) } as Token,
      calls,
    );
  }
  const value = passage.buffer.slice(start, end);
  return (
    (whole ? run.host.findValue?.(value, at - start, at - start + length) : undefined) ?? run.placeOf(token, calls)
  );
}
