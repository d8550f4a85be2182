import { defaultLanguageOf, directionOf, labelIn } from "../data/languages.ts";
import type { Site } from "../data/site.ts";
import type { Data } from "../data/yaml.ts";
import type { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";
import { escapeHtml } from "../markup/html/escape.ts";
import { isDraft } from "../plan/page-list.ts";
import { type Page, rootOf, type Volume, volumeOf } from "../plan/plan.ts";
import type { PlanIndex } from "../plan/plan-index.ts";
import { switchOf } from "../plan/source-text.ts";
import { twinUrlOf } from "./alternates.ts";
import { choicesOf } from "./theme/choices.ts";
import { editUrlOf } from "./theme/edit-url.ts";
import type { PageContent } from "./theme/head.ts";
import { alternateTags, metaTags, nameOfVolume } from "./theme/head.ts";
import { hrefOf, listItem } from "./theme/links.ts";
import { outlineOf } from "./theme/outline.ts";
import { Shelves } from "./theme/shelves.ts";
import { hrefOfItem } from "./theme/sidebar.ts";
import { MISSING_PAGE, Switchers } from "./theme/switchers.ts";
import { partsOfVolume, type VolumeParts } from "./theme/volume-parts.ts";
import { Wording } from "./theme/wording.ts";

/** Works out what layouts see as `stemma`. Every text in it is HTML already, and every URL has the base URL. */
export class Theme {
  readonly #site: Site;
  readonly #files: SiteFiles;
  readonly #index: PlanIndex;
  readonly #shelves: Shelves;
  readonly #wordings = new Map<string, Wording>();
  readonly #switchers = new Map<Wording, Switchers>();
  readonly #volumes = new Map<Volume, VolumeParts>();

  constructor(site: Site, files: SiteFiles, index: PlanIndex) {
    [this.#site, this.#files, this.#index, this.#shelves] = [site, files, index, new Shelves(index.plan)];
  }

  wordingIn(language: string = defaultLanguageOf(this.#site)): Wording {
    const wording = this.#wordings.get(language) ?? new Wording(this.#site, this.#files, this.#index, language);
    this.#wordings.set(language, wording);
    return wording;
  }

  /** That of a page's own text, which for a page that falls back is not its volume's. */
  wordingOfText(page: Page): Wording {
    return this.wordingIn(page.fallback ? undefined : volumeOf(this.#index.plan, page).language);
  }

  /** `stemma` in the content of a built-in page. */
  builtInContextOf(page: Page, reader: FileReader): Data {
    const volume = volumeOf(this.#index.plan, page);
    const { words, brand } = this.wordingIn(volume.language).useIn(reader);
    const { description = "" } = this.#site.settings;
    return {
      words,
      brand,
      name: escapeHtml(nameOfVolume(volume)),
      description: escapeHtml(labelIn(this.#site, volume.language, description)) || undefined,
      choices: choicesOf(this.#site, this.#index, this.#shelves, volume),
    };
  }

  /** `updated` is the moment of the page's last commit, in seconds. */
  async contextOf(body: PageContent, updated?: number): Promise<Data> {
    const { page, volume, headings } = body;
    const site = this.#site;
    const wording = this.wordingIn(volume.language).useIn(body.reader);
    const [parts, switchers] = [this.#partsOf(volume), this.#switchersOf(volume)];
    const position = parts.positions.get(page.url);
    const twin = twinUrlOf(site, page, volume);
    const canonical = this.#shelves.canonicalOf(page);
    const hasTitle = page.untitled ? headings.some(({ level }) => level === 1) : headings[0]?.level === 1;
    const isHome = page.url === volume.home;
    const alternates = canonical === page ? alternateTags(site, this.#index, page) : "";
    return {
      words: wording.words,
      meta: (await metaTags(site, body, canonical.url, twin)) + alternates,
      assets: wording.assetTags + (body.hasDiagram ? wording.diagramTag : ""),
      brand: wording.brand,
      products: parts.products,
      search_scope: parts.searchScope,
      releases: switchers.releases(page, volume),
      guides: switchers.guides(page, volume),
      languages: switchers.languages(page, volume),
      audiences: switchers.audiences(page),
      sidebar: parts.sidebarAt(page.url) || null,
      whole_sidebar_url: parts.wholeSidebarUrl,
      sidebar_items: volume.sidebar,
      banner: parts.banner && { ...parts.banner, url: this.#latestHref(page, volume) },
      missing_page: isHome && parts.missingPage && { id: MISSING_PAGE, text: parts.missingPage },
      draft: isDraft(page),
      breadcrumbs: page.url === volume.base || page.builtIn ? undefined : this.#breadcrumbs(body, parts),
      title: hasTitle ? undefined : escapeHtml(body.title),
      outline: switchOf(page.data.toc) === false ? undefined : outlineOf(headings),
      headings,
      previous: position?.previous,
      next: position?.next,
      edit_url: editUrlOf(site, page),
      last_updated: updated && wording.dayOf(updated),
      twin_url: twin && hrefOf(site, twin),
      manual_url: parts.manualUrl,
      // V8 builds an object far more slowly where its keys follow a spread.
      ...this.#languageOf(page, wording),
    };
  }

  #languageOf(page: Page, { tag, direction }: Wording): Data {
    const { lang } = page.data;
    const own = typeof lang === "string" ? { lang: escapeHtml(lang), dir: directionOf(lang) } : undefined;
    if (!page.fallback) return own ?? { lang: tag, dir: direction };
    const original = this.wordingIn();
    return { lang: tag, dir: direction, untranslated: own ?? { lang: original.tag, dir: original.direction } };
  }

  #switchersOf({ language }: Volume): Switchers {
    const wording = this.wordingIn(language);
    const switchers =
      this.#switchers.get(wording) ?? new Switchers(this.#site, this.#index, this.#shelves, wording.words);
    this.#switchers.set(wording, switchers);
    return switchers;
  }

  #partsOf(volume: Volume): VolumeParts {
    const { words } = this.wordingIn(volume.language);
    const parts = this.#volumes.get(volume) ?? partsOfVolume(this.#site, this.#index, this.#shelves, words, volume);
    this.#volumes.set(volume, parts);
    return parts;
  }

  #latestHref(page: Page, volume: Volume): string | undefined {
    const latest = this.#shelves.latestOf(page) ?? page;
    if (latest !== page) return hrefOf(this.#site, latest.url);
    const entrance = this.#shelves.productOf(volume)?.entrance;
    return entrance && this.#switchersOf(volume).hrefIn(page, this.#shelves.volumesFor(volume, entrance));
  }

  #breadcrumbs({ page, volume, title }: PageContent, { home, positions }: VolumeParts): string {
    const position = positions.get(page.url);
    let html = listItem(home);
    for (const { label, url } of position?.groups ?? []) {
      if (url === rootOf(volume)) continue;
      html += url
        ? listItem({ title: escapeHtml(label), url: hrefOfItem(this.#site, this.#index, url) })
        : `<li>${escapeHtml(label)}</li>`;
    }
    return `<ol>${html}<li>${position?.link.title ?? escapeHtml(title)}</li></ol>`;
  }
}
