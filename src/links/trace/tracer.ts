import { decodeHTML } from "entities";
import { groupBy } from "../../data/group-by.ts";
import { decodePath, isExternal } from "../../data/urls.ts";
import { lineageOf, type Page, type SidebarItem, type Volume, volumeOf, walkSidebar } from "../../plan/plan.ts";
import { type Body, renderBody } from "../../render/body.ts";
import type { Conversions } from "../../render/conversions.ts";
import { layOut } from "../../render/layouts.ts";
import type { Renderer } from "../../render/renderer.ts";
import { editUrlOf } from "../../render/theme/edit-url.ts";
import { CONFIG_FILES } from "../../sources/eleventy-files.ts";
import type { BuiltSite } from "../built-site.ts";
import type { Link, PageLinks } from "../collect.ts";
import type { KnownSpots } from "../memory/spots.ts";
import { contentSpots, layoutSpots, plainSpots } from "./page-spots.ts";
import { searchFiles } from "./search.ts";
import type { FindSpots, Spot } from "./spot.ts";
import { asciidocSpots } from "./through-asciidoc.ts";
import { eleventyParts, eleventySpots } from "./through-eleventy.ts";

/** A layout that prints any other variable as a link may only be drawing the sidebar. */
const FIXED_VALUE = /^\{\{-?\s*(["']|site\.)/;

function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => (made ??= make());
}

/** Finds the line that wrote each link of a built page, by rendering again no more of the page than it must. */
export class Tracer {
  readonly #renderer: Renderer;
  readonly #built: BuiltSite;
  readonly #conversionsOf: (source: string) => Conversions;
  readonly #sidebars = new Map<Volume, Map<string, SidebarItem[]>>();
  /** What is around the content comes from the same lines on every page. */
  readonly #inLayouts = new Map<string, Spot[]>();
  readonly #searched = new Map<string, Spot>();
  readonly #known?: KnownSpots;
  #conversions?: { source: string; held: Conversions };

  constructor(
    renderer: Renderer,
    built: BuiltSite,
    conversionsOf: (source: string) => Conversions,
    known?: KnownSpots,
  ) {
    [this.#renderer, this.#built, this.#conversionsOf, this.#known] = [renderer, built, conversionsOf, known];
  }

  /** Gives each distinct link of a page at least one spot. */
  async trace(links: PageLinks): Promise<[Link, Spot[]][]> {
    const renderer = this.#renderer;
    const page = renderer.index.pageAt(links.url);
    const distinct = [...new Map([...links.article, ...links.frame].map((link) => [link.href, link])).values()];
    if (!page) return this.#inCopiedFile(links, distinct);
    if (page.byEleventy) return distinct.map((link) => [link, eleventySpots(renderer, page, link.href)]);

    const inArticle = groupBy(links.article, ({ href }) => href);
    const inFrame = new Set(links.frame.map(({ href }) => href));
    const body = once(() => this.#bodyOf(page));
    const layout = once(async () => layoutSpots(renderer, await body()));
    const content = once(async () =>
      page.markup === "asciidoc" ? asciidocSpots(renderer, await body()) : contentSpots(renderer, page),
    );
    const inContent = (href: string, count: number): Promise<Spot[]> => {
      const find = async (): Promise<Spot[]> => (await content())(href, count);
      return this.#known?.spotsOf(page, href, count, find) ?? find();
    };
    const editLink = decodeHTML(editUrlOf(renderer.site, page) ?? "");
    const traced: [Link, Spot[]][] = [];
    for (const link of distinct) {
      const { href } = link;
      if (href === editLink && !inArticle.has(href)) {
        traced.push([link, [this.#editUrlSpot(page)]]);
        continue;
      }
      const count = inArticle.get(href)?.length ?? 0;
      const looksInContent = count > 0 || !links.hasArticle;
      let spots = looksInContent ? await inContent(href, count) : [];
      if (inFrame.has(href) || spots.length === 0) spots = [...spots, ...(await this.#around(page, href, layout))];
      // A stray </article> puts content in the frame.
      if (spots.length === 0 && !looksInContent && !this.#searched.has(href)) spots = await inContent(href, 0);
      traced.push([link, spots.length > 0 ? spots : [await this.#search(page, href, body, count === 0)]]);
    }
    return traced;
  }

  /** The theme builds "Edit this page" from one line, of the page or of the settings. */
  #editUrlSpot({ source, data }: Page): Spot {
    const { site, files } = this.#renderer;
    const file = typeof data.edit_url === "string" ? source : site.settingsFile;
    return searchFiles(files, [file], ["edit_url", "page-edit_url"]) ?? { file, line: 1 };
  }

  #bodyOf(page: Page): Promise<Body> {
    const source = lineageOf(page);
    if (this.#conversions?.source !== source) this.#conversions = { source, held: this.#conversionsOf(source) };
    return renderBody(this.#renderer, page, { conversions: this.#conversions.held });
  }

  async #around(page: Page, href: string, layout: () => Promise<FindSpots>): Promise<Spot[]> {
    const key = `${page.data.layout}\0${href}`;
    const inLayout = this.#inLayouts.get(key) ?? (await layout())(href, 0);
    this.#inLayouts.set(key, inLayout);
    const { plan } = this.#renderer;
    // A built-in page offers the way into other volumes.
    const volumes = page.builtIn ? plan.volumes : [volumeOf(plan, page)];
    const inSidebar = volumes.flatMap((volume) => this.#inSidebar(volume, href));
    if (inSidebar.length === 0) return inLayout;
    return [
      ...inSidebar,
      ...inLayout.filter(({ variables }) => variables?.every(({ name }) => FIXED_VALUE.test(name))),
    ];
  }

  #inSidebar(volume: Volume, href: string): Spot[] {
    const { baseUrl } = this.#renderer.site;
    let byHref = this.#sidebars.get(volume);
    if (!byHref) {
      const items = [...walkSidebar(volume.sidebar)].map(([item]) => item);
      byHref = groupBy(items, ({ url = "" }) => decodePath(isExternal(url) ? url : baseUrl + url));
      this.#sidebars.set(volume, byHref);
    }
    return (byHref.get(decodePath(href)) ?? []).flatMap(({ place }) => place ?? []);
  }

  /** HTML that was only copied has the lines of its source. With no source, the built file is the place. */
  #inCopiedFile({ url, file: built }: PageLinks, links: Link[]): [Link, Spot[]][] {
    const { index, files } = this.#renderer;
    const file = index.staticFileAt(url) ?? files.nameOf(`${this.#built.folder}/${built}`);
    const find = plainSpots(file, this.#built.read(built).toString().replace(/\r\n?/g, "\n"));
    return links.map((link) => {
      const spots = find(link.href, 0);
      return [link, spots.length > 0 ? spots : [{ file, line: 1, position: link.href }]];
    });
  }

  /** For a link that a setting, a transform or a shortcode made. */
  async #search(page: Page, href: string, bodyOf: () => Promise<Body>, isAround: boolean): Promise<Spot> {
    const known = isAround ? this.#searched.get(href) : undefined;
    if (known) return known;
    const { site, files } = this.#renderer;
    const body = await bodyOf();
    await layOut(this.#renderer, body);
    const own = [...body.reader.asked, ...(this.#renderer.findLayout ? eleventyParts(this.#renderer) : [])];
    const shared = [site.settingsFile, ...CONFIG_FILES];
    const bare = href.replace(site.origin, "").replace(site.baseUrl, "");
    const spellings = [href, bare, bare.replace(/^\//, "")].flatMap((url) => [url, decodePath(url)]);
    const found = searchFiles(files, isAround ? [...shared, ...own] : [...own, ...shared], spellings);
    if (found && isAround && shared.includes(found.file)) this.#searched.set(href, found);
    return found ?? { file: page.source, line: 1, position: href, guessed: true };
  }
}
