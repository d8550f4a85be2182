import { decodePath } from "../data/urls.ts";
import type { Place } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import { lineAt } from "../files/lines.ts";
import type { MarkupProblem } from "../markup/html/fault.ts";
import { LiquidOrigins } from "../markup/liquid/origins.ts";
import { Trace } from "../markup/liquid/trace.ts";
import { offsetsOfProblem } from "../markup/markdown/find-problem.ts";
import { markupOf } from "../markup/markup.ts";
import { TERM_SCHEME } from "../markup/terms.ts";
import { type Page, volumeOf } from "../plan/plan.ts";
import type { Converted } from "./conversions.ts";
import type { BodyOptions } from "./convert-page.ts";
import type { FilledHtml } from "./fill-links.ts";
import type { Renderer } from "./renderer.ts";

/** Expands the page once more with a trace, when first asked. */
function lazyTrace(renderer: Renderer, page: Page, options: BodyOptions): () => Promise<Trace> {
  let traced: Promise<Trace> | undefined;
  return () => {
    traced ??= (async () => {
      const trace = new Trace();
      if (page.byEleventy) return trace;
      const reader = new FileReader(renderer.files, () => {});
      const liquid = renderer.liquid.forPage(page, volumeOf(renderer.plan, page), reader, options);
      await liquid.file(page.template ?? page.source, page.markup, { trace });
      return trace;
    })();
    return traced;
  };
}

/** Where the first of these texts that the page has was written. */
function placesOfText(trace: Trace, texts: string[]): Place[] {
  return texts.map((text) => trace.originsOf(text).map(({ place }) => place)).find((places) => places.length > 0) ?? [];
}

/** Where a problem's Markdown was written. A trace is made only if the page's own file leaves that in doubt. */
async function placesOfMarkup(
  problem: MarkupProblem,
  page: Page,
  { files }: FileReader,
  traced: () => Promise<Trace>,
): Promise<Place[]> {
  const source = files.fingerprint(page.source) ? files.read(page.source) : "";
  const own = offsetsOfProblem(source, problem).map((at) => ({ file: page.source, line: lineAt(source, at) }));
  if (own.length === 1 && !/\{%-?\s*(include|render)|-8<-/.test(source)) return own;
  const trace = await traced();
  const origins = new LiquidOrigins(trace);
  const places = offsetsOfProblem(trace.passages.at(-1)?.buffer ?? "", problem).flatMap(
    (at) => origins.placeAt(at) ?? [],
  );
  return [places, own].find(({ length }) => length > 0) ?? [{ file: page.source, line: 1 }];
}

/** The first line that holds a text, in any of the files that a page read. */
function placeInFiles({ files, asked }: FileReader, text: string): Place | undefined {
  const file = [...asked].find(
    (name) => markupOf(name) !== "text" && files.fingerprint(name) && files.read(name).includes(text),
  );
  return file ? { file, line: lineAt(files.read(file), files.read(file).indexOf(text)) } : undefined;
}

/** Reports what converting a page and resolving its links found, each at the line that wrote it. */
export async function reportProblems(
  renderer: Renderer,
  { page, reader, converted }: { page: Page; reader: FileReader; converted: Converted },
  problems: FilledHtml["problems"],
  options: BodyOptions,
): Promise<void> {
  for (const diagnostic of converted.asciidoc?.diagnostics ?? []) reader.report(diagnostic);
  const traced = lazyTrace(renderer, page, options);
  for (const { written, diagnostic } of problems) {
    const places = converted.asciidoc
      ? converted.asciidoc.origins.filter(({ url }) => url === written)
      : placesOfText(await traced(), [written, decodePath(written.replace(TERM_SCHEME, ""))]);
    for (const place of places.length > 0
      ? places
      : [placeInFiles(reader, decodePath(written)) ?? { file: page.source, line: 1 }]) {
      reader.report({ ...diagnostic, file: place.file, line: place.line });
    }
  }
  for (const problem of new Map(
    converted.problems?.map((one) => [one.diagnostic.message + one.written, one]),
  ).values()) {
    for (const place of await placesOfMarkup(problem, page, reader, traced))
      reader.report({ ...problem.diagnostic, ...place, line: (place.line ?? 1) + (problem.linesBelow ?? 0) });
  }
}
