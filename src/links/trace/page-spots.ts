import type { MarkdownIt } from "markdown-it";
import { FileReader } from "../../files/file-reader.ts";
import { lineAt } from "../../files/lines.ts";
import { Trace } from "../../markup/liquid/trace.ts";
import { type Page, volumeOf } from "../../plan/plan.ts";
import type { Body } from "../../render/body.ts";
import { layOut } from "../../render/layouts.ts";
import type { Renderer } from "../../render/renderer.ts";
import { UrlResolver } from "../../render/resolve-url.ts";
import type { FindSpots } from "./spot.ts";
import { spotsOf } from "./through-liquid.ts";
import { variableFinder } from "./variables.ts";
import { type HrefOf, linkFinder } from "./written-links.ts";

function hrefsOn({ site, index }: Renderer, page: Page, reader: FileReader): HrefOf {
  const resolver = new UrlResolver(site, index, page, reader);
  return (url, inMarkdown) => resolver.resolve(url, inMarkdown).href;
}

/** For a text that Liquid has not changed. */
export function plainSpots(file: string, text: string, markdown?: MarkdownIt): FindSpots {
  const findLinks = linkFinder(text, markdown, (url) => url);
  return (href, count) =>
    findLinks(href, count).map(({ start }) => ({ file, line: lineAt(text, start), position: String(start) }));
}

function tracedSpots(
  renderer: Renderer,
  page: Page,
  reader: FileReader,
  trace: Trace,
  markdown?: MarkdownIt,
): FindSpots {
  const passage = trace.passages.at(-1);
  if (!passage) return () => [];
  const findLinks = linkFinder(passage.buffer, markdown, hrefsOn(renderer, page, reader));
  const findVariable = variableFinder(renderer, page, volumeOf(renderer.plan, page));
  return (href, count) =>
    findLinks(href, count).flatMap(({ start, end }) => spotsOf(trace, { passage, start, end }, findVariable));
}

/** For a page of Markdown or HTML. Its Liquid runs again, which costs far less than converting it. */
export async function contentSpots(renderer: Renderer, page: Page): Promise<FindSpots> {
  const [trace, reader] = [new Trace(), new FileReader(renderer.files, () => {})];
  const markdown = page.markup === "markdown" ? renderer.markdown : undefined;
  const liquid = renderer.liquid.forPage(page, volumeOf(renderer.plan, page), reader);
  await liquid.file(page.template ?? page.source, page.markup, { trace });
  return tracedSpots(renderer, page, reader, trace, markdown);
}

export async function layoutSpots(renderer: Renderer, body: Body): Promise<FindSpots> {
  const trace = new Trace();
  await layOut(renderer, { ...body, html: "" }, { trace });
  return tracedSpots(renderer, body.page, body.reader, trace);
}
