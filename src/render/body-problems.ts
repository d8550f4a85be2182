import { decodePath } from "../data/urls.ts";
import { type Place, warning } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import { lineAt } from "../files/lines.ts";
import { Trace } from "../markup/liquid/trace.ts";
import { markupOf } from "../markup/markup.ts";
import { TERM_SCHEME } from "../markup/terms.ts";
import { type Page, volumeOf } from "../plan/plan.ts";
import type { Converted } from "./conversions.ts";
import type { BodyOptions } from "./convert-page.ts";
import type { FilledHtml } from "./fill-links.ts";
import type { Renderer } from "./renderer.ts";

/** Finds where some of a page's text was written, by expanding the page once more with a trace. */
function lazyLocator(renderer: Renderer, page: Page, options: BodyOptions): (texts: string[]) => Promise<Place[]> {
  let traced: Promise<Trace> | undefined;
  return async (texts) => {
    if (page.byEleventy) return [];
    const trace = new Trace();
    const liquid = renderer.liquid.forPage(
      page,
      volumeOf(renderer.plan, page),
      new FileReader(renderer.files, () => {}),
      options,
    );
    traced ??= liquid.file(page.template ?? page.source, page.markup, { trace }).then(() => trace);
    const found = await traced;
    return (
      texts.map((text) => found.originsOf(text).map(({ place }) => place)).find((places) => places.length > 0) ?? []
    );
  };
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
  const locate = lazyLocator(renderer, page, options);
  for (const { written, diagnostic } of problems) {
    const places = converted.asciidoc
      ? converted.asciidoc.origins.filter(({ url }) => url === written)
      : await locate([written, decodePath(written.replace(TERM_SCHEME, ""))]);
    for (const place of places.length > 0
      ? places
      : [placeInFiles(reader, decodePath(written)) ?? { file: page.source, line: 1 }]) {
      reader.report({ ...diagnostic, file: place.file, line: place.line });
    }
  }
  for (const opening of new Set(converted.unclosedFences)) {
    const place = (await locate([opening, opening.split("\n")[0] ?? ""])).at(-1) ?? { file: page.source };
    reader.report(
      warning(
        "unclosed-fence",
        "This code block is not closed",
        place,
        "End it with a line that holds only its fence.",
      ),
    );
  }
}
