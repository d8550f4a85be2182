import { LEADING_HEADING } from "../data/library.ts";
import type { Site } from "../data/site.ts";
import { present } from "../data/validate.ts";
import { attempt } from "../diagnostics/diagnostic.ts";
import type { Attributes } from "../markup/asciidoc/attributes.ts";
import { LiquidOrigins } from "../markup/liquid/origins.ts";
import { Trace } from "../markup/liquid/trace.ts";
import { SASS_EXTENSION } from "../markup/markup.ts";
import { compileSass } from "../markup/sass/compile.ts";
import { type Page, volumeOf } from "../plan/plan.ts";
import { Conversions, type Converted } from "./conversions.ts";
import type { PageLiquid, ScopeOptions } from "./page-liquid.ts";
import type { Renderer } from "./renderer.ts";

export interface BodyOptions extends ScopeOptions {
  /** Shared by the pages of one source, so that equal text is converted once. */
  conversions?: Conversions;
  /** Further AsciiDoc attributes, such as `backend-pdf`. */
  attributes?: Attributes;
  /** Records where Liquid's output came from, and makes `liquid.runs` record conditions. */
  trace?: Trace;
  /** The page's text, where one of Eleventy's template languages has expanded it instead of Liquid. */
  expanded?: string;
}

async function expand(renderer: Renderer, page: Page, liquid: PageLiquid, options: BodyOptions): Promise<string> {
  const file = page.template ?? page.source;
  if (options.expanded !== undefined || page.byEleventy) return options.expanded ?? "";
  const variables = page.builtIn && { stemma: renderer.theme.builtInContextOf(page, liquid.reader) };
  return liquid.file(file, page.markup, { trace: options.trace }, variables);
}

function loadPathsOf({ settings, folders }: Site): string[] {
  const named = present(settings.stemma?.sass?.load_paths);
  return [...named, folders.includes, `${folders.content}_sass`, "_sass", "node_modules"];
}

async function stylesheetOf(renderer: Renderer, page: Page, liquid: PageLiquid, options: BodyOptions): Promise<string> {
  const { trace = new Trace() } = options;
  const text = await expand(renderer, page, liquid, { ...options, trace });
  const { reader } = liquid;
  const settings = renderer.site.templating?.sass ?? { loadPaths: loadPathsOf(renderer.site) };
  const placeAt = (offset: number) => new LiquidOrigins(trace).placeAt(Math.min(offset, text.length - 1));
  const compile = (): string => compileSass(text, { ...settings, file: page.source, reader, placeAt });
  return attempt(compile, reader.report, { file: page.source, line: 1 }) ?? "";
}

/** Expands a page's Liquid and converts its markup. AsciiDoc expands each file as it includes it. */
export async function convertPage(
  renderer: Renderer,
  page: Page,
  liquid: PageLiquid,
  options: BodyOptions,
): Promise<Converted> {
  const { site, plan, markdown } = renderer;
  const { conversions = new Conversions() } = options;
  const volume = volumeOf(plan, page);
  if (page.markup === "asciidoc") {
    for (const failure of renderer.modules.unusable ?? []) liquid.reader.report(failure);
    return conversions.ofAsciidoc(renderer.asciidocJobOf(page, liquid, options.attributes));
  }
  if (SASS_EXTENSION.test(page.source) && !page.byEleventy)
    return { parts: [await stylesheetOf(renderer, page, liquid, options)], headings: [], hasDiagram: false };
  const whole = await expand(renderer, page, liquid, options);
  const text = liquid.asker?.entry?.dropsHeading ? whole.replace(LEADING_HEADING, "") : whole;
  if (page.markup === "text") return { parts: [text], headings: [], hasDiagram: false };
  return conversions.ofText(text, page.markup, volume.release, markdown, site.templating?.ownLook);
}
