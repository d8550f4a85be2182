import { themeSettingsOf } from "../data/settings/theme.ts";
import type { Site } from "../data/site.ts";
import type { Data } from "../data/yaml.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { FileReader } from "../files/file-reader.ts";
import type { SiteFiles } from "../files/files.ts";
import { escapeHtml } from "../markup/html/escape.ts";
import { isDraft } from "../plan/page-list.ts";
import { type Page, type Volume, volumeOf } from "../plan/plan.ts";
import type { PlanIndex } from "../plan/plan-index.ts";
import { switchOf } from "../plan/source-text.ts";
import { twinUrlOf } from "./alternates.ts";
import { loadAssets } from "./theme/assets.ts";
import { choicesOf } from "./theme/choices.ts";
import { editUrlOf } from "./theme/edit-url.ts";
import type { PageContent } from "./theme/head.ts";
import { assetTags, metaTags, nameOfVolume } from "./theme/head.ts";
import { hrefOf, hrefOfWritten, listItem } from "./theme/links.ts";
import { outlineOf } from "./theme/outline.ts";
import { Shelves } from "./theme/shelves.ts";
import { hrefOfItem } from "./theme/sidebar.ts";
import { MISSING_PAGE, Switchers } from "./theme/switchers.ts";
import { partsOfVolume, type VolumeParts } from "./theme/volume-parts.ts";
import { escapeWords, readWords, type Words } from "./theme/words.ts";

/** Works out what layouts see as `stemma`. Every text in it is HTML already, and every URL has the base URL. */
export class Theme {
  readonly #site: Site;
  readonly #index: PlanIndex;
  readonly #shelves: Shelves;
  readonly #words: Words;
  readonly #switchers: Switchers;
  readonly #volumes = new Map<Volume, VolumeParts>();
  /** What the words and the assets were read from, and what was wrong there. Every page depends on both. */
  readonly #asked: string[];
  readonly #problems: Diagnostic[] = [];
  readonly #assetTags: string;
  readonly #diagramTag: string;
  readonly #brand: Data;

  constructor(site: Site, files: SiteFiles, index: PlanIndex) {
    [this.#site, this.#index, this.#shelves] = [site, index, new Shelves(index.plan)];
    const reader = new FileReader(files, (diagnostic) => this.#problems.push(diagnostic));
    const words = readWords(reader);
    const assets = loadAssets(site, reader, words);
    const { logo, logo_dark: dark, footer } = themeSettingsOf(site.settings);
    this.#asked = [...reader.asked];
    this.#words = escapeWords(words);
    this.#switchers = new Switchers(site, index, this.#shelves, this.#words);
    this.#assetTags = assetTags(site, index, assets);
    this.#diagramTag = `\n<script defer src="${hrefOf(site, assets.mermaid.url)}"></script>`;
    this.#brand = {
      title: site.settings.title ? escapeHtml(site.settings.title) : this.#words.site_title,
      url: hrefOf(site, "/"),
      logo: logo && hrefOfWritten(site, logo),
      logo_dark: dark && hrefOfWritten(site, dark),
      footer: footer && escapeHtml(footer),
    };
  }

  /** `stemma` in the content of a built-in page. */
  builtInContextOf(page: Page, reader: FileReader): Data {
    const volume = volumeOf(this.#index.plan, page);
    this.#dependOnTheme(reader);
    return {
      words: this.#words,
      brand: this.#brand,
      name: escapeHtml(nameOfVolume(volume)),
      choices: choicesOf(this.#site, this.#index, this.#shelves, volume),
    };
  }

  async contextOf(body: PageContent): Promise<Data> {
    const { page, volume, headings } = body;
    const site = this.#site;
    const parts = this.#partsOf(volume);
    const position = parts.positions.get(page.url);
    const twin = twinUrlOf(site, page, volume);
    const canonical = this.#shelves.canonicalOf(page);
    const lang = typeof page.data.lang === "string" ? page.data.lang : themeSettingsOf(site.settings).lang;
    const hasTitle = page.untitled ? headings.some(({ level }) => level === 1) : headings[0]?.level === 1;
    const isHome = page.url === volume.home;
    this.#dependOnTheme(body.reader);
    return {
      lang: escapeHtml(lang ?? "en"),
      words: this.#words,
      meta: await metaTags(site, body, canonical.url, twin),
      assets: this.#assetTags + (body.hasDiagram ? this.#diagramTag : ""),
      brand: this.#brand,
      products: parts.products,
      search_scope: parts.searchScope,
      releases: this.#switchers.releases(page, volume),
      guides: this.#switchers.guides(page, volume),
      audiences: this.#switchers.audiences(page),
      sidebar: parts.sidebarAt(page.url) || null,
      whole_sidebar_url: parts.wholeSidebarUrl,
      sidebar_items: volume.sidebar,
      banner: parts.banner && { ...parts.banner, url: this.#latestHref(page, canonical, volume) },
      missing_page: isHome && parts.missingPage && { id: MISSING_PAGE, text: parts.missingPage },
      draft: isDraft(page),
      breadcrumbs: page.url === volume.base || page.builtIn ? undefined : this.#breadcrumbs(body, parts),
      title: hasTitle ? undefined : escapeHtml(body.title),
      outline: switchOf(page.data.toc) === false ? undefined : outlineOf(headings),
      headings,
      previous: position?.previous,
      next: position?.next,
      edit_url: editUrlOf(site, page),
      twin_url: twin && hrefOf(site, twin),
      manual_url: parts.manualUrl,
    };
  }

  #dependOnTheme(reader: FileReader): void {
    for (const file of this.#asked) reader.asked.add(file);
    for (const problem of this.#problems) reader.report(problem);
  }

  #partsOf(volume: Volume): VolumeParts {
    const parts =
      this.#volumes.get(volume) ?? partsOfVolume(this.#site, this.#index, this.#shelves, this.#words, volume);
    this.#volumes.set(volume, parts);
    return parts;
  }

  #latestHref(page: Page, canonical: Page, volume: Volume): string | undefined {
    if (canonical !== page) return hrefOf(this.#site, canonical.url);
    const entrance = this.#shelves.productOf(volume)?.entrance;
    return entrance && this.#switchers.hrefIn(page, this.#shelves.volumesFor(volume, entrance));
  }

  #breadcrumbs({ page, title }: PageContent, { home, positions }: VolumeParts): string {
    const position = positions.get(page.url);
    let html = listItem(home);
    for (const { label, url } of position?.groups ?? []) {
      if (url === "/") continue;
      html += url
        ? listItem({ title: escapeHtml(label), url: hrefOfItem(this.#site, this.#index, url) })
        : `<li>${escapeHtml(label)}</li>`;
    }
    return `<ol>${html}<li>${position?.link.title ?? escapeHtml(title)}</li></ol>`;
  }
}
