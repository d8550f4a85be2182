import { splitFrontMatter } from "../data/front-matter.ts";
import { decodePath, encodePath } from "../data/urls.ts";
import { type Diagnostic, type Place, warning } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import { lineAt } from "../files/lines.ts";
import type { Attributes } from "../markup/asciidoc/attributes.ts";
import type { Heading } from "../markup/html/finish.ts";
import { Trace } from "../markup/liquid/trace.ts";
import { markupOf } from "../markup/markup.ts";
import { TERM_SCHEME } from "../markup/terms.ts";
import { type Page, type Volume, volumeOf } from "../plan/plan.ts";
import { skipsLiquid } from "../plan/source-text.ts";
import { Conversions, type Converted } from "./conversions.ts";
import { fillLinks, type Glossary, type PageLink } from "./fill-links.ts";
import type { PageLiquid, ScopeOptions } from "./page-liquid.ts";
import type { Renderer } from "./renderer.ts";
import { UrlResolver } from "./resolve-url.ts";

export interface BodyOptions extends ScopeOptions {
  /** Shared by the pages of one source, so that equal text is converted once. */
  conversions?: Conversions;
  /** Further AsciiDoc attributes, such as `backend-pdf`. */
  attributes?: Attributes;
  /** Records where Liquid's output came from, and makes `liquid.runs` record conditions. */
  trace?: Trace;
}

/** One page's content, without the theme, and the record of how it came to be. */
export interface Body {
  page: Page;
  volume: Volume;
  html: string;
  /** The page's title, which its own h1 gives when it has no other. */
  title: string;
  headings: Heading[];
  hasDiagram: boolean;
  links: PageLink[];
  /** Its `asked` holds every file that the page depends on. A layout reads and reports through it too. */
  reader: FileReader;
  diagnostics: Diagnostic[];
  liquid: PageLiquid;
  converted: Converted;
  /** The audiences that it has passages for, and that were not active. */
  absentAudiences: string[];
}

export function glossaryFor({ site }: Renderer, volume: Volume, liquid: PageLiquid): Glossary {
  return {
    terms: () => liquid.glossary(),
    href: volume.glossary && site.baseUrl + encodePath(volume.glossary),
    expand: (definition) => liquid.value(definition),
  };
}

/** Finds where some of a page's text was written, by expanding the page once more with a trace. */
function lazyLocator(renderer: Renderer, page: Page, options: BodyOptions): (texts: string[]) => Promise<Place[]> {
  let traced: Promise<Trace> | undefined;
  return async (texts) => {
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

/** Expands a page's Liquid, converts its markup and resolves its links. */
export async function renderBody(renderer: Renderer, page: Page, options: BodyOptions = {}): Promise<Body> {
  const { site, files, plan, index, modules } = renderer;
  const { conversions = new Conversions(), trace } = options;
  const volume = volumeOf(plan, page);
  const file = page.template ?? page.source;
  const diagnostics: Diagnostic[] = [];
  const reader = new FileReader(files, (diagnostic) => diagnostics.push({ ...diagnostic, pages: [page.url] }));
  const liquid = renderer.liquid.forPage(page, volume, reader, options);

  let converted: Converted;
  if (page.markup === "asciidoc") {
    const attributes = renderer.attributesOf(volume, liquid.audiences, options.attributes);
    converted = await conversions.ofAsciidoc({
      file,
      reader,
      attributes,
      date: site.date,
      expand: liquid.asciidoc,
      modules,
    });
    converted.asciidoc?.diagnostics.forEach((diagnostic) => void reader.report(diagnostic));
  } else {
    const variables = page.builtIn && { stemma: renderer.theme.builtInContextOf(page, reader) };
    const text = skipsLiquid(page.data)
      ? splitFrontMatter(reader.read(file)).body
      : await liquid.file(file, page.markup, { trace }, variables);
    converted =
      page.markup === "text"
        ? { parts: [text], headings: [], hasDiagram: false }
        : await conversions.ofText(text, page.markup, volume.release);
  }
  const resolver = new UrlResolver(site, index, page, reader);
  const { html, links, problems } = await fillLinks(converted.parts, resolver, glossaryFor(renderer, volume, liquid));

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

  const named = converted.asciidoc?.named.flatMap((name) => /^audience-(.+)/.exec(name)?.[1] ?? []) ?? [];
  const active = liquid.audiences.map((audience) => audience.toLowerCase());
  const absentAudiences = [
    ...new Set([...liquid.absentAudiences, ...named.filter((audience) => !active.includes(audience))]),
  ];
  const { headings, hasDiagram } = converted;
  const title = (page.untitled && headings.find(({ level }) => level === 1)?.text) || page.title;
  return {
    page,
    volume,
    html,
    title,
    headings,
    hasDiagram,
    links,
    reader,
    diagnostics,
    liquid,
    converted,
    absentAudiences,
  };
}
