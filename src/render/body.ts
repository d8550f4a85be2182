import { encodePath } from "../data/urls.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import type { Heading } from "../markup/html/finish.ts";
import { expandShorthands } from "../markup/html/shorthands.ts";
import { type Page, type Volume, volumeOf } from "../plan/plan.ts";
import { reportProblems } from "./body-problems.ts";
import type { Converted } from "./conversions.ts";
import type { BodyOptions } from "./convert-page.ts";
import { convertPage } from "./convert-page.ts";
import { fillLinks, type Glossary, type PageLink } from "./fill-links.ts";
import { reportIdleRestrictions } from "./idle-restrictions.ts";
import type { PageLiquid } from "./page-liquid.ts";
import type { Renderer } from "./renderer.ts";
import { UrlResolver } from "./resolve-url.ts";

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
  /** The images whose sizes its layout has written into the page. */
  images: Set<string>;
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

function absentAudiencesOf(liquid: PageLiquid, { asciidoc }: Converted): string[] {
  const named = asciidoc?.named.flatMap((name) => /^audience-(.+)/.exec(name)?.[1] ?? []) ?? [];
  const active = liquid.audiences.map((audience) => audience.toLowerCase());
  return [...new Set([...liquid.absentAudiences, ...named.filter((audience) => !active.includes(audience))])];
}

/** One page's content, through its stages: expand and convert, resolve links, and report. */
export async function renderBody(renderer: Renderer, page: Page, options: BodyOptions = {}): Promise<Body> {
  const { site, files, plan, index } = renderer;
  const volume = volumeOf(plan, page);
  const diagnostics: Diagnostic[] = [];
  const reader = new FileReader(files, (diagnostic) => diagnostics.push({ ...diagnostic, pages: [page.url] }));
  const liquid = renderer.liquid.forPage(page, volume, reader, options);
  for (const file of page.dataFiles ?? []) reader.asked.add(file);

  const converted = await convertPage(renderer, page, liquid, options);
  const resolver = new UrlResolver(site, index, page, reader);
  const { links, problems, ...filled } = await fillLinks(
    converted.parts,
    resolver,
    glossaryFor(renderer, volume, liquid),
  );
  const html = page.markup === "text" ? filled.html : await expandShorthands(filled.html, site.templating);
  await reportProblems(renderer, { page, reader, converted }, problems, options);
  reportIdleRestrictions(renderer, page, reader, html);

  const { headings, hasDiagram } = converted;
  const title = (page.untitled && headings.find(({ level }) => level === 1)?.text) || page.title;
  const absentAudiences = absentAudiencesOf(liquid, converted);
  return {
    page,
    volume,
    html,
    title,
    headings,
    hasDiagram,
    links,
    images: new Set(),
    reader,
    diagnostics,
    liquid,
    converted,
    absentAudiences,
  };
}
