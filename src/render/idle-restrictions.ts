import { DATA_EXTENSION } from "../data/data-file.ts";
import { splitFrontMatter } from "../data/front-matter.ts";
import type { FileReader } from "../files/file-reader.ts";
import { THEME } from "../files/folders.ts";
import { markupOf } from "../markup/markup.ts";
import { linesOutsideCode, withoutAsciidocComments, withoutRaw } from "../markup/outside-code.ts";
import { type ConditionKind, idleCondition, kindsOfCondition } from "../markup/restrictions/idle-conditions.ts";
import type { Page } from "../plan/plan.ts";
import { asksForLiquid, skipsLiquid } from "../plan/source-text.ts";
import type { Renderer } from "./renderer.ts";

const CODE = /<(pre|code|programlisting|screen|literal)\b[^>]*>[\s\S]*?<\/\1>/gi;
const WELL_FORMED = /^ifn?def::[\w,+-]+\[.*\]\s*$/;

/** The lines of a file on which nothing runs a condition of this kind, for this page. */
function idleLines({ site, files }: Renderer, page: Page, file: string, kind: ConditionKind): string[] {
  const text = files.read(file);
  const isAsciidoc = page.markup === "asciidoc";
  if (DATA_EXTENSION.test(file)) return linesOutsideCode(file, text);
  const lines = linesOutsideCode(
    file,
    withoutRaw(markupOf(file) === "asciidoc" ? withoutAsciidocComments(text) : text),
  );
  // A whole condition in the prose of a raw block is no sample: the block is there for other braces.
  const withRaw = linesOutsideCode(file, text);
  const isRaw = (at: number): boolean => withRaw[at] !== lines[at];
  const closesInRaw = kind === "liquid" && withRaw.some((line, at) => isRaw(at) && line.includes("endif_audience"));
  const { linesBeforeBody } = splitFrontMatter(text);
  const runsLiquid = isAsciidoc
    ? asksForLiquid(site, file, text) || (file === page.source && page.data.liquid === true)
    : !(file === page.source && skipsLiquid(page.data));
  return lines.map((line, at) => {
    if (at < linesBeforeBody) return line;
    if (closesInRaw && isRaw(at)) return withRaw[at] ?? "";
    if (kind === "liquid") return runsLiquid ? line.replace(/\{%-?\s*if_audience\b/g, "") : line;
    return isAsciidoc && WELL_FORMED.test(line) ? "" : line;
  });
}

/** Reports the restrictions in the files that a page read that did not hold. `output` is what the page became. */
export function reportIdleRestrictions(renderer: Renderer, page: Page, reader: FileReader, output: string): void {
  const { edition, files } = renderer;
  for (const file of reader.asked) for (const slip of edition.slipsIn(file)) reader.report(slip);
  if (kindsOfCondition(output).length === 0) return;
  // Data that comes through Eleventy's cascade is printed without being asked for.
  const cascaded = page.scope ? Object.values(renderer.site.dataFiles) : [];
  const read = [...new Set([...reader.asked, ...cascaded])].filter(
    (file) => !file.startsWith(THEME) && files.fingerprint(file),
  );
  for (const kind of kindsOfCondition(output.replace(CODE, ""))) {
    for (const file of read.filter(
      (one) => one === page.source || DATA_EXTENSION.test(one) || markupOf(one) !== "text",
    )) {
      for (const [at, line] of idleLines(renderer, page, file, kind).entries())
        if (kindsOfCondition(line).includes(kind)) reader.report(idleCondition(kind, { file, line: at + 1 }));
    }
  }
}
