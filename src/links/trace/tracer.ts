import type { Place } from "../../diagnostics/diagnostic.ts";
import { Trace } from "../../markup/liquid/trace.ts";
import { type Page, type Volume, volumeOf, walkSidebar } from "../../nav/plan.ts";
import { skipsLiquid } from "../../nav/source-text.ts";
import { type Body, renderBody } from "../../render/body.ts";
import type { Conversions } from "../../render/conversions.ts";
import { layOut } from "../../render/layouts.ts";
import type { Renderer } from "../../render/renderer.ts";
import { UrlResolver } from "../../render/resolve-url.ts";
import { DATA_EXTENSION } from "../../site/data-file.ts";
import { FileReader } from "../../site/files.ts";
import { lineAt } from "../../site/lines.ts";
import { decodePath, isExternal } from "../../site/urls.ts";
import type { BuiltSite } from "../built-site.ts";
import type { Link, PageLinks } from "../collect.ts";
import { searchFiles } from "./search.ts";
import type { FindSpots, Spot } from "./spot.ts";
import { asciidocSpots } from "./through-asciidoc.ts";
import { spotsOf } from "./through-liquid.ts";
import { variableFinder } from "./variables.ts";
import { candidateLinks, confirmLinks, type WrittenLink } from "./written-links.ts";

const SITE_CODE = ["eleventy.config", ".eleventy"].flatMap((name) =>
  ["js", "mjs", "cjs", "ts", "mts", "cts"].map((type) => `${name}.${type}`),
);

function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Finds an `href` in a text. Only when the text seems to have it more often than the page does is it converted. */
function linkFinder(
  text: string,
  isMarkdown: boolean,
  hrefOf: (url: string) => string,
): (href: string, count: number) => WrittenLink[] {
  const byHref = (links: WrittenLink[]) => groupBy(links, ({ url }) => decodePath(hrefOf(url)));
  const candidates = candidateLinks(text, isMarkdown);
  const likely = byHref(candidates);
  let certain: typeof likely | undefined;
  return (href, count) => {
    const found = likely.get(decodePath(href)) ?? [];
    if (found.length === 1 || found.length === count) return found;
    certain ??= byHref(confirmLinks(text, candidates, isMarkdown));
    return certain.get(decodePath(href)) ?? [];
  };
}

/** For a text that Liquid has not changed. */
function plainSpots(file: string, text: string, isMarkdown: boolean, hrefOf: (url: string) => string): FindSpots {
  const findLinks = linkFinder(text, isMarkdown, hrefOf);
  return (href, count) =>
    findLinks(href, count).map(({ start }) => ({ file, line: lineAt(text, start), position: String(start) }));
}

/** Finds the line that wrote each link of a built page, by rendering again no more of the page than it must. */
export class Tracer {
  readonly #renderer: Renderer;
  readonly #built: BuiltSite;
  readonly #conversionsOf: (source: string) => Conversions;
  readonly #sidebars = new Map<Volume, Map<string, { place?: Place }[]>>();
  /** A layout writes a link from the same line on every page. */
  readonly #inLayouts = new Map<string, Spot[]>();
  #conversions?: { source: string; held: Conversions };

  constructor(renderer: Renderer, built: BuiltSite, conversionsOf: (source: string) => Conversions) {
    [this.#renderer, this.#built, this.#conversionsOf] = [renderer, built, conversionsOf];
  }

  /** Gives each distinct link of a page at least one spot. */
  async trace(links: PageLinks): Promise<[Link, Spot[]][]> {
    const page = this.#renderer.index.pageAt(links.url);
    const [article, frame] = [links.article, links.frame].map((some) => groupBy(some, ({ href }) => href));
    const distinct = new Map([...links.article, ...links.frame].map((link) => [link.href, link]));
    if (!page) {
      const find = this.#inCopiedFile(links);
      return [...distinct].map(([href, link]) => [link, find(href, 0)]);
    }
    let inContent: FindSpots | undefined;
    let inLayout: FindSpots | undefined;
    const traced: [Link, Spot[]][] = [];
    for (const [href, link] of distinct) {
      const spots: Spot[] = [];
      const count = (links.hasArticle ? article : frame)?.get(href)?.length ?? 0;
      const fromContent = async (times: number): Promise<void> => {
        inContent ??= await this.#inContent(page);
        spots.push(...inContent(href, times));
      };
      if (count > 0) await fromContent(count);
      const inSidebar = frame?.has(href) ? this.#inSidebar(page, href) : [];
      if (inSidebar.length > 0) spots.push(...inSidebar);
      else if (frame?.has(href) || spots.length === 0) {
        const key = `${page.data.layout}\0${href}`;
        if (!this.#inLayouts.has(key)) {
          inLayout ??= await this.#inLayout(page);
          this.#inLayouts.set(key, inLayout(href, 0));
        }
        spots.push(...(this.#inLayouts.get(key) ?? []));
      }
      // A stray </article> puts content in the frame.
      if (spots.length === 0 && count === 0) await fromContent(0);
      traced.push([link, spots.length > 0 ? spots : [await this.#search(page, href)]]);
    }
    return traced;
  }

  #body(page: Page): Promise<Body> {
    if (this.#conversions?.source !== page.source)
      this.#conversions = { source: page.source, held: this.#conversionsOf(page.source) };
    return renderBody(this.#renderer, page, { conversions: this.#conversions.held });
  }

  async #inContent(page: Page): Promise<FindSpots> {
    if (page.markup === "asciidoc") return asciidocSpots(this.#renderer, await this.#body(page));
    const [trace, reader] = [new Trace(), new FileReader(this.#renderer.files, () => {})];
    if (skipsLiquid(page.data)) {
      const resolver = new UrlResolver(this.#renderer.site, this.#renderer.index, page, reader);
      return plainSpots(
        page.source,
        reader.read(page.source),
        page.markup === "markdown",
        (url) => resolver.resolve(url).href,
      );
    }
    const liquid = this.#renderer.liquid.forPage(page, volumeOf(this.#renderer.plan, page), reader);
    await liquid.file(page.template ?? page.source, page.markup, { trace });
    return this.#inTrace(page, reader, trace, page.markup === "markdown");
  }

  async #inLayout(page: Page): Promise<FindSpots> {
    const [trace, body] = [new Trace(), await this.#body(page)];
    await layOut(this.#renderer, { ...body, html: "" }, trace);
    return this.#inTrace(page, body.reader, trace, false);
  }

  #inTrace(page: Page, reader: FileReader, trace: Trace, isMarkdown: boolean): FindSpots {
    const { site, index, plan } = this.#renderer;
    const passage = trace.passages.at(-1);
    if (!passage) return () => [];
    const resolver = new UrlResolver(site, index, page, reader);
    const findLinks = linkFinder(passage.buffer, isMarkdown, (url) => resolver.resolve(url).href);
    const findVariable = variableFinder(this.#renderer, page, volumeOf(plan, page));
    return (href, count) =>
      findLinks(href, count).flatMap(({ start, end }) => spotsOf(trace, { passage, start, end }, findVariable));
  }

  #inSidebar(page: Page, href: string): Spot[] {
    const { site, plan } = this.#renderer;
    const volume = volumeOf(plan, page);
    if (!this.#sidebars.has(volume)) {
      const items = [...walkSidebar(volume.sidebar)].map(([item]) => item);
      this.#sidebars.set(
        volume,
        groupBy(items, ({ url = "" }) => decodePath(isExternal(url) ? url : site.baseUrl + url)),
      );
    }
    return (this.#sidebars.get(volume)?.get(decodePath(href)) ?? []).flatMap(({ place }) => place ?? []);
  }

  /** HTML that was not rendered has the lines of its source. One with no source is itself the file to mend. */
  #inCopiedFile({ url, file: built }: PageLinks): FindSpots {
    const { index, files } = this.#renderer;
    const source = index.staticFileAt(url);
    const file = source ?? files.nameOf(`${this.#built.folder}/${built}`);
    const find = plainSpots(
      file,
      this.#built.read(built).toString().replace(/\r\n?/g, "\n"),
      false,
      (written) => written,
    );
    return (href, count) => (find(href, count).length > 0 ? find(href, count) : [{ file, line: 1 }]);
  }

  /** For a link that a setting, a transform or a shortcode made. */
  async #search(page: Page, href: string): Promise<Spot> {
    const { site, files } = this.#renderer;
    const body = await this.#body(page);
    await layOut(this.#renderer, body);
    const asked = [...body.reader.asked].filter(
      (file) => DATA_EXTENSION.test(file) || /\.(md|html|liquid|adoc)$/i.test(file),
    );
    const bare = href.replace(site.origin, "").replace(site.baseUrl, "");
    const spellings = [href, bare, bare.replace(/^\//, "")].flatMap((url) => [url, decodePath(url)]);
    const names = [page.source, site.settingsFile, ...asked, ...SITE_CODE];
    return searchFiles(files, names, spellings) ?? { file: page.source, line: 1, position: href };
  }
}
