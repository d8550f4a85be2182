import { nameOfLanguage, tagOf } from "../../data/languages.ts";
import type { Site } from "../../data/site.ts";
import { isData } from "../../data/yaml.ts";
import { escapeHtml } from "../../markup/html/escape.ts";
import { type Page, pathInVolume, releaseTitleOf, type Volume, volumeOf } from "../../plan/plan.ts";
import type { PlanIndex } from "../../plan/plan-index.ts";
import { hrefOf, type Link, linkList, listItem } from "./links.ts";
import type { Shelf, Shelves } from "./shelves.ts";
import type { Words } from "./words.ts";

/** A menu of the places where the reader could read the same page. */
export interface Switcher {
  /** The reader's place. */
  title: string;
  links: Link[];
  list?: string;
}

/** The id of the notice that a home page shows to a reader whose page was not there. */
export const MISSING_PAGE = "page-not-here";

/** Layouts that come with the theme, and so have that notice. */
const THEME_LAYOUT = /^(default|page|post|doc|home)$/;

export class Switchers {
  readonly #site: Site;
  readonly #index: PlanIndex;
  readonly #shelves: Shelves;
  readonly #words: Words;
  /** A source's pages come one after another, and mostly have the same links. */
  readonly #recent = new Map<string, { links: Link[]; items: string[] }>();
  #recentSource = "";
  readonly #names: Record<string, string> = {};

  constructor(site: Site, index: PlanIndex, shelves: Shelves, words: Words) {
    [this.#site, this.#index, this.#shelves, this.#words] = [site, index, shelves, words];
  }

  releases(page: Page, volume: Volume): Switcher | undefined {
    const product = volume.release && this.#shelves.productOf(volume);
    if (!product) return undefined;
    if (page.source !== this.#recentSource) this.#recent.clear();
    this.#recentSource = page.source;
    const key = [volume.product, volume.guide?.name, pathInVolume(page.url, volume)].join("\0");
    let shared = this.#recent.get(key);
    if (!shared) {
      const links = product.releases.map((shelf) => this.#releaseLink(page, shelf));
      shared = { links, items: links.map((link) => (link.url ? listItem(link) : "")) };
      this.#recent.set(key, shared);
    }
    const at = product.releases.findIndex(([{ release }]) => release === volume.release);
    const title = escapeHtml(releaseTitleOf(volume) ?? "");
    const own = { title, url: hrefOf(this.#site, page.url), note: this.#noteOn(volume), current: true };
    const { links, items } = shared;
    return {
      title,
      list: `<ul>${items.with(at, listItem(own)).join("")}</ul>`,
      get links() {
        return links.with(at, own).filter(({ url }) => url);
      },
    };
  }

  guides(page: Page, volume: Volume): Switcher | undefined {
    if (!volume.guide) return undefined;
    const links = this.#shelves.shelfOf(volume).flatMap((other) => {
      const current = other === volume;
      const url = current ? hrefOf(this.#site, page.url) : this.hrefIn(page, [other]);
      return other.guide && url ? [{ title: escapeHtml(other.guide.title), url, current }] : [];
    });
    return { title: escapeHtml(volume.guide.title), links, list: linkList(links) };
  }

  /** Leads to the same page in each language, else to that language's home. */
  languages(page: Page, volume: Volume): Switcher | undefined {
    const { languages = [] } = this.#index.plan;
    if (!volume.language || languages.length < 2) return undefined;
    const links = languages.map((language, at) => {
      const current = language === volume.language;
      const same = current ? page : this.#index.counterparts.of(page, language);
      const url = hrefOf(this.#site, same?.url ?? (at > 0 ? `/${language}/` : "/"));
      this.#names[language] ??= escapeHtml(nameOfLanguage(language));
      return { title: this.#names[language], url, current, language: tagOf(language) };
    });
    return { title: this.#names[volume.language] ?? "", links, list: linkList(links) };
  }

  audiences({ data }: Page): Switcher | undefined {
    if (!Array.isArray(data.audience_choices) || data.audience_choices.length < 2) return undefined;
    const links = data.audience_choices.filter(isData).flatMap(({ title, url, current }) => {
      const page = this.#index.pageAt(String(url));
      return page
        ? { title: escapeHtml(String(title)), url: hrefOf(this.#site, page.url), current: current === true }
        : [];
    });
    return { title: links.find(({ current }) => current)?.title ?? "", links, list: linkList(links) };
  }

  /** The same page in one of these volumes, else the first one's home and its notice. Empty if it has no page. */
  hrefIn(page: Page, volumes: Shelf): string {
    const same = this.#shelves.samePage(page, volumes);
    if (same) return hrefOf(this.#site, same.url);
    const { home } = volumes[0];
    if (!home) return "";
    const { layout = "default" } = this.#index.pageAt(home)?.data ?? {};
    const wasHome = page.url === volumeOf(this.#shelves.plan, page).base;
    return hrefOf(this.#site, home) + (!wasHome && THEME_LAYOUT.test(String(layout)) ? `#${MISSING_PAGE}` : "");
  }

  #releaseLink(page: Page, shelf: Shelf): Link {
    const url = this.hrefIn(page, this.#shelves.volumesFor(volumeOf(this.#shelves.plan, page), shelf));
    return { title: escapeHtml(releaseTitleOf(shelf[0]) ?? ""), url, note: this.#noteOn(shelf[0]) };
  }

  #noteOn({ release, latest, endOfLife, versionData }: Volume): string | undefined {
    if (latest) return release === "latest" ? undefined : this.#words.latest;
    if (endOfLife) return this.#words.end_of_life;
    const label = versionData?.label;
    return typeof label === "string" && label !== release ? escapeHtml(label) : undefined;
  }
}
