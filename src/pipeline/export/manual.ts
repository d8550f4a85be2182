import { type Diagnostic, warning } from "../../diagnostics/diagnostic.ts";
import { placeOfText } from "../../export/links.ts";
import { assembleManual, type Manual } from "../../export/pdf/manual.ts";
import type { Printed } from "../../export/pdf/print.ts";
import { chaptersOf, pagesOfChapters } from "../../export/reading-order.ts";
import type { FileReader } from "../../files/file-reader.ts";
import type { Page, Volume } from "../../plan/plan.ts";
import { type Body, renderBody } from "../../render/body.ts";
import type { Renderer } from "../../render/renderer.ts";

export interface RenderedManual {
  manual: Manual;
  bodies: Body[];
}

/** Renders a volume, or one page, for print. Gives nothing when the volume lists no page. */
export async function renderManual(
  renderer: Renderer,
  reader: FileReader,
  volume: Volume,
  page?: Page,
): Promise<RenderedManual | undefined> {
  const chapters = page ? undefined : chaptersOf(renderer.index, volume);
  const bodies: Body[] = [];
  for (const one of page ? [page] : pagesOfChapters(chapters ?? []))
    bodies.push(await renderBody(renderer, one, { attributes: { "backend-pdf": "" } }));
  if (bodies.length === 0) return undefined;
  return { manual: await assembleManual({ renderer, volume, bodies, chapters, reader }), bodies };
}

/** A warning for each diagram that could not be drawn, at the line where it starts. */
export function explainUndrawn(undrawn: Printed["undrawn"], bodies: Body[]): Diagnostic[] {
  return undrawn.map(({ text, reason }) => {
    const lines = text.trim().split("\n");
    const drawing = bodies.filter(({ hasDiagram }) => hasDiagram);
    const place = [text.trim(), lines.at(-1)?.trim() ?? ""]
      .flatMap((needle) => drawing.map((body) => placeOfText(body, needle)))
      .find(Boolean);
    const message = `This diagram is printed as text, because Mermaid cannot draw it: ${reason.split("\n")[0]}`;
    return warning("bad-diagram", message, place ?? { file: drawing[0]?.page.source ?? "" }, "Correct its syntax.");
  });
}
