import { splitFrontMatter } from "../data/front-matter.ts";
import type { LiquidRun } from "../markup/liquid/run.ts";
import { copiedSegment } from "../markup/liquid/trace.ts";
import { metaOf } from "../markup/markdown/python/meta.ts";

/** What follows the front matter of a page that Liquid does not run on. The run's trace leads back to its lines. */
export function textAsWritten(file: string, run: LiquidRun): string {
  const { reader, trace, dialect } = run.host;
  const input = reader.read(file);
  const buffer = dialect?.python ? input.slice(metaOf(input, file).length) : splitFrontMatter(input).body;
  const token = { file, input, begin: input.length - buffer.length, end: input.length };
  trace?.passages.push({ buffer, segments: [copiedSegment(run, token, 0)] });
  return buffer;
}
